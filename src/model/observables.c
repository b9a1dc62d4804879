#include "model/observables.h"

#include <assert.h>
#include <string.h>

#include "qcrsim/constants.h"

static qcr_status level(const qcr_model *model, const qcr_network *network, const double *profiles,
                        double *values)
{
    (void)model, (void)profiles;
    for (size_t s = 0; s < network->state_count; s++)
        values[s] = network->states[s].level;
    return QCR_OK;
}

static qcr_status excitation(const qcr_model *model, const qcr_network *network,
                             const double *profiles, double *values)
{
    (void)model, (void)profiles;
    for (size_t s = 0; s < network->state_count; s++)
        values[s] = network->states[s].level != 0;
    return QCR_OK;
}

static qcr_status charge(const qcr_model *model, const qcr_network *network, const double *profiles,
                         double *values)
{
    (void)model, (void)profiles;
    for (size_t s = 0; s < network->state_count; s++)
        values[s] = network->states[s].charge;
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
        const double released = energy[(size_t)network->states[jump->from].level] -
                                energy[(size_t)network->states[jump->to].level];
        if (!qcr_jump_channel(network, jump)->junction)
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
        if (from.level == from_level && network->states[jump->to].level == 1 - from_level &&
            qcr_jump_channel(network, jump)->junction)
            rates[from.charge - lowest] += jump->rate * profiles[jump->profile];
    }
    for (size_t s = 0; s < network->state_count; s++)
        values[s] = rates[network->states[s].charge - lowest];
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
} of_devices[] = {
    {{{"photons_mean"}, "", .form = QCR_MEAN, .of = level, .is_headline = true}},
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

/* A definition without a scale has the scale 1. */
static qcr_definition *add(qcr_observables *self, qcr_definition definition)
{
    assert(self->count < QCR_MAX_OBSERVABLES);
    if (definition.scale == 0)
        definition.scale = 1;
    while (definition.quantity < self->quantity_count &&
           self->quantities[definition.quantity] != definition.of)
        definition.quantity++;
    if (definition.of && definition.quantity == self->quantity_count)
        self->quantities[self->quantity_count++] = definition.of;
    self->list[self->count] = definition;
    return &self->list[self->count++];
}

static void list_for_device(const qcr_model *model, qcr_observables *self)
{
    const qcr_settings *settings = &model->settings;
    unsigned has = settings->run.kind == QCR_STEADY ? STEADY : SHOTS;
    has |= qcr_model_gate_moves(model) ? MOVING_GATE : STILL_GATE;
    has |= model->device.extent.lowest_level == 0 ? GROUND_STATE : 0U;
    for (size_t i = 0; i < QCR_LENGTH(of_devices); i++) {
        if (of_devices[i].needs & ~has)
            continue;
        qcr_definition *definition = add(self, of_devices[i].definition);
        if (definition->form == QCR_SPREAD)
            definition->scale = settings->environment.decay_rate * settings->symbols.photon;
    }
}

static void list_for_network(const qcr_model *model, qcr_observables *self)
{
    add(self,
        (qcr_definition){{"state_mean"}, "", .form = QCR_MEAN, .of = level, .is_headline = true});
    add(self, (qcr_definition){
                  {"state_variance"}, "", .form = QCR_VARIANCE, .of = level, .is_headline = true});
    if (model->settings.run.kind != QCR_STEADY)
        return;
    add(self,
        (qcr_definition){{"event_rate"}, "1/s", .form = QCR_FLOW, .counter = QCR_EVERY_EVENT});
    for (size_t c = 0; c < model->network.counters; c++)
        add(self, (qcr_definition){qcr_label("%s_c1_rate", model->network.counter_names[c]), "1/s",
                                   .form = QCR_FLOW, .counter = (int)c});
}

void qcr_observables_init(const qcr_model *model, qcr_observables *self)
{
    self->count = self->quantity_count = 0;
    if (model->is_device)
        list_for_device(model, self);
    else
        list_for_network(model, self);
}

qcr_status qcr_observables_read(const qcr_observables *self, const qcr_model *model,
                                const qcr_network *network, double gate, double time,
                                double *readings)
{
    QCR_SCRATCH(scratch);
    const qcr_drive *drive = network->drive;
    double *profiles;
    QCR_NEW(&scratch, profiles, drive->profiles);
    drive->evaluate(drive, gate, (qcr_instant){time, 0}, 0, drive->profiles, profiles);
    QCR_TRY(qcr_drive_check(drive, profiles));
    memset(readings, 0, self->quantity_count * network->state_count * sizeof *readings);
    for (size_t q = 0; q < self->quantity_count; q++)
        QCR_TRY(self->quantities[q](model, network, profiles, readings + q * network->state_count));
    return QCR_OK;
}
