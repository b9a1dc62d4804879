/* The noise of a curve, from the curve itself.
 *
 * Second differences of the residuals, (r₋ - 2r + r₊)/√6, have the variance of the noise and next
 * to nothing of a smooth error of the model (Gasser, Sroka and Jennen-Steinmetz, Biometrika 73,
 * 625). Their variance is taken as a sum of parts: a floor, a share of y, and noise in x times the
 * slope, which is what a sweep in current has. The parts are found by maximum likelihood. */
#include <math.h>

#include "inference/fitting.h"

enum { FLOOR, SHARE, OF_X, PARTS };
enum { ROUNDS = 300 };

static const double model_accuracy = 1e-8;
static const double outlying = 25;      /* a square counts as no more than this many variances */
static const double evidence_for_x = 7; /* in twice the logarithm of the likelihood */

/* A squared deviation, and what each part adds to its variance. */
typedef struct {
    double squared;
    double weights[PARTS];
} deviation;

static double variance_of(const double weights[PARTS], const double parts[PARTS])
{
    return weights[FLOOR] * parts[FLOOR] + weights[SHARE] * parts[SHARE] +
           weights[OF_X] * parts[OF_X];
}

/* Each round multiplies a part by the root of what is seen of it over what is expected, which never
 * lowers the likelihood. Returns -2 ln of that. */
static double maximise_likelihood(const deviation *deviations, size_t count, size_t used,
                                  double parts[PARTS])
{
    double totals[PARTS] = {0};
    double total = 0;
    for (const deviation *at = deviations; at < deviations + count; at++) {
        total += at->squared;
        for (size_t k = 0; k < PARTS; k++)
            totals[k] += at->weights[k];
    }
    for (size_t k = 0; k < PARTS; k++)
        parts[k] = k < used && totals[k] > 0 ? total / totals[k] : 0;

    for (int round = 0; round < ROUNDS && total > 0; round++) {
        double seen[PARTS] = {0};
        double expected[PARTS] = {0};
        for (const deviation *at = deviations; at < deviations + count; at++) {
            const double variance = variance_of(at->weights, parts);
            for (size_t k = 0; k < used && variance > 0; k++) {
                seen[k] += at->weights[k] / variance * fmin(at->squared / variance, outlying);
                expected[k] += at->weights[k] / variance;
            }
        }
        for (size_t k = 0; k < used; k++)
            parts[k] *= expected[k] > 0 ? sqrt(seen[k] / expected[k]) : 0;
    }

    double cost = 0;
    for (const deviation *at = deviations; at < deviations + count; at++) {
        const double variance = variance_of(at->weights, parts);
        cost += log(variance) + fmin(at->squared / variance, outlying);
    }
    return cost;
}

/* In units of the curve's sizes. The slope is the model's, between the neighbours. */
static deviation deviation_of(const qcr_fit_state *self, const qcr_curve *curve, size_t i)
{
    const size_t before = i > curve->first ? i - 1 : i;
    const size_t after = i + 1 < curve->first + curve->count ? i + 1 : i;
    const size_t from = self->data[before].x == self->data[after].x ? i : before; /* at a turn */
    const double run = (self->data[after].x - self->data[from].x) / curve->x_size;
    const double rise = (self->model[after] - self->model[from]) / curve->y_size;
    return (deviation){
        .squared = pow((self->data[i].y - self->model[i]) / curve->y_size, 2),
        .weights = {1, pow(self->model[i] / curve->y_size, 2), run != 0 ? pow(rise / run, 2) : 0}};
}

static deviation second_difference(const qcr_fit_state *self, const qcr_curve *curve, size_t i)
{
    static const double factors[] = {1, -2, 1};
    deviation sum = {0};
    double difference = 0;
    for (size_t k = 0; k < 3; k++) {
        const deviation own = deviation_of(self, curve, i + k);
        difference += factors[k] * (self->data[i + k].y - self->model[i + k]) / curve->y_size;
        for (size_t part = 0; part < PARTS; part++)
            sum.weights[part] += factors[k] * factors[k] * own.weights[part] / 6;
    }
    sum.squared = difference * difference / 6;
    return sum;
}

static qcr_status estimate(qcr_fit_state *self, qcr_curve *curve, bool from_scatter)
{
    QCR_SCRATCH(scratch);
    const size_t count = from_scatter ? curve->count - 2 : curve->count;
    deviation *deviations;
    double parts[PARTS];
    double with_x[PARTS];
    QCR_NEW(&scratch, deviations, count);
    for (size_t i = 0; i < count; i++)
        deviations[i] = from_scatter ? second_difference(self, curve, curve->first + i)
                                     : deviation_of(self, curve, curve->first + i);
    const double cost = maximise_likelihood(deviations, count, OF_X, parts);
    const double *best =
        maximise_likelihood(deviations, count, PARTS, with_x) < cost - evidence_for_x ? with_x
                                                                                      : parts;

    curve->noise = (qcr_noise){.floor = curve->y_size * sqrt(best[FLOOR]),
                               .share = sqrt(best[SHARE]),
                               .of_x = curve->x_size * sqrt(best[OF_X])};
    for (size_t i = curve->first; i < curve->first + curve->count; i++) {
        const double least = model_accuracy * (fabs(self->model[i]) + 1e-4 * curve->y_size);
        self->data[i].error = fmax(
            curve->y_size * sqrt(variance_of(deviation_of(self, curve, i).weights, best)), least);
    }
    return QCR_OK;
}

qcr_status qcr_fit_estimate_noise(qcr_fit_state *self, qcr_noise_source source)
{
    for (qcr_curve *curve = self->curves; curve < self->curves + self->curve_count; curve++) {
        if (curve->has_errors)
            continue;
        if (source != QCR_ROUGH_NOISE)
            QCR_TRY(estimate(self, curve, source == QCR_FROM_SCATTER));
        for (size_t i = curve->first; source == QCR_ROUGH_NOISE && i < curve->first + curve->count;
             i++)
            self->data[i].error = 0.05 * fabs(self->data[i].y) + 3e-4 * curve->y_size;
    }
    return QCR_OK;
}
