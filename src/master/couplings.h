/* What ties together the Taylor coefficients of a vector in a real counting field.
 *
 * A jump that adds n to the counter has the rate r e^(sn). Expanded in s, it feeds each coefficient
 * of its target from the one k orders lower at its start, at the rate r n^k/k!. */
#ifndef QCR_MASTER_COUPLINGS_H
#define QCR_MASTER_COUPLINGS_H

#include "network/network.h"

enum { QCR_ORDERS = 5 };

typedef struct qcr_couplings qcr_couplings;

/* The rates of each channel are multiplied by 1 + its `excess`. */
QCR_CHECKED qcr_status qcr_couplings_alloc(qcr_pool *pool, const qcr_network *network,
                                           size_t counter, const double *excess,
                                           qcr_couplings **couplings);

/* Sets the rates from the values of the profiles. */
void qcr_couplings_load(qcr_couplings *self, const double *profiles);

/* Adds to block `order` of a vector what the blocks below feed into it, and takes off what they
 * give with the Taylor coefficients of the gauge, from the first on. It must be called for one
 * order after another, from 1, and the blocks below must not change meanwhile. */
void qcr_couplings_feed(qcr_couplings *self, const double gauge[QCR_ORDERS - 1], int order,
                        double *vector);

#endif
