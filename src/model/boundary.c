#include "model/boundary.h"

#include <math.h>

#include "master/evolution.h"
#include "master/steady.h"
#include "model/solved_network.h"
#include "network/derive.h"

/* What may reach the boundary. The last is for rare events, which are followed down to 1e-13. */
static const double most_of_shots = 1e-11;
static const double most_of_events = 1e-13;
static const double most_if_rare = 1e-19;

enum { LOOKS = 32, SIDES = 4 };

/* One attempt, on one extent. */
typedef struct {
    const qcr_model *model;
    qcr_extent extent;
    qcr_device device; /* reaches beyond the extent */
    double allowed;
    double reached[SIDES]; /* in the order of the bits of a state's boundaries */
    qcr_boundary_test *test;
} attempt;

static double total_reached(const attempt *self)
{
    return self->reached[0] + self->reached[1] + self->reached[2] + self->reached[3];
}

static void add_reached(attempt *self, qcr_state state, double amount)
{
    if (state.boundaries)
        self->reached[__builtin_ctz(state.boundaries)] += fmax(amount, 0);
}

static qcr_status build_device(qcr_pool *pool, attempt *self)
{
    const qcr_model *model = self->model;
    const qcr_circuit_settings *circuit = &model->settings.circuit;
    qcr_extent wider = self->extent;
    if (isinf(circuit->levels) && !(circuit->max_photon_exchange <= QCR_BOUNDARY_LEVELS)) {
        const double leap = 16 + 2 * circuit->zeta + 4 * sqrt(circuit->zeta * wider.highest_level);
        wider.highest_level += (int)fmin(leap, circuit->max_photon_exchange);
    }
    QCR_TRY(qcr_device_build(pool, &model->settings, &model->refrigerator, wider, &self->device));
    qcr_network *network = &self->device.network;
    for (qcr_state *state = network->states; state < network->states + network->state_count;
         state++)
        state->boundaries =
            qcr_device_boundaries(&self->device, &model->refrigerator, self->extent, *state);
    return qcr_occupation_init(pool, wider, &self->test->seen);
}

static qcr_status test_steady(attempt *self)
{
    QCR_SCRATCH(scratch);
    const qcr_model *model = self->model;
    qcr_layered layered = {.network = self->device.network};
    qcr_network frozen;
    double *probabilities;
    if (qcr_model_gate_fits(model, &self->device.network))
        QCR_TRY(qcr_gate_layer(&scratch, &model->gate, &self->device.network, &layered));
    QCR_TRY(qcr_network_freeze(&scratch, &layered.network, 0, 0, &frozen));
    QCR_NEW(&scratch, probabilities, frozen.state_count);
    QCR_TRY(qcr_steady_probabilities(&frozen, probabilities));
    double event_rate = 0;
    for (size_t s = 0; s < frozen.state_count; s++)
        event_rate += probabilities[s] * qcr_network_exit_rate(&frozen, s);
    for (size_t s = 0; s < frozen.state_count && event_rate > 0; s++)
        add_reached(self, frozen.states[s],
                    probabilities[s] * qcr_network_exit_rate(&frozen, s) / event_rate);
    if (model->settings.rare.tails)
        self->allowed = most_if_rare / fmax(event_rate * model->settings.run.window, 1);
    return QCR_OK;
}

static qcr_jump stop_at_boundary(const qcr_network *network, qcr_jump jump, const void *context)
{
    (void)context;
    if (network->states[jump.from].boundaries)
        jump.rate = 0;
    return jump;
}

/* The looks serve the estimates of a shot, and end an attempt that has failed. The bound does not
 * depend on them. */
static qcr_status follow(attempt *self, const qcr_network *absorbing, const double *start,
                         double gate, double weight)
{
    QCR_SCRATCH(scratch);
    const double duration = self->model->settings.run.duration;
    const qcr_equation equation = {.network = absorbing,
                                   .tolerance = 1e-3,
                                   .gate = gate,
                                   .rough = true,
                                   .spans_corners =
                                       qcr_truncation_spans_corners(self->model, absorbing->drive),
                                   .boundary_floor = 1e-2 * self->allowed / weight};
    qcr_evolution evolution;
    QCR_TRY(qcr_evolution_init(&scratch, equation, start, 0, &evolution));
    double absorbed = 0;
    while (evolution.time < duration && weight * absorbed < 1e-3) {
        const double before = evolution.time;
        const size_t corner = qcr_drive_corners_passed(absorbing->drive, before) +
                              (equation.spans_corners ? QCR_MOST_SPANNED_CORNERS : 0);
        double next = fmin(before + duration / LOOKS, duration);
        if (corner < absorbing->drive->corner_count)
            next = fmin(next, absorbing->drive->corners[corner]);
        QCR_TRY(qcr_evolution_advance(&evolution, next));
        self->test->events += weight * qcr_evolution_event_rate(&evolution) * (next - before);
        absorbed = 0;
        for (size_t s = 0; s < absorbing->state_count; s++) {
            qcr_occupation_note(&self->test->seen, absorbing->states[s],
                                log(fmax(weight * evolution.vector[s], 1e-300)));
            if (absorbing->states[s].boundaries)
                absorbed += evolution.vector[s];
        }
    }
    for (size_t s = 0; s < absorbing->state_count; s++)
        add_reached(self, absorbing->states[s], weight * evolution.vector[s]);
    return QCR_OK;
}

static qcr_status test_with_gate(attempt *self, const qcr_network *absorbing)
{
    QCR_SCRATCH(scratch);
    const qcr_gate *gate = &self->model->gate;
    qcr_layered layered;
    double *start;
    double *starts;
    QCR_TRY(qcr_gate_layer(&scratch, gate, absorbing, &layered));
    QCR_NEW(&scratch, start, absorbing->state_count);
    QCR_NEW(&scratch, starts, layered.network.state_count);
    for (size_t layer = 0; layer < layered.layers; layer++) {
        const qcr_gate_position *at = &gate->fluctuators->positions[layer];
        QCR_TRY(qcr_starting_state(self->model, &self->device, at->offset * gate->step, start));
        for (size_t s = 0; s < absorbing->state_count; s++)
            starts[qcr_layered_state(&layered, layer, s)] = at->weight * start[s];
    }
    return follow(self, &layered.network, starts, 0, 1);
}

/* A gate that is too much to solve with the device is held at each of its values in turn. What its
 * motion adds is left to the sampler, which counts its own visits to the boundary. */
static qcr_status test_shots(attempt *self)
{
    QCR_SCRATCH(scratch);
    const qcr_gate *gate = &self->model->gate;
    qcr_network absorbing;
    double *weights;
    double *start;
    QCR_TRY(qcr_network_map(&scratch, &self->device.network, stop_at_boundary, NULL, &absorbing));
    if (qcr_model_gate_fits(self->model, &absorbing))
        return test_with_gate(self, &absorbing);
    QCR_TRY(qcr_gate_weights(&scratch, gate, &weights));
    QCR_NEW(&scratch, start, absorbing.state_count);
    for (size_t g = 0; g < qcr_gate_values(gate) && total_reached(self) < 1e-3; g++) {
        if (weights[g] < 1e-3 * self->allowed)
            continue;
        QCR_TRY(qcr_starting_state(self->model, &self->device, qcr_gate_value(gate, g), start));
        QCR_TRY(follow(self, &absorbing, start, qcr_gate_value(gate, g), weights[g]));
    }
    return QCR_OK;
}

/* By an eighth of the range, or by all of it if the boundary is in the thick of things. */
static int margin(const attempt *self, int side, int range)
{
    if (self->reached[side] <= self->allowed / SIDES)
        return 0;
    return self->reached[side] > 1e-6 ? range + 1 : range / 8 + 1;
}

static qcr_extent widen(const attempt *self)
{
    qcr_extent extent = self->extent;
    const int charges = (extent.highest_charge - extent.lowest_charge) / 2;
    const int levels = extent.highest_level - extent.lowest_level;
    extent.lowest_charge -= margin(self, 0, charges);
    extent.highest_charge += margin(self, 1, charges);
    extent.lowest_level = (int)fmax(extent.lowest_level - margin(self, 2, levels), 0);
    extent.highest_level += margin(self, 3, levels);
    return extent;
}

static qcr_status make_attempt(qcr_pool *pool, attempt *self)
{
    const qcr_settings *settings = &self->model->settings;
    QCR_TRY(build_device(pool, self));
    if (settings->run.kind == QCR_STEADY) {
        self->allowed = most_of_events;
        return test_steady(self);
    }
    self->allowed = settings->rare.failure || settings->rare.tails ? most_if_rare : most_of_shots;
    return test_shots(self);
}

qcr_status qcr_boundary_secure(qcr_pool *pool, const qcr_model *model, qcr_extent *extent,
                               qcr_boundary_test *test)
{
    for (bool widened = false;; widened = true) {
        QCR_SCRATCH(scratch);
        attempt self = {.model = model, .extent = *extent, .test = test};
        *test = (qcr_boundary_test){.widened = widened};
        const qcr_status status = make_attempt(&scratch, &self);
        QCR_TRY(status == QCR_BAD_INPUT ? qcr_extent_refuse(&model->settings, *extent) : status);
        test->bound = total_reached(&self);
        if (test->bound <= self.allowed) {
            qcr_pool_absorb(pool, &scratch);
            return QCR_OK;
        }
        *extent = widen(&self);
    }
}
