/* The errors to expect of cumulants that are estimated from the windows of one long trajectory. */
#ifndef QCR_STATS_WINDOW_ERRORS_H
#define QCR_STATS_WINDOW_ERRORS_H

#include "stats/cumulants.h"

typedef struct {
    double cumulants[QCR_POWERS];
    double fano; /* of c₂/|c₁| */
} qcr_window_errors;

/* `cumulants` are those of one window, and `long_time` are the long-time rates times its length. */
qcr_window_errors qcr_window_errors_expect(double windows, const double cumulants[QCR_POWERS],
                                           const double long_time[QCR_POWERS]);

#endif
