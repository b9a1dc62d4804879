/* Networks made from other networks. Many questions about one network are plain questions about
 * another: "when does it first arrive?" is "how long does it survive, if arriving ends it?". */
#ifndef QCR_NETWORK_DERIVE_H
#define QCR_NETWORK_DERIVE_H

#include "network/network.h"

/* Gives the jump that takes this one's place; a rate of 0 drops it. */
typedef qcr_jump qcr_jump_map(const qcr_network *network, qcr_jump jump, const void *context);

QCR_CHECKED qcr_status qcr_network_map(qcr_pool *pool, const qcr_network *self, qcr_jump_map *map,
                                       const void *context, qcr_network *mapped);

/* The rates of one instant and one gate value, without a drive. */
QCR_CHECKED qcr_status qcr_network_freeze(qcr_pool *pool, const qcr_network *self, double gate,
                                          double time, qcr_network *frozen);

/* Only the states to `keep`, in their order. Jumps that would leave them are dropped. */
QCR_CHECKED qcr_status qcr_network_restrict(qcr_pool *pool, const qcr_network *self,
                                            const bool *keep, qcr_network *part);

/* Adds an idle jump to each state that is slower than `rate`, to bring it up to that. With
 * `only_if_stuck`, just to the states that have no jump. */
QCR_CHECKED qcr_status qcr_network_pad(qcr_pool *pool, const qcr_network *self, double rate,
                                       bool only_if_stuck, qcr_network *padded);

/* The same jumps with each state's rates scaled to add up to 1, so that time counts events. */
QCR_CHECKED qcr_status qcr_network_by_event(qcr_pool *pool, const qcr_network *self,
                                            qcr_network *scaled);

/* Replaces the counters by one, whose step is `step` of a channel. */
typedef double qcr_step_map(const qcr_channel *channel, const void *context);

QCR_CHECKED qcr_status qcr_network_recount(qcr_pool *pool, const qcr_network *self,
                                           qcr_step_map *step, const void *context,
                                           qcr_network *recounted);

#endif
