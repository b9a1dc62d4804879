/* A new observable is a line in the table, and perhaps a quantity. */
#include "model/device_observables.h"
#include "qcrsim/constants.h"
#include <assert.h>
#include <math.h>

static qcr_status level(const qcr_model *model, const qcr_network *network, qcr_conditions at,
                        double *values)
{
    (void)model, (void)at;
    for (size_t s = 0; s < network->state_count; s++)
        values[s] = qcr_level(network->states[s]);
    return QCR_OK;
}

static qcr_status excitation(const qcr_model *model, const qcr_network *network, qcr_conditions at,
                             double *values)
{
    (void)model, (void)at;
    for (size_t s = 0; s < network->state_count; s++)
        values[s] = !network->states[s].is_reset;
    return QCR_OK;
}

static qcr_status charge(const qcr_model *model, const qcr_network *network, qcr_conditions at,
                         double *values)
{
    (void)model, (void)at;
    for (size_t s = 0; s < network->state_count; s++)
        values[s] = qcr_charge(network->states[s]);
    return QCR_OK;
}

/* In electrons per second. What cancels to rounding is 0. */
static qcr_status electron_flow(const qcr_model *model, const qcr_network *network,
                                qcr_conditions at, double *values)
{
    (void)model;
    for (size_t s = 0; s < network->state_count; s++) {
        double gross = 0;
        for (const qcr_jump *jump = network->jumps + network->first[s];
             jump < network->jumps + network->first[s + 1]; jump++) {
            const double flow = qcr_jump_step(network, jump, QCR_ELECTRONS) * jump->rate *
                                at.profiles[jump->profile];
            values[s] += flow;
            gross += fabs(flow);
        }
        if (fabs(values[s]) < 1e-13 * gross)
            values[s] = 0;
    }
    return QCR_OK;
}

static qcr_status power_into_line(const qcr_model *model, const qcr_network *network,
                                  qcr_conditions at, double *values)
{
    const qcr_circuit *circuit = &model->device.circuit;
    for (const qcr_jump *jump = network->jumps; jump < network->jumps + network->jump_count;
         jump++) {
        const double released =
            circuit->energy[qcr_circuit_level(circuit, network->states[jump->from])] -
            circuit->energy[qcr_circuit_level(circuit, network->states[jump->to])];
        if (!qcr_jump_channel(network, jump)->place)
            values[jump->from] += released * jump->rate * at.profiles[jump->profile];
    }
    return QCR_OK;
}

static qcr_status cooling_power(const qcr_model *model, const qcr_network *network,
                                qcr_conditions at, double *values)
{
    assert(network->state_count == model->device.network.state_count);
    return qcr_device_cooling(&model->device, at.gate, at.time, values);
}

/* weights[0] Γ_01 + weights[1] Γ_10. These are averaged over the charge whatever the level is
 * (section II A of the paper), so every state reads those of its charge. */
static qcr_status tunnelling_rate(const qcr_model *model, const qcr_network *network,
                                  qcr_conditions at, const double weights[2], double *values)
{
    QCR_SCRATCH(scratch);
    const qcr_circuit *circuit = &model->device.circuit;
    const int lowest = model->device.extent.lowest_charge;
    double *rates;
    QCR_NEW(&scratch, rates, (size_t)(model->device.extent.highest_charge - lowest) + 1);
    for (const qcr_jump *jump = network->jumps; jump < network->jumps + network->jump_count;
         jump++) {
        const int from = qcr_circuit_level(circuit, network->states[jump->from]);
        const int to = qcr_circuit_level(circuit, network->states[jump->to]);
        if (from + to == 1 && qcr_jump_channel(network, jump)->place)
            rates[qcr_charge(network->states[jump->from]) - lowest] +=
                weights[from] * jump->rate * at.profiles[jump->profile];
    }
    for (size_t s = 0; s < network->state_count; s++)
        values[s] = rates[qcr_charge(network->states[s]) - lowest];
    return QCR_OK;
}

static qcr_status decay_rate(const qcr_model *model, const qcr_network *network, qcr_conditions at,
                             double *values)
{
    return tunnelling_rate(model, network, at, (const double[]){0, 1}, values);
}

static qcr_status excitation_rate(const qcr_model *model, const qcr_network *network,
                                  qcr_conditions at, double *values)
{
    return tunnelling_rate(model, network, at, (const double[]){1, 0}, values);
}

static qcr_status damping_rate(const qcr_model *model, const qcr_network *network,
                               qcr_conditions at, double *values)
{
    return tunnelling_rate(model, network, at, (const double[]){-1, 1}, values);
}

/* What an observable needs of a run and of a device. */
enum {
    STEADY = 1 << 0,
    SHOTS = 1 << 1,
    STILL_GATE = 1 << 2,
    MOVING_GATE = 1 << 3,
    CHARGE = 1 << 4,
    METAL = 1 << 5,
    CIRCUIT = 1 << 6,
    LOWEST_LEVELS = 1 << 7, /* the circuit's levels 0 and 1 are kept */
    ONE_FREQUENCY = 1 << 8,
};

#define CURRENT_OF(kind)                                               \
    .form = QCR_FLOW, .counter = QCR_ELECTRONS, .kinds = 1U << (kind), \
    .scale = QCR_ELEMENTARY_CHARGE

/* clang-format off */
static const struct {
    qcr_definition definition;
    unsigned needs;
    unsigned varies_with; /* it is constant without any of these; 0 if it always varies */
} table[] = {
    {{{"photons_mean"}, "", .form = QCR_MEAN, .of = level, .is_headline = true,
      .must_be_resolved = true}, CIRCUIT},
    {{{"photons_fano"}, "", .form = QCR_FANO, .of = level, .is_headline = true}, CIRCUIT},
    {{{"excited_population"}, "", .form = QCR_MEAN, .of = excitation, .is_share = true,
      .is_headline = true}, CIRCUIT},
    {{{"charge_mean"}, "", .form = QCR_MEAN, .of = charge}, CHARGE},
    {{{"charge_variance"}, "", .form = QCR_VARIANCE, .of = charge, .is_headline = true}, CHARGE},
    {{{"current"}, "A", .form = QCR_MEAN, .of = electron_flow, .scale = QCR_ELEMENTARY_CHARGE,
      .is_headline = true, .is_instantaneous_flow = true}, SHOTS, CHARGE | CIRCUIT},
    {{{"current"}, "A", .form = QCR_FLOW, .counter = QCR_ELECTRONS, .scale = QCR_ELEMENTARY_CHARGE,
      .is_headline = true}, STEADY},
    {{{"power"}, "W", .form = QCR_MEAN, .of = power_into_line, .is_headline = true,
      .is_instantaneous_flow = true}, CIRCUIT},
    {{{"power_fluctuation"}, "W", .form = QCR_SPREAD, .of = level},
     STEADY | MOVING_GATE | ONE_FREQUENCY},
    {{{"current_elastic"}, "A", CURRENT_OF(QCR_ELASTIC)}, STEADY | CIRCUIT},
    {{{"current_emitting"}, "A", CURRENT_OF(QCR_EMITTING)}, STEADY | CIRCUIT},
    {{{"current_absorbing"}, "A", CURRENT_OF(QCR_ABSORBING)}, STEADY | CIRCUIT},
    {{{"qcr_decay_rate"}, "1/s", .form = QCR_MEAN, .of = decay_rate},
     STILL_GATE | LOWEST_LEVELS, CHARGE},
    {{{"qcr_excitation_rate"}, "1/s", .form = QCR_MEAN, .of = excitation_rate},
     STILL_GATE | LOWEST_LEVELS, CHARGE},
    {{{"qcr_damping_rate"}, "1/s", .form = QCR_MEAN, .of = damping_rate},
     STILL_GATE | LOWEST_LEVELS, CHARGE},
    {{{"cooling_power"}, "W", .form = QCR_MEAN, .of = cooling_power},
     STILL_GATE | METAL, CHARGE | CIRCUIT},
    {{{"event_rate"}, "1/s", .form = QCR_FLOW, .counter = QCR_EVERY_EVENT}, STEADY},
};
/* clang-format on */

static unsigned features_of(const qcr_model *model)
{
    const qcr_settings *settings = &model->settings;
    unsigned has = settings->run.kind == QCR_STEADY ? STEADY : SHOTS;
    has |= qcr_model_gate_moves(model) ? MOVING_GATE : STILL_GATE;
    if (qcr_has_charge(settings))
        has |= CHARGE;
    if (model->refrigerator.is_metal)
        has |= METAL;
    if (settings->circuit.kind)
        has |= CIRCUIT;
    if (settings->circuit.kind && model->device.extent.lowest_level == 0)
        has |= LOWEST_LEVELS;
    if (qcr_emits_one_frequency(settings))
        has |= ONE_FREQUENCY;
    return has;
}

void qcr_device_list_observables(qcr_model *self)
{
    const unsigned has = features_of(self);
    for (size_t i = 0; i < QCR_LENGTH(table); i++) {
        qcr_definition definition = table[i].definition;
        if (definition.form == QCR_SPREAD)
            definition.scale =
                self->settings.environment.decay_rate * self->settings.symbols.photon;
        definition.follows_drive = table[i].varies_with; /* those are the rates of tunnelling */
        definition.is_constant = table[i].varies_with && !(table[i].varies_with & has);
        if (!(table[i].needs & ~has))
            qcr_observables_add(&self->observables, definition);
    }
}
