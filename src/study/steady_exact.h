/* What the master equation says of a model's steady state. */
#ifndef QCR_STUDY_STEADY_EXACT_H
#define QCR_STUDY_STEADY_EXACT_H

#include "master/steady.h"
#include "study/observables.h"

typedef struct {
    qcr_network frozen; /* the model's rates, with the gate at rest */
    double *readings;   /* of its states */
    qcr_solved_network solved;
    qcr_steady steady;     /* on that, if it is solvable */
    const char *unknown;   /* why there are no exact values; NULL if there are */
    double *probabilities; /* of the model's states */
    qcr_averages averages; /* NaN if nothing is known; a rough guide under feedback or fast noise */
    double lag;            /* of the device behind slow noise, as a share of the noise's time */
    double settling;       /* with a gate that moves: the time to settle at the slowest value, s */
} qcr_steady_exact;

/* The struct must stay where it is. */
QCR_CHECKED qcr_status qcr_steady_exact_init(qcr_pool *pool, const qcr_model *model,
                                             qcr_steady_exact *self);

/* Events per second, from the averages. */
double qcr_event_rate(const qcr_averages *averages);

/* A time average is within this much of its limit, in total variation, after the burn-in. */
#define QCR_SETTLED 1e-5

/* The error to expect of an observable, times the square root of the time it is averaged over. */
QCR_CHECKED qcr_status qcr_steady_exact_noise(const qcr_steady_exact *self,
                                              const qcr_definition *observable, double *noise);

#endif
