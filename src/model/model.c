#include "model/model.h"

#include <math.h>
#include <string.h>

#include "base/buffer.h"
#include "base/text.h"
#include "linalg/band.h"
#include "model/truncation.h"
#include "network/classes.h"
#include "network/derive.h"
#include "network/listed.h"
#include "scenario/resolve.h"

static qcr_status start_listed(qcr_pool *pool, qcr_model *self)
{
    const qcr_network *network = &self->network;
    const double wanted = self->settings.initial.state;
    size_t start = 0;
    for (size_t s = 0; s < network->state_count; s++)
        if (isnan(wanted) ? network->states[s].level < network->states[start].level
                          : network->states[s].level == wanted)
            start = s;
    if (!isnan(wanted) && network->states[start].level != wanted)
        return QCR_REFUSE(&self->settings, "initial.state",
                          "no jump of the table starts or ends in state %.0f", wanted);
    QCR_NEW(pool, self->starts, network->state_count);
    self->starts[start] = 1;
    self->typical = self->starts;
    self->events_per_shot = NAN;
    return QCR_OK;
}

static qcr_status init_listed(qcr_pool *pool, qcr_model *self)
{
    const qcr_status status = qcr_network_from_list(pool, &self->settings.network, &self->network);
    if (status == QCR_BAD_INPUT)
        return QCR_REFUSE(&self->settings, "network.jumps", "%s", qcr_last_error());
    QCR_TRY(status);
    return start_listed(pool, self);
}

static qcr_status describe_device(const qcr_model *self, qcr_point *facts)
{
    const qcr_extent *extent = &self->device.extent;
    QCR_TRY(qcr_point_add_method(facts, "lowest_charge", "", extent->lowest_charge));
    QCR_TRY(qcr_point_add_method(facts, "highest_charge", "", extent->highest_charge));
    QCR_TRY(qcr_point_add_method(facts, "lowest_level", "", extent->lowest_level));
    QCR_TRY(qcr_point_add_method(facts, "highest_level", "", extent->highest_level));
    QCR_TRY(qcr_point_add_method(facts, "photon_order", "", self->device.circuit.order));
    QCR_TRY(qcr_point_add_method(facts, "photon_energy", "J", self->settings.symbols.photon));
    QCR_TRY(qcr_point_add_method(facts, "boundary_bound", "", self->boundary_bound));
    if (!isnan(self->settings.drive.ac_frequency))
        QCR_TRY(
            qcr_point_add_method(facts, "sidebands", "", qcr_device_sidebands(&self->settings)));
    if (qcr_model_gate_moves(self)) {
        QCR_TRY(
            qcr_point_add_method(facts, "gate_values", "", (double)qcr_gate_values(&self->gate)));
        QCR_TRY(qcr_point_add_method(facts, "gate_step", self->refrigerator.bounded ? "J" : "",
                                     self->gate.step));
    }
    if (self->gate.coarse)
        QCR_TRY(qcr_point_remark(facts, QCR_WARNING, "gate_grid",
                                 "the gate moves over so wide a range that its grid "
                                 "is coarser than the device's sharpest feature; test with a "
                                 "smaller charge_noise.resolution"));
    return QCR_OK;
}

static qcr_status init_device(qcr_pool *pool, qcr_tunnel_cache *cache, qcr_model *self,
                              qcr_point *facts)
{
    const qcr_settings *settings = &self->settings;
    QCR_TRY(qcr_refrigerator_init(pool, cache, &settings->refrigerator, &self->refrigerator));
    QCR_TRY(
        qcr_gate_init(pool, settings, qcr_gate_scale(settings, &self->refrigerator), &self->gate));
    if (qcr_model_gate_moves(self) && settings->initial.level.word == QCR_PLUS)
        return QCR_REFUSE(settings, "initial.level",
                          "plus needs a gate that stands still; remove charge_noise");
    QCR_TRY(qcr_truncate(pool, self));
    return describe_device(self, facts);
}

static bool falsifies_clock(const qcr_settings *settings)
{
    return settings->selftest.jump && strcmp(settings->selftest.jump, "clock") == 0;
}

qcr_status qcr_model_init(qcr_pool *pool, const qcr_scenario *scenario, size_t point,
                          qcr_tunnel_cache *cache, bool first_sampler, qcr_model *self,
                          qcr_point *facts)
{
    *self = (qcr_model){.sampler.first_sampler = first_sampler};
    QCR_TRY(qcr_settings_resolve(pool, scenario, point, qcr_transmon_first_frequency,
                                 &self->settings, facts));
    if (falsifies_clock(&self->settings))
        self->sampler.clock_error = self->settings.selftest.factor - 1;
    self->is_device = self->settings.network.count == 0;
    QCR_TRY(self->is_device ? init_device(pool, cache, self, facts) : init_listed(pool, self));
    for (size_t c = 0; c < self->network.counters; c++)
        self->counts[c] = qcr_network_largest_step(&self->network, c) > 0;
    if (self->settings.selftest.jump)
        QCR_TRY(qcr_point_remark(
            facts, QCR_WARNING, "selftest",
            "selftest: the sampler's %s rates are wrong on purpose, by a factor of %g",
            self->settings.selftest.jump, self->settings.selftest.factor));
    return qcr_point_add_method(facts, "states", "", (double)self->network.state_count);
}

static bool is_falsified(const qcr_network *network, const qcr_jump *jump,
                         const qcr_settings *settings)
{
    return strcmp(qcr_kind_names[qcr_jump_channel(network, jump)->kind], settings->selftest.jump) ==
           0;
}

static qcr_jump falsify(const qcr_network *network, qcr_jump jump, const void *settings)
{
    jump.rate *= is_falsified(network, &jump, settings)
                     ? ((const qcr_settings *)settings)->selftest.factor
                     : 1;
    return jump;
}

qcr_status qcr_model_for_sampler(qcr_pool *pool, const qcr_model *self, const qcr_network *network,
                                 qcr_network *sampled)
{
    *sampled = *network;
    if (!self->settings.selftest.jump || falsifies_clock(&self->settings))
        return QCR_OK;
    for (size_t j = 0; j < network->jump_count; j++)
        if (is_falsified(network, &network->jumps[j], &self->settings))
            return qcr_network_map(pool, network, falsify, &self->settings, sampled);
    return QCR_REFUSE(&self->settings, "selftest.jump",
                      "the scenario has no such jump; the kinds are elastic, emitting, absorbing, "
                      "line_loss, line_gain and jump, and `clock` stands for the sampler's time");
}

static void name_class(const qcr_model *self, const uint32_t *closed_class, uint32_t number,
                       qcr_buffer *text)
{
    enum { NAMED = 4 };
    size_t members = 0;
    qcr_buffer_add_text(text, number > 1 ? ", {" : "{");
    for (size_t s = 0; s < self->network.state_count; s++) {
        const qcr_state state = self->network.states[s];
        if (closed_class[s] != number || members++ >= NAMED)
            continue;
        qcr_buffer_add_text(text, members == 1 ? "" : self->is_device ? "; " : ", ");
        qcr_buffer_add_text(text,
                            self->is_device
                                ? qcr_label("charge %d level %.0f", state.charge, state.level).text
                                : qcr_label("%.0f", state.level).text);
    }
    qcr_buffer_add_text(text,
                        members > NAMED ? qcr_label(" and %zu more}", members - NAMED).text : "}");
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
        name_class(self, closed_class, number, &names);
    QCR_TRY(qcr_buffer_check(&names));
    return QCR_REFUSE(&self->settings, self->is_device ? "run.kind" : "network.jumps",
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
        if (!self->counts[*counter])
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

/* A looser limit than the solver's own, since the other ways to check a noisy run are quick. */
bool qcr_model_gate_fits(const qcr_model *self, const qcr_network *network)
{
    if (self->gate.fluctuator_count != 1 || self->gate.dither)
        return false;
    const qcr_fluctuator *chain = self->gate.fluctuators;
    const double layers = (double)chain->count;
    const double states = (double)network->state_count;
    size_t down;
    size_t up;
    qcr_network_reach(network, &down, &up);
    const double own = (double)(down > up ? down : up);
    const double reach = chain->positions[0].up == 0 ? own : fmin(states, layers * own);
    const double most_work = self->settings.run.kind == QCR_STEADY ? 2e9 : 2e7;
    return layers * states * reach * reach <= most_work &&
           layers * ((double)network->jump_count + 2 * states) <= 2e6;
}

qcr_status qcr_model_solved_network(qcr_pool *pool, const qcr_model *self,
                                    const qcr_network *frozen, qcr_solved_network *solved)
{
    const size_t states = self->network.state_count;
    *solved =
        (qcr_solved_network){false, {frozen ? *frozen : self->network, 1, states, 1}, self->starts};
    if (!qcr_model_gate_moves(self) || !qcr_model_gate_fits(self, &self->network)) {
        solved->solvable = !qcr_model_gate_moves(self) && qcr_band_fits(&self->network);
        return QCR_OK;
    }
    qcr_layered *layered = &solved->layered;
    QCR_TRY(qcr_gate_layer(pool, &self->gate, &self->network, layered));
    if (frozen)
        QCR_TRY(qcr_network_freeze(pool, &layered->network, 0, 0, &layered->network));
    QCR_NEW(pool, solved->start, layered->network.state_count);
    for (size_t layer = 0; layer < layered->layers; layer++) {
        const qcr_gate_position *at = &self->gate.fluctuators->positions[layer];
        for (size_t s = 0; s < states; s++)
            solved->start[qcr_layered_state(layered, layer, s)] =
                at->weight * self->starts[qcr_gate_index(&self->gate, at->offset) * states + s];
    }
    solved->solvable = qcr_band_fits(&layered->network);
    return QCR_OK;
}

qcr_status qcr_solved_fold(qcr_pool *pool, const qcr_solved_network *self,
                           const double *probabilities, double **folded)
{
    const qcr_layered *layered = &self->layered;
    QCR_NEW(pool, *folded, layered->network.state_count / layered->layers);
    for (size_t s = 0; s < layered->network.state_count; s++)
        (*folded)[qcr_layered_base(layered, s)] += fmax(probabilities[s], 0);
    return QCR_OK;
}
