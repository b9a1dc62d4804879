#include "stats/jackknife.h"

#include <gsl/gsl_cdf.h>
#include <math.h>
#include <stdbool.h>

qcr_status qcr_tallies_total(qcr_pool *pool, qcr_tallies tallies, double **total)
{
    QCR_NEW(pool, *total, tallies.width);
    for (size_t r = 0; r < tallies.replicas; r++)
        for (size_t i = 0; i < tallies.width; i++)
            (*total)[i] += tallies.values[r * tallies.stride + i];
    return QCR_OK;
}

static bool leave_out(const double *total, const double *own, size_t width, double *rest)
{
    bool sampled = false;
    for (size_t i = 0; i < width; i++) {
        rest[i] = total[i] - own[i];
        sampled |= own[i] != 0;
    }
    return sampled;
}

qcr_status qcr_jackknife(qcr_pool *pool, qcr_tallies tallies, qcr_estimator *estimator,
                         const void *context, size_t count, qcr_estimates *estimates)
{
    QCR_SCRATCH(scratch);
    double *total;
    double *rest;
    double *without;
    double *drift;
    QCR_TRY(qcr_tallies_total(&scratch, tallies, &total));
    QCR_NEW(&scratch, rest, tallies.width);
    QCR_NEW(&scratch, without, count);
    QCR_NEW(&scratch, drift, count);
    QCR_NEW(pool, estimates->values, count);
    QCR_NEW(pool, estimates->errors, count);
    estimator(context, total, estimates->values);
    double replicas = 0;
    for (size_t r = 0; r < tallies.replicas; r++) {
        if (!leave_out(total, tallies.values + r * tallies.stride, tallies.width, rest))
            continue;
        replicas++;
        estimator(context, rest, without);
        for (size_t k = 0; k < count; k++) {
            const double change = without[k] - estimates->values[k];
            drift[k] += change;
            estimates->errors[k] += change * change;
        }
    }
    const double student =
        replicas > 1 ? gsl_cdf_tdist_Pinv(0.975, replicas - 1) / gsl_cdf_ugaussian_Pinv(0.975)
                     : NAN;
    for (size_t k = 0; k < count; k++) {
        const double scatter = fabs(estimates->errors[k] - drift[k] * drift[k] / replicas);
        estimates->errors[k] = student * sqrt(scatter * (replicas - 1) / replicas);
    }
    return QCR_OK;
}

void qcr_estimate_shares(const void *count, const double *tally, double *values)
{
    for (size_t i = 0; i < *(const size_t *)count; i++)
        values[i] = tally[1 + i] / tally[0];
}
