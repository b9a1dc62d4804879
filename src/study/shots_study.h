/* A run of shots: what is known exactly, how to sample it, and what came of it. */
#ifndef QCR_STUDY_SHOTS_STUDY_H
#define QCR_STUDY_SHOTS_STUDY_H

#include "study/counts_study.h"
#include "study/observables.h"

/* The exact values at one output point. */
typedef struct {
    double values[QCR_MAX_OBSERVABLES];
    double spreads[QCR_MAX_OBSERVABLES]; /* the error to expect of each from a single shot */
    double cumulants[QCR_MAX_COUNTERS][QCR_ORDERS];
    double coherence;
    double never_arrived; /* has not been in the ground state yet */
} qcr_moment;

/* The excitation against time, on times that resolve its fall whatever the output points are. */
typedef struct {
    double *times, *excitation; /* the excitation is NULL if it is not known */
    size_t count;
} qcr_decay_curve;

typedef struct {
    const qcr_model *model;
    qcr_observables observables;
    size_t points;
    double *times;
    bool coherent; /* it starts in a superposition */
    bool resets;   /* it starts with excitation to lose */
    qcr_solved_network solved;
    qcr_moment *moments;  /* NaN where it is not solvable */
    double *final_states; /* of the model; NULL where it is not solvable */
    qcr_counts_exact counts;
    qcr_decay_curve decay;
    double re_excited;
    /* The rest is for sampling. */
    qcr_network sampled;
    qcr_unravelling unravelling;
    qcr_counts layout;
    qcr_shots_job job;
    double events_per_shot;
} qcr_shots_study;

/* Sets what follows from the model alone. The study must stay where it is. */
QCR_CHECKED qcr_status qcr_shots_study_init(qcr_pool *pool, const qcr_model *model,
                                            qcr_shots_study *self);

QCR_CHECKED qcr_status qcr_shots_study_solve(qcr_pool *pool, qcr_shots_study *self);

/* Builds what a single shot needs, which is all that a replay does. */
QCR_CHECKED qcr_status qcr_shots_study_schedule(qcr_pool *pool, uint64_t key,
                                                qcr_shots_study *self);

/* Sets up the job, after the three above. */
QCR_CHECKED qcr_status qcr_shots_study_plan(qcr_pool *pool, qcr_shots_study *self);

QCR_CHECKED qcr_status qcr_shots_study_report(const qcr_shots_study *self, qcr_report *report);

#endif
