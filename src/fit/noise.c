/* The noise of a curve, from the curve itself.
 *
 * Second differences of the residuals, (r₋ - 2r + r₊)/√6, have the variance of the noise and next
 * to nothing of a smooth error of the model (Gasser, Sroka and Jennen-Steinmetz, Biometrika 73,
 * 625). Their variance is taken as a sum of parts: a floor, a share of y, and noise in x times the
 * slope, which is what a sweep in current has. The parts are found by maximum likelihood. */
#include "fit/noise.h"

enum { FLOOR, SHARE, OF_X, PARTS };
enum { ROUNDS = 300 };

static const double model_accuracy = 1e-8;
/* A square counts as no more than this many variances: without spikes, and with some. */
static const double outlying[] = {25, 5};
static const double most_of_x = 0.02;   /* of the sweep's size; more is a misfit, and no noise */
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
                                  double bound, double parts[PARTS])
{
    double totals[PARTS] = {0};
    double total = 0;
    for (const deviation *at = deviations; at < deviations + count; at++) {
        total += fmin(at->squared, 1);
        for (size_t k = 0; k < PARTS; k++)
            totals[k] += at->weights[k];
    }
    for (size_t k = 0; k < PARTS; k++)
        parts[k] = k < used && totals[k] > 0 ? total / totals[k] : 0;

    bool is_settled = total == 0;
    for (int round = 0; round < ROUNDS && !is_settled; round++) {
        double seen[PARTS] = {0};
        double expected[PARTS] = {0};
        for (const deviation *at = deviations; at < deviations + count; at++) {
            const double variance = variance_of(at->weights, parts);
            for (size_t k = 0; k < used && variance > 0; k++) {
                seen[k] += at->weights[k] / variance * fmin(at->squared / variance, bound);
                expected[k] += at->weights[k] / variance;
            }
        }
        is_settled = true;
        for (size_t k = 0; k < used; k++) {
            is_settled &= parts[k] * fabs(seen[k] - expected[k]) < 1e-3 * sqrt((double)count);
            parts[k] *= expected[k] > 0 ? sqrt(seen[k] / expected[k]) : 0;
        }
    }

    double cost = 0;
    for (const deviation *at = deviations; at < deviations + count; at++) {
        const double variance = variance_of(at->weights, parts);
        cost += log(variance) + fmin(at->squared / variance, bound);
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

/* An instrument's last digit is an error too. A run of equal readings shares it, and counts as one.
 */
static void allow_for_rounding(qcr_fit_state *self, const qcr_curve *curve)
{
    qcr_datum *first = self->data + curve->first;
    const qcr_datum *end = first + curve->count;
    double digit = INFINITY;
    size_t ties = 0;
    for (const qcr_datum *own = first + 1; own < end; own++) {
        ties += own->y == own[-1].y;
        if (own->y != own[-1].y)
            digit = fmin(digit, fabs(own->y - own[-1].y));
    }
    const bool shows_digit = isfinite(digit) && 20 * ties > curve->count;
    for (qcr_datum *own = first; own < end && shows_digit;) {
        size_t run = 1;
        while (own + run < end && own[run].y == own->y)
            run++;
        for (size_t i = 0; i < run; i++)
            own[i].error = fmax(own[i].error, digit * sqrt((double)run / 12));
        own += run;
    }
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
    const double bound = outlying[self->is_robust];
    const double gain = maximise_likelihood(deviations, count, OF_X, bound, parts) -
                        maximise_likelihood(deviations, count, PARTS, bound, with_x);
    const double *best = gain > evidence_for_x && sqrt(with_x[OF_X]) < most_of_x ? with_x : parts;

    curve->noise = (qcr_noise){.floor = curve->y_size * sqrt(best[FLOOR]),
                               .share = sqrt(best[SHARE]),
                               .of_x = curve->x_size * sqrt(best[OF_X])};
    for (size_t i = curve->first; i < curve->first + curve->count; i++) {
        const double least = model_accuracy * (fabs(self->model[i]) + 1e-2 * curve->y_size);
        self->data[i].error = fmax(
            curve->y_size * sqrt(variance_of(deviation_of(self, curve, i).weights, best)), least);
    }
    allow_for_rounding(self, curve);
    return QCR_OK;
}

qcr_status qcr_fit_estimate_noise(qcr_fit_state *self, qcr_noise_source source)
{
    for (qcr_curve *curve = self->curves; curve < self->curves + self->curve_count; curve++)
        if (!curve->has_errors)
            QCR_TRY(estimate(self, curve, source == QCR_FROM_SCATTER));
    return QCR_OK;
}

void qcr_fit_weigh_roughly(qcr_fit_state *self)
{
    for (const qcr_curve *curve = self->curves; curve < self->curves + self->curve_count; curve++) {
        const double floor = fmax(3e-4 * curve->y_size, 3 * curve->scatter);
        qcr_datum *first = self->data + curve->first;
        for (qcr_datum *own = first; own < first + curve->count; own++)
            own->error = fmax(floor + 0.03 * fabs(own->smooth), curve->has_errors ? own->error : 0);
    }
}
