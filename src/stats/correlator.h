/* The autocovariance of a sequence, at lags from 0 to lags - 1. */
#ifndef QCR_STATS_CORRELATOR_H
#define QCR_STATS_CORRELATOR_H

#include <stddef.h>
#include <stdint.h>

typedef struct {
    size_t lags;
    double centre; /* near the mean; 0 if most values are, for then they cost next to nothing */
} qcr_correlator;

/* The sizes of its tally, and of what a sequence carries from one value to the next. */
static inline size_t qcr_correlator_width(const qcr_correlator *self)
{
    return 2 + self->lags;
}

static inline size_t qcr_correlator_memory(const qcr_correlator *self)
{
    return 1 + 2 * self->lags;
}

void qcr_correlator_add(const qcr_correlator *self, double value, double *memory, double *tally);

void qcr_correlator_add_zeros(const qcr_correlator *self, uint64_t count, double *memory,
                              double *tally);

double qcr_correlator_mean(const qcr_correlator *self, const double *tally);
double qcr_correlator_covariance(const double *tally, size_t lag);

#endif
