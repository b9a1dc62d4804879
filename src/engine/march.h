/* The kernel without a clock, which follows the jump chain (Norris, Markov Chains, section 2.6),
 * for rates that never change: several trajectories in step, four events to a random word. Each
 * event waits for a load that depends on the one before, and the other trajectories fill that
 * wait. */
#ifndef QCR_ENGINE_MARCH_H
#define QCR_ENGINE_MARCH_H

#include "engine/alias.h"

enum { QCR_LANES = 8, QCR_TAG_FIELDS = 4 };

/* What a jump adds to the sum of its lane. */
typedef int16_t qcr_tag __attribute__((vector_size(QCR_TAG_FIELDS * sizeof(int16_t))));

/* Passes and tags have an entry for each jump. In all but a large table, one for each landing comes
 * before those. A step then need not wait to learn its jump, and is a quarter faster. */
typedef struct {
    const qcr_alias *alias; /* every state must have a jump */
    size_t landings;        /* that have an entry: all, or none */
    int32_t *rows;          /* of each of those; -1 for a leftover */
    qcr_tag *tags;          /* or NULL */
} qcr_march_table;

/* `tags`, or NULL, has one for each jump. */
QCR_CHECKED qcr_status qcr_march_table_init(qcr_pool *pool, const qcr_alias *alias,
                                            const qcr_tag *tags, qcr_march_table *self);

typedef struct {
    qcr_pcg pcg;
    uint32_t rows[QCR_LANES];
    qcr_tag sums[QCR_LANES];
    uint32_t *passes;
} qcr_marchers;

QCR_CHECKED qcr_status qcr_marchers_init(qcr_pool *pool, const qcr_march_table *table,
                                         qcr_marchers *self);

/* Moves every lane by `steps` jumps. */
void qcr_march(const qcr_march_table *table, qcr_marchers *self, size_t steps);

/* Moves the passes so far into those of each jump. */
void qcr_march_collect(const qcr_march_table *table, qcr_marchers *self, uint32_t *passes);

/* Moves one trajectory by `steps` jumps, and counts nothing. */
uint32_t qcr_march_alone(const qcr_alias *table, uint32_t row, size_t steps, qcr_pcg *pcg);

#endif
