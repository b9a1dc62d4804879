/* Importance sampling: shots under boosted rates, each weighted by its exact likelihood ratio. The
 * boosts decide how small the errors are, and cannot bias anything. */
#ifndef QCR_ENGINE_STEERED_JOB_H
#define QCR_ENGINE_STEERED_JOB_H

#include "engine/job.h"
#include "engine/shot.h"
#include "stats/bins.h"

typedef struct {
    qcr_job job;
    qcr_shot_plan plan;
    /* With bins, a shot's outcome is the bin of a counter. Without, it is the cause of its ending
     * excited. */
    size_t counter;
    qcr_bins bins;
    size_t outcomes;
    struct {
        size_t
            typical; /* carried: one more than the number of a shot drawn by weight, and its key */
        size_t weights; /* the number of shots, then the weight of each outcome */
        size_t squares; /* the squared weight of each outcome */
    } at;
} qcr_steered_job;

QCR_CHECKED qcr_status qcr_steered_job_start(qcr_pool *pool, qcr_steered_job *self);

#endif
