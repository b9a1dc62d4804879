#include "model/listed_model.h"

#include <math.h>
#include <string.h>

#include "network/listed.h"

static qcr_status label(const qcr_model *model, const qcr_network *network, qcr_conditions at,
                        double *values)
{
    (void)model, (void)at;
    for (size_t s = 0; s < network->state_count; s++)
        values[s] = network->states[s].at[0];
    return QCR_OK;
}

/* In initial.state, or else in the lowest. */
static qcr_status start(qcr_pool *pool, qcr_model *self)
{
    const qcr_state *states = self->network.states;
    const double wanted = self->settings.initial.state;
    size_t first = 0;
    for (size_t s = 0; s < self->network.state_count; s++)
        if (states[s].at[0] == wanted || (isnan(wanted) && states[s].at[0] < states[first].at[0]))
            first = s;
    if (!isnan(wanted) && states[first].at[0] != wanted)
        return QCR_REFUSE(&self->settings, "initial.state",
                          "no jump of the table starts or ends in state %.0f", wanted);
    QCR_NEW(pool, self->starts, self->network.state_count);
    self->starts[first] = 1;
    self->typical = self->starts;
    self->events_per_shot = NAN;
    return QCR_OK;
}

static void list_observables(qcr_model *self)
{
    qcr_observables *list = &self->observables;
    qcr_observables_add(
        list,
        (qcr_definition){{"state_mean"}, "", .form = QCR_MEAN, .of = label, .is_headline = true});
    qcr_observables_add(
        list, (qcr_definition){
                  {"state_variance"}, "", .form = QCR_VARIANCE, .of = label, .is_headline = true});
    if (self->settings.run.kind != QCR_STEADY)
        return;
    qcr_observables_add(
        list,
        (qcr_definition){{"event_rate"}, "1/s", .form = QCR_FLOW, .counter = QCR_EVERY_EVENT});
    for (size_t c = 0; c < self->network.counters; c++) {
        qcr_observables_add(
            list, (qcr_definition){qcr_label("%s_c1_rate", self->network.counter_names[c]), "1/s",
                                   .form = QCR_FLOW, .counter = (int)c});
        self->counters[c].has_mean_rate = self->counters[c].is_headline = true;
    }
}

qcr_status qcr_listed_model_init(qcr_pool *pool, qcr_model *self, qcr_point *facts)
{
    qcr_network network;
    const qcr_status status = qcr_network_from_list(pool, &self->settings.network, &network);
    if (status == QCR_BAD_INPUT)
        return QCR_REFUSE(&self->settings, "network.jumps", "%s", qcr_last_error());
    QCR_TRY(status);
    qcr_model_set_network(self, network);
    list_observables(self);
    for (size_t c = 0; c < network.counters && self->settings.counting.distributions; c++)
        if (strcmp(network.counter_names[c], self->counters[c].column.text) != 0)
            QCR_TRY(
                qcr_point_remark(facts, QCR_NOTE, "renamed",
                                 "the name `%s` is taken, so that counter has the series %s and "
                                 "the axis %s",
                                 network.counter_names[c], self->counters[c].distribution_name.text,
                                 self->counters[c].column.text));
    self->marginals[self->marginal_count++] =
        (qcr_marginal_definition){.name = "state_distribution", .axes = {"state"}};
    self->timed = (qcr_timed_counters){.unit_count = 1, .noise_unit = "1/s"};
    if (!isnan(self->settings.timing.span))
        QCR_TRY(qcr_model_counter(self, "timing.counter", self->settings.timing.counter,
                                  &self->timed.current));
    self->timed.clicks = self->timed.current;
    return start(pool, self);
}
