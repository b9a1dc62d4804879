/* The errors of the points of curves that have none. */
#ifndef QCR_FIT_NOISE_H
#define QCR_FIT_NOISE_H

#include "fit/state.h"

typedef enum {
    QCR_FROM_SCATTER,   /* from point to point, which a wrong model hardly changes */
    QCR_FROM_RESIDUALS, /* more precise, for a model that is right */
} qcr_noise_source;

QCR_CHECKED qcr_status qcr_fit_estimate_noise(qcr_fit_state *self, qcr_noise_source source);

/* Generous errors for a model that is still far off. They replace even those that were given. */
void qcr_fit_weigh_roughly(qcr_fit_state *self);

#endif
