/* One shot: a trajectory from the initial state to the end of the schedule. It has a stream of its
 * own, so any shot can be replayed alone. */
#ifndef QCR_ENGINE_SHOT_H
#define QCR_ENGINE_SHOT_H

#include "engine/loops.h"
#include "engine/schedule.h"
#include "engine/urn.h"
#include "engine/walk.h"
#include <math.h>

/* A jump may enter or leave the states that are reset, and it may reach a boundary of the
 * truncation. */
enum { QCR_ENTERS_RESET = 1, QCR_LEAVES_RESET = 2, QCR_REACHES_BOUNDARY = 4 };

/* What all shots of a job have in common. */
typedef struct {
    const qcr_network *network;
    const qcr_gate *gate;
    qcr_sampler_mode mode;
    qcr_schedule schedule;
    const qcr_loops *loops;     /* or NULL, if they are drawn like any jump */
    qcr_urn *starts;            /* one for each value of the gate */
    const double *start_boosts; /* by what each state's chance to start was multiplied; or NULL */
    uint8_t *crossings;         /* of each jump */
} qcr_shot_plan;

/* `starts` has the probabilities of every state for one value of the gate after another. */
QCR_CHECKED qcr_status qcr_shot_plan_init(qcr_pool *pool, const double *starts,
                                          const double *boosts, qcr_shot_plan *self);

typedef struct qcr_shot {
    uint64_t number; /* from 0 */
    qcr_walker walker;
    size_t gate;
    uint32_t first_state; /* before the first event on the tape */
    double reached;       /* the tape holds every event before this time; INFINITY at the end */
    bool fresh;           /* this is its first tape */
    qcr_tape tape;
    const double *repeats; /* how many events each entry of the tape stands for; NULL for one */
    /* The places on the tape of the jumps that have any crossing. */
    uint32_t crossed[QCR_TAPE_LENGTH];
    size_t crossed_count;
    /* Of the whole shot so far. */
    bool reached_boundary;
    uint32_t last_exit; /* the last jump that left the reset states; QCR_NO_JUMP if none has */
    /* Called whenever the tape is full or the gate is about to move, and at the end. */
    qcr_status (*read)(struct qcr_shot *self);
} qcr_shot;

static inline bool qcr_shot_is_over(const qcr_shot *self)
{
    return isinf(self->reached);
}
QCR_CHECKED qcr_status qcr_shot_run(const qcr_shot_plan *plan, uint64_t key, uint64_t number,
                                    qcr_shot *self);

#endif
