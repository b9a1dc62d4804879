/* A table may hold several sweeps: in blocks, or told apart by a column that steps. */
#ifndef QCR_FIT_SWEEPS_H
#define QCR_FIT_SWEEPS_H

#include "fit/state.h"
#include "table/sheet.h"

/* What else the rows of a curve's points hold. */
typedef struct {
    qcr_columns others;                /* the columns of numbers that the curve does not use */
    double *values[QCR_SHEET_COLUMNS]; /* of each of those, by point; NaN if it cannot be read */
    double *blocks;                    /* the number of each point's block */
} qcr_side_columns;

/* Keeps the points of the sweep that `fit.sweep` chooses. The curve must be the last so far. */
QCR_CHECKED qcr_status qcr_fit_choose_sweep(qcr_fit_state *self, qcr_curve *curve,
                                            const qcr_sheet *sheet, const qcr_side_columns *side);

#endif
