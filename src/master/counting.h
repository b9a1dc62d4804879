/* Exact counting statistics over a finite time. */
#ifndef QCR_MASTER_COUNTING_H
#define QCR_MASTER_COUNTING_H

#include "master/evolution.h"
#include "stats/bins.h"
#include "stats/cumulants.h"

typedef struct {
    const qcr_network *network;
    const double *start;
    size_t counter;
    double duration;
} qcr_counting_problem;

/* ln ⟨e^(tilt n)⟩, and cumulants 1 to 4 of the distribution that is weighted with e^(tilt n). */
QCR_CHECKED qcr_status qcr_count_cumulants(const qcr_counting_problem *self, double tilt,
                                           double cumulants[QCR_ORDERS]);

/* The same, untilted and with their errors, at each of `count` ascending times. Those of time i
 * start at cumulants[i QCR_ORDERS]. The duration of `self` is not used. */
QCR_CHECKED qcr_status qcr_count_cumulants_at(const qcr_counting_problem *self, const double *times,
                                              size_t count, qcr_exact *cumulants);

/* Cumulants 5, 6 and 8 at the same times, roughly, from the `cumulants` that the function above
 * gave.
 */
QCR_CHECKED qcr_status qcr_count_high_cumulants_at(const qcr_counting_problem *self,
                                                   const double *times, size_t count,
                                                   const qcr_exact *cumulants,
                                                   qcr_high_cumulants *higher);

/* A distance from the mean beyond which a distribution with these cumulants has nothing left. */
double qcr_count_reach(const qcr_counting_problem *self, const double cumulants[QCR_ORDERS]);

/* The probability of each bin. The tilted distribution, whose `cumulants` are given, is right to
 * 1e-9. A bin is NaN where that is under ten times its error, or would take minutes to find. */
QCR_CHECKED qcr_status qcr_count_distribution(const qcr_counting_problem *self, double tilt,
                                              const double cumulants[QCR_ORDERS], qcr_bins bins,
                                              double *probabilities);

#endif
