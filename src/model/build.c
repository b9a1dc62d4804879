#include "model/build.h"

#include "base/buffer.h"
#include "model/device_model.h"
#include "model/listed_model.h"
#include "scenario/resolve.h"
#include "scenario/typed.h"
#include <math.h>

/* The parameters that are defaults, or follow from others. */
static qcr_status list_implied_keys(const qcr_settings *settings, qcr_point *facts)
{
    QCR_BUFFER(names);
    for (size_t i = 0; i < facts->fact_count; i++) {
        if (facts->facts[i].role != QCR_PARAMETER ||
            qcr_settings_given(settings, facts->facts[i].name))
            continue;
        qcr_buffer_add_text(&names, names.size ? ", " : "");
        qcr_buffer_add_text(&names, facts->facts[i].name);
    }
    QCR_TRY(qcr_buffer_check(&names));
    return qcr_point_add_fact(
        facts,
        (qcr_fact){.role = QCR_METHOD, .name = "implied_keys", .text = names.bytes, .value = NAN});
}

qcr_status qcr_model_init(qcr_pool *pool, const qcr_scenario *scenario, size_t point,
                          qcr_tunnel_cache *cache, bool to_replay, qcr_model *self,
                          qcr_point *facts)
{
    *self = (qcr_model){.sampler = {.earlier_sampler = to_replay && scenario->from_earlier_sampler,
                                    .first_sampler = to_replay && scenario->from_first_sampler}};
    QCR_TRY(
        qcr_settings_resolve(pool, scenario, point, qcr_circuit_complete, &self->settings, facts));
    self->settings.has_older_model = to_replay && scenario->from_older_model;
    QCR_TRY(list_implied_keys(&self->settings, facts));
    if (qcr_model_falsifies_clock(self))
        self->sampler.clock_error = self->settings.selftest.factor - 1;
    if (self->settings.network.count > 0)
        QCR_TRY(qcr_listed_model_init(pool, self, facts));
    else
        QCR_TRY(qcr_device_model_init(pool, cache, self, facts));
    if (self->settings.selftest.jump)
        QCR_TRY(qcr_point_remark(
            facts, QCR_WARNING, "selftest",
            "selftest: the sampler's %s rates are wrong on purpose, by a factor of %g",
            self->settings.selftest.jump, self->settings.selftest.factor));
    return qcr_point_add_method(facts, "states", "", (double)self->network.state_count);
}
