/* Sampling many shots. Shot n belongs to replica n mod replicas. Whatever is measured is read off
 * the tapes, so it draws no random numbers and changes no shot. */
#ifndef QCR_ENGINE_SHOTS_JOB_H
#define QCR_ENGINE_SHOTS_JOB_H

#include "engine/course.h"

/* What a reader is shown of each tape. */
typedef struct {
    const qcr_shot *shot;
    const double *counts; /* of each counter, once the shot is over */
    void *memory;         /* the reader's own, from one tape of a shot to the next */
    double *tally;
} qcr_shot_view;

typedef struct qcr_shot_reader {
    void (*read)(const void *context, const qcr_shot_view *view);
    const void *context;
    size_t memory; /* in bytes */
    const struct qcr_shot_reader *next;
} qcr_shot_reader;

typedef struct {
    qcr_job job;
    qcr_shot_plan plan;
    qcr_course course;
    const qcr_shot_reader *readers;
    qcr_slot loops; /* the events that were counted in bulk, which are not among its events */
} qcr_shots_job;

QCR_CHECKED qcr_status qcr_shots_job_add_reader(qcr_pool *pool, qcr_shots_job *self,
                                                qcr_shot_reader reader);

/* Lays out the course, once its fields are set. The job can then be started. */
QCR_CHECKED qcr_status qcr_shots_job_lay_out(qcr_pool *pool, qcr_shots_job *self);

#endif
