/* The model's derivatives. */
#ifndef QCR_FIT_SLOPES_H
#define QCR_FIT_SLOPES_H

#include "fit/state.h"

/* Those of the residuals by the coordinates, with a row for each point. If `is_precise`, they are
 * fresh central differences. */
QCR_CHECKED qcr_status qcr_fit_jacobian(qcr_fit_state *self, bool is_precise, double *jacobian);

#endif
