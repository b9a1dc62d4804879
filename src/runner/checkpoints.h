/* The replicas of a group as bytes, for the store or for other ranks, and back. */
#ifndef QCR_RUNNER_CHECKPOINTS_H
#define QCR_RUNNER_CHECKPOINTS_H

#include "runner/session.h"

typedef enum { QCR_FOR_RANKS, QCR_FOR_STORE } qcr_recipient;

/* Appends the replicas that have moved on since the recipient last had them. The store gets none of
 * a point that is quicker to sample again than to write. */
QCR_CHECKED qcr_status qcr_group_changes(qcr_pool *pool, const qcr_group *self,
                                         qcr_recipient recipient, qcr_checkpoint **checkpoints,
                                         size_t *count);

/* Notes that the recipient now has them. */
void qcr_group_mark(qcr_group *self, qcr_recipient recipient);

QCR_CHECKED qcr_status qcr_group_restore(qcr_group *self, const qcr_checkpoint *checkpoints,
                                         size_t count);

#endif
