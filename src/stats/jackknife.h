/* Estimates and their errors from independent replicas.
 *
 * Each replica keeps a tally: an array of sums that merges by addition. Any smooth function of
 * the total tally gets its error by leaving out one replica at a time (Efron, The Jackknife, the
 * Bootstrap and Other Resampling Plans, chapter 3). Replicas share no random numbers, so the
 * errors hold however correlated a trajectory is in time. */
#ifndef QCR_STATS_JACKKNIFE_H
#define QCR_STATS_JACKKNIFE_H

#include "base/pool.h"

typedef struct {
    const double *values; /* the same stretch of every replica's tally */
    size_t width, stride, replicas;
} qcr_tallies;

/* Part of each tally. */
static inline qcr_tallies qcr_tallies_slice(qcr_tallies all, size_t first, size_t width)
{
    return (qcr_tallies){.values = all.values ? all.values + first : NULL,
                         .width = width,
                         .stride = all.stride,
                         .replicas = all.replicas};
}

/* Turns a tally into some values. */
typedef void qcr_estimator(const void *context, const double *tally, double *values);

typedef struct {
    double *values, *errors;
} qcr_estimates;

/* The errors are widened by Student's factor, so that value ± 1.96 error is a 95% interval. A
 * replica whose tally is all zero has not sampled yet, and is left out. */
QCR_CHECKED qcr_status qcr_jackknife(qcr_pool *pool, qcr_tallies tallies, qcr_estimator *estimator,
                                     const void *context, size_t count, qcr_estimates *estimates);

/* The sum over the replicas. */
QCR_CHECKED qcr_status qcr_tallies_total(qcr_pool *pool, qcr_tallies tallies, double **total);

/* The estimator tally[1 + i]/tally[0]. Its context is the count, a size_t. */
void qcr_estimate_shares(const void *count, const double *tally, double *values);

#endif
