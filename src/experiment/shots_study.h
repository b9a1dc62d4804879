/* A run of shots: what is known exactly, how to sample it, and what came of it. */
#ifndef QCR_EXPERIMENT_SHOTS_STUDY_H
#define QCR_EXPERIMENT_SHOTS_STUDY_H

#include "engine/shots_job.h"
#include "measure/counts.h"
#include "model/moments.h"

/* What an observable's error should be, at one output point. */
typedef struct {
    qcr_moments moments; /* of its quantity */
    double spread;       /* its error from a single shot */
} qcr_expectation;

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
    qcr_time_grid grid;
    bool coherent; /* it starts in a superposition */
    bool resets;   /* it starts with excitation to lose */
    qcr_solved_network solved;
    /* At each output point; NULL where it is not solvable. */
    qcr_exact *values;                      /* [point observables + observable] */
    qcr_expectation *expectations;          /* the same */
    qcr_exact *cumulants[QCR_MAX_COUNTERS]; /* [point QCR_ORDERS + order] */
    qcr_exact *coherence;
    qcr_exact
        *never_arrived;   /* has not been in the ground state yet; then the share ever re-excited */
    double *final_states; /* of the model; NULL where it is not solvable */
    qcr_counts_exact counts;
    qcr_decay_curve decay;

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

/* The exact probability that a shot ends excited. */
qcr_exact qcr_shots_study_failure(const qcr_shots_study *self);

#endif
