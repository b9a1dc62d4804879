/* Cutting a time into stretches, adaptively.
 *
 * A stretch has a cost, which its user defines. One that costs more than two perfect ones is
 * halved, at its middle corner if the drive has any there, and the halves are treated alike. They
 * are kept if together they cost less than the whole. This is the bottom-up pruning of a binary
 * tree, as for regression trees (Breiman and others, Classification and Regression Trees, chapter
 * 3). */
#ifndef QCR_NETWORK_PARTITION_H
#define QCR_NETWORK_PARTITION_H

#include "network/network.h"

typedef struct {
    const qcr_drive *drive;
    /* Stretches are offered from the earliest to the latest, and each before its halves. For a
     * plain test of accuracy, give 0 if it passes and its length if not. */
    qcr_status (*cost)(void *context, double start, double end, double *cost);
    void *context;
    double least_cost; /* of a perfect stretch */
    int most_halvings;
    size_t room; /* it gives up when it has this many times; 0 for no limit */

    qcr_pool *pool;
    double *times; /* ascending: one more than there are stretches */
    size_t count;
} qcr_partition;

/* Begins, or begins again, with no stretch and the time 0. */
QCR_CHECKED qcr_status qcr_partition_start(qcr_pool *pool, qcr_partition *self);

/* Adds stretches from the last time to `end`. */
QCR_CHECKED qcr_status qcr_partition_extend(qcr_partition *self, double end);

static inline bool qcr_partition_is_full(const qcr_partition *self)
{
    return self->room > 0 && self->count >= self->room;
}

/* Whether a corner of the drive lies strictly between two times. */
bool qcr_drive_has_corner(const qcr_drive *self, double start, double end);

#endif
