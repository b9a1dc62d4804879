/* Sampling many shots. Shot n belongs to replica n mod replicas. */
#ifndef QCR_ENGINE_SHOTS_JOB_H
#define QCR_ENGINE_SHOTS_JOB_H

#include "engine/course.h"
#include "engine/superposition.h"
#include "stats/counts.h"

typedef struct {
    qcr_job job;
    qcr_shot_plan plan;
    qcr_course course;
    qcr_counts *counts;                 /* of the whole shot */
    const qcr_unravelling *unravelling; /* or NULL */
    const double *marks;                /* ascending times at which the excitation is also wanted */
    size_t mark_count;

    struct {
        size_t failed; /* carried: one more than the number of the first shot that ended excited */

        size_t counts;
        size_t coherence; /* this and those below follow the number of shots */
        size_t final_states;
        size_t arrivals;   /* first in level 0 at or just before each point */
        size_t excitation; /* its change at or just before each mark */
        size_t fates;      /* shots that ended excited for each cause; then those ever re-excited */
    } at;
} qcr_shots_job;

/* Lays out the tally, once the other fields are set. */
QCR_CHECKED qcr_status qcr_shots_job_lay_out(qcr_pool *pool, qcr_shots_job *self);

#endif
