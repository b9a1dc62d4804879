/* Meetings of the ranks of a cluster. All ranks must come to each, in the same order. With one rank
 * they do nothing. */
#ifndef QCR_RUNNER_CLUSTER_H
#define QCR_RUNNER_CLUSTER_H

#include "runner/session.h"

/* Each rank brings its `status` and a hash of the `inputs` that it read. All leave with the first
 * failure, or fail if the inputs differ. All get the *value of rank 0. */
QCR_CHECKED qcr_status qcr_cluster_agree(const qcr_options *options, qcr_status status,
                                         uint64_t inputs, uint64_t *value);

/* Each rank brings its `status`, whether it is `busy`, and the replicas that it has moved on. Each
 * leaves with the first failure, whether any is busy, and all the replicas. */
QCR_CHECKED qcr_status qcr_group_meet(qcr_group *self, qcr_status status, bool *busy);

#endif
