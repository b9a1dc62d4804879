/* Choosing the next jump with 16 random bits and no unpredictable branch, yet exactly.
 *
 * Each jump's share of its state's rate is rounded down to whole 65536ths, which go into
 * Walker's alias table (ACM Trans. Math. Softw. 3, 253). What the rounding left over, together
 * with the jumps too rare for the table, is one more outcome, QCR_LEFTOVER. It is settled apart,
 * in full precision.
 *
 * Rates that change in time use the same way out. The table is built on upper bounds for a stretch
 * of time, and holds only what is below the lower bounds. The rest is leftover, and is thinned
 * against the true rate of that instant. Such a leftover is far from rare, so it is itself cut into
 * 65536ths, and only what remains of that is settled in full precision. */
#ifndef QCR_ENGINE_ALIAS_H
#define QCR_ENGINE_ALIAS_H

#include <string.h>

#include "engine/leftover.h"

/* Builds the table for the stretch up to `end`, once its network, mode, gate, start and boosts are
 * set. */
QCR_CHECKED qcr_status qcr_alias_build(qcr_pool *pool, double end, qcr_alias *self);

/* About the memory that one table takes. */
double qcr_alias_bytes(const qcr_network *network);

/* The parts of a table that a kernel keeps in registers. */
typedef struct {
    const uint16_t *cuts;
    const qcr_landing *landings;
    size_t column_mask;
} qcr_chooser;

QCR_INLINE qcr_chooser qcr_alias_chooser(const qcr_alias *self)
{
    return (qcr_chooser){self->cuts, self->landings, (1U << self->shift) - 1};
}

/* The draw is the low 16 bits of `word`. */
QCR_INLINE qcr_landing qcr_choose(qcr_chooser self, size_t row, uint64_t word)
{
    const size_t cell = row + (word & self.column_mask);
    return (self.landings + 1)[(ptrdiff_t)(2 * cell) - ((uint16_t)word < self.cuts[cell])];
}

/* The same with the shortest delay, for a trajectory that has no others to fill the wait: both
 * landings are loaded while the cut is. */
QCR_INLINE qcr_landing qcr_choose_alone(qcr_chooser self, size_t row, uint64_t word)
{
    const size_t cell = row + (word & self.column_mask);
    uint64_t both[2];
    qcr_landing landing;
    memcpy(both, self.landings + 2 * cell, sizeof both);
    __asm__("" : "+r"(both[0]), "+r"(both[1])); /* or the compiler would load one, after a branch */
    memcpy(&landing, &(uint64_t){(uint16_t)word >= self.cuts[cell] ? both[1] : both[0]},
           sizeof landing);
    return landing;
}

#endif
