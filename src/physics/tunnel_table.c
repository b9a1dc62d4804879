/* ln F is smooth, so it is held as Chebyshev series on panels. The panels [0, 1], [1, 2], [2, 4], …
 * are halved until a series converges, and only where somebody looks. */
#include "physics/tunnel_table.h"

#include <gsl/gsl_chebyshev.h>
#include <math.h>
#include <stdatomic.h>
#include <stdlib.h>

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
}

/* Two threads may fit the same panel. They find the same, and one copy is kept. */
static panel *panel_in(panel *_Atomic *slot, qcr_lead lead, double from, double to, int depth)
{
    panel *known = atomic_load_explicit(slot, memory_order_acquire);
    panel *fresh = known ? NULL : calloc(1, sizeof *fresh);
    if (!fresh)
        return known;
    fit(lead, from, to, depth, fresh);
    if (atomic_compare_exchange_strong(slot, &known, fresh))
        return fresh;
    free(fresh);
    return known;
}

static double log_at(qcr_tunnel_table *self, double energy)
{
    const int octave = energy < 1 ? 0 : ilogb(energy) + 1;
    if (octave >= OCTAVES)
        return log_integral(energy, &self->lead);
    double to = (double)(1ULL << octave);
    double from = octave ? to / 2 : 0;
    panel *at = panel_in(&self->octaves[octave], self->lead, from, to, 0);
    for (int depth = 1; at && at->form == SPLIT; depth++) {
        const double middle = (from + to) / 2;
        *(energy < middle ? &to : &from) = middle;
        at = panel_in(&at->halves[energy >= middle], self->lead, from, to, depth);
    }
    if (!at || at->form == BY_QUADRATURE)
        return log_integral(energy, &self->lead);
    return gsl_cheb_eval(
        &(gsl_cheb_series){.c = at->coefficients, .order = ORDER, .a = from, .b = to}, energy);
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
    qcr_status status;
#pragma omp critical(qcr_tunnel_cache)
    status = find_or_create(pool, cache, lead, table);
    return status;
}
