/* Sampling many shots. Shot n belongs to replica n mod replicas. */
#ifndef QCR_ENGINE_SHOTS_JOB_H
#define QCR_ENGINE_SHOTS_JOB_H

#include "engine/job.h"
#include "engine/shot.h"
#include "engine/superposition.h"
#include "stats/counts.h"

/* The counters at the output points are summed four to a vector. */
enum { QCR_VECTOR = 4 };

typedef struct {
    qcr_job job;
    qcr_shot_plan plan;
    size_t points;
    const double *times; /* of the points: evenly spaced, from 0 to the end */
    /* The quantities of a state that are averaged: at [((gate slices + point) quantities +
     * quantity) states + state]. With one slice, all points read the same. */
    const double *readings;
    size_t quantities, slices;
    const double *quantity_centres; /* near their means: [point quantities + quantity] */
    const double *centres; /* of the counters at each point: [point QCR_MAX_COUNTERS + counter] */
    qcr_counts *counts;    /* of the whole shot */
    const qcr_unravelling *unravelling; /* or NULL */
    const double *marks;                /* ascending times at which the excitation is also wanted */
    size_t mark_count;
    size_t groups, point_width; /* vectors of counters, and the sums of one point */
    struct {
        size_t failed; /* carried: one more than the number of the first shot that ended excited */
        /* At each point: the shots; each quantity's distance from its centre, and the square of
         * that; then for each group the four powers. */
        size_t points;
        size_t counts;
        size_t coherence; /* this and those below follow the number of shots */
        size_t final_states;
        size_t arrivals;   /* first in level 0 at or just before each point */
        size_t excitation; /* its change at or just before each mark */
        size_t fates;      /* shots that ended excited for each cause; then those ever re-excited */
    } at;
} qcr_shots_job;

/* Lays out the tally, once the other fields are set. */
QCR_CHECKED qcr_status qcr_shots_job_start(qcr_pool *pool, qcr_shots_job *self);

/* Gathers one counter's power sums from the sums of a point. */
void qcr_shots_job_powers(const qcr_shots_job *self, const double *point, size_t counter,
                          double powers[QCR_POWERS]);

#endif
