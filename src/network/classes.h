/* Closed classes: sets of states that reach each other and nothing else. A network has one steady
 * state for each. */
#ifndef QCR_NETWORK_CLASSES_H
#define QCR_NETWORK_CLASSES_H

#include "network/network.h"

/* Sets closed_class[s] to the number of the state's class, from 1, or to 0 if it is transient. */
QCR_CHECKED qcr_status qcr_network_classes(const qcr_network *self, uint32_t *closed_class,
                                           size_t *classes);

/* Whether the state fixes a counter within the closed classes: every path between two of their
 * states counts the same. */
QCR_CHECKED qcr_status qcr_network_fixes_counter(const qcr_network *self, size_t counter,
                                                 bool *is_fixed);

#endif
