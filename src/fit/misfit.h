/* Bringing a fit to rest, and judging what is left over. */
#ifndef QCR_FIT_MISFIT_H
#define QCR_FIT_MISFIT_H

#include "fit/state.h"

/* From values near the least χ², it improves the weights and the values in turns. It then sets the
 * misfit, `describes` and the inflation. */
QCR_CHECKED qcr_status qcr_fit_converge(qcr_fit_state *self);

#endif
