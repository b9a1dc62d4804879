/* An experiment is a way to run a model: steady, or in shots. It plans the run proper, and holds a
 * list of measurements. */
#ifndef QCR_EXPERIMENT_EXPERIMENT_H
#define QCR_EXPERIMENT_EXPERIMENT_H

#include "engine/walk.h"
#include "measure/measurement.h"

typedef struct qcr_experiment {
    qcr_setup *setup;
    qcr_network sampled;    /* the network as the sampler gets it */
    double events_per_unit; /* roughly; the units are those of the first job */
    uint64_t first_stage;   /* the units to sample before a precision is first tested */

    /* Says what holds of the run as a whole. The measurements report after it. */
    qcr_status (*report)(const struct qcr_experiment *self, qcr_report *report);
    /* Replays a trajectory. They are numbered from 1. */
    qcr_status (*replay)(const struct qcr_experiment *self, uint64_t number,
                         qcr_recorder *recorder);
} qcr_experiment;

/* `base` has the model, the purpose and the key. The paper's closed forms go into `facts`. */
typedef qcr_status qcr_experiment_maker(qcr_pool *pool, qcr_setup base, qcr_point *facts,
                                        qcr_experiment **experiment);

qcr_experiment_maker qcr_steady_experiment_make, qcr_shots_experiment_make;

#endif
