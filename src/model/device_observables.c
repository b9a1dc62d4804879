/* A new observable is a line in the table, and perhaps a quantity. */
#include "model/device_observables.h"
#include "qcrsim/constants.h"

static qcr_status level(const qcr_model *model, const qcr_network *network, const double *profiles,
                        double *values)
{
    (void)model, (void)profiles;
    for (size_t s = 0; s < network->state_count; s++)
        values[s] = qcr_level(network->states[s]);
    return QCR_OK;
}

static qcr_status excitation(const qcr_model *model, const qcr_network *network,
                             const double *profiles, double *values)
{
    (void)model, (void)profiles;
    for (size_t s = 0; s < network->state_count; s++)
        values[s] = !network->states[s].is_reset;
    return QCR_OK;
}

static qcr_status charge(const qcr_model *model, const qcr_network *network, const double *profiles,
                         double *values)
{
    (void)model, (void)profiles;
    for (size_t s = 0; s < network->state_count; s++)
        values[s] = qcr_charge(network->states[s]);
    return QCR_OK;
}

/* In electrons per second. */
static qcr_status electron_flow(const qcr_model *model, const qcr_network *network,
                                const double *profiles, double *values)
{
    (void)model;
    for (const qcr_jump *jump = network->jumps; jump < network->jumps + network->jump_count; jump++)
        values[jump->from] +=
            qcr_jump_step(network, jump, QCR_ELECTRONS) * jump->rate * profiles[jump->profile];
    return QCR_OK;
}

static qcr_status power_into_line(const qcr_model *model, const qcr_network *network,
                                  const double *profiles, double *values)
{
    const double *energy = model->device.circuit.energy;
    for (const qcr_jump *jump = network->jumps; jump < network->jumps + network->jump_count;
         jump++) {
        const double released = energy[qcr_level(network->states[jump->from])] -
                                energy[qcr_level(network->states[jump->to])];
        if (!qcr_jump_channel(network, jump)->place)
            values[jump->from] += released * jump->rate * profiles[jump->profile];
    }
    return QCR_OK;
}

/* Γ_10 and Γ_01 are averaged over the charge whatever the level is (section II A of the paper), so
 * every state reads those of its charge. */
static qcr_status tunnelling_rate(const qcr_model *model, const qcr_network *network,
                                  const double *profiles, int from_level, double *values)
{
    QCR_SCRATCH(scratch);
    const int lowest = model->device.extent.lowest_charge;
    double *rates;
    QCR_NEW(&scratch, rates, (size_t)(model->device.extent.highest_charge - lowest) + 1);
    for (const qcr_jump *jump = network->jumps; jump < network->jumps + network->jump_count;
         jump++) {
        const qcr_state from = network->states[jump->from];
        if (qcr_level(from) == from_level &&
            qcr_level(network->states[jump->to]) == 1 - from_level &&
            qcr_jump_channel(network, jump)->place)
            rates[qcr_charge(from) - lowest] += jump->rate * profiles[jump->profile];
    }
    for (size_t s = 0; s < network->state_count; s++)
        values[s] = rates[qcr_charge(network->states[s]) - lowest];
    return QCR_OK;
}

static qcr_status decay_rate(const qcr_model *model, const qcr_network *network,
                             const double *profiles, double *values)
{
    return tunnelling_rate(model, network, profiles, 1, values);
}

static qcr_status excitation_rate(const qcr_model *model, const qcr_network *network,
                                  const double *profiles, double *values)
{
    return tunnelling_rate(model, network, profiles, 0, values);
}

/* What an observable needs of a run. */
enum { STEADY = 1, SHOTS = 2, STILL_GATE = 4, MOVING_GATE = 8, GROUND_STATE = 16 };

#define CURRENT_OF(kind)                                               \
    .form = QCR_FLOW, .counter = QCR_ELECTRONS, .kinds = 1U << (kind), \
    .scale = QCR_ELEMENTARY_CHARGE

/* clang-format off */
static const struct {
    qcr_definition definition;
    unsigned needs;
} table[] = {
    {{{"photons_mean"}, "", .form = QCR_MEAN, .of = level, .is_headline = true,
      .must_be_resolved = true}},
    {{{"photons_fano"}, "", .form = QCR_FANO, .of = level, .is_headline = true}},
    {{{"excited_population"}, "", .form = QCR_MEAN, .of = excitation, .is_share = true,
      .is_headline = true}},
    {{{"charge_mean"}, "", .form = QCR_MEAN, .of = charge}},
    {{{"charge_variance"}, "", .form = QCR_VARIANCE, .of = charge, .is_headline = true}},
    {{{"current"}, "A", .form = QCR_MEAN, .of = electron_flow, .scale = QCR_ELEMENTARY_CHARGE,
      .is_headline = true, .is_instantaneous_flow = true}, SHOTS},
    {{{"current"}, "A", .form = QCR_FLOW, .counter = QCR_ELECTRONS, .scale = QCR_ELEMENTARY_CHARGE,
      .is_headline = true}, STEADY},
    {{{"power"}, "W", .form = QCR_MEAN, .of = power_into_line, .is_headline = true,
      .is_instantaneous_flow = true}},
    {{{"power_fluctuation"}, "W", .form = QCR_SPREAD, .of = level}, STEADY | MOVING_GATE},
    {{{"current_elastic"}, "A", CURRENT_OF(QCR_ELASTIC)}, STEADY},
    {{{"current_emitting"}, "A", CURRENT_OF(QCR_EMITTING)}, STEADY},
    {{{"current_absorbing"}, "A", CURRENT_OF(QCR_ABSORBING)}, STEADY},
    {{{"qcr_decay_rate"}, "1/s", .form = QCR_MEAN, .of = decay_rate}, STILL_GATE | GROUND_STATE},
    {{{"qcr_excitation_rate"}, "1/s", .form = QCR_MEAN, .of = excitation_rate},
     STILL_GATE | GROUND_STATE},
    {{{"event_rate"}, "1/s", .form = QCR_FLOW, .counter = QCR_EVERY_EVENT}, STEADY},
};
/* clang-format on */

void qcr_device_list_observables(qcr_model *self)
{
    const qcr_settings *settings = &self->settings;
    unsigned has = settings->run.kind == QCR_STEADY ? STEADY : SHOTS;
    has |= qcr_model_gate_moves(self) ? MOVING_GATE : STILL_GATE;
    if (self->device.extent.lowest_level == 0)
        has |= GROUND_STATE;
    for (size_t i = 0; i < QCR_LENGTH(table); i++) {
        qcr_definition definition = table[i].definition;
        if (definition.form == QCR_SPREAD)
            definition.scale = settings->environment.decay_rate * settings->symbols.photon;
        if (!(table[i].needs & ~has))
            qcr_observables_add(&self->observables, definition);
    }
}
