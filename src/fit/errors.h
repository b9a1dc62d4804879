/* The errors of the parameters. */
#ifndef QCR_FIT_ERRORS_H
#define QCR_FIT_ERRORS_H

#include "fit/state.h"

/* Also their correlations, and which of them the data do not determine, as where a rival fits as
 * well with another value. */
QCR_CHECKED qcr_status qcr_fit_find_errors(qcr_fit_state *self, const qcr_guesses *rivals);

#endif
