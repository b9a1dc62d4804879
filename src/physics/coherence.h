/* The coherence ρ_01 between the two lowest levels, as a network. */
#ifndef QCR_PHYSICS_COHERENCE_H
#define QCR_PHYSICS_COHERENCE_H

#include "network/network.h"

/* For each state of level 0, the state of level 1 with the same charge, and the reverse.
 * QCR_NOWHERE for the other states. */
QCR_CHECKED qcr_status qcr_network_twins(qcr_pool *pool, const qcr_network *self, uint32_t **twin);

/* The network on which ρ_01 evolves as a probability does: its states are those of level 0, and
 * what dephases leads nowhere. */
QCR_CHECKED qcr_status qcr_network_coherence(qcr_pool *pool, const qcr_network *self,
                                             qcr_network *coherent);

#endif
