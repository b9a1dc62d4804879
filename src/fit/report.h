/* What a fit found, as a result. docs/fit.md lists the names. */
#ifndef QCR_FIT_REPORT_H
#define QCR_FIT_REPORT_H

#include "fit/state.h"

QCR_CHECKED qcr_status qcr_fit_report(const qcr_fit_state *self);

#endif
