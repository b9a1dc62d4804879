/* Importance sampling: shots under boosted rates, each weighted by its exact likelihood ratio
 * (Kuwahara and Mura, J. Chem. Phys. 129, 165101). The boosts decide how small the errors are,
 * and cannot bias anything. */
#ifndef QCR_ENGINE_STEERED_JOB_H
#define QCR_ENGINE_STEERED_JOB_H

#include "engine/job.h"
#include "engine/shot.h"

typedef struct {
    qcr_job job;
    qcr_shot_plan plan;
    size_t counter, outcomes;
    /* Sorts a whole shot, in which `counter` came to `count`. It gives `outcomes` for none. */
    size_t (*outcome_of)(const void *context, const qcr_shot *shot, double count);
    const void *context;

    qcr_shares weights; /* of each outcome */
    qcr_slot squares;   /* of those weights */
    /* One shot of each replica, drawn by weight: its number from 1, and the key that it won by. */
    qcr_slot drawn, drawn_key;
} qcr_steered_job;

QCR_CHECKED qcr_status qcr_steered_job_start(qcr_pool *pool, qcr_steered_job *self);

/* Kish's effective sample size of the outcomes first … end - 1: (Σw)²/Σw². */
double qcr_effective_shots(const qcr_steered_job *self, size_t first, size_t end);

#endif
