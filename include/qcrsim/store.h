/* Reading an SQLite store of runs. Runs are numbered from 1 in each store. See docs/store.md. */
#ifndef QCRSIM_STORE_H
#define QCRSIM_STORE_H

#include <stdbool.h>

#include "qcrsim/result.h"
#include "qcrsim/scenario.h"

/* Wherever the number of a run is taken, this stands for the newest. */
#define QCR_LAST_RUN INT64_C(-1)

/* A row for each run. Of an unfinished one, `process` says whether it is "running" or "stopped". */
QCR_API QCR_CHECKED qcr_status qcr_store_list(const char *path, qcr_table **table);

/* The result of a run. Of an unfinished run, the points that have a result so far. */
QCR_API QCR_CHECKED qcr_status qcr_store_result(const char *path, int64_t run, qcr_result **result);

/* The events that `run.stored_shots` kept, a row for each. `point` counts from 1. */
QCR_API QCR_CHECKED qcr_status qcr_store_events(const char *path, int64_t run, size_t point,
                                                qcr_table **table);

/* The scenario of a run, with its settings, its seed and the tables it read. With `to_replay`, a
 * run is refused if this version would not give its trajectories bit for bit. */
QCR_API QCR_CHECKED qcr_status qcr_store_scenario(const char *path, int64_t run, bool to_replay,
                                                  qcr_scenario **scenario);

#endif
