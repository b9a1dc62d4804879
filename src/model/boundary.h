/* Bounding what a truncation cuts off.
 *
 * For shots, the states on the boundary are made absorbing. What they hold at the end is the chance
 * that a shot ever got there, and no probability of the truncated network can be wrong by more (the
 * finite state projection of Munsky and Khammash, J. Chem. Phys. 124, 044104). For a steady run the
 * bound is the share of all events that happen on the boundary. Jumps of many photons could leap
 * over it, so both are taken on a device that goes on beyond. */
#ifndef QCR_MODEL_BOUNDARY_H
#define QCR_MODEL_BOUNDARY_H

#include "model/extent.h"

typedef struct {
    double bound;
    bool widened;
    /* For shots, roughly: the states that were occupied, and the events of one shot. */
    qcr_occupation seen;
    double events;
} qcr_boundary_test;

/* Widens *extent until next to nothing reaches its boundary. */
QCR_CHECKED qcr_status qcr_boundary_secure(qcr_pool *pool, const qcr_model *model,
                                           qcr_extent *extent, qcr_boundary_test *test);

#endif
