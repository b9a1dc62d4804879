/* The circuit's rates over a whole run, with the gate at rest. */
#include <math.h>

#include "model/peaks.h"
#include "qcrsim/constants.h"
#include "validity/conditions.h"

/* Between the lowest level that is kept and the one `distance` above it. Those of a resonator that
 * starts at m photons are m + 1 times the rates of its first quantum. */
static qcr_transition transition_at(const qcr_model *model, const double *of_charge,
                                    qcr_conditions at, int distance)
{
    const qcr_network *network = &model->network;
    const qcr_circuit *circuit = &model->device.circuit;
    const qcr_extent *extent = &model->device.extent;
    const int lower = extent->lowest_level * circuit->sublevels;
    const int upper = lower + distance;
    const double quanta = distance == circuit->sublevels ? extent->lowest_level + 1 : 1;
    qcr_transition self = {.time = at.time,
                           .frequency = qcr_circuit_released(circuit, upper, lower) / QCR_PLANCK,
                           .squared = qcr_circuit_squared(circuit, 0, distance)};
    for (const qcr_jump *jump = network->jumps; jump < network->jumps + network->jump_count;
         jump++) {
        const qcr_state state = network->states[jump->from];
        const int from = qcr_circuit_level(circuit, state);
        if (from != lower && from != upper)
            continue;
        if (qcr_circuit_level(circuit, network->states[jump->to]) == lower + upper - from)
            *(from == upper ? &self.down : &self.up) +=
                of_charge[qcr_charge(state) - extent->lowest_charge] * jump->rate *
                at.profiles[jump->profile] / quanta;
    }
    return self;
}

static qcr_status raise_decays(const qcr_model *model, const double *of_charge, qcr_conditions at,
                               double *fastest)
{
    QCR_SCRATCH(scratch);
    const qcr_network *network = &model->network;
    const qcr_circuit *circuit = &model->device.circuit;
    double *decay;
    QCR_NEW(&scratch, decay, circuit->levels);
    for (const qcr_jump *jump = network->jumps; jump < network->jumps + network->jump_count;
         jump++) {
        const qcr_state state = network->states[jump->from];
        const int level = qcr_circuit_level(circuit, state);
        if (level != qcr_circuit_level(circuit, network->states[jump->to]))
            decay[level] += of_charge[qcr_charge(state) - model->device.extent.lowest_charge] *
                            jump->rate * at.profiles[jump->profile];
    }
    for (int level = 0; level < circuit->levels; level++)
        fastest[level] = fmax(fastest[level], decay[level]);
    return QCR_OK;
}

static qcr_status survey_instant(qcr_pool *pool, const double *of_charge, double time,
                                 qcr_survey *self)
{
    QCR_SCRATCH(scratch);
    const qcr_model *model = self->model;
    const int sublevels = model->device.circuit.sublevels;
    qcr_conditions at;
    QCR_TRY(qcr_conditions_init(&scratch, &model->network, 0, time, &at));
    QCR_PUSH(pool, self->transitions, self->transition_count,
             transition_at(model, of_charge, at, sublevels));
    if (sublevels == 1)
        return QCR_OK;
    QCR_PUSH(pool, self->transitions, self->transition_count,
             transition_at(model, of_charge, at, 1));
    return raise_decays(model, of_charge, at, self->fastest_decay);
}

qcr_status qcr_survey_init(qcr_pool *pool, const qcr_model *model, const double *probabilities,
                           qcr_survey *self)
{
    QCR_SCRATCH(scratch);
    const qcr_extent *extent = &model->device.extent;
    double *of_charge;
    *self = (qcr_survey){.model = model, .settings = &model->settings};
    if (!model->settings.circuit.kind)
        return QCR_OK;
    QCR_NEW(&scratch, of_charge, (size_t)(extent->highest_charge - extent->lowest_charge) + 1);
    for (size_t s = 0; s < model->network.state_count; s++)
        of_charge[qcr_charge(model->network.states[s]) - extent->lowest_charge] += probabilities[s];
    QCR_NEW(pool, self->fastest_decay, model->device.circuit.levels);
    QCR_TRY(qcr_survey_times(pool, model, &self->times, &self->time_count));
    if (model->network.drive->corner_count == 0)
        self->time_count = 1;
    for (size_t k = 0; k < self->time_count; k++)
        QCR_TRY(survey_instant(pool, of_charge, self->times[k], self));
    return QCR_OK;
}
