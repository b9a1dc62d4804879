/* Boosts that steer shots towards a rare outcome.
 *
 * Let h(state, t) be the mean reward still to come. Multiplying each rate by h(to)/h(from), and
 * by the reward e^(sn) of the jump itself, gives trajectories in exact proportion to their
 * reward (Doob's transform; Chetrite and Touchette, Ann. Henri Poincaré 16, 2005). Here h comes
 * from the backward master equation and is held constant over stretches, which are halved until
 * the weights no longer scatter much.
 *
 * Under a perfect guide every path has the same weight, which is the answer of the master equation;
 * the estimate could then not fail, whatever the sampler did. So all rates are made a little too
 * fast on purpose. A shot's weight then depends on how many jumps it made in how much time, and a
 * wrong rate or clock moves the mean by many errors. */
#ifndef QCR_MEASURE_GUIDE_H
#define QCR_MEASURE_GUIDE_H

#include "engine/shot.h"
#include "master/counting.h"

typedef struct {
    qcr_counting_problem count;
    double tilt;     /* the reward is e^(tilt n), */
    bool failure;    /* and with this, nothing unless the shot ends excited */
    size_t siblings; /* the guides that share the memory */
} qcr_aim;

/* Fills in a plan whose network and gate are set. The network has the jumps of the aim's. */
QCR_CHECKED qcr_status qcr_guide_plan(qcr_pool *pool, const qcr_aim *aim, qcr_shot_plan *plan);

#endif
