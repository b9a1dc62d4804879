/* ln F is smooth, so it is held as Chebyshev series on panels (Trefethen, Approximation Theory
 * and Approximation Practice, chapter 8). The panels [0, 1], [1, 2], [2, 4], … are halved until
 * a series converges, and only where somebody looks. */
#include "physics/tunnel_table.h"

#include <gsl/gsl_chebyshev.h>
#include <math.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { ORDER = 13, OCTAVES = 64, DEEPEST = 40 };

typedef struct panel {
    enum { SPLIT, FITTED, BY_QUADRATURE } form;
    struct panel *_Atomic halves[2];
    double coefficients[ORDER + 1];
} panel;

struct qcr_tunnel_table {
    qcr_lead lead;
    panel *_Atomic octaves[OCTAVES];
};

static double log_integral(double energy, void *lead)
{
    return log(qcr_tunnelling_integral(*(qcr_lead *)lead, energy));
}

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

static void fit(qcr_lead lead, double from, double to, int depth, panel *self)
{
    const double clearance = fmin(from, fmin(fabs(from - 1), fabs(to - 1)));
    self->form = depth < DEEPEST ? SPLIT : BY_QUADRATURE;
    if (to - from > 2 * lead.temperature + clearance)
        return;
    double samples[ORDER + 1];
    gsl_cheb_series series = {
        .c = self->coefficients, .order = ORDER, .order_sp = ORDER, .f = samples};
    gsl_cheb_init(&series, &(gsl_function){log_integral, &lead}, from, to);
    if (fabs(self->coefficients[ORDER]) + fabs(self->coefficients[ORDER - 1]) < 3e-11)
        self->form = FITTED;
    else if (to - from < 0.02 * lead.temperature)
        self->form = BY_QUADRATURE;
    to_powers(self->coefficients);
}

/* Two threads may fit the same panel. They find the same, and one copy is kept. */
static panel *grow(panel *_Atomic *slot, qcr_lead lead, double from, double width, int depth)
{
    panel *known = NULL;
    panel *fresh = calloc(1, sizeof *fresh);
    if (!fresh)
        return NULL;
    fit(lead, from, from + width, depth, fresh);
    if (atomic_compare_exchange_strong(slot, &known, fresh))
        return fresh;
    free(fresh);
    return known;
}

/* The bits of the energy's place in its octave lead down the tree. */
static double log_at(qcr_tunnel_table *self, double energy)
{
    if (!(energy < 0x1p62))
        return log_integral(energy, &self->lead);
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
        at = at ? at
                : grow(slot, self->lead, start + before * width / panels, width / panels, depth);
        if (!at || at->form == BY_QUADRATURE)
            return log_integral(energy, &self->lead);
        if (at->form == FITTED)
            return polynomial(at->coefficients, 2 * (place * panels - before) - 1);
        slot = &at->halves[path >> (61 - depth) & 1];
    }
}

double qcr_tunnel_table_at(qcr_tunnel_table *self, double energy)
{
    if (self->lead.temperature == 0)
        return qcr_tunnelling_integral(self->lead, energy);
    const double uphill = energy < 0 ? energy / self->lead.temperature : 0;
    return uphill < -700 ? 0 : exp(log_at(self, fabs(energy)) + uphill);
}

static void free_panel(panel *self)
{
    for (int half = 0; self && half < 2; half++)
        free_panel(self->halves[half]);
    free(self);
}

static void free_panels(void *table)
{
    for (int octave = 0; octave < OCTAVES; octave++)
        free_panel(((qcr_tunnel_table *)table)->octaves[octave]);
}

static qcr_status create(qcr_pool *pool, qcr_lead lead, qcr_tunnel_table **table)
{
    QCR_NEW(pool, *table, 1);
    (*table)->lead = lead;
    return qcr_pool_adopt(pool, *table, free_panels);
}

static qcr_status find_or_create(qcr_pool *pool, qcr_tunnel_cache *cache, qcr_lead lead,
                                 qcr_tunnel_table **table)
{
    for (size_t i = 0; i < cache->count; i++) {
        *table = cache->tables[i];
        if ((*table)->lead.dynes == lead.dynes && (*table)->lead.temperature == lead.temperature)
            return QCR_OK;
    }
    if (cache->count == QCR_LENGTH(cache->tables))
        return create(pool, lead, table);
    QCR_TRY(create(&cache->pool, lead, table));
    cache->tables[cache->count++] = *table;
    return QCR_OK;
}

qcr_status qcr_tunnel_table_get(qcr_pool *pool, qcr_tunnel_cache *cache, qcr_lead lead,
                                qcr_tunnel_table **table)
{
    if (!cache)
        return create(pool, lead, table);
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    pthread_mutex_lock(&lock);
    const qcr_status status = find_or_create(pool, cache, lead, table);
    pthread_mutex_unlock(&lock);
    return status;
}
