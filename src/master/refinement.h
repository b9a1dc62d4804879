/* The error of values that come from evolving the master equation.
 *
 * The tolerance of a time step says little about a cumulant or a small mean, which may be the
 * difference of far larger numbers. So the whole calculation is repeated with a hundredth of the
 * tolerance, and hence with other steps and other rounding. The change is the estimate of the
 * error, and the better solution is the one that is kept. Where a third solution shows the changes
 * shrinking fast, the error of the best is taken as a fifth of the last change.
 *
 * Under a pulse of many samples, the first solution also spans several of them with each step. That
 * is far quicker, and the second solution, which stops at every sample, shows what it missed. */
#ifndef QCR_MASTER_REFINEMENT_H
#define QCR_MASTER_REFINEMENT_H

#include "master/equation.h"
#include "result/exact.h"

/* Fills in the `value` and the `least_size` of each result. The equation has the network, and says
 * how finely to evolve it. */
typedef qcr_status qcr_calculation(const void *context, qcr_equation equation, qcr_exact *results);

/* Tightens the tolerance until all `count` results are accurate, or nothing more can be gained. */
QCR_CHECKED qcr_status qcr_refine(qcr_calculation *calculate, const void *context,
                                  const qcr_network *network, size_t count, qcr_exact *results);

#endif
