/* A small mean counts the arrivals of exponential waiting times. A large one takes Hörmann's
 * transformed rejection with squeeze (Insur. Math. Econ. 12, 39), whose constants these are. */
#include "engine/poisson.h"

#include <gsl/gsl_sf_gamma.h>
#include <math.h>

#include "engine/exponential.h"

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
