/* Where the search for an I-V curve or its derivative starts. */
#ifndef QCR_FIT_START_H
#define QCR_FIT_START_H

#include "fit/state.h"

typedef struct {
    qcr_guess guess;
    bool holds_gap; /* it stands for an explanation that the search would leave at once */
} qcr_start;

enum { QCR_MAX_STARTS = 12 };

/* The scenario's own values are the only start of any other curve. It overwrites the fit's model.
 */
QCR_CHECKED qcr_status qcr_fit_find_starts(qcr_fit_state *self, qcr_start starts[QCR_MAX_STARTS],
                                           size_t *count);

#endif
