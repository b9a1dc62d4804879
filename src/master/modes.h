/* The rates at which a network relaxes. */
#ifndef QCR_MASTER_MODES_H
#define QCR_MASTER_MODES_H

#include "master/steady.h"

/* The decay rate of the mode that carries most of a function's variance, from
 * the generator's own eigenvalues. NaN if the function is constant, or no
 * single mode could be found. */
QCR_CHECKED qcr_status qcr_steady_mode_rate(const qcr_steady *self, const double *function,
                                            double *rate);

/* The rate at which probability drains in the end from a network with jumps
 * that lead nowhere; NaN if it does not. */
QCR_CHECKED qcr_status qcr_draining_rate(const qcr_network *network, double *rate);

#endif
