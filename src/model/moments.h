/* The value of an observable from the moments of its quantity, or from its flow. */
#ifndef QCR_MODEL_MOMENTS_H
#define QCR_MODEL_MOMENTS_H

#include "model/observables.h"

typedef struct {
    double mean, variance;
    double size; /* the mean of the absolute value */
} qcr_moments;

/* The moments of `values` under `weights`, which need not be normalised. The variance is summed
 * about the mean, so it keeps its digits however large the mean is. */
qcr_moments qcr_moments_of(const double *values, const double *weights, size_t count);

double qcr_observable_value(const qcr_definition *self, qcr_moments moments);

/* The same as an exact value. A mean that cancels to rounding is 0. */
qcr_exact qcr_observable_exact(const qcr_definition *self, qcr_moments moments);

/* The influence function: to first order, the observable moves by the mean of this over a sample.
 */
double qcr_observable_influence(const qcr_definition *self, qcr_moments moments, double value);

/* What the observable is off by, in second order, if the mean of its quantity is off by `error`.
 * That is all that is left where the first order vanishes, as for the variance of a fair coin. */
double qcr_observable_second_order(const qcr_definition *self, qcr_moments moments, double error);

/* What a jump through a channel adds to a flow, before its scale. */
double qcr_flow_step(const qcr_definition *self, const qcr_channel *channel);

#endif
