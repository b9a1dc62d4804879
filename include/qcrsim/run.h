/* Running scenarios. */
#ifndef QCRSIM_RUN_H
#define QCRSIM_RUN_H

#include <stdbool.h>

#include "qcrsim/result.h"
#include "qcrsim/scenario.h"

/* How to run, as opposed to what. No option changes a bit of the result. Wherever options are
 * taken, NULL means the defaults: all cores, no store. */
typedef struct qcr_options qcr_options;

/* Called on the caller's thread a few times a second, with the share of the work that is done. */
typedef void qcr_progress(void *context, double share);

/* Called on the caller's thread with what cannot wait for the result: that the store is failing. */
typedef void qcr_warning(void *context, const char *message);

/* Joins `size` bytes from each process of a cluster, in the order of their ranks, and gives every
 * process the whole in memory from malloc. Returns NULL on failure. */
typedef void *qcr_gather(void *context, const void *mine, size_t size, size_t *total);

QCR_API QCR_CHECKED qcr_status qcr_options_alloc(qcr_options **options);
QCR_API void qcr_options_free(qcr_options *self);

/* The store to write to, which is created if need be. `path` must outlive the options. */
QCR_API void qcr_options_set_store(qcr_options *self, const char *path);

/* 0 means all cores. */
QCR_API void qcr_options_set_threads(qcr_options *self, int threads);

QCR_API void qcr_options_set_progress(qcr_options *self, qcr_progress *progress, void *context);

QCR_API void qcr_options_set_warning(qcr_options *self, qcr_warning *warning, void *context);

/* `doubt` is told of each implausible value in a scenario before the work begins. The result has
 * them too, among its warnings. */
QCR_API void qcr_options_set_doubt(qcr_options *self, qcr_warning *doubt, void *context);

/* Samples only part `shard` of `shards`, counted from 1, for qcr_merge to join. If the store
 * already has that part of the same scenario, it is continued. */
QCR_API void qcr_options_set_shard(qcr_options *self, int shard, int shards);

/* Shares the work among `ranks` processes, which all make the same calls. Rank 0 alone writes. */
QCR_API void qcr_options_set_cluster(qcr_options *self, int rank, int ranks, qcr_gather *gather,
                                     void *context);

/* Every rank brings the status of what it did alone, such as loading a scenario, and gets the first
 * failure of any. A rank that left without this call would keep the others waiting for ever. */
QCR_API QCR_CHECKED qcr_status qcr_options_agree(const qcr_options *self, qcr_status status);

/* Asks the work under these options to stop. Safe in a signal handler and from any thread. */
QCR_API void qcr_options_interrupt(qcr_options *self);

/* Samples a scenario, checks it against the master equation, and stores it.
 *
 * Free *result whatever the status. It is also given with QCR_INTERRUPTED (what was sampled so
 * far) and when a result could not be stored; otherwise a failure leaves it NULL. That sampled and
 * exact disagree is a verdict, not a failure; so is a failed point of a sweep. */
QCR_API QCR_CHECKED qcr_status qcr_run(const qcr_scenario *scenario, const qcr_options *options,
                                       qcr_result **result);

/* The same without sampling: the exact and theory columns alone. */
QCR_API QCR_CHECKED qcr_status qcr_solve(const qcr_scenario *scenario, const qcr_options *options,
                                         qcr_result **result);

/* Fits the free keys of a scenario's section `fit` to its data, and stores that. The result has one
 * point. Its facts "fitted/KEY/value" and "fitted/KEY/error" are what was found, and its series
 * hold the data as `sampled` and the model as `exact`. */
QCR_API QCR_CHECKED qcr_status qcr_fit(const qcr_scenario *scenario, const qcr_options *options,
                                       qcr_result **result);

/* Searches for the best values of the keys in a scenario's section `optimize`, and then does
 * qcr_run with them. The facts whose names start with "optimum/" are what was found. With
 * QCR_INTERRUPTED, *result has the best so far, unless there was none. */
QCR_API QCR_CHECKED qcr_status qcr_optimize(const qcr_scenario *scenario,
                                            const qcr_options *options, qcr_result **result);

/* Sets the keys of the scenario that a result was made from to their fitted or optimal values, and
 * removes its section `fit` or `optimize`. */
QCR_API QCR_CHECKED qcr_status qcr_scenario_apply(qcr_scenario *scenario, const qcr_result *result);

/* Continues a run in the options' store, to the bits it would have had if left alone. A `total`
 * above 0 extends it to that many events, or shots. A run that another process is working on is
 * refused. One that an earlier sampler began is sampled afresh, with a warning in the result. */
QCR_API QCR_CHECKED qcr_status qcr_resume(int64_t run, uint64_t total, const qcr_options *options,
                                          qcr_result **result);

/* Gathers stores into the options' store: whole runs are copied, and the shards of a run are
 * joined into one. *result is the joined run, or NULL if there were no shards. */
QCR_API QCR_CHECKED qcr_status qcr_merge(const char *const *paths, size_t count,
                                         const qcr_options *options, qcr_result **result);

/* Replays one trajectory of a scenario that has a seed, a row for each event. `point` and `shot`
 * count from 1. Of a steady run, `shot` picks a replica. At most `events` are given; 0 means a
 * whole shot, or 100 of a steady run. With `rare`, the shot is one of those that were steered to
 * fail. */
QCR_API QCR_CHECKED qcr_status qcr_trace(const qcr_scenario *scenario, size_t point, uint64_t shot,
                                         bool rare, size_t events, qcr_table **table);

/* Replays the shots 1 to `shots` of a scenario that has a seed. *result has a series for each
 * coordinate of the state, for `first_arrival` and for each counter. Their column `sampled` has
 * what each shot ended with. */
QCR_API QCR_CHECKED qcr_status qcr_shot_outcomes(const qcr_scenario *scenario, size_t point,
                                                 uint64_t shots, const qcr_options *options,
                                                 qcr_result **result);

/* A scenario's network with its drive, for another solver. The column `exact` of these series of
 * *result holds it: for each state "start" and "state.NAME"; for each jump "from", "to", "rate",
 * "profile" and "step.COUNTER"; and "time" and "profiles", which has a row for each time. The rate
 * of a jump is its "rate" times its profile. */
QCR_API QCR_CHECKED qcr_status qcr_network_arrays(const qcr_scenario *scenario, size_t point,
                                                  qcr_result **result);

/* The jumps of a scenario at its first instant, in the form that `network.jumps` reads, and the
 * charge and level of each state. Either output may be NULL. */
QCR_API QCR_CHECKED qcr_status qcr_network_tables(const qcr_scenario *scenario, size_t point,
                                                  qcr_table **jumps, qcr_table **states);

/* The drive of a shot as it is to be programmed, before drive.gain and drive.time_constant: a row
 * for each corner, or for each sample if `sample_rate` is above 0. The bias is that of the whole
 * device. */
QCR_API QCR_CHECKED qcr_status qcr_pulse_table(const qcr_scenario *scenario, size_t point,
                                               double sample_rate, qcr_table **table);

/* Computes each quantitative claim of the paper, a row for each. *sound is false if sampled and
 * exact disagree, or if a claim no longer has the status on record. */
QCR_API QCR_CHECKED qcr_status qcr_validate(const qcr_options *options, qcr_table **table,
                                            bool *sound);

#endif
