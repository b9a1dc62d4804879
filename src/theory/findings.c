#include "theory/findings.h"
#include "master/modes.h"
#include "model/device_model.h"

qcr_status qcr_put_findings(const qcr_judge *self, const qcr_finding *findings, size_t count)
{
    for (const qcr_finding *row = findings; row < findings + count; row++) {
        QCR_TRY(qcr_point_put_exact(self->point, row->name, row->unit, row->exact));
        QCR_TRY(qcr_point_put_theory(self->point, row->name, row->unit, row->theory));
    }
    return QCR_OK;
}

static double central_moment(const qcr_marginal *marginal, double centre, int order)
{
    double sum = 0;
    for (size_t i = 0; i < marginal->count; i++)
        sum += marginal->probabilities[i] * pow(marginal->values[0][i] - centre, order);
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
    QCR_TRY(qcr_marginal_init(&scratch, &self->model->network,
                              of_charge ? qcr_charge_marginal : qcr_photon_marginal,
                              self->exact->probabilities, &exact));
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
            exp((nearest - pow(exact.values[0][i] - mean, 2)) / (2 * variance)) / total;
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
    const double mean_charge = qcr_steady_exact_moments(self->exact, "charge_mean").mean;
    double *basis;
    QCR_NEW(&scratch, basis, functions * states);
    for (size_t k = 0; k < functions; k++) {
        double *own = basis + k * states;
        for (size_t s = 0; s < states; s++) {
            const qcr_state state = steady->network->states[s];
            own[s] = pow(qcr_charge(state) - mean_charge, (double)(k < count ? k : k - count)) *
                     (k < count ? 1 : qcr_level(state));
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
