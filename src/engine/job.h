/* A piece of sampling, cut so that its bits do not depend on who does it or when.
 *
 * A job has independent replicas. Each has a quota of the job's units (steps, windows or shots)
 * and works through it in blocks, in order. A block's random numbers follow from the job's key, the
 * replica and the units done before it; all else that it needs is in the replica's tally. So
 * threads, ranks and shards may take any replicas, and a checkpoint is just the tallies. */
#ifndef QCR_ENGINE_JOB_H
#define QCR_ENGINE_JOB_H

#include <stdbool.h>
#include <stdint.h>

#include "base/buffer.h"
#include "engine/slot.h"
#include "stats/jackknife.h"

/* Every tally starts with its number of events, and with the number of events, or of shots, that
 * reached a boundary of the truncation. */
enum { QCR_TALLY_EVENTS, QCR_TALLY_AT_BOUNDARY, QCR_TALLY_HEAD };

typedef struct qcr_job {
    uint64_t key;
    size_t replicas, width;
    uint64_t total, block; /* units in all, and at most in one block */
    /* Adds units first … first + count - 1 of a replica to its tally. */
    qcr_status (*sample)(const struct qcr_job *self, size_t replica, uint64_t first, uint64_t count,
                         double *tally);
    double *tallies;
    uint64_t *done;
} qcr_job;

/* These reserve parts of the tally, until the job is started. */
qcr_slot qcr_job_reserve(qcr_job *self, size_t length);
qcr_shares qcr_job_reserve_shares(qcr_job *self, size_t bins);

/* Allocates the tallies. There will be fewer replicas than set if there are fewer units, or if
 * their tallies would be too large. */
QCR_CHECKED qcr_status qcr_job_start(qcr_pool *pool, qcr_job *self);

uint64_t qcr_job_quota(const qcr_job *self, size_t replica);
uint64_t qcr_job_done(const qcr_job *self);

/* Samples the next block of a replica. If that is interrupted, the replica stays as it was. */
QCR_CHECKED qcr_status qcr_job_advance(qcr_job *self, size_t replica);

/* One slot of every replica. */
qcr_tallies qcr_job_tallies(const qcr_job *self, qcr_slot slot);
qcr_tallies qcr_job_share_tallies(const qcr_job *self, qcr_shares shares);

/* Sums over the replicas. */
double qcr_job_sum(const qcr_job *self, qcr_slot slot, size_t index);
double qcr_job_events(const qcr_job *self);
double qcr_job_boundary_visits(const qcr_job *self);

/* A replica's tally as bytes, without its runs of zeros. */
void qcr_job_pack(const qcr_job *self, size_t replica, qcr_buffer *bytes);
QCR_CHECKED qcr_status qcr_job_unpack(qcr_job *self, size_t replica, uint64_t done,
                                      const void *bytes, size_t size);

#endif
