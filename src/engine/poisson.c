/* A small mean counts the arrivals of exponential waiting times. A large one takes Hörmann's
 * transformed rejection with squeeze (Insur. Math. Econ. 12, 39), whose constants these are. */
#include "engine/poisson.h"

#include <gsl/gsl_sf_gamma.h>
#include <math.h>

static const double least_for_rejection = 10;

/* Stirling's series lets the large terms cancel before they are rounded. */
static double log_probability(double count, double mean)
{
    if (count <= GSL_SF_FACT_NMAX)
        return count * log(mean) - mean - gsl_sf_lnfact((unsigned)count);
    const double excess = count - mean;
    return excess - count * log1p(excess / mean) - log(2 * M_PI * count) / 2 -
           (1 - 1 / (30 * count * count)) / (12 * count);
}

static double by_rejection(qcr_pcg *pcg, double mean)
{
    const double b = 0.931 + 2.53 * sqrt(mean);
    const double a = -0.059 + 0.02483 * b;
    for (;;) {
        const double across = qcr_pcg_uniform(pcg) - 0.5;
        const double height = qcr_pcg_uniform(pcg);
        const double margin = 0.5 - fabs(across);
        const double place = (2 * a / margin + b) * across + (mean + 0.43);
        if (margin >= 0.07 && (0.9277 - height) * (b - 2) >= 3.6224)
            return (double)(int64_t)place;
        if (place < 0 || (margin < 0.013 && height >= margin))
            continue;
        const double hat = (1.1239 + 1.1328 / (b - 3.4)) / (a / (margin * margin) + b);
        if (log(height * hat) <= log_probability(floor(place), mean))
            return floor(place);
    }
}

double qcr_poisson(qcr_pcg *pcg, double mean)
{
    if (mean >= least_for_rejection)
        return by_rejection(pcg, mean);
    const qcr_ziggurat *ziggurat = qcr_ziggurat_get();
    double count = 0;
    double arrival = qcr_exponential(ziggurat, pcg);
    while (arrival < mean) {
        count++;
        arrival += qcr_exponential(ziggurat, pcg);
    }
    return count;
}

enum { QUARTERS = 4, BASE = 64 };

/* The counts that are left out of a table have a chance below 1e-40. */
static qcr_status tabulate(qcr_pool *pool, double mean, qcr_urn *urn)
{
    QCR_SCRATCH(scratch);
    const size_t counts = (size_t)(mean + 14 * sqrt(mean) + 30);
    double *weights;
    QCR_NEW(&scratch, weights, counts);
    weights[0] = 1;
    for (size_t count = 1; count < counts; count++)
        weights[count] = weights[count - 1] * mean / (double)count;
    return qcr_urn_fill(pool, weights, counts, urn);
}

qcr_status qcr_poisson_tables_init(qcr_pool *pool, double largest_mean, qcr_poisson_tables *self)
{
    static const double most_high = 32; /* the weights then add up to e^496 at most */
    const double high_unit = (double)BASE / QUARTERS;
    const size_t high_count = (size_t)fmin(largest_mean / high_unit + 1, most_high);
    *self =
        (qcr_poisson_tables){.ziggurat = qcr_ziggurat_get(), .end = (double)high_count * high_unit};
    QCR_NEW(pool, self->low, BASE);
    QCR_NEW(pool, self->high, high_count);
    for (size_t digit = 0; digit < BASE; digit++)
        QCR_TRY(tabulate(pool, (double)digit / QUARTERS, &self->low[digit]));
    for (size_t digit = 1; digit < high_count; digit++)
        QCR_TRY(tabulate(pool, (double)digit * high_unit, &self->high[digit]));
    return QCR_OK;
}

/* The generator is handed back only for the slow calls, so that its copy can stay in registers. */
void qcr_poisson_by_table(const qcr_poisson_tables *self, qcr_pcg *pcg, qcr_poisson_batch batch)
{
    qcr_pcg copy = *pcg;
    for (size_t i = 0, column = 0; i < batch.rows * batch.columns; i++, column++) {
        const double mean = batch.means[i];
        if (column == batch.columns)
            column = 0;
        if (mean >= self->end) {
            *pcg = copy;
            batch.counts[i] = qcr_poisson(pcg, mean);
            copy = *pcg;
            continue;
        }

        const uint32_t quarters = (uint32_t)(mean * QUARTERS);
        int64_t count = 0;
        if (quarters > 0)
            count += qcr_urn_draw(&self->low[quarters % BASE], &copy);
        if (quarters >= BASE)
            count += qcr_urn_draw(&self->high[quarters / BASE], &copy);
        batch.waits[column] -= mean - (double)quarters / QUARTERS;
        for (; batch.waits[column] < 0; count++) {
            *pcg = copy;
            batch.waits[column] += qcr_exponential(self->ziggurat, pcg);
            copy = *pcg;
        }
        batch.counts[i] = (double)count;
    }
    *pcg = copy;
}
