/* The logarithms are smooth, so they are held as Chebyshev series on panels (Trefethen,
 * Approximation Theory and Approximation Practice, chapter 8). The panels [0, 1], [1, 2], [2, 4], …
 * are halved until the series converge, and only where somebody looks. */
#include "physics/log_table.h"

#include <assert.h>
#include <gsl/gsl_chebyshev.h>
#include <math.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { ORDER = 13, DEEPEST = 40 };

typedef struct qcr_panel {
    enum { SPLIT, FITTED, NOT_TABLED } form;
    struct qcr_panel *_Atomic halves[2];
    double coefficients[][ORDER + 1]; /* of each function */
} panel;

/* Chebyshev's recurrence is one long chain. In powers of x the terms can be summed side by side. */
static void to_powers(double coefficients[ORDER + 1])
{
    double chebyshev[ORDER + 2][ORDER + 2] = {{1}, {0, 1}};
    double powers[ORDER + 1] = {coefficients[0] / 2};
    for (int k = 1; k <= ORDER; k++) {
        for (int i = 0; i <= k + 1; i++)
            chebyshev[k + 1][i] = (i ? 2 * chebyshev[k][i - 1] : 0) - chebyshev[k - 1][i];
        for (int i = 0; i <= k; i++)
            powers[i] += coefficients[k] * chebyshev[k][i];
    }
    memcpy(coefficients, powers, sizeof powers);
}

/* Estrin's scheme. */
static double polynomial(const double c[ORDER + 1], double x)
{
    const double x2 = x * x;
    const double x4 = x2 * x2;
    const double low = (c[0] + c[1] * x) + (c[2] + c[3] * x) * x2 +
                       ((c[4] + c[5] * x) + (c[6] + c[7] * x) * x2) * x4;
    const double high = (c[8] + c[9] * x) + (c[10] + c[11] * x) * x2 + (c[12] + c[13] * x) * x4;
    return low + high * (x4 * x4);
}

static void free_panel(panel *self)
{
    for (int half = 0; self && half < 2; half++)
        free_panel(self->halves[half]);
    free(self);
}

/* GSL asks for the same nodes in the same order for each function, so all are found at once. */
typedef struct {
    const qcr_log_table *table;
    size_t function, node;
    double values[ORDER + 1][QCR_MAX_TABLED];
} sampler;

static double sample(double energy, void *context)
{
    sampler *self = context;
    assert(self->node <= ORDER);
    double *values = self->values[self->node++];
    if (self->function == 0)
        self->table->logarithms(self->table->context, energy, values);
    return values[self->function];
}

static void fit(const qcr_log_table *table, double from, double to, int depth, panel *self)
{
    const double clearance = fmin(from, fmin(fabs(from - 1), fabs(to - 1)));
    sampler nodes = {.table = table};
    bool converged = true;
    self->form = depth < DEEPEST ? SPLIT : NOT_TABLED;
    if (to - from > table->widest_at_edge + clearance)
        return;
    for (; nodes.function < table->count; nodes.function++) {
        double *coefficients = self->coefficients[nodes.function];
        double samples[ORDER + 1];
        gsl_cheb_series series = {
            .c = coefficients, .order = ORDER, .order_sp = ORDER, .f = samples};
        nodes.node = 0;
        converged &= gsl_cheb_init(&series, &(gsl_function){sample, &nodes}, from, to) == 0 &&
                     fabs(coefficients[ORDER]) + fabs(coefficients[ORDER - 1]) < 3e-11;
        to_powers(coefficients);
    }
    if (converged)
        self->form = FITTED;
    else if (to - from < table->narrowest)
        self->form = NOT_TABLED;
}

/* Two threads may fit the same panel. They find the same, and one copy is kept. */
static panel *grow(const qcr_log_table *table, panel *_Atomic *slot, double from, double width,
                   int depth)
{
    panel *known = NULL;
    panel *fresh = calloc(1, sizeof *fresh + table->count * sizeof fresh->coefficients[0]);
    if (!fresh)
        return NULL;
    fit(table, from, from + width, depth, fresh);
    if (atomic_compare_exchange_strong(slot, &known, fresh))
        return fresh;
    free(fresh);
    return known;
}

/* The bits of the energy's place in its octave lead down the tree. It gives NULL where there is no
 * series, and otherwise sets *x to the place in the panel, from -1 to 1. */
static const panel *find_panel(qcr_log_table *self, double energy, double *x)
{
    if (!(energy < 0x1p62))
        return NULL;
    const int octave = energy < 1 ? 0 : 64 - __builtin_clzll((uint64_t)(int64_t)energy);
    const double start = octave ? (double)(INT64_C(1) << (octave - 1)) : 0;
    const double width = octave ? start : 1;
    const double place = (energy - start) / width;
    const int64_t path = (int64_t)(place * 0x1p62);
    panel *_Atomic *slot = &self->octaves[octave];
    for (int depth = 0;; depth++) {
        const double before = (double)(path >> (62 - depth));
        const double panels = (double)(INT64_C(1) << depth);
        panel *at = atomic_load_explicit(slot, memory_order_acquire);
        if (!at)
            at = grow(self, slot, start + before * width / panels, width / panels, depth);
        if (!at || at->form == NOT_TABLED)
            return NULL;
        if (at->form == FITTED) {
            *x = 2 * (place * panels - before) - 1;
            return at;
        }
        slot = &at->halves[path >> (61 - depth) & 1];
    }
}

void qcr_log_table_at(qcr_log_table *self, double energy, size_t count, double *values)
{
    double x;
    double direct[QCR_MAX_TABLED];
    assert(count <= self->count && self->count <= QCR_MAX_TABLED);
    const panel *at = find_panel(self, energy, &x);
    if (!at)
        self->logarithms(self->context, energy, direct);
    for (size_t k = 0; k < count; k++)
        values[k] = at ? polynomial(at->coefficients[k], x) : direct[k];
}

void qcr_log_table_release(qcr_log_table *self)
{
    for (int octave = 0; octave < QCR_OCTAVES; octave++)
        free_panel(self->octaves[octave]);
}
