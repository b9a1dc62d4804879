/* A run in progress. Its points are taken in groups: a group is prepared, sampled, reported and
 * stored before the next, so that a sweep of any length needs little memory. */
#ifndef QCR_STUDY_SESSION_H
#define QCR_STUDY_SESSION_H

#include "store/runs.h"
#include "study/options.h"
#include "study/plan.h"

typedef struct {
    const qcr_options *options;
    qcr_pool *pool;
    const qcr_scenario *scenario;
    qcr_result *result;
    qcr_share share;
    qcr_tunnel_cache *cache;
    qcr_database database;
    bool opened;
    qcr_failure store_failure; /* of the latest attempt to write */
    size_t unsaved;            /* the first point that the store may lack */
    bool resumes;              /* the store may have checkpoints */
    bool admitted;             /* some point is good, so the run belongs in the store */
    qcr_failure first_failure; /* of a point */
    bool reopens;              /* the stored points are about to be extended */
    bool restarts;             /* an earlier sampler began the run, so it is sampled afresh */
    double began;              /* on the clock, less the time of earlier sittings */
} qcr_session;

/* One point of a group. */
typedef struct {
    qcr_plan plan;
    qcr_failure failure;
    bool active; /* it is being sampled */
    /* The units of each replica that the other ranks, and the store, know of. */
    uint64_t *shared[2 + QCR_RUNGS], *saved[2 + QCR_RUNGS];
} qcr_member;

typedef struct {
    qcr_session *session;
    size_t first, count;
    qcr_member *members;
    bool sampling; /* all its points are prepared */
} qcr_group;

/* Does all points that are not final. On QCR_INTERRUPTED the result holds what there is so far. */
QCR_CHECKED qcr_status qcr_session_work(qcr_session *self);

/* Samples a group to its end, with checkpoints on the way. */
QCR_CHECKED qcr_status qcr_group_sample(qcr_group *self);

/* Writes the run, the group's checkpoints and the points before `end`, in one transaction. A
 * failure is kept, and the work goes on. */
void qcr_group_save(qcr_group *self, size_t end);

QCR_CHECKED qcr_status qcr_group_restore(qcr_group *self, const qcr_checkpoint *checkpoints,
                                         size_t count);

/* The replicas that have moved on since they were last shared, or saved. */
QCR_CHECKED qcr_status qcr_group_changes(qcr_pool *pool, const qcr_group *self, bool to_save,
                                         qcr_checkpoint **checkpoints, size_t *count);
void qcr_group_mark(qcr_group *self, bool saved);

/* All ranks meet here. Each brings its `status`, whether it is `busy`, and its replicas' news, and
 * each leaves with the first failure, whether any is busy, and all the news. */
QCR_CHECKED qcr_status qcr_group_meet(qcr_group *self, qcr_status status, bool *busy);

/* Gives every rank the value of rank 0. */
QCR_CHECKED qcr_status qcr_cluster_agree(const qcr_options *options, uint64_t *value);

/* The outcome of the run from those of its points. */
QCR_CHECKED qcr_status qcr_session_sum_up(qcr_session *self);

#endif
