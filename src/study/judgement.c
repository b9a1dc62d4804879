#include "study/judgement.h"

#include "qcrsim/constants.h"
#include "scenario/sweep.h"
#include "theory/dot.h"
#include "theory/island.h"

qcr_status qcr_put_findings(const qcr_judge *self, const qcr_finding *findings, size_t count)
{
    for (const qcr_finding *row = findings; row < findings + count; row++)
        QCR_TRY(qcr_point_put(self->point, (qcr_observable){row->name, row->unit, NAN, NAN,
                                                            row->exact, row->theory}));
    return QCR_OK;
}

static double central_moment(const qcr_marginal *marginal, double centre, int order)
{
    double sum = 0;
    for (size_t i = 0; i < marginal->count; i++)
        sum += marginal->probabilities[i] * pow(marginal->values[i] - centre, order);
    return sum;
}

/* The Gaussian is taken on the whole numbers and normalised there, as in the paper. What it puts
 * outside the truncation, below zero photons for one, counts towards its distance. */
qcr_status qcr_judge_gaussian(const qcr_judge *self, bool of_charge, double mean, double variance)
{
    QCR_SCRATCH(scratch);
    const char *of = of_charge ? "charge" : "photons";
    qcr_marginal exact;
    qcr_series *series;
    QCR_TRY(
        qcr_marginal_init(&scratch, self->model, self->exact->probabilities, of_charge, &exact));
    const double true_mean = central_moment(&exact, 0, 1);
    const double true_variance = central_moment(&exact, true_mean, 2);
    const double gaussian = variance > 0 ? 0 : NAN;
    QCR_TRY(QCR_PUT_FINDINGS(
        self,
        {qcr_label("%s_skewness", of).text, "",
         central_moment(&exact, true_mean, 3) / pow(true_variance, 1.5), gaussian},
        {qcr_label("%s_excess_kurtosis", of).text, "",
         central_moment(&exact, true_mean, 4) / pow(true_variance, 2) - 3, gaussian}));
    if (!(variance > 0))
        return QCR_OK;
    const double nearest = pow(round(mean) - mean, 2);
    double total = variance > 4 ? sqrt(2 * M_PI * variance) * exp(nearest / (2 * variance)) : 0;
    for (int k = -20; variance <= 4 && k <= 20; k++)
        total += exp((nearest - pow(round(mean) + k - mean, 2)) / (2 * variance));
    QCR_TRY(
        qcr_point_put_series(self->point,
                             (qcr_series){of_charge ? "charge_distribution" : "photon_distribution",
                                          .axis = of, .length = exact.count},
                             QCR_THEORY, &series));
    double overlap = 0;
    for (size_t i = 0; i < exact.count; i++) {
        series->theory[i] =
            exp((nearest - pow(exact.values[i] - mean, 2)) / (2 * variance)) / total;
        overlap += fmin(series->theory[i], exact.probabilities[i]);
    }
    return QCR_PUT_FINDINGS(
        self,
        {qcr_label("%s_gaussian_mean_shift", of).text, "", (mean - true_mean) / sqrt(true_variance),
         NAN},
        {qcr_label("%s_gaussian_variance_error", of).text, "", variance / true_variance - 1, NAN},
        {qcr_label("%s_gaussian_distance", of).text, "", fmax(1 - overlap, 0), NAN});
}

/* Gram and Schmidt, under the steady state, over 1, q, q², … and then the same times the
 * excitation. */
qcr_status qcr_judge_modes(const qcr_judge *self, bool with_excitation, size_t count, double *rates)
{
    QCR_SCRATCH(scratch);
    const qcr_steady *steady = &self->exact->steady;
    const size_t states = steady->network->state_count;
    const size_t first = with_excitation ? count : 0;
    const size_t functions = first + count;
    double *basis;
    QCR_NEW(&scratch, basis, functions * states);
    for (size_t k = 0; k < functions; k++) {
        double *own = basis + k * states;
        for (size_t s = 0; s < states; s++) {
            const qcr_state state = steady->network->states[s];
            own[s] = pow(state.charge - self->exact->averages.readings[QCR_READ_CHARGE],
                         (double)(k < count ? k : k - count)) *
                     (k < count ? 1 : state.level);
        }
        for (const double *other = basis; other < own; other += states) {
            const double length = qcr_steady_overlap(steady, other, other);
            const double part = length > 0 ? qcr_steady_overlap(steady, own, other) / length : 0;
            for (size_t s = 0; s < states; s++)
                own[s] -= part * other[s];
        }
        if (k >= first)
            QCR_TRY(qcr_steady_mode_rate(steady, own, &rates[k - first]));
    }
    return QCR_OK;
}

/* The total-variation distance from the product of the marginals, and from the same for the
 * excited circuit alone, which may be too rare to show in the first. */
static qcr_status judge_factorisation(const qcr_judge *self)
{
    QCR_SCRATCH(scratch);
    const qcr_network *network = &self->model->network;
    const double *joint = self->exact->probabilities;
    qcr_marginal charges;
    qcr_marginal levels;
    QCR_TRY(qcr_marginal_init(&scratch, self->model, joint, true, &charges));
    QCR_TRY(qcr_marginal_init(&scratch, self->model, joint, false, &levels));
    double distance[2] = {0};
    for (size_t s = 0; s < network->state_count; s++) {
        const qcr_state state = network->states[s];
        const double product = charges.probabilities[(size_t)(state.charge - charges.values[0])] *
                               levels.probabilities[(size_t)(state.level - levels.values[0])];
        distance[state.level != 0] += fabs(joint[s] - product) / 2;
    }
    return QCR_PUT_FINDINGS(self, {"factorisation_distance", "", distance[0] + distance[1], NAN},
                            {"factorisation_distance_excited", "",
                             distance[1] / self->exact->averages.readings[QCR_READ_EXCITED], NAN});
}

static qcr_status warn_of_strain(const qcr_judge *self)
{
    const qcr_refrigerator_settings *refrigerator = &self->model->settings.refrigerator;
    if (refrigerator->tunnel_resistance < 1.5 * QCR_VON_KLITZING)
        QCR_TRY(qcr_point_remark(self->point, QCR_WARNING, "strain",
                                 "R_T is only %.2g R_K: the model takes tunnelling to first order, "
                                 "and needs R_T large beside R_K",
                                 refrigerator->tunnel_resistance / QCR_VON_KLITZING));
    if (refrigerator->tunnel_coupling > 0.1 * refrigerator->gap)
        QCR_TRY(qcr_point_remark(self->point, QCR_WARNING, "strain",
                                 "γ_L is %.2g of the gap: the model leaves out Andreev processes, "
                                 "and needs γ_L small beside the gap",
                                 refrigerator->tunnel_coupling / refrigerator->gap));
    const bool pumps = refrigerator->kind == QCR_DOT && self->model->device.circuit.harmonic &&
                       self->model->settings.circuit.zeta > 0;
    if (pumps && qcr_stable_branches(&self->at) > 1)
        QCR_TRY(
            qcr_point_remark(self->point, QCR_WARNING, "branches",
                             "gain and loss balance at several photon numbers; these results are "
                             "for the branch reached from the initial state, and there may be "
                             "others (try initial.level)"));
    return QCR_OK;
}

qcr_status qcr_judge_steady(const qcr_model *model, const qcr_steady_exact *exact, qcr_point *point)
{
    qcr_judge self = {model, exact, point,
                      .with_series =
                          qcr_sweep_points(model->settings.source) <= QCR_MAX_SWEEP_WITH_SERIES};
    qcr_operating_point_init(&model->settings, &model->refrigerator, &model->device.circuit, 0,
                             &self.at);
    QCR_TRY(warn_of_strain(&self));
    if (qcr_model_gate_moves(model) || !exact->solved.solvable)
        return QCR_OK;
    if (model->settings.circuit.kind == QCR_TRANSMON)
        QCR_TRY(QCR_PUT_FINDINGS(&self, {"m00_squared", "", self.at.m00_squared, NAN},
                                 {"m11_squared", "", self.at.m11_squared, NAN},
                                 {"m01_squared", "", self.at.m01_squared, NAN}));
    QCR_TRY(model->refrigerator.bounded ? qcr_judge_dot(&self) : qcr_judge_island(&self));
    return judge_factorisation(&self);
}

static qcr_status put_course(qcr_point *point, const char *name, const char *unit, size_t count,
                             size_t k, double value)
{
    qcr_series *series;
    QCR_TRY(qcr_point_put_series(point, (qcr_series){name, unit, "time", "s", .length = count},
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
        start += model->network.states[s].level * model->starts[s];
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
    const size_t count = (size_t)model->settings.run.points;
    qcr_judge self = {model, NULL, point};
    qcr_island_theory theory = {0};
    qcr_operating_point_init(&model->settings, &model->refrigerator, &model->device.circuit,
                             times[count - 1], &self.at);
    QCR_TRY(warn_of_strain(&self));
    if (qcr_model_gate_moves(model) || model->refrigerator.bounded)
        return QCR_OK;
    for (size_t k = 0; k < count; k++) {
        if (k == 0 || model->network.drive->corner_count) {
            qcr_operating_point_init(&model->settings, &model->refrigerator, &model->device.circuit,
                                     times[k], &self.at);
            theory = qcr_island_theory_at(&self.at);
        }
        QCR_TRY(put_course(point, "qcr_decay_rate", "1/s", count, k, theory.decay_rate));
        QCR_TRY(put_course(point, "qcr_excitation_rate", "1/s", count, k, theory.excitation_rate));
    }
    const bool relaxes =
        model->settings.circuit.kind == QCR_QUBIT && model->network.drive->corner_count == 0;
    return relaxes ? put_relaxation(&self, &theory, times, count) : QCR_OK;
}
