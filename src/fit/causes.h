/* The usual reasons why a measured I-V curve is not that of the device. */
#ifndef QCR_FIT_CAUSES_H
#define QCR_FIT_CAUSES_H

#include "fit/state.h"

/* Turns the sign of a current that falls with the bias, or of a conductance below 0. */
QCR_CHECKED qcr_status qcr_fit_turn_signs(qcr_fit_state *self);

/* Adopts the series resistance that a converged fit has tried, or hides it, or drops it. */
QCR_CHECKED qcr_status qcr_fit_settle_series(qcr_fit_state *self, qcr_guesses *rivals);

/* Warns if self-heating would explain the misfit of plain junctions. */
QCR_CHECKED qcr_status qcr_fit_suggest_heating(const qcr_fit_state *self);

#endif
