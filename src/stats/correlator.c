/* Sums of lagged products about a fixed centre (Box and Jenkins, Time Series Analysis, section
 * 2.1). */
#include "stats/correlator.h"

/* The history is a ring that is written twice over, so that the last values always lie in a row,
 * the newest first. memory[0] is the number of values so far. */
void qcr_correlator_add(const qcr_correlator *self, double value, double *memory, double *tally)
{
    const size_t seen = (size_t)++memory[0];
    double *recent = memory + 1 + (self->lags - 1 - seen % self->lags);
    const double distance = recent[0] = recent[self->lags] = value - self->centre;
    if (seen < self->lags)
        return;
    tally[0]++;
    if (distance == 0)
        return;
    tally[1] += distance;
#pragma omp simd
    for (size_t lag = 0; lag < self->lags; lag++)
        tally[2 + lag] += distance * recent[lag];
}

/* Once the history holds nothing but zeros, each further one adds the same. */
void qcr_correlator_add_zeros(const qcr_correlator *self, uint64_t count, double *memory,
                              double *tally)
{
    for (size_t i = 0; i < count && i < self->lags; i++)
        qcr_correlator_add(self, 0, memory, tally);
    if (count <= self->lags)
        return;
    const double rest = (double)(count - self->lags);
    memory[0] += rest;
    tally[0] += rest;
    tally[1] -= rest * self->centre;
    for (size_t lag = 0; lag < self->lags; lag++)
        tally[2 + lag] += rest * self->centre * self->centre;
}

double qcr_correlator_mean(const qcr_correlator *self, const double *tally)
{
    return self->centre + tally[1] / tally[0];
}

double qcr_correlator_covariance(const double *tally, size_t lag)
{
    return tally[2 + lag] / tally[0] - tally[1] * tally[1] / (tally[0] * tally[0]);
}
