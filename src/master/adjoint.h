/* The master equation on a fixed grid of times, and its adjoint: how a function of the final state
 * depends on every profile in every step, for the price of one pass back in time.
 *
 * The rates are held through each step, so its accuracy is that of the grid. The derivatives are
 * exact for the scheme itself, which is what a search needs of them. */
#ifndef QCR_MASTER_ADJOINT_H
#define QCR_MASTER_ADJOINT_H

#include "linalg/solver.h"
#include "network/network.h"

typedef struct {
    const qcr_network *network;
    const double *times; /* steps + 1 of them */
    size_t steps;
    const double *profiles; /* in each step, at [step profiles + profile] */

    /* Set by the pass forward. */
    double *final;  /* the probabilities at the end */
    double *stages; /* two vectors for each step */
    qcr_solver solver;
} qcr_adjoint;

QCR_CHECKED qcr_status qcr_adjoint_forward(qcr_pool *pool, qcr_adjoint *self, const double *start);

/* Gives the derivative of Σ weights[s] final[s] by each of `profiles`, in their order. The weights
 * are used up. */
QCR_CHECKED qcr_status qcr_adjoint_backward(qcr_adjoint *self, double *weights,
                                            double *derivatives);

#endif
