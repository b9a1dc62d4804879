/* The interval is that of Clopper and Pearson (Biometrika 26, 404). */
#include "stats/binomial.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_sf_gamma.h>
#include <math.h>

double qcr_binomial_error(double probability, double trials)
{
    return trials > 0 ? sqrt(fmax(probability * (1 - probability), 0) / trials) : 0;
}

double qcr_unseen_error(double trials)
{
    return trials > 0 ? -expm1(log(0.025) / trials) / 1.96 : 0;
}

/* P(at least `hits`). GSL's incomplete beta function does not converge for millions of hits, where
 * a Gaussian with a correction for skewness is right to 1e-6. */
static double chance_of_reaching(double hits, double trials, double probability)
{
    const double variance = trials * probability * (1 - probability);
    if (fmin(hits, trials - hits) < 1e4)
        return gsl_sf_beta_inc(hits, trials - hits + 1, probability);
    const double z = (hits - 0.5 - trials * probability) / sqrt(variance);
    return gsl_cdf_ugaussian_Q(z -
                               (1 - 2 * probability) / sqrt(variance) * (fmin(z * z, 25) - 1) / 6);
}

/* By bisection: GSL's inverse fails for a few hits in many trials, which is the case of a reset. */
static double probability_that_reaches(double hits, double trials, double chance)
{
    double low = 0;
    double high = 1;
    for (int halving = 0; halving < 100; halving++) {
        const double middle = (low + high) / 2;
        *(chance_of_reaching(hits, trials, middle) < chance ? &low : &high) = middle;
    }
    return (low + high) / 2;
}

void qcr_binomial_interval(double hits, double trials, double interval[2])
{
    interval[0] = hits > 0 ? probability_that_reaches(hits, trials, 0.025) : 0;
    interval[1] = hits < trials ? probability_that_reaches(hits + 1, trials, 0.975) : 1;
}
