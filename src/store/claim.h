/* Which runs a process is working on.
 *
 * A process claims a run by locking an empty file beside the store, STORE-run-N. The system drops
 * the lock when the process ends, however it ends. Where files cannot be locked there are no
 * claims, and only qcr_runs_check_unchanged keeps two processes from undoing each other's work. */
#ifndef QCR_STORE_CLAIM_H
#define QCR_STORE_CLAIM_H

#include <stdbool.h>
#include <stdint.h>

#include "base/pool.h"

/* Holds the run until `pool` is released. Fails if another process holds it. */
QCR_CHECKED qcr_status qcr_claim_take(qcr_pool *pool, const char *store, int64_t run);

QCR_CHECKED qcr_status qcr_claim_is_held(const char *store, int64_t run, bool *held);

#endif
