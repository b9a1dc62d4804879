/* What is to be fitted to what: reading the section `fit`. */
#ifndef QCR_FIT_PROBLEM_H
#define QCR_FIT_PROBLEM_H

#include "fit/state.h"

/* Fills in the curves, their points and the parameters. */
QCR_CHECKED qcr_status qcr_fit_read(qcr_fit_state *self);

#endif
