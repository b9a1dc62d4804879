/* At one temperature the rate has a table of its own, for E > 0, and detailed balance gives the
 * rest to rounding. Otherwise all the integrals are tabled together, for each sign of E. */
#include "physics/tunnel_table.h"

#include <math.h>
#include <pthread.h>
#include <string.h>

#include "physics/log_table.h"

/* Is added before the logarithm is taken, so that a function may be zero. */
static const double least_integral = 1e-300;
enum { UNDERFLOW_REACH = 700 }; /* in kT */
enum { MOST_REMEMBERED = 400 };

typedef struct {
    double energy, integrals[QCR_INTEGRALS];
} remembered;

struct qcr_tunnel_table {
    qcr_lead lead;
    qcr_log_table thermal_rate, downhill, uphill;
    remembered *memory; /* or NULL */
    size_t memory_count;
};

static void log_thermal_rate(const void *lead, double energy, double *value)
{
    *value = log(qcr_tunnelling_integral(*(const qcr_lead *)lead, energy));
}

static void log_downhill(const void *lead, double energy, double *values)
{
    qcr_tunnel_integrals(*(const qcr_lead *)lead, energy, values);
    for (size_t k = 0; k < QCR_INTEGRALS; k++)
        values[k] = log(values[k] + least_integral);
}

static void log_uphill(const void *lead, double size, double *values)
{
    log_downhill(lead, -size, values);
}

/* NULL if the energy is new and there is no room for it. */
static const double *recall(qcr_tunnel_table *self, double energy)
{
    for (size_t i = 0; i < self->memory_count; i++)
        if (self->memory[i].energy == energy)
            return self->memory[i].integrals;
    if (self->memory_count == MOST_REMEMBERED)
        return NULL;
    remembered *fresh = &self->memory[self->memory_count++];
    fresh->energy = energy;
    qcr_tunnel_integrals(self->lead, energy, fresh->integrals);
    return fresh->integrals;
}

/* At one temperature, an event that goes uphill undoes one that goes down, and gives its heat back.
 */
static void reverse(double temperature, double energy, double integrals[QCR_INTEGRALS])
{
    const double factor = exp(energy / temperature);
    const double taken = integrals[QCR_HEAT_TAKEN];
    integrals[QCR_SLOPE_INTEGRAL] =
        factor *
        fmax(integrals[QCR_RATE_INTEGRAL] / temperature - integrals[QCR_SLOPE_INTEGRAL], 0);
    integrals[QCR_RATE_INTEGRAL] *= factor;
    integrals[QCR_HEAT_TAKEN] = factor * integrals[QCR_HEAT_LEFT];
    integrals[QCR_HEAT_LEFT] = factor * taken;
}

static void look_up(qcr_tunnel_table *self, double energy, size_t count, double *integrals)
{
    if (energy < -UNDERFLOW_REACH * fmax(self->lead.temperature, self->lead.own_temperature)) {
        memset(integrals, 0, count * sizeof *integrals);
        return;
    }
    const double *known = self->memory ? recall(self, energy) : NULL;
    /* A sharp step at zero belongs to neither side. */
    double at_zero[QCR_INTEGRALS];
    if (!known && energy == 0 && self->lead.own_temperature == 0) {
        qcr_tunnel_integrals(self->lead, 0, at_zero);
        known = at_zero;
    }
    if (known) {
        memcpy(integrals, known, count * sizeof *integrals);
        return;
    }
    qcr_log_table_at(energy < 0 ? &self->uphill : &self->downhill, fabs(energy), count, integrals);
    for (size_t k = 0; k < count; k++)
        integrals[k] = integrals[k] < log(2 * least_integral) ? 0 : exp(integrals[k]);
}

void qcr_tunnel_table_integrals(qcr_tunnel_table *self, double energy,
                                double integrals[QCR_INTEGRALS])
{
    const double temperature = self->lead.temperature;
    const bool reverses =
        energy < 0 && temperature > 0 && temperature == self->lead.own_temperature;
    look_up(self, reverses ? -energy : energy, QCR_INTEGRALS, integrals);
    if (reverses)
        reverse(temperature, energy, integrals);
}

double qcr_tunnel_table_at(qcr_tunnel_table *self, double energy)
{
    double value;
    if (self->lead.temperature != self->lead.own_temperature || self->memory) {
        look_up(self, energy, 1, &value);
        return value;
    }
    if (self->lead.temperature == 0)
        return qcr_tunnelling_integral(self->lead, energy);
    const double uphill = energy < 0 ? energy / self->lead.temperature : 0;
    if (uphill < -UNDERFLOW_REACH)
        return 0;
    qcr_log_table_at(&self->thermal_rate, fabs(energy), 1, &value);
    return exp(value + uphill);
}

static void free_panels(void *table)
{
    qcr_tunnel_table *self = table;
    qcr_log_table_release(&self->thermal_rate);
    qcr_log_table_release(&self->downhill);
    qcr_log_table_release(&self->uphill);
}

static qcr_status create(qcr_pool *pool, qcr_lead lead, qcr_tunnel_table **table)
{
    qcr_tunnel_table *self;
    QCR_NEW(pool, self, 1);
    self->lead = lead;
    self->thermal_rate = (qcr_log_table){.count = 1,
                                         .logarithms = log_thermal_rate,
                                         .context = &self->lead,
                                         .widest_at_edge = 2 * lead.temperature,
                                         .narrowest = 0.02 * lead.temperature};
    self->downhill = self->thermal_rate;
    self->downhill.count = QCR_INTEGRALS;
    self->downhill.logarithms = log_downhill;
    self->downhill.widest_at_edge += lead.dynes;
    self->uphill = self->downhill;
    self->uphill.logarithms = log_uphill;
    *table = self;
    return qcr_pool_adopt(pool, self, free_panels);
}

static qcr_status find_or_create(qcr_pool *pool, qcr_tunnel_cache *cache, qcr_lead lead,
                                 qcr_tunnel_table **table)
{
    for (size_t i = 0; i < cache->count; i++) {
        const qcr_lead known = cache->tables[i]->lead;
        *table = cache->tables[i];
        if (known.dynes == lead.dynes && known.temperature == lead.temperature &&
            known.own_temperature == lead.own_temperature &&
            known.first_sampler == lead.first_sampler)
            return QCR_OK;
    }
    if (cache->count == QCR_LENGTH(cache->tables))
        return create(pool, lead, table);
    QCR_TRY(create(&cache->pool, lead, table));
    if (cache->is_for_few_energies)
        QCR_NEW(&cache->pool, (*table)->memory, MOST_REMEMBERED);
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
