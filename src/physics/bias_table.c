/* A metal's rate is an integral over its Fermi function, so it is analytic within πkT of the real
 * axis. On a panel 1.5 kT wide, interpolation in 14 Chebyshev points is then right to about 1e-13
 * (Trefethen, Approximation Theory and Approximation Practice, chapter 8).
 *
 * Like the Fermi function, a rate f has |f''| ≤ f/(kT)². So a chord across a sixteenth of a panel
 * is off by less than 0.12%, and that serves as a quick estimate. */
#include "physics/bias_table.h"

#include <math.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#include "base/processor.h"

enum { NODES = 14, CHORDS = 16 };

static const double panel_width = 1.5; /* in kT */
static const double most_bytes = 64e6;

struct qcr_bias_table {
    qcr_bias_functions functions;
    double width;
    double lowest; /* the number of the first panel, counted from zero bias */
    size_t count;
    bool avx2;
    double chords_per_volt;
    /* Each has the coefficient of T_k for each profile, at [k profiles + profile]. After those may
     * come the values at the ends of the chords, at [profile (CHORDS + 1) + end]. */
    double *_Atomic *panels;
};

static void free_panels(void *table)
{
    const qcr_bias_table *self = table;
    for (size_t i = 0; i < self->count; i++)
        free(self->panels[i]);
}

qcr_status qcr_bias_table_alloc(qcr_pool *pool, qcr_bias_functions functions,
                                qcr_bias_table **table)
{
    const double width = panel_width * functions.thermal;
    const double lowest = floor(functions.range[0] / width);
    const double count = floor(functions.range[1] / width) - lowest + 1;
    qcr_bias_table *self;
    *table = NULL;
    if (!(count * NODES * (double)(functions.profiles * sizeof(double)) < most_bytes))
        return QCR_OK;
    QCR_NEW(pool, self, 1);
    *self = (qcr_bias_table){.functions = functions,
                             .width = width,
                             .lowest = lowest,
                             .count = (size_t)count,
                             .avx2 = qcr_kernel_avx2(),
                             .chords_per_volt = CHORDS / width};
    self->panels = qcr_pool_alloc(pool, self->count, sizeof *self->panels);
    if (!self->panels)
        return QCR_OUT_OF_MEMORY;
    *table = self;
    return qcr_pool_adopt(pool, self, free_panels);
}

/* Each polynomial comes from two of half its degree, so that few wait for each other. */
QCR_INLINE void chebyshev_at(double x, double polynomials[NODES])
{
    polynomials[0] = 1;
    polynomials[1] = x;
#pragma GCC unroll 14
    for (int k = 2; k < NODES; k++)
        polynomials[k] = 2 * polynomials[k / 2] * polynomials[(k + 1) / 2] - polynomials[k % 2];
}

QCR_INLINE double sum_series(const double *coefficients, size_t apart,
                             const double polynomials[NODES])
{
    double even = polynomials[0] * coefficients[0];
    double odd = polynomials[1] * coefficients[apart];
#pragma GCC unroll 7
    for (size_t k = 2; k < NODES; k += 2) {
        even += polynomials[k] * coefficients[k * apart];
        odd += polynomials[k + 1] * coefficients[(k + 1) * apart];
    }
    return even + odd;
}

static void add_chords(double *panel, size_t profiles)
{
    double *ends = panel + NODES * profiles;
    for (size_t end = 0; end <= CHORDS; end++) {
        double polynomials[NODES];
        chebyshev_at(2.0 * (double)end / CHORDS - 1, polynomials);
        for (size_t p = 0; p < profiles; p++)
            ends[p * (CHORDS + 1) + end] = sum_series(panel + p, profiles, polynomials);
    }
}

/* Two threads may fit the same panel. They find the same, and one copy is kept. */
static const double *fit_panel(qcr_bias_table *self, size_t index)
{
    const size_t profiles = self->functions.profiles;
    double *known = NULL;
    const size_t chords = self->functions.with_estimates ? CHORDS : 0;
    double *fresh = calloc((NODES + chords + 1) * profiles, sizeof *fresh);
    if (!fresh)
        return NULL;
    double *values = fresh + NODES * profiles;
    for (int node = 0; node < NODES; node++) {
        const double x = cos(M_PI * (node + 0.5) / NODES);
        double polynomials[NODES];
        chebyshev_at(x, polynomials);
        self->functions.evaluate(self->functions.context,
                                 (self->lowest + (double)index + (1 + x) / 2) * self->width,
                                 values);
        for (size_t k = 0; k < NODES; k++) {
            const double weight = (k ? 2.0 : 1.0) / NODES * polynomials[k];
#pragma omp simd
            for (size_t p = 0; p < profiles; p++)
                fresh[k * profiles + p] += weight * values[p];
        }
    }
    if (chords > 0)
        add_chords(fresh, profiles);
    if (atomic_compare_exchange_strong(&self->panels[index], &known, fresh))
        return fresh;
    free(fresh);
    return known;
}

/* Where a rate underflows, it is not smooth. */
QCR_INLINE double unless_underflowed(double rate)
{
    return rate < 1e-280 ? 0 : rate;
}

/* The panel of a bias, and the polynomials at its place there. NULL if there is none. */
QCR_INLINE const double *locate(qcr_bias_table *self, double volts, double polynomials[NODES])
{
    const double place = volts / self->width;
    const double index = floor(place) - self->lowest;
    if (!(index >= 0 && index < (double)self->count))
        return NULL;
    chebyshev_at(2 * (place - floor(place)) - 1, polynomials);
    const double *panel = atomic_load_explicit(&self->panels[(size_t)index], memory_order_acquire);
    return panel ? panel : fit_panel(self, (size_t)index);
}

QCR_INLINE bool look_up(qcr_bias_table *self, double volts, size_t first, size_t count,
                        double *values)
{
    const size_t profiles = self->functions.profiles;
    double polynomials[NODES];
    const double *panel = locate(self, volts, polynomials);
    if (!panel)
        return false;
    if (count == 1) { /* as the sampler asks */
        *values = unless_underflowed(sum_series(panel + first, profiles, polynomials));
        return true;
    }
#pragma omp simd
    for (size_t p = 0; p < count; p++)
        values[p] = unless_underflowed(sum_series(panel + first + p, profiles, polynomials));
    return true;
}

QCR_AVX2 static bool look_up_avx2(qcr_bias_table *self, double volts, size_t first, size_t count,
                                  double *values)
{
    return look_up(self, volts, first, count, values);
}

bool qcr_bias_table_at(qcr_bias_table *self, double volts, size_t first, size_t count,
                       double *values)
{
    if (self->avx2)
        return look_up_avx2(self, volts, first, count, values);
    return look_up(self, volts, first, count, values);
}

double qcr_bias_table_estimate(const qcr_bias_table *self, double volts, size_t profile)
{
    const double place = volts * self->chords_per_volt - self->lowest * CHORDS;
    const int64_t chord = (int64_t)place;
    if (place < 0 || (size_t)chord / CHORDS >= self->count)
        return NAN;
    const double *panel = atomic_load_explicit(&self->panels[chord / CHORDS], memory_order_acquire);
    if (!panel)
        return NAN;
    const double *ends =
        panel + NODES * self->functions.profiles + profile * (CHORDS + 1) + (size_t)chord % CHORDS;
    return ends[0] > 1e-250 ? ends[0] + (place - (double)chord) * (ends[1] - ends[0]) : NAN;
}

/* The sums are linear in the polynomials, so those are summed first, over the nodes of one panel.
 */
QCR_INLINE bool add_panel(qcr_bias_table *self, const qcr_bias_node *nodes, size_t count,
                          double number, double *sums)
{
    const size_t profiles = self->functions.profiles;
    const double *panel = NULL;
    double first[NODES] = {0};
    double second[NODES] = {0};
    for (const qcr_bias_node *node = nodes; node < nodes + count; node++) {
        double polynomials[NODES];
        if (floor(node->volts / self->width) != number)
            continue;
        panel = locate(self, node->volts, polynomials);
        if (!panel)
            return false;
#pragma GCC unroll 14
        for (size_t k = 0; k < NODES; k++) {
            first[k] += node->weights[0] * polynomials[k];
            second[k] += node->weights[1] * polynomials[k];
        }
    }
    if (!panel)
        return true;
#pragma omp simd
    for (size_t p = 0; p < profiles; p++) {
        const double one = sum_series(panel + p, profiles, first);
        const double other = sum_series(panel + p, profiles, second);
        sums[p] += one;
        sums[profiles + p] += other;
    }
    return true;
}

QCR_INLINE bool add_up(qcr_bias_table *self, const qcr_bias_node *nodes, size_t count, double *sums)
{
    const size_t profiles = self->functions.profiles;
    double least = nodes[0].volts;
    double most = least;
    for (size_t i = 1; i < count; i++) {
        least = nodes[i].volts < least ? nodes[i].volts : least;
        most = nodes[i].volts > most ? nodes[i].volts : most;
    }
    const double lowest = floor(least / self->width);
    const size_t panels = (size_t)(floor(most / self->width) - lowest) + 1;
    memset(sums, 0, 2 * profiles * sizeof *sums);
    for (size_t k = 0; k < panels; k++)
        if (!add_panel(self, nodes, count, lowest + (double)k, sums))
            return false;
#pragma omp simd
    for (size_t p = 0; p < 2 * profiles; p++)
        sums[p] = unless_underflowed(fabs(sums[p])) == 0 ? 0 : sums[p];
    return true;
}

QCR_AVX2 static bool add_up_avx2(qcr_bias_table *self, const qcr_bias_node *nodes, size_t count,
                                 double *sums)
{
    return add_up(self, nodes, count, sums);
}

bool qcr_bias_table_sums(qcr_bias_table *self, const qcr_bias_node *nodes, size_t count,
                         double *sums)
{
    return self->avx2 ? add_up_avx2(self, nodes, count, sums) : add_up(self, nodes, count, sums);
}
