/* The conditions on the circuit's levels, and on the rates between them. */
#include <math.h>

#include "qcrsim/constants.h"
#include "theory/dot.h"
#include "validity/conditions.h"

/* A dressed state that never holds this much does not count. */
static const double least_population = 0.01;

qcr_status qcr_top_level(const qcr_survey *survey, double *value)
{
    if (!isnan(qcr_transmon_levels(survey->settings)))
        *value = survey->model->peaks.of_top;
    return QCR_OK;
}

/* Rates between dressed states leave out the coherence of two that have the same number of quanta,
 * which is right while that turns faster than they decay. The first pair always counts. */
qcr_status qcr_secular(const qcr_survey *survey, double *value)
{
    const qcr_circuit *circuit = &survey->model->device.circuit;
    const double *peaks = survey->model->peaks.of_level;
    const double *decay = survey->fastest_decay;
    if (!(survey->settings->coupled_qubit.coupling > 0))
        return QCR_OK;
    for (int level = 1; level < circuit->levels; level++) {
        /* Each step turns one more of the qubit's quanta into a photon. */
        for (int steps = 1; steps <= level % circuit->sublevels; steps++) {
            const int other = level + steps * (circuit->sublevels - 1);
            if (other >= circuit->levels ||
                (level > 1 && fmax(peaks[level], peaks[other]) < least_population))
                continue;
            const double splitting = fabs(qcr_circuit_released(circuit, level, other)) / QCR_PLANCK;
            *value = fmax(*value, fmax(decay[level], decay[other]) / (2 * M_PI * splitting));
        }
    }
    return QCR_OK;
}

/* The counter-rotating term adds g/(f_q + f_r) to the photon's amplitude g/(f_q - f_r). */
qcr_status qcr_rotating_wave(const qcr_survey *survey, double *value)
{
    const double qubit = survey->settings->coupled_qubit.frequency;
    if (survey->settings->coupled_qubit.coupling > 0)
        *value = fabs(1 - pow(2 * qubit / (qubit + survey->settings->circuit.frequency), 2));
    return QCR_OK;
}

qcr_status qcr_weak_coupling(const qcr_survey *survey, double *value)
{
    const qcr_settings *settings = survey->settings;
    *value = settings->coupled_qubit.coupling /
             fmin(settings->circuit.frequency, settings->coupled_qubit.frequency);
    return QCR_OK;
}

/* The share of a photon in the dressed qubit. */
qcr_status qcr_label_mixing(const qcr_survey *survey, double *value)
{
    const qcr_settings *settings = survey->settings;
    const double detuning = fabs(settings->circuit.frequency - settings->coupled_qubit.frequency);
    *value = (1 - detuning / hypot(detuning, 2 * settings->coupled_qubit.coupling)) / 2;
    return QCR_OK;
}

qcr_status qcr_weak_damping(const qcr_survey *survey, double *value)
{
    for (size_t i = 0; i < survey->transition_count; i++) {
        const qcr_transition *own = &survey->transitions[i];
        *value = fmax(*value, fabs((own->down - own->up) / (2 * M_PI * own->frequency)));
    }
    return QCR_OK;
}

/* At every bias that the drive rests at, and at its end. */
qcr_status qcr_branches(const qcr_survey *survey, double *value)
{
    const qcr_model *model = survey->model;
    double counted = NAN;
    if (survey->settings->refrigerator.kind != QCR_DOT || !model->device.circuit.is_harmonic ||
        survey->settings->circuit.zeta == 0)
        return QCR_OK;
    for (size_t k = 0; k < survey->time_count; k++) {
        const double time = survey->times[k];
        qcr_operating_point at;
        if (k + 1 < survey->time_count &&
            model->network.drive->changes(model->network.drive, time, survey->times[k + 1]))
            continue;
        qcr_operating_point_init(survey->settings, &model->refrigerator, &model->device.circuit,
                                 time, &at);
        if (at.bias != counted || at.sidebands.reach > 0)
            *value = fmax(*value, qcr_stable_branches(&at));
        counted = at.bias;
    }
    return QCR_OK;
}
