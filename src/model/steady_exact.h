/* What the master equation says of a model's steady state. */
#ifndef QCR_MODEL_STEADY_EXACT_H
#define QCR_MODEL_STEADY_EXACT_H

#include "master/steady.h"
#include "model/moments.h"
#include "model/solved_network.h"

typedef struct {
    const qcr_observables *observables; /* the model's */
    qcr_network frozen;                 /* the model's rates, with the gate at rest */
    double *readings;                   /* of its states */
    qcr_solved_network solved;
    qcr_steady steady;     /* on that, if it is solvable */
    const char *unknown;   /* why there are no exact values; NULL if there are */
    double *probabilities; /* of the model's states */
    /* Of each observable's quantity; for a flow, its net and gross rates are the mean and the size.
     * Under feedback or fast noise these, like the probabilities, are a rough guide. */
    qcr_moments moments[QCR_MAX_OBSERVABLES];
    double event_rate, kind_rates[QCR_MAX_KINDS]; /* of all events, and of each kind; 1/s */
    double lag;      /* of the device behind slow noise, as a share of the noise's time */
    double settling; /* with a gate that moves: the time to settle at the slowest value, s */
} qcr_steady_exact;

/* The struct must stay where it is. */
QCR_CHECKED qcr_status qcr_steady_exact_init(qcr_pool *pool, const qcr_model *model,
                                             qcr_steady_exact *self);

/* The exact value of observable i. */
qcr_exact qcr_steady_exact_value(const qcr_steady_exact *self, size_t i);

/* The moments of the observable of that name; NaN if there is none. */
qcr_moments qcr_steady_exact_moments(const qcr_steady_exact *self, const char *name);

/* A time average is within this much of its limit, in total variation, after the burn-in. */
#define QCR_SETTLED 1e-5

/* The scatter of observable i, and that of the mean of its quantity. */
QCR_CHECKED qcr_status qcr_steady_exact_scatter(const qcr_steady_exact *self, size_t i,
                                                qcr_scatter *own, qcr_scatter *of_mean);

#endif
