/* The nearest minimum of χ². */
#ifndef QCR_FIT_MINIMISE_H
#define QCR_FIT_MINIMISE_H

#include "fit/state.h"

#define QCR_NONE_HELD SIZE_MAX

/* Moves all parameters but number `held`. `is_near` tells that they start near the minimum. */
QCR_CHECKED qcr_status qcr_fit_minimise(qcr_fit_state *self, size_t held, bool is_near);

#endif
