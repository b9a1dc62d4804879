/* One shot: a trajectory from the initial state to the end of the schedule. It has a stream of its
 * own, so any shot can be replayed alone. */
#ifndef QCR_ENGINE_SHOT_H
#define QCR_ENGINE_SHOT_H

#include "engine/schedule.h"
#include "engine/walk.h"

/* A jump may enter or leave level 0, and it may reach a boundary of the truncation. */
enum { QCR_CROSSES_GROUND = 1, QCR_REACHES_BOUNDARY = 2 };

/* What all shots of a job have in common. */
typedef struct {
    const qcr_network *network;
    const qcr_gate *gate;
    qcr_sampler_mode mode;
    qcr_schedule schedule;
    qcr_urn *starts;            /* one for each value of the gate */
    const double *start_boosts; /* by what each state's chance to start was multiplied; or NULL */
    uint8_t *crossings;         /* of each jump */
} qcr_shot_plan;

/* `starts` has the probabilities of every state for one value of the gate after another. */
QCR_CHECKED qcr_status qcr_shot_plan_init(qcr_pool *pool, const double *starts,
                                          const double *boosts, qcr_shot_plan *self);

/* Why a shot that ends excited is so. */
typedef enum { QCR_NEVER_DECAYED, QCR_BY_TUNNELLING, QCR_BY_ENVIRONMENT, QCR_CAUSES } qcr_cause;

typedef struct qcr_shot {
    qcr_walker walker;
    size_t gate;
    uint32_t first_state; /* before the first event on the tape */
    double reached;       /* the tape holds every event before this time; INFINITY at the end */
    bool fresh;           /* this is its first tape */
    qcr_tape tape;
    /* Called whenever the tape is full or the gate is about to move, and at the end. */
    qcr_status (*read)(struct qcr_shot *self);
} qcr_shot;

/* Shots are numbered from 0. */
QCR_CHECKED qcr_status qcr_shot_run(const qcr_shot_plan *plan, uint64_t key, uint64_t number,
                                    qcr_shot *self);

QCR_CHECKED qcr_status qcr_shot_replay(const qcr_shot_plan *plan, uint64_t key, uint64_t number,
                                       qcr_recorder *recorder);

/* The cause that a jump out of level 0 would be. */
static inline qcr_cause qcr_cause_of(const qcr_network *network, const qcr_jump *jump)
{
    return qcr_jump_channel(network, jump)->junction ? QCR_BY_TUNNELLING : QCR_BY_ENVIRONMENT;
}

#endif
