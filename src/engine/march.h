/* The kernel without a clock, which follows the jump chain (Norris, Markov Chains, section 2.6),
 * for rates that never change: several trajectories in step, four events to a random word. Each
 * event waits for a load that depends on the one before, and the other trajectories fill that
 * wait. */
#ifndef QCR_ENGINE_MARCH_H
#define QCR_ENGINE_MARCH_H

#include "engine/alias.h"

enum { QCR_LANES = 8 };

typedef struct {
    qcr_pcg pcg;
    uint32_t rows[QCR_LANES];
    uint64_t sums[QCR_LANES];
} qcr_marchers;

/* Moves every lane by `steps` jumps and counts each jump in `passes`. With `tags`, a lane also
 * adds the tag of each of its jumps to its sum. Every state must have a jump. */
void qcr_march(const qcr_alias *table, qcr_marchers *self, size_t steps, const uint64_t *tags,
               uint32_t *passes);

/* Moves one trajectory by `steps` jumps, and counts nothing. */
uint32_t qcr_march_alone(const qcr_alias *table, uint32_t row, size_t steps, qcr_pcg *pcg);

#endif
