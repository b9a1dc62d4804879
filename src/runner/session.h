/* A run in progress. Its points are taken in groups: a group is prepared, sampled and reported
 * before the next, so that a sweep of any length needs little memory. */
#ifndef QCR_RUNNER_SESSION_H
#define QCR_RUNNER_SESSION_H

#include "experiment/plan.h"
#include "runner/options.h"
#include "store/runs.h"

/* What the store knows of a run. */
typedef struct {
    qcr_database database;
    bool opened, started;
    qcr_failure failure; /* of the latest attempt to write */
    bool superseded;     /* another process has written the run */
    double seconds;      /* the run's time, as it stands in the store */
    size_t unsaved;      /* the first point that the store may lack */
    double due;          /* when to save next, on the clock */
    /* The last checkpoints of groups that were finished since. */
    qcr_pool pool;
    qcr_checkpoint *checkpoints;
    size_t checkpoint_count;
} qcr_saved_run;

typedef struct {
    const qcr_options *options;
    qcr_pool *pool;
    const qcr_scenario *scenario;
    qcr_result *result;
    qcr_share share;
    qcr_tunnel_cache *cache;
    qcr_saved_run saved;
    const qcr_point *inferred; /* what an optimisation found, to go with its run's point; or NULL */
    bool resumes;              /* the store may have checkpoints */
    bool reopens;              /* the stored points are about to be sampled further */
    bool restarts;             /* an earlier sampler began the run, so it is sampled afresh */
    bool admitted;             /* some point is good, so the run belongs in the store */
    qcr_failure first_failure; /* of a point */
    double began;              /* on the clock, less the time of earlier sittings */
} qcr_session;

/* One point of a group. */
typedef struct {
    qcr_plan plan;
    qcr_failure failure;
    bool active; /* it is being sampled */
    /* The units of each replica that the other ranks, and the store, know of. */
    uint64_t **shared, **saved; /* [job][replica] */
} qcr_member;

typedef struct {
    qcr_session *session;
    size_t first, count;
    qcr_member *members;
    bool sampling; /* all its points are prepared */
} qcr_group;

/* As qcr_run, for the run that checks an optimum. Its time counts from `began`. */
QCR_CHECKED qcr_status qcr_run_optimum(const qcr_scenario *scenario, const qcr_options *options,
                                       const qcr_point *inferred, double began,
                                       qcr_result **result);

/* Does all points that are not final. On QCR_INTERRUPTED the result holds what there is so far. */
QCR_CHECKED qcr_status qcr_session_work(qcr_session *self);

/* Samples a group to its end, with checkpoints on the way. */
QCR_CHECKED qcr_status qcr_group_sample(qcr_group *self);

/* The outcome of the run from those of its points. */
QCR_CHECKED qcr_status qcr_session_sum_up(qcr_session *self);

#endif
