/* An electron enters or leaves through one of two junctions, and may move the circuit to another
 * level as it does. It gains ±eV from the bias, and what the circuit and the charging energy give
 * up (sections II A and III A of the paper). The line adds its own jumps. */
#include "physics/device.h"

#include <math.h>

#include "physics/bias.h"
#include "physics/sidebands.h"
#include "qcrsim/constants.h"

/* The four ways across a junction. The source is where eV helps an electron in. */
static const struct {
    int charge, polarity, electrons;
    const char *junction;
} passages[] = {
    {1, 1, 1, "source"}, {1, -1, 0, "drain"}, {-1, 1, 0, "drain"}, {-1, -1, -1, "source"}};

enum { PASSAGES = QCR_LENGTH(passages) };
enum { LOSS_SEEN = QCR_IDLE_CHANNEL + 1, LOSS_UNSEEN, GAIN, DEPHASING, FIRST_TUNNELLING };

typedef struct {
    qcr_pool *pool;
    const qcr_settings *settings;
    const qcr_refrigerator *refrigerator;
    qcr_device *device;
    qcr_bias *bias;
    int charges, levels;
    int moves; /* the level changes that differ in energy */
    bool charge_fastest;
} builder;

static uint32_t state_of(const builder *self, int charge, int level)
{
    const int q = charge - self->device->extent.lowest_charge;
    const int m = level - self->device->extent.lowest_level;
    return (uint32_t)(self->charge_fastest ? m * self->charges + q : q * self->levels + m);
}

static int move_of(const qcr_circuit *circuit, int from, int to)
{
    return circuit->is_harmonic ? to - from + circuit->order
           : from == to         ? 0
                                : from * circuit->levels + to;
}

static uint32_t channel_of(const qcr_circuit *circuit, int passage, int photons)
{
    return (uint32_t)(FIRST_TUNNELLING + (photons + circuit->order) * PASSAGES + passage);
}

static qcr_status define_channels(const builder *self, qcr_network *network)
{
    static const char *const counters[] = {"electrons", "emitted", "exchanged", "detected"};
    static const char *const kinds[] = {"idle",      "elastic",   "emitting", "absorbing",
                                        "line_loss", "line_gain", "dephasing"};
    const bool dephases = self->settings->initial.level.word == QCR_PLUS;
    network->space = (qcr_space){.coordinates = {[QCR_CHARGE] = "charge", [QCR_LEVEL] = "level"},
                                 .kinds = kinds,
                                 .kind_count = dephases ? QCR_DEPHASING + 1 : QCR_DEPHASING,
                                 .places = "junction",
                                 .has_reset = true};
    const qcr_circuit *circuit = &self->device->circuit;
    const bool detector = !isnan(self->settings->counting.efficiency);
    network->counters = detector ? 4 : 3;
    for (size_t c = 0; c < network->counters; c++)
        network->counter_names[c] = counters[c];
    network->channel_count = channel_of(circuit, PASSAGES, circuit->order);
    QCR_NEW(self->pool, network->channels, network->channel_count);
    qcr_channel *channels = network->channels;
    channels[QCR_IDLE_CHANNEL].kind = QCR_IDLE;
    channels[LOSS_SEEN] =
        (qcr_channel){QCR_LINE_LOSS, NULL, {[QCR_EMITTED] = 1, [QCR_DETECTED] = detector}};
    channels[LOSS_UNSEEN] = (qcr_channel){QCR_LINE_LOSS, NULL, {[QCR_EMITTED] = 1}};
    channels[GAIN] = (qcr_channel){QCR_LINE_GAIN, NULL, {[QCR_EMITTED] = -1}};
    channels[DEPHASING].kind = QCR_DEPHASING;
    for (int photons = -circuit->order; photons <= circuit->order; photons++)
        for (int p = 0; p < PASSAGES; p++)
            channels[channel_of(circuit, p, photons)] =
                (qcr_channel){photons == 0  ? QCR_ELASTIC
                              : photons > 0 ? QCR_EMITTING
                                            : QCR_ABSORBING,
                              passages[p].junction,
                              {[QCR_ELECTRONS] = passages[p].electrons, [QCR_EXCHANGED] = photons}};
    return QCR_OK;
}

/* A profile is numbered when its first jump is met; `numbers` remembers them. */
static qcr_status add_tunnelling(const builder *self, uint32_t *numbers, int charge, int level,
                                 int passage, int to)
{
    const qcr_refrigerator *refrigerator = self->refrigerator;
    const qcr_circuit *circuit = &self->device->circuit;
    const qcr_extent *extent = &self->device->extent;
    const int entering = passages[passage].charge;
    const int lower = entering > 0 ? charge : charge - 1;
    const double squared = qcr_circuit_squared(circuit, level, to);
    if (squared == 0 || to < extent->lowest_level || lower < extent->lowest_charge ||
        lower >= extent->highest_charge)
        return QCR_OK;
    uint32_t *profile =
        &numbers[((size_t)(lower - extent->lowest_charge) * PASSAGES + passage) * self->moves +
                 move_of(circuit, level, to)];
    if (!*profile) {
        const double released = circuit->is_harmonic ? (level - to) * circuit->energy[1]
                                                     : circuit->energy[level] - circuit->energy[to];
        const double addition = refrigerator->addition + lower * refrigerator->stiffness;
        *profile = (uint32_t)self->bias->drive.profiles++;
        self->bias->gains[*profile] =
            (qcr_gain){passages[passage].polarity, released - entering * addition,
                       -entering * refrigerator->lever};
    }
    return qcr_network_add(self->pool, &self->device->network,
                           (qcr_jump){.from = state_of(self, charge, level),
                                      .to = state_of(self, charge + entering, to),
                                      .channel = channel_of(circuit, passage, to - level),
                                      .profile = *profile,
                                      .rate = squared * (entering > 0 ? refrigerator->spin : 1)});
}

/* The Bose factor of the line at the frequency of level - 1 → level. */
static double line_occupation(const builder *self, int level)
{
    const qcr_circuit *circuit = &self->device->circuit;
    const double photon = circuit->is_harmonic
                              ? circuit->energy[1]
                              : circuit->energy[level] - circuit->energy[level - 1];
    const double temperature = self->settings->environment.temperature;
    return temperature > 0 ? 1 / expm1(fmax(photon / (QCR_BOLTZMANN * temperature), 1e-12)) : 0;
}

static qcr_status add_environment(const builder *self, int charge, int level)
{
    qcr_network *network = &self->device->network;
    const double decay_rate = self->settings->environment.decay_rate;
    const uint32_t from = state_of(self, charge, level);
    if (level > self->device->extent.lowest_level) {
        const double seen = fmin(self->settings->counting.efficiency, 1);
        const double loss = decay_rate * (1 + line_occupation(self, level)) * level;
        const uint32_t to = state_of(self, charge, level - 1);
        QCR_TRY(qcr_network_add(
            self->pool, network,
            (qcr_jump){
                .from = from, .to = to, .channel = LOSS_SEEN, .profile = 0, .rate = seen * loss}));
        QCR_TRY(qcr_network_add(self->pool, network,
                                (qcr_jump){.from = from,
                                           .to = to,
                                           .channel = LOSS_UNSEEN,
                                           .profile = 0,
                                           .rate = (1 - seen) * loss}));
    }
    if (level < self->device->extent.highest_level) {
        const double gain = decay_rate * line_occupation(self, level + 1) * (level + 1);
        QCR_TRY(qcr_network_add(self->pool, network,
                                (qcr_jump){.from = from,
                                           .to = state_of(self, charge, level + 1),
                                           .channel = GAIN,
                                           .profile = 0,
                                           .rate = gain}));
    }
    /* Sign flips at half the dephasing rate. Without a superposition they would change nothing. */
    const bool coherent = self->settings->initial.level.word == QCR_PLUS && level < 2;
    return qcr_network_add(
        self->pool, network,
        (qcr_jump){.from = from,
                   .to = from,
                   .channel = DEPHASING,
                   .profile = 0,
                   .rate = coherent ? self->settings->environment.dephasing_rate / 2 : 0});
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

static qcr_status add_state(const builder *self, uint32_t *numbers, int charge, int level)
{
    const qcr_device *device = self->device;
    qcr_state state = {.at = {[QCR_CHARGE] = charge, [QCR_LEVEL] = level}, .is_reset = level == 0};
    state.boundaries = qcr_device_boundaries(device, self->refrigerator, device->extent, state);
    device->network.states[state_of(self, charge, level)] = state;
    for (int passage = 0; passage < PASSAGES; passage++)
        for (int to = level - device->circuit.order; to <= level + device->circuit.order; to++)
            QCR_TRY(add_tunnelling(self, numbers, charge, level, passage, to));
    return add_environment(self, charge, level);
}

static qcr_status add_states(builder *self)
{
    QCR_SCRATCH(scratch);
    const qcr_extent *extent = &self->device->extent;
    qcr_network *network = &self->device->network;
    const size_t most_profiles = (size_t)(self->charges - 1) * PASSAGES * self->moves + 1;
    uint32_t *numbers;
    QCR_NEW(&scratch, numbers, most_profiles);
    QCR_TRY(
        qcr_bias_alloc(self->pool, self->refrigerator, self->settings, most_profiles, &self->bias));
    self->bias->drive.profiles = 1;
    network->drive = &self->bias->drive;
    QCR_NEW(self->pool, network->states, network->state_count);
    for (int s = 0; s < (int)network->state_count; s++) {
        const int q = self->charge_fastest ? s % self->charges : s / self->levels;
        const int m = self->charge_fastest ? s / self->charges : s % self->levels;
        QCR_TRY(add_state(self, numbers, extent->lowest_charge + q, extent->lowest_level + m));
    }
    return qcr_network_seal(self->pool, network);
}

qcr_status qcr_device_build(qcr_pool *pool, const qcr_settings *settings,
                            const qcr_refrigerator *refrigerator, qcr_extent extent,
                            qcr_device *self)
{
    /* A photon order is dropped only if it could not matter even at the peak of the density of
     * states, against one photon at its floor. */
    const double negligible = 1e-9 * pow(refrigerator->lead.dynes, 1.5);
    *self = (qcr_device){extent};
    builder build = {.pool = pool,
                     .settings = settings,
                     .refrigerator = refrigerator,
                     .device = self,
                     .charges = extent.highest_charge - extent.lowest_charge + 1,
                     .levels = extent.highest_level - extent.lowest_level + 1};
    self->network.state_count = (size_t)build.charges * build.levels;
    if (self->network.state_count > QCR_MAX_STATES)
        return QCR_FAIL(QCR_BAD_INPUT, "it needs more than the limit of %d states", QCR_MAX_STATES);
    const qcr_circuit_request request = {.levels = extent.highest_level + 1,
                                         .negligible = negligible};
    QCR_TRY(qcr_circuit_init(pool, settings, request, &self->circuit));
    const qcr_circuit *circuit = &self->circuit;
    build.moves = circuit->is_harmonic ? 2 * circuit->order + 1 : circuit->levels * circuit->levels;
    build.charge_fastest = (size_t)build.charges * (circuit->order ? circuit->order : 1) <
                           (size_t)build.levels + circuit->order;
    if ((double)build.levels * (build.charges - 1) * PASSAGES * (circuit->order + 1) >
        QCR_MAX_JUMPS)
        return QCR_FAIL(QCR_BAD_INPUT, "it needs more than the limit of %d jumps", QCR_MAX_JUMPS);
    QCR_TRY(define_channels(&build, &self->network));
    return add_states(&build);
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
            QCR_ELEMENTARY_CHARGE * fabs(volts[0]) + photons * settings->symbols.photon;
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
