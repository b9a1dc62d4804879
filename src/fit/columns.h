/* Which columns of a table are x, y and the errors of y. */
#ifndef QCR_FIT_COLUMNS_H
#define QCR_FIT_COLUMNS_H

#include "fit/state.h"
#include "table/column.h"

enum { QCR_X_COLUMN, QCR_Y_COLUMN, QCR_ERROR_COLUMN, QCR_CURVE_COLUMNS };

/* "conductance" if the table's columns say so, and otherwise "current". */
const char *qcr_guess_observable(const qcr_sheet *sheet);

/* For a curve whose units are known. It sets `has_errors`. */
QCR_CHECKED qcr_status qcr_curve_open_columns(qcr_curve *curve, qcr_sheet *sheet,
                                              qcr_column_reader readers[QCR_CURVE_COLUMNS]);

#endif
