#include "theory/judgement.h"

#include "model/device_model.h"
#include "scenario/sweep.h"
#include "theory/findings.h"
#include "theory/island.h"

/* The total-variation distance from the product of the marginals, and from the same for the
 * excited circuit alone, which may be too rare to show in the first. */
static qcr_status judge_factorisation(const qcr_judge *self)
{
    QCR_SCRATCH(scratch);
    const qcr_network *network = &self->model->network;
    const double *joint = self->exact->probabilities;
    qcr_marginal charges;
    qcr_marginal levels;
    QCR_TRY(qcr_marginal_init(&scratch, network, qcr_charge_marginal, joint, &charges));
    QCR_TRY(qcr_marginal_init(&scratch, network, qcr_photon_marginal, joint, &levels));
    double distance[2] = {0};
    for (size_t s = 0; s < network->state_count; s++) {
        const double product =
            charges.probabilities[charges.bin[s]] * levels.probabilities[levels.bin[s]];
        distance[!network->states[s].is_reset] += fabs(joint[s] - product) / 2;
    }
    return QCR_PUT_FINDINGS(
        self, {"factorisation_distance", "", distance[0] + distance[1], NAN},
        {"factorisation_distance_excited", "",
         distance[1] / qcr_steady_exact_moments(self->exact, "excited_population").mean, NAN});
}

qcr_status qcr_judge_steady(const qcr_model *model, const qcr_steady_exact *exact, qcr_point *point)
{
    if (!model->settings.refrigerator.kind)
        return QCR_OK;
    qcr_judge self = {.model = model,
                      .exact = exact,
                      .point = point,
                      .with_series =
                          qcr_sweep_points(model->settings.source) <= QCR_MAX_SWEEP_WITH_SERIES};
    qcr_operating_point_init(&model->settings, &model->refrigerator, &model->device.circuit, 0,
                             &self.at);
    if (qcr_model_gate_moves(model) || !exact->solved.solvable || !model->settings.circuit.kind)
        return QCR_OK;
    if (model->settings.circuit.kind == QCR_TRANSMON)
        QCR_TRY(QCR_PUT_FINDINGS(&self, {"m00_squared", "", self.at.m00_squared, NAN},
                                 {"m11_squared", "", self.at.m11_squared, NAN},
                                 {"m01_squared", "", self.at.m01_squared, NAN}));
    const bool is_coupled = qcr_has_coupled_qubit(&model->settings);
    if (model->refrigerator.is_metal)
        QCR_TRY(qcr_judge_island(&self));
    else if (!is_coupled)
        QCR_TRY(qcr_judge_dot(&self));
    return qcr_has_charge(&model->settings) && !is_coupled ? judge_factorisation(&self) : QCR_OK;
}

static qcr_status put_course(qcr_point *point, const char *name, const char *unit, size_t count,
                             size_t k, double value)
{
    qcr_series *series;
    QCR_TRY(qcr_point_put_series(
        point,
        (qcr_series){.name = name, .unit = unit, .axis = "time", .axis_unit = "s", .length = count},
        QCR_THEORY, &series));
    series->theory[k] = value;
    return k + 1 == count ? qcr_point_put_theory(point, name, unit, value) : QCR_OK;
}

/* The factorised master equation of a qubit under a constant drive. */
static qcr_status put_relaxation(const qcr_judge *self, const qcr_island_theory *theory,
                                 const double *times, size_t count)
{
    const qcr_model *model = self->model;
    double start = 0;
    for (size_t s = 0; s < model->network.state_count; s++)
        start += qcr_level(model->network.states[s]) * model->starts[s];
    for (size_t k = 0; k < count; k++) {
        const double excited = theory->excited_population +
                               (start - theory->excited_population) * exp(-times[k] / theory->t1);
        QCR_TRY(put_course(self->point, "excited_population", "", count, k, excited));
        if (model->settings.initial.level.word == QCR_PLUS)
            QCR_TRY(
                put_course(self->point, "coherence", "", count, k, exp(-times[k] / theory->t2)));
    }
    return QCR_PUT_FINDINGS(self, {"t1", "s", NAN, theory->t1}, {"t2", "s", NAN, theory->t2});
}

qcr_status qcr_judge_shots(const qcr_model *model, const double *times, qcr_point *point)
{
    if (!model->settings.refrigerator.kind)
        return QCR_OK;
    const size_t count = (size_t)model->settings.run.points;
    qcr_judge self = {.model = model, .point = point};
    qcr_island_theory theory = {0};
    if (qcr_model_gate_moves(model) || !model->refrigerator.is_metal ||
        !model->settings.circuit.kind)
        return QCR_OK;
    for (size_t k = 0; k < count; k++) {
        if (k == 0 || model->network.drive->corner_count) {
            qcr_operating_point_init(&model->settings, &model->refrigerator, &model->device.circuit,
                                     times[k], &self.at);
            theory = qcr_island_theory_at(&self.at);
        }
        if (isnan(theory.decay_rate))
            return QCR_OK;
        QCR_TRY(put_course(point, "qcr_damping_rate", "1/s", count, k,
                           theory.decay_rate - theory.excitation_rate));
        QCR_TRY(put_course(point, "qcr_decay_rate", "1/s", count, k, theory.decay_rate));
        QCR_TRY(put_course(point, "qcr_excitation_rate", "1/s", count, k, theory.excitation_rate));
    }
    const bool relaxes =
        model->settings.circuit.kind == QCR_QUBIT && model->network.drive->corner_count == 0;
    return relaxes ? put_relaxation(&self, &theory, times, count) : QCR_OK;
}
