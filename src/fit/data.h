/* The points of one curve, from its table. */
#ifndef QCR_FIT_DATA_H
#define QCR_FIT_DATA_H

#include "fit/state.h"
#include "table/sheet.h"

/* Appends the points of a curve whose units are known. */
QCR_CHECKED qcr_status qcr_fit_read_points(qcr_fit_state *self, qcr_curve *curve, qcr_sheet *sheet);

#endif
