/* The states of a device are the pairs of a charge and a level. They are ordered so that the jumps
 * between them stay short, which keeps the band of the master equation narrow. */
#include "physics/device.h"

#include <math.h>

#include "physics/device_builder.h"
#include "physics/sidebands.h"
#include "qcrsim/constants.h"

static qcr_space space_of(const qcr_settings *settings)
{
    static const char *const kinds[] = {"idle",      "elastic",   "emitting", "absorbing",
                                        "line_loss", "line_gain", "dephasing"};
    qcr_space space = {.kinds = kinds, .kind_count = QCR_ELASTIC + 1, .places = "junction"};
    if (qcr_has_charge(settings))
        space.coordinates[QCR_CHARGE] = "charge";
    if (!settings->circuit.kind)
        return space;
    space.has_reset = true;
    space.kind_count = settings->initial.level.word == QCR_PLUS ? QCR_DEPHASING + 1 : QCR_DEPHASING;
    space.coordinates[QCR_LEVEL] = "level";
    if (qcr_has_coupled_qubit(settings)) {
        space.coordinates[QCR_LEVEL] = "photons";
        space.coordinates[QCR_SUBLEVEL] = "level";
    }
    return space;
}

static qcr_status define_counters(qcr_pool *pool, const qcr_settings *settings,
                                  qcr_network *network)
{
    static const char *const counters[] = {"electrons", "emitted", "exchanged", "detected"};
    const bool detector = !isnan(settings->counting.efficiency);
    const qcr_channel channels[] = {
        [QCR_IDLE_CHANNEL] = {.kind = QCR_IDLE},
        [QCR_LOSS_SEEN] = {.kind = QCR_LINE_LOSS,
                           .steps = {[QCR_EMITTED] = 1, [QCR_DETECTED] = detector}},
        [QCR_LOSS_UNSEEN] = {.kind = QCR_LINE_LOSS, .steps = {[QCR_EMITTED] = 1}},
        [QCR_GAIN] = {.kind = QCR_LINE_GAIN, .steps = {[QCR_EMITTED] = -1}},
        [QCR_SIGN_FLIP] = {.kind = QCR_DEPHASING},
    };
    network->counters = detector ? QCR_DETECTED + 1 : QCR_DETECTED;
    for (size_t c = 0; c < network->counters; c++)
        network->counter_names[c] = counters[c];
    for (size_t c = 0; c < QCR_LENGTH(channels); c++)
        QCR_PUSH(pool, network->channels, network->channel_count, channels[c]);
    return QCR_OK;
}

unsigned qcr_device_boundaries(const qcr_device *self, const qcr_refrigerator *refrigerator,
                               qcr_extent extent, qcr_state state)
{
    unsigned boundaries = 0;
    if (qcr_charge_is_endless(refrigerator) && qcr_charge(state) <= extent.lowest_charge)
        boundaries |= qcr_boundary(QCR_CHARGE, false);
    if (qcr_charge_is_endless(refrigerator) && qcr_charge(state) >= extent.highest_charge)
        boundaries |= qcr_boundary(QCR_CHARGE, true);
    if (extent.lowest_level > 0 && qcr_level(state) < extent.lowest_level + QCR_BOUNDARY_LEVELS)
        boundaries |= qcr_boundary(QCR_LEVEL, false);
    if (self->circuit.is_endless && qcr_level(state) > extent.highest_level - QCR_BOUNDARY_LEVELS)
        boundaries |= qcr_boundary(QCR_LEVEL, true);
    return boundaries;
}

static qcr_status add_state(const qcr_device_builder *self, int charge, int level)
{
    const qcr_device *device = self->device;
    const int sublevels = device->circuit.sublevels;
    const div_t parts = div(level, sublevels);
    qcr_state state = {
        .at = {[QCR_CHARGE] = charge, [QCR_LEVEL] = parts.quot, [QCR_SUBLEVEL] = parts.rem},
        .is_reset = sublevels > 1 ? parts.rem == 0 : level == 0};
    state.boundaries = qcr_device_boundaries(device, self->refrigerator, device->extent, state);
    device->network.states[qcr_state_number(self, charge, level)] = state;
    QCR_TRY(qcr_tunnelling_add(self, charge, level));
    return qcr_line_add(self, charge, level);
}

static qcr_status add_states(qcr_device_builder *self)
{
    QCR_SCRATCH(scratch);
    qcr_network *network = &self->device->network;
    const int order = self->device->circuit.tunnelling.order;
    self->charge_fastest =
        (size_t)self->charges * (order ? order : 1) < (size_t)self->levels + order;
    QCR_TRY(qcr_tunnelling_prepare(&scratch, self));
    QCR_NEW(self->pool, network->states, network->state_count);
    for (int s = 0; s < (int)network->state_count; s++) {
        const int q = self->charge_fastest ? s % self->charges : s / self->levels;
        const int m = self->charge_fastest ? s / self->charges : s % self->levels;
        QCR_TRY(add_state(self, self->device->extent.lowest_charge + q, self->first_level + m));
    }
    return qcr_network_seal(self->pool, network);
}

qcr_status qcr_device_build(qcr_pool *pool, const qcr_settings *settings,
                            const qcr_refrigerator *refrigerator, qcr_extent extent,
                            qcr_device *self)
{
    /* A photon order is dropped only if it could not matter even at the peak of the density of
     * states, against one photon at its floor. */
    const qcr_circuit_request request = {.levels = extent.highest_level + 1,
                                         .negligible = 1e-9 * pow(refrigerator->lead.dynes, 1.5)};
    const int sublevels = qcr_has_coupled_qubit(settings) ? (int)settings->coupled_qubit.levels : 1;
    qcr_device_builder builder = {.pool = pool,
                                  .settings = settings,
                                  .refrigerator = refrigerator,
                                  .device = self,
                                  .charges = extent.highest_charge - extent.lowest_charge + 1,
                                  .levels =
                                      (extent.highest_level - extent.lowest_level + 1) * sublevels,
                                  .first_level = extent.lowest_level * sublevels};
    *self = (qcr_device){.extent = extent,
                         .network = {.space = space_of(settings),
                                     .state_count = (size_t)builder.charges * builder.levels}};
    if (self->network.state_count > QCR_MAX_STATES)
        return QCR_FAIL(QCR_BAD_INPUT, "it needs more than the limit of %d states", QCR_MAX_STATES);
    QCR_TRY(qcr_circuit_init(pool, settings, request, &self->circuit));
    QCR_TRY(qcr_bias_alloc(pool, refrigerator, settings, &self->bias));
    self->network.drive = &self->bias->drive;
    QCR_TRY(define_counters(pool, settings, &self->network));
    QCR_TRY(add_states(&builder));
    return qcr_bias_tabulate(pool, self->bias);
}

qcr_status qcr_device_cooling(const qcr_device *self, double gate, double time, double *power)
{
    static const double rounding = 1e-10; /* of the tables, beside what cancels */
    QCR_SCRATCH(scratch);
    const qcr_network *network = &self->network;
    qcr_tunnelling *profiles;
    QCR_NEW(&scratch, profiles, network->drive->profiles);
    qcr_bias_tunnelling(self->bias, gate, time, profiles);
    for (size_t s = 0; s < network->state_count; s++) {
        double taken = 0;
        double left = 0;
        for (const qcr_jump *jump = network->jumps + network->first[s];
             jump < network->jumps + network->first[s + 1]; jump++) {
            taken += jump->rate * profiles[jump->profile].taken;
            left += jump->rate * profiles[jump->profile].left;
        }
        if (!isfinite(taken + left))
            return QCR_FAIL(QCR_FAILED, "the heat of tunnelling could not be computed");
        if (fabs(taken - left) > rounding * left)
            power[s] += taken - left;
    }
    return QCR_OK;
}

double qcr_gate_scale(const qcr_settings *settings, const qcr_refrigerator *refrigerator)
{
    double volts[2];
    qcr_waveform_extremes(&settings->drive.bias, volts);
    const bool sweeps_energy = volts[0] != volts[1] || !isnan(settings->drive.ac_frequency);
    double scale =
        sweeps_energy ? refrigerator->energy_scale(refrigerator, refrigerator->gap) : INFINITY;
    for (int photons = -8; photons <= 8; photons++) {
        const double energy =
            QCR_ELEMENTARY_CHARGE * fabs(volts[0]) + photons * fmax(settings->symbols.photon, 0);
        scale =
            fmin(scale, refrigerator->energy_scale(refrigerator, energy - refrigerator->addition));
        scale =
            fmin(scale, refrigerator->energy_scale(refrigerator, energy + refrigerator->addition));
    }
    return scale / fabs(refrigerator->lever);
}

int qcr_device_sidebands(const qcr_settings *settings)
{
    double index[2];
    qcr_sidebands sidebands;
    qcr_waveform_extremes(&settings->drive.ac_index, index);
    qcr_sidebands_init(&sidebands, 0, fmax(-index[0], index[1]));
    return sidebands.reach;
}
