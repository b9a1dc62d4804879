/* The search for the least of all minima. */
#ifndef QCR_FIT_SEARCH_H
#define QCR_FIT_SEARCH_H

#include "fit/state.h"

/* Leaves the fit at the best that rough weights find on some of the points, and lists the others.
 */
QCR_CHECKED qcr_status qcr_fit_search(qcr_fit_state *self, qcr_guesses *rivals);

/* Adds guesses in which one parameter is far from its present value. */
QCR_CHECKED qcr_status qcr_fit_search_further(qcr_fit_state *self, qcr_guesses *rivals);

/* Follows each rival down with the fit's own weights. One that is better takes the fit's place.
 * Those that are about as good stay in the list. */
QCR_CHECKED qcr_status qcr_fit_try_rivals(qcr_fit_state *self, qcr_guesses *rivals);

#endif
