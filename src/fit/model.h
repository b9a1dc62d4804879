/* What the instrument would read, for given values of the parameters. */
#ifndef QCR_FIT_MODEL_H
#define QCR_FIT_MODEL_H

#include "fit/state.h"

/* A trial of one curve. Its last assignment is x, and has the number *moved. */
QCR_CHECKED qcr_status qcr_fit_trial(const qcr_fit_state *self, size_t curve,
                                     const qcr_guess *guess, double x, qcr_trial *trial,
                                     size_t *moved);

/* The instrument of one curve. Its QCR_OFFSET includes that of a current. */
void qcr_fit_instrument(const qcr_fit_state *self, size_t curve, const qcr_guess *guess,
                        double instrument[QCR_INSTRUMENT_PARAMETERS]);

/* At every point. */
QCR_CHECKED qcr_status qcr_fit_predict(const qcr_fit_state *self, const qcr_guess *guess,
                                       double *model);

#endif
