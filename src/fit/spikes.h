/* Single points that lie far off the curve. */
#ifndef QCR_FIT_SPIKES_H
#define QCR_FIT_SPIKES_H

#include "fit/state.h"

/* Leaves them out of a fit that is near its minimum, and names their lines. */
QCR_CHECKED qcr_status qcr_fit_leave_out_spikes(qcr_fit_state *self);

#endif
