/* Runs in a store. These work inside a transaction of the caller's. */
#ifndef QCR_STORE_RUNS_H
#define QCR_STORE_RUNS_H

#include "qcrsim/scenario.h"
#include "result/result.h"
#include "store/database.h"

/* What resuming needs, beside the scenario and the checkpoints. */
typedef struct {
    int shard, shards; /* 1 of 1 for a whole run */
    uint64_t extended_to;
} qcr_share;

/* The state of one replica. */
typedef struct {
    uint64_t point, job, replica, done; /* counted from 0 */
    uint64_t size;
    const void *tally;
} qcr_checkpoint;

/* Adds a run without points, and sets its number in the result. */
QCR_CHECKED qcr_status qcr_runs_add(const qcr_database *database, const qcr_scenario *scenario,
                                    qcr_share share, qcr_result *result);

/* Fails, and sets *changed, unless the run's time is still the `seconds` that this process last
 * read or wrote. Every write changes that time, so any other means that another process has
 * written. */
QCR_CHECKED qcr_status qcr_runs_check_unchanged(const qcr_database *database, int64_t run,
                                                double seconds, bool *changed);

/* Writes the state and the outcome of the run as a whole. */
QCR_CHECKED qcr_status qcr_runs_update(const qcr_database *database, const qcr_result *result,
                                       qcr_share share);

/* Replaces those of the points from `first` to `end` - 1 that are present. */
QCR_CHECKED qcr_status qcr_runs_put_points(const qcr_database *database, const qcr_result *result,
                                           size_t first, size_t end);

/* Marks all points of a run as not final. */
QCR_CHECKED qcr_status qcr_runs_reopen(const qcr_database *database, int64_t run);

QCR_CHECKED qcr_status qcr_runs_put_checkpoints(const qcr_database *database, int64_t run,
                                                const qcr_checkpoint *checkpoints, size_t count);

/* The checkpoints of the points from `first` to `end` - 1. */
QCR_CHECKED qcr_status qcr_runs_get_checkpoints(qcr_pool *pool, const qcr_database *database,
                                                int64_t run, size_t first, size_t end,
                                                qcr_checkpoint **checkpoints, size_t *count);

/* A stored run. The pool that it was read with owns all of it. */
typedef struct {
    qcr_result *result;
    qcr_scenario *scenario;
    qcr_share share;
} qcr_stored_run;

QCR_CHECKED qcr_status qcr_runs_get(qcr_pool *pool, const qcr_database *database, int64_t run,
                                    bool with_scenario, qcr_stored_run *stored);

/* The same in a transaction of its own. `run` may be QCR_LAST_RUN. */
QCR_CHECKED qcr_status qcr_runs_load(qcr_pool *pool, qcr_database *database, int64_t run,
                                     bool with_scenario, qcr_stored_run *stored);

/* The numbers of all runs. */
QCR_CHECKED qcr_status qcr_runs_numbers(qcr_pool *pool, const qcr_database *database,
                                        int64_t **runs, size_t *count);

/* The shard of this captured scenario that is furthest on, or 0 if the store has none. */
QCR_CHECKED qcr_status qcr_runs_find_shard(qcr_database *database, const qcr_scenario *scenario,
                                           qcr_share share, int64_t *run);

/* Copies a run, row by row, under a new number. */
QCR_CHECKED qcr_status qcr_runs_copy(const qcr_database *from, int64_t run, const qcr_database *to,
                                     int64_t *copy);

/* `sampler` is QCR_SAMPLER or an earlier one. */
bool qcr_run_is_by_sampler(const qcr_result *result, const char *sampler);
bool qcr_run_is_by_earlier_sampler(const qcr_result *result);

/* Deletes a run's checkpoints, and marks it as sampled by this build. */
QCR_CHECKED qcr_status qcr_runs_restart(const qcr_database *database, const qcr_result *result);

/* Refuses a run of a later sampler. */
QCR_CHECKED qcr_status qcr_runs_check_sampler(const qcr_result *result);

#endif
