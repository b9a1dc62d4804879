#include "study/observables.h"

#include <math.h>
#include <string.h>

#include "qcrsim/constants.h"

#define KIND(kind) (1U << (kind))
#define TUNNELLING (KIND(QCR_ELASTIC) | KIND(QCR_EMITTING) | KIND(QCR_ABSORBING))

enum { STEADY = 1, SHOTS = 2, STILL_GATE = 4, MOVING_GATE = 8 };

/* clang-format off */
static const struct {
    qcr_definition definition;
    unsigned needs;
} of_devices[] = {
    {{{"photons_mean"}, "", QCR_MEAN, QCR_READ_LEVEL, 0, 1}},
    {{{"photons_fano"}, "", QCR_FANO, QCR_READ_LEVEL, 0, 1}},
    {{{"excited_population"}, "", QCR_MEAN, QCR_READ_EXCITED, 0, 1}},
    {{{"charge_mean"}, "", QCR_MEAN, QCR_READ_CHARGE, 0, 1}},
    {{{"charge_variance"}, "", QCR_VARIANCE, QCR_READ_CHARGE, 0, 1}},
    {{{"current"}, "A", QCR_MEAN, QCR_READ_CURRENT, 0, 1}, SHOTS},
    {{{"current"}, "A", QCR_FLOW, 1 + QCR_ELECTRONS, TUNNELLING, QCR_ELEMENTARY_CHARGE}, STEADY},
    {{{"power"}, "W", QCR_MEAN, QCR_READ_POWER, 0, 1}},
    {{{"power_fluctuation"}, "W", QCR_SPREAD, QCR_READ_LEVEL}, STEADY | MOVING_GATE},
    {{{"current_elastic"}, "A", QCR_FLOW, 1 + QCR_ELECTRONS, KIND(QCR_ELASTIC), QCR_ELEMENTARY_CHARGE}, STEADY},
    {{{"current_emitting"}, "A", QCR_FLOW, 1 + QCR_ELECTRONS, KIND(QCR_EMITTING), QCR_ELEMENTARY_CHARGE}, STEADY},
    {{{"current_absorbing"}, "A", QCR_FLOW, 1 + QCR_ELECTRONS, KIND(QCR_ABSORBING), QCR_ELEMENTARY_CHARGE}, STEADY},
    {{{"qcr_decay_rate"}, "1/s", QCR_MEAN, QCR_READ_DECAY_RATE, 0, 1}, STILL_GATE},
    {{{"qcr_excitation_rate"}, "1/s", QCR_MEAN, QCR_READ_EXCITATION_RATE, 0, 1}, STILL_GATE},
    {{{"event_rate"}, "1/s", QCR_FLOW, 0, ~KIND(QCR_IDLE), 1}, STEADY},
};
/* clang-format on */

static void list_for_device(const qcr_model *model, qcr_observables *self)
{
    const qcr_settings *settings = &model->settings;
    const unsigned has = (settings->run.kind == QCR_STEADY ? STEADY : SHOTS) |
                         (qcr_model_gate_moves(model) ? MOVING_GATE : STILL_GATE);
    for (size_t i = 0; i < QCR_LENGTH(of_devices); i++) {
        qcr_definition *definition = &self->list[self->count];
        *definition = of_devices[i].definition;
        if (definition->form == QCR_SPREAD)
            definition->scale = settings->environment.decay_rate * settings->symbols.photon;
        const bool needs_ground =
            definition->index >= QCR_READ_DECAY_RATE && definition->form == QCR_MEAN;
        self->count += (of_devices[i].needs & ~has) == 0 &&
                       !(needs_ground && model->device.extent.lowest_level > 0);
    }
}

void qcr_observables_init(const qcr_model *model, qcr_observables *self)
{
    self->count = 0;
    if (model->is_device) {
        list_for_device(model, self);
        return;
    }
    self->list[self->count++] =
        (qcr_definition){{"state_mean"}, "", QCR_MEAN, QCR_READ_LEVEL, 0, 1, model->origin};
    self->list[self->count++] =
        (qcr_definition){{"state_variance"}, "", QCR_VARIANCE, QCR_READ_LEVEL, 0, 1};
    if (model->settings.run.kind != QCR_STEADY)
        return;
    self->list[self->count++] =
        (qcr_definition){{"event_rate"}, "1/s", QCR_FLOW, 0, KIND(QCR_LISTED), 1};
    for (size_t c = 0; c < model->network.counters; c++)
        self->list[self->count++] =
            (qcr_definition){qcr_label("%s_c1_rate", model->network.counter_names[c]),
                             "1/s",
                             QCR_FLOW,
                             1 + (int)c,
                             KIND(QCR_LISTED),
                             1};
}

static double flow_of(const qcr_definition *self, const qcr_averages *averages)
{
    double sum = 0;
    double size = 0;
    for (size_t kind = 0; kind < QCR_KINDS; kind++) {
        const double *flow = averages->flows + kind * QCR_FLOW_WIDTH;
        sum += self->kinds >> kind & 1 ? flow[self->index] : 0;
        size += self->kinds >> kind & 1 ? flow[0] : 0;
    }
    return fabs(sum) < 1e-12 * size ? 0 : sum;
}

double qcr_observable_value(const qcr_definition *self, const qcr_averages *averages)
{
    if (self->form == QCR_FLOW)
        return self->scale * flow_of(self, averages);
    const double mean = averages->readings[self->index];
    const double excess = averages->readings[self->index + 1] - mean * mean;
    const double variance = excess > 1e-14 * mean * mean ? excess : 0;
    const double values[] = {[QCR_MEAN] = mean,
                             [QCR_VARIANCE] = variance,
                             [QCR_FANO] = variance / mean,
                             [QCR_SPREAD] = sqrt(variance)};
    return isnan(mean) ? NAN : self->offset + self->scale * values[self->form];
}

void qcr_observable_gradient(const qcr_definition *self, const qcr_averages *averages,
                             qcr_averages *gradient)
{
    memset(gradient, 0, sizeof *gradient);
    if (self->form == QCR_FLOW) {
        for (size_t kind = 0; kind < QCR_KINDS; kind++)
            gradient->flows[kind * QCR_FLOW_WIDTH + self->index] =
                self->kinds >> kind & 1 ? self->scale : 0;
        return;
    }
    const double mean = averages->readings[self->index];
    const double square = averages->readings[self->index + 1];
    const double spread = sqrt(square - mean * mean);
    const double slopes[][2] = {
        [QCR_MEAN] = {1, 0},
        [QCR_VARIANCE] = {-2 * mean, 1},
        [QCR_FANO] = {-1 - square / (mean * mean), 1 / mean},
        [QCR_SPREAD] = {-mean / spread, 0.5 / spread},
    };
    gradient->readings[self->index] = self->scale * slopes[self->form][0];
    gradient->readings[self->index + 1] = self->scale * slopes[self->form][1];
}

/* Γ_10 and Γ_01 are averaged over the charge whatever the level is (section II A of the paper), so
 * every state reads those of its charge. */
static qcr_status read_jumps(const qcr_model *model, const qcr_network *network,
                             const double *profiles, double *readings)
{
    QCR_SCRATCH(scratch);
    const qcr_extent *extent = &model->device.extent;
    const double *energy = model->device.circuit.energy;
    double(*flips)[2];
    QCR_NEW(&scratch, flips, (size_t)(extent->highest_charge - extent->lowest_charge) + 1);
    for (const qcr_jump *jump = network->jumps; jump < network->jumps + network->jump_count;
         jump++) {
        const qcr_channel *channel = qcr_jump_channel(network, jump);
        const qcr_state from = network->states[jump->from];
        const qcr_state to = network->states[jump->to];
        const double rate = jump->rate * profiles[jump->profile];
        double *own = readings + (size_t)jump->from * QCR_READINGS;
        own[QCR_READ_CURRENT] += QCR_ELEMENTARY_CHARGE * channel->steps[QCR_ELECTRONS] * rate;
        if (!channel->junction)
            own[QCR_READ_POWER] += (energy[(size_t)from.level] - energy[(size_t)to.level]) * rate;
        else if (from.level + to.level == 1)
            flips[from.charge - extent->lowest_charge][to.level == 1] += rate;
    }
    for (size_t s = 0; s < network->state_count; s++)
        memcpy(readings + s * QCR_READINGS + QCR_READ_DECAY_RATE,
               flips[network->states[s].charge - extent->lowest_charge], sizeof *flips);
    return QCR_OK;
}

qcr_status qcr_readings_fill(const qcr_model *model, const qcr_network *network, double gate,
                             double time, double *readings)
{
    QCR_SCRATCH(scratch);
    for (size_t s = 0; s < network->state_count; s++) {
        const double level = network->states[s].level - model->origin;
        const double charge = network->states[s].charge;
        const double own[QCR_READINGS] = {1,      level,           level * level,
                                          charge, charge * charge, level != 0};
        memcpy(readings + s * QCR_READINGS, own, sizeof own);
    }
    if (!model->is_device)
        return QCR_OK;
    double *profiles;
    QCR_NEW(&scratch, profiles, network->drive->profiles);
    network->drive->evaluate(network->drive, gate, (qcr_instant){time, 0}, 0,
                             network->drive->profiles, profiles);
    return read_jumps(model, network, profiles, readings);
}

void qcr_readings_average(const double *readings, const double *weights, size_t states,
                          double means[QCR_READINGS])
{
    double sums[QCR_READINGS] = {0};
    double sizes[QCR_READINGS] = {0};
    for (size_t s = 0; s < states; s++) {
        for (size_t k = 0; weights[s] > 0 && k < QCR_READINGS; k++) {
            sums[k] += weights[s] * readings[s * QCR_READINGS + k];
            sizes[k] += weights[s] * fabs(readings[s * QCR_READINGS + k]);
        }
    }
    for (size_t k = 0; k < QCR_READINGS; k++)
        means[k] = fabs(sums[k]) < 1e-12 * sizes[k] ? 0 : sums[k] / sums[QCR_READ_ONE];
}

double qcr_readings_along(const qcr_averages *gradient, const double *readings)
{
    double sum = 0;
    for (size_t k = 0; k < QCR_READINGS; k++)
        sum += gradient->readings[k] * readings[k];
    return sum;
}
