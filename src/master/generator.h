/* The right-hand side of the master equation, for the vectors of equation.h.
 *
 * The jumps of a device repeat from state to state, so its matrix has few diagonals. Each is kept
 * as a row of rates, and a product then needs no index for each jump (Saad, Iterative Methods for
 * Sparse Linear Systems, section 3.4). A counting field acts alike on all jumps with the same step
 * of the counter, so the diagonals of each step are summed first and weighted together. */
#ifndef QCR_MASTER_GENERATOR_H
#define QCR_MASTER_GENERATOR_H

#include "master/equation.h"

typedef struct qcr_generator qcr_generator;

/* It follows the equation and the gauge of a resolvent, which must outlive it. It is NULL if the
 * network's jumps are too irregular. */
QCR_CHECKED qcr_status qcr_generator_alloc(qcr_pool *pool, const qcr_resolvent *resolvent,
                                           qcr_generator **generator);

/* Sets the rates from the values of the profiles. Returns the largest rate out of any state. */
double qcr_generator_load(qcr_generator *self, const double *profiles);

/* Replaces a vector by its slope, times `time`. */
void qcr_generator_apply(qcr_generator *self, double time, double *vector);

#endif
