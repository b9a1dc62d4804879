/* The root of a function that can fail, by GSL's solver for Brent's method. */
#ifndef QCR_BASE_ROOT_H
#define QCR_BASE_ROOT_H

#include "base/error.h"

typedef qcr_status qcr_function(void *context, double x, double *value);

/* The function must have both signs, or a zero, at the two `ends`, which ascend. The root is right
 * to `tolerance` times the larger of their sizes. */
QCR_CHECKED qcr_status qcr_find_root(qcr_function *function, void *context, const double ends[2],
                                     double tolerance, double *root);

#endif
