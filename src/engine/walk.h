/* The kernel with a clock, which is Gillespie's direct method (J. Phys. Chem. 81, 2340): one
 * trajectory, one random word per event, written to a tape. A measurement reads the tape, so the
 * loop is the same for all of them. */
#ifndef QCR_ENGINE_WALK_H
#define QCR_ENGINE_WALK_H

#include "engine/alias.h"

enum { QCR_TAPE_LENGTH = 256 };

typedef struct {
    size_t length;
    double times[QCR_TAPE_LENGTH];
    uint32_t jumps[QCR_TAPE_LENGTH];
} qcr_tape;

typedef struct {
    qcr_pcg pcg;
    uint32_t state;
    double elapsed;    /* since the start of the table's stretch */
    double log_weight; /* the likelihood of the path without boosts, over that with them */
} qcr_walker;

/* Appends events to the tape until `elapsed` is `until`, which returns true, or the tape is full.
 */
bool qcr_walk(const qcr_alias *table, qcr_walker *self, double until, qcr_tape *tape);

/* What every steady run needs, and can have at almost no cost while the next event is drawn. */
typedef struct {
    uint32_t *passes;    /* of each jump */
    double *occupancy;   /* the time in each state */
    const double *steps; /* what each jump adds to `count`; or NULL */
    double count;
} qcr_walk_sums;

/* The same as qcr_walk in a table without boosts, and it adds to the sums. With NULL for the tape
 * it stops as if it had filled an empty one. */
bool qcr_walk_summing(const qcr_alias *table, qcr_walker *self, double until, qcr_tape *tape,
                      qcr_walk_sums *sums);

/* Draws one jump now, in a table without boosts. The tape must have room for it. */
void qcr_walk_draw(const qcr_alias *table, qcr_walker *self, uint16_t draw, qcr_tape *tape);

/* Receives a trajectory for replay: first its start, with QCR_NO_JUMP, then each event. It returns
 * QCR_INTERRUPTED when it has had enough. */
typedef struct qcr_recorder {
    qcr_status (*record)(struct qcr_recorder *self, double time, uint32_t jump, uint32_t state);
    /* If it has this, it gets the loops of a shot that were counted in bulk as numbers. */
    void (*count)(struct qcr_recorder *self, uint32_t jump, double events);
} qcr_recorder;

/* `origin` is added to the tape's times. */
QCR_CHECKED qcr_status qcr_tape_replay(const qcr_tape *self, const qcr_network *network,
                                       double origin, qcr_recorder *recorder);

#endif
