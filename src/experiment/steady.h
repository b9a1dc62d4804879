/* A steady run. */
#ifndef QCR_EXPERIMENT_STEADY_H
#define QCR_EXPERIMENT_STEADY_H

#include "experiment/experiment.h"
#include "measure/steady_setup.h"

typedef struct {
    qcr_experiment experiment;
    qcr_steady_setup setup;
    qcr_feedback feedback;
    double relaxation_events; /* in which the steady state is explored from its busiest state */
    double burn_in_events;    /* of one replica */
    double settling_events;   /* the burn-in that is needed; more if that was cut short */
} qcr_steady_experiment;

/* Fills in the job, all but its tally. */
QCR_CHECKED qcr_status qcr_steady_plan(qcr_pool *pool, qcr_steady_experiment *self);

#endif
