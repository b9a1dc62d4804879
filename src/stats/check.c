#include "stats/check.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_sf_gamma.h>
#include <math.h>

/* The exact values are this accurate, so smaller differences say nothing. */
static const double exact_accuracy = 1e-7;

void qcr_check_add(qcr_check *self, const char *name, double sampled, double error, double exact,
                   double expected_error)
{
    if (!isfinite(sampled) || !isfinite(exact) || !isfinite(error))
        return;
    const double scale = fmax(fmax(error, expected_error), exact_accuracy * fabs(exact));
    if (scale == 0 && sampled == exact)
        return;
    const double score = fabs(sampled - exact) / scale;
    self->tests++;
    if (score >= self->worst_score) {
        self->worst_score = score;
        self->worst = qcr_label("%s", name);
    }
}

double qcr_check_p_value(const qcr_check *self)
{
    if (self->tests == 0)
        return NAN;
    return fmin(
        2 * (double)self->tests * gsl_cdf_tdist_Q(fmin(self->worst_score, 1e30), self->freedom), 1);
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
