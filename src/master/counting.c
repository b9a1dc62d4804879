/* The distribution of a count is the Fourier transform of its characteristic function, each
 * value of which is one evolution with a complex field (Bagrets and Nazarov, Phys. Rev. B 67,
 * 085316). A wide distribution has a narrow transform, so some twenty values serve however many
 * counts there are.
 *
 * Counts beyond the period of the transform fold back into it. One more value, between two
 * harmonics, shows that: the distribution that was found must reproduce it. */
#include "master/counting.h"

#include <math.h>

#include "master/refinement.h"

static const double tolerance = 1e-7;
static const double negligible = 1e-9;            /* of the characteristic function */
static const double most_work = 2e10;             /* multiplications */
static const double between_harmonics = 0.381966; /* irrational, so that no fold goes unseen */
enum { MOST_HARMONICS = 4096, MOST_WIDENINGS = 6 };

qcr_status qcr_count_cumulants(const qcr_counting_problem *self, double tilt,
                               double cumulants[QCR_ORDERS])
{
    QCR_SCRATCH(scratch);
    qcr_evolution evolution;
    const qcr_equation equation = {.network = self->network,
                                   .counter = self->counter,
                                   .tilt = tilt,
                                   .order = QCR_ORDERS - 1,
                                   .tolerance = QCR_EXACT_TOLERANCE};
    QCR_TRY(qcr_evolution_init(&scratch, equation, self->start, 0, &evolution));
    QCR_TRY(qcr_evolution_advance(&evolution, self->duration));
    for (int k = 0; k < QCR_ORDERS; k++)
        cumulants[k] = qcr_evolution_cumulant(&evolution, k);
    return QCR_OK;
}

typedef struct {
    const qcr_counting_problem *count;
    const double *times;
    size_t time_count;
} cumulants_wanted;

static qcr_status calculate_cumulants(const void *context, qcr_equation equation,
                                      qcr_exact *results)
{
    QCR_SCRATCH(scratch);
    const cumulants_wanted *self = context;
    equation.counter = self->count->counter;
    equation.order = QCR_ORDERS - 1;
    qcr_evolution evolution;
    QCR_TRY(qcr_evolution_init(&scratch, equation, self->count->start, 0, &evolution));
    for (size_t i = 0; i < self->time_count; i++) {
        QCR_TRY(qcr_evolution_advance(&evolution, self->times[i]));
        qcr_evolution_cumulants(&evolution, results + i * QCR_ORDERS);
    }
    return QCR_OK;
}

qcr_status qcr_count_cumulants_at(const qcr_counting_problem *self, const double *times,
                                  size_t count, qcr_exact *cumulants)
{
    const cumulants_wanted wanted = {.count = self, .times = times, .time_count = count};
    return qcr_refine(calculate_cumulants, &wanted, self->network, count * QCR_ORDERS, cumulants);
}

/* The size of the bursts in which the counts come. */
static double burst_size(const double cumulants[QCR_ORDERS])
{
    const double variance = fmax(cumulants[2], 1e-200);
    return fmin(fmax(fabs(cumulants[3]) / variance, sqrt(fabs(cumulants[4]) / variance)), 1e6);
}

/* Under the tilt s, cumulant k is Σ c_(k+n) sⁿ/n!. The third and the fourth at ±s give four
 * equations for cumulants 5 to 8. What lies beyond those is a few percent of them. */
static qcr_high_cumulants solve_for_higher(const qcr_exact *plain, const qcr_exact *up,
                                           const qcr_exact *down, double tilt)
{
    const double square = tilt * tilt;
    const double even_third = up[3].value + down[3].value - 2 * plain[3].value;
    const double odd_third = (up[3].value - down[3].value) / (2 * tilt) - plain[4].value;
    const double even_fourth = up[4].value + down[4].value - 2 * plain[4].value;
    const double odd_fourth = (up[4].value - down[4].value) / (2 * tilt);
    const double variance = fabs(plain[2].value);
    const double noise =
        QCR_EXACT_TOLERANCE * (fabs(plain[4].value) + variance + variance * variance);
    qcr_high_cumulants self = {.fifth = 2 * even_third / square - odd_fourth,
                               .eighth = 30 * (even_fourth - 6 * odd_third) / (square * square)};
    self.sixth = even_fourth / square - square * self.eighth / 12;
    self.sixth_error = 10 * noise / square + 1e-3 * fabs(self.sixth);
    self.eighth_error = 100 * noise / (square * square) + 0.02 * fabs(self.eighth);
    return self;
}

qcr_status qcr_count_high_cumulants_at(const qcr_counting_problem *self, const double *times,
                                       size_t count, const qcr_exact *cumulants,
                                       qcr_high_cumulants *higher)
{
    QCR_SCRATCH(scratch);
    const cumulants_wanted wanted = {.count = self, .times = times, .time_count = count};
    double last[QCR_ORDERS];
    qcr_exact_values(cumulants + (count - 1) * QCR_ORDERS, QCR_ORDERS, last);
    double width =
        fmax(burst_size(last), qcr_network_largest_step(self->network, self->counter) / 3);
    for (size_t i = 0; i < count; i++)
        width = fmax(width, sqrt(cumulants[i * QCR_ORDERS + 2].value));
    const double tilt = 0.15 / fmax(width, 1);
    qcr_exact *tilted[2];
    for (int side = 0; side < 2; side++) {
        QCR_NEW(&scratch, tilted[side], count * QCR_ORDERS);
        const qcr_equation equation = {.network = self->network,
                                       .tilt = side ? -tilt : tilt,
                                       .tolerance = QCR_EXACT_TOLERANCE};
        QCR_TRY(calculate_cumulants(&wanted, equation, tilted[side]));
    }
    for (size_t i = 0; i < count; i++)
        higher[i] = solve_for_higher(cumulants + i * QCR_ORDERS, tilted[0] + i * QCR_ORDERS,
                                     tilted[1] + i * QCR_ORDERS, tilt);
    return QCR_OK;
}

/* Seven widths of a Gaussian, and twenty decay lengths of an exponential tail. */
double qcr_count_reach(const qcr_counting_problem *self, const double cumulants[QCR_ORDERS])
{
    return ceil(7 * sqrt(fmax(cumulants[2], 0)) + 10 * burst_size(cumulants) +
                2 * qcr_network_largest_step(self->network, self->counter) + 2);
}

typedef struct {
    const qcr_counting_problem *count;
    double tilt, log_norm, work;
    double largest_batch;
    double centre, reach, period; /* the counts from centre - reach to centre + reach */
    double complex *harmonics;
    size_t found; /* of the harmonics; 0 if there are too many */
} transform;

/* ⟨e^((tilt + i phase) n)⟩ / ⟨e^(tilt n)⟩ */
static qcr_status characteristic(transform *self, double phase, double complex *value)
{
    QCR_SCRATCH(scratch);
    const qcr_counting_problem *count = self->count;
    qcr_evolution evolution;
    QCR_TRY(qcr_evolution_init(&scratch,
                               (qcr_equation){.network = count->network,
                                              .counter = count->counter,
                                              .tilt = self->tilt,
                                              .phase = phase,
                                              .tolerance = tolerance},
                               count->start, 0, &evolution));
    evolution.stop_when_negligible = self->tilt == 0;
    QCR_TRY(qcr_evolution_advance(&evolution, count->duration));
    double complex sum = 0;
    for (size_t s = 0; s < count->network->state_count; s++)
        sum += ((double complex *)evolution.vector)[s];
    *value = sum * cexp(evolution.logarithm[0] - self->log_norm);
    self->work += evolution.stepper.resolvent.work;
    return QCR_OK;
}

/* Counts that come in batches bring the transform back at 2π over the batch. Such a peak is as wide
 * as the first, which ended at `width`. */
static qcr_status find_revival(transform *self, double width, bool *revives)
{
    double last = INFINITY;
    *revives = false;
    for (int batch = 2; !*revives && batch <= self->largest_batch; batch++) {
        const double phase = 2 * M_PI / batch;
        double complex value;
        if (phase < width || self->work > most_work)
            break;
        if (last - phase < width / 2)
            continue;
        QCR_TRY(characteristic(self, phase, &value));
        *revives = cabs(value) > 100 * negligible;
        last = phase;
    }
    return QCR_OK;
}

/* Finds the harmonics until they have died out. */
static qcr_status list_harmonics(transform *self)
{
    double complex *harmonics = self->harmonics;
    bool revives = false;
    harmonics[0] = 1;
    for (self->found = 1; 2 * (double)self->found < self->period; self->found++) {
        const size_t k = self->found;
        const double phase = 2 * M_PI * (double)k / self->period;
        if (k == MOST_HARMONICS || self->work > most_work) {
            self->found = 0;
            break;
        }
        QCR_TRY(characteristic(self, phase, &harmonics[k]));
        if (revives || cabs(harmonics[k]) > negligible || cabs(harmonics[k - 1]) > 1e4 * negligible)
            continue;
        QCR_TRY(find_revival(self, phase, &revives));
        if (!revives && self->work <= most_work)
            break;
    }
    return QCR_OK;
}

/* Σ e^(-s n) for n from 0 to width - 1 */
static double complex geometric_sum(double complex s, double width)
{
    if (s == 0 || width == 1)
        return width;
    return cexp(-s * (width - 1) / 2) * csinh(s * width / 2) / csinh(s / 2);
}

/* Σ p(n) e^(-s (n - first)) over `width` counts from `first`, for the tilted distribution p. */
static double complex weighted_sum(const transform *self, double first, double width,
                                   double complex s)
{
    double complex sum = 0;
    for (size_t k = 0; k < self->found; k++) {
        const double turns =
            fmod((double)k * fmod(first, self->period), self->period) / self->period;
        const double complex term = self->harmonics[k] * cexp(-2 * M_PI * turns * I);
        const double complex phase = 2 * M_PI * (double)k / self->period * I;
        sum += term * geometric_sum(s + phase, width);
        if (k > 0)
            sum += conj(term) * geometric_sum(s - phase, width);
    }
    return sum / self->period;
}

/* About the probability that has folded into the period, with the error of the harmonics. */
static qcr_status measure_folding(transform *self, double *folded)
{
    const double phase = 2 * M_PI * between_harmonics / self->period;
    const double first = self->centre - self->reach;
    double complex value;
    QCR_TRY(characteristic(self, phase, &value));
    *folded =
        cabs(value - cexp(phase * first * I) * weighted_sum(self, first, self->period, -phase * I));
    return QCR_OK;
}

/* Doubles the period for as long as that lessens the error. */
static qcr_status find_harmonics(transform *self, double *error)
{
    *error = INFINITY;
    for (int widenings = 0;; widenings++) {
        const double before = *error;
        self->period = 2 * self->reach + 1;
        QCR_TRY(list_harmonics(self));
        if (self->found == 0)
            return QCR_OK;
        QCR_TRY(measure_folding(self, error));
        const bool is_rounding = *error < 1e-7 && *error > before / 2;
        if (*error < 10 * negligible || is_rounding || widenings == MOST_WIDENINGS)
            return QCR_OK;
        self->reach *= 2;
    }
}

qcr_status qcr_count_distribution(const qcr_counting_problem *self, double tilt,
                                  const double cumulants[QCR_ORDERS], qcr_bins bins,
                                  double *probabilities)
{
    QCR_SCRATCH(scratch);
    const double largest_step = qcr_network_largest_step(self->network, self->counter);
    transform fourier = {.count = self,
                         .tilt = tilt,
                         .log_norm = cumulants[0],
                         .largest_batch =
                             fmin(fmax(largest_step, 2 + 2 * burst_size(cumulants)), 1e7),
                         .centre = round(cumulants[1]),
                         .reach = qcr_count_reach(self, cumulants)};
    double error;
    QCR_NEW(&scratch, fourier.harmonics, MOST_HARMONICS);
    QCR_TRY(find_harmonics(&fourier, &error));
    const double least = error < 1e-7 ? fmax(10 * negligible, 10 * error) : INFINITY;
    for (size_t b = 0; b < bins.count; b++) {
        const double first = bins.first + (double)b * bins.width;
        const bool inside = first >= fourier.centre - fourier.reach &&
                            first + bins.width - 1 <= fourier.centre + fourier.reach;
        const double tilted = inside ? creal(weighted_sum(&fourier, first, bins.width, tilt)) : 0;
        probabilities[b] = tilted > least ? tilted * exp(cumulants[0] - tilt * first) : NAN;
    }
    return QCR_OK;
}
