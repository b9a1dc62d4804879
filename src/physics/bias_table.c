/* A metal's rate is an integral over its Fermi function, so it is analytic within πkT of the real
 * axis. On a panel 1.5 kT wide, interpolation in 14 Chebyshev points is then right to about 1e-13
 * (Trefethen, Approximation Theory and Approximation Practice, chapter 8). */
#include "physics/bias_table.h"

#include <math.h>
#include <stdatomic.h>
#include <stdlib.h>

enum { NODES = 14 };

static const double panel_width = 1.5; /* in kT */
static const double most_bytes = 64e6;

struct qcr_bias_table {
    qcr_bias_functions functions;
    double width;
    double lowest; /* the number of the first panel, counted from zero bias */
    size_t count;
    double *_Atomic
        *panels; /* the coefficient of T_k for each profile, at [k profiles + profile] */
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
    *self = (qcr_bias_table){
        .functions = functions, .width = width, .lowest = lowest, .count = (size_t)count};
    self->panels = qcr_pool_alloc(pool, self->count, sizeof *self->panels);
    if (!self->panels)
        return QCR_OUT_OF_MEMORY;
    *table = self;
    return qcr_pool_adopt(pool, self, free_panels);
}

static void chebyshev_at(double x, double polynomials[NODES])
{
    polynomials[0] = 1;
    polynomials[1] = x;
    for (int k = 2; k < NODES; k++)
        polynomials[k] = 2 * x * polynomials[k - 1] - polynomials[k - 2];
}

/* Two threads may fit the same panel. They find the same, and one copy is kept. */
static const double *fit_panel(qcr_bias_table *self, size_t index)
{
    const size_t profiles = self->functions.profiles;
    double *known = NULL;
    double *fresh = calloc((NODES + 1) * profiles, sizeof *fresh);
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
    if (atomic_compare_exchange_strong(&self->panels[index], &known, fresh))
        return fresh;
    free(fresh);
    return known;
}

bool qcr_bias_table_at(qcr_bias_table *self, double volts, size_t first, size_t count,
                       double *values)
{
    const size_t profiles = self->functions.profiles;
    const double place = volts / self->width;
    const double index = floor(place) - self->lowest;
    if (!(index >= 0 && index < (double)self->count))
        return false;
    const double *panel = atomic_load_explicit(&self->panels[(size_t)index], memory_order_acquire);
    if (!panel && !(panel = fit_panel(self, (size_t)index)))
        return false;

    double polynomials[NODES];
    chebyshev_at(2 * (place - floor(place)) - 1, polynomials);
#pragma omp simd
    for (size_t p = 0; p < count; p++) {
        double sum = 0;
#pragma GCC unroll 14
        for (size_t k = 0; k < NODES; k++)
            sum += polynomials[k] * panel[k * profiles + first + p];
        values[p] = sum < 1e-280 ? 0 : sum; /* where a rate underflows, it is not smooth */
    }
    return true;
}
