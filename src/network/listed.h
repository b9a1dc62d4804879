/* The network of a user's table of jumps. */
#ifndef QCR_NETWORK_LISTED_H
#define QCR_NETWORK_LISTED_H

#include "network/network.h"
#include "scenario/jump_list.h"

/* A state's label is its one coordinate. The states are put in an order that keeps jumps short. */
QCR_CHECKED qcr_status qcr_network_from_list(qcr_pool *pool, const qcr_jump_list *list,
                                             qcr_network *network);

#endif
