#include "model/model.h"

#include <math.h>
#include <string.h>

#include "base/buffer.h"
#include "base/text.h"
#include "network/classes.h"
#include "network/derive.h"

static bool is_counter(const qcr_network *network, const char *name)
{
    for (size_t c = 0; c < network->counters; c++)
        if (strcmp(network->counter_names[c], name) == 0)
            return true;
    return false;
}

/* A user's counter may have a name that is `ours`. It then gets an ending that no other has. */
static qcr_short_text own_name(const qcr_network *network, const char *name, const char *ours)
{
    qcr_short_text own = qcr_label("%s", name);
    for (bool is_taken = qcr_place_in_list(ours, name); is_taken;
         is_taken = is_counter(network, own.text))
        own = qcr_label("%.120s_count", own.text);
    return own;
}

void qcr_model_set_network(qcr_model *self, qcr_network network)
{
    self->network = network;
    static const char columns[] =
        "state, point, sampled, error, exact, theory, sample_error, reliable";
    for (size_t c = 0; c < network.counters; c++) {
        const char *name = network.counter_names[c];
        self->counters[c] =
            (qcr_counter){.is_active = qcr_network_largest_step(&network, c) > 0,
                          .fano_name = qcr_label("%s_fano", name),
                          .distribution_name = qcr_label("%.100s_distribution",
                                                         own_name(&network, name, "state").text),
                          .column = own_name(&network, name, columns)};
    }
}

bool qcr_model_falsifies_clock(const qcr_model *self)
{
    return self->settings.selftest.jump && strcmp(self->settings.selftest.jump, "clock") == 0;
}

static bool is_falsified(const qcr_network *network, const qcr_jump *jump,
                         const qcr_settings *settings)
{
    const char *kind = network->space.kinds[qcr_jump_channel(network, jump)->kind];
    return strcmp(kind, settings->selftest.jump) == 0;
}

static qcr_jump falsify(const qcr_network *network, qcr_jump jump, const void *context)
{
    const qcr_settings *settings = context;
    if (is_falsified(network, &jump, settings))
        jump.rate *= settings->selftest.factor;
    return jump;
}

qcr_status qcr_model_for_sampler(qcr_pool *pool, const qcr_model *self, const qcr_network *network,
                                 qcr_network *sampled)
{
    *sampled = *network;
    if (!self->settings.selftest.jump || qcr_model_falsifies_clock(self))
        return QCR_OK;
    for (size_t j = 0; j < network->jump_count; j++)
        if (is_falsified(network, &network->jumps[j], &self->settings))
            return qcr_network_map(pool, network, falsify, &self->settings, sampled);
    return QCR_REFUSE(&self->settings, "selftest.jump",
                      "the scenario has no such jump; the kinds are elastic, emitting, absorbing, "
                      "line_loss, line_gain and jump, and `clock` stands for the sampler's time");
}

/* "3" for a labelled state, and otherwise "charge 0 level 3". */
static void name_state(const qcr_space *space, qcr_state state, qcr_buffer *text)
{
    if (space->is_labelled) {
        qcr_buffer_add_text(text, qcr_label("%.0f", state.at[0]).text);
        return;
    }
    const char *gap = "";
    for (size_t c = 0; c < QCR_MAX_COORDINATES; c++) {
        if (!space->coordinates[c])
            continue;
        qcr_buffer_add_text(text,
                            qcr_label("%s%s %.0f", gap, space->coordinates[c], state.at[c]).text);
        gap = " ";
    }
}

static void name_class(const qcr_network *network, const uint32_t *closed_class, uint32_t number,
                       qcr_buffer *text)
{
    enum { NAMED = 4 };
    size_t members = 0;
    qcr_buffer_add_text(text, number > 1 ? ", {" : "{");
    for (size_t s = 0; s < network->state_count; s++) {
        if (closed_class[s] != number || members++ >= NAMED)
            continue;
        if (members > 1)
            qcr_buffer_add_text(text, network->space.is_labelled ? ", " : "; ");
        name_state(&network->space, network->states[s], text);
    }
    if (members > NAMED)
        qcr_buffer_add_text(text, qcr_label(" and %zu more", members - NAMED).text);
    qcr_buffer_add_text(text, "}");
}

qcr_status qcr_model_check_classes(const qcr_model *self, const qcr_network *frozen)
{
    enum { NAMED = 5 };
    QCR_SCRATCH(scratch);
    QCR_BUFFER(names);
    uint32_t *closed_class;
    size_t classes;
    QCR_NEW(&scratch, closed_class, frozen->state_count);
    QCR_TRY(qcr_network_classes(frozen, closed_class, &classes));
    if (classes == 1)
        return QCR_OK;
    for (uint32_t number = 1; number <= classes && number <= NAMED; number++)
        name_class(frozen, closed_class, number, &names);
    QCR_TRY(qcr_buffer_check(&names));
    return QCR_REFUSE(&self->settings, self->settings.network.count ? "network.jumps" : "run.kind",
                      "there is no single steady state, but %zu closed classes of states: %s%s; "
                      "join them by a jump, "
                      "or use `run.kind: shots` from a given state",
                      classes, names.bytes, classes > NAMED ? ", …" : "");
}

qcr_status qcr_model_counter(const qcr_model *self, const char *key, const char *name,
                             size_t *counter)
{
    QCR_BUFFER(names);
    for (*counter = 0; *counter < self->network.counters; ++*counter) {
        if (!self->counters[*counter].is_active)
            continue;
        if (!name || strcmp(self->network.counter_names[*counter], name) == 0)
            return QCR_OK;
        qcr_buffer_add_text(&names, names.size ? ", " : "");
        qcr_buffer_add_text(&names, self->network.counter_names[*counter]);
    }
    QCR_TRY(qcr_buffer_check(&names));
    return QCR_REFUSE(&self->settings, key,
                      "it needs a counter that some jump changes; this scenario has %s",
                      names.size ? names.bytes : "none");
}
