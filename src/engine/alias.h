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

#include "engine/exponential.h"
#include "network/network.h"

enum { QCR_QUANTA = 1 << 16 };
#define QCR_LEFTOVER UINT32_MAX
#define QCR_NO_JUMP (UINT32_MAX - 1)

typedef struct {
    uint32_t row; /* the new state, times the number of columns */
    uint32_t jump;
} qcr_landing;

typedef struct {
    const qcr_network *network;
    const qcr_ziggurat *ziggurat;
    qcr_sampler_mode mode;
    double gate, start;    /* its stretch of time begins at `start` */
    double *low, *high;    /* bounds on the profiles */
    const double *boosts;  /* for importance sampling: a factor on each jump's rate; or NULL */
    int shift;             /* there are 2^shift columns to a state */
    uint16_t *cuts;        /* a draw at or above its cell's cut takes the second landing */
    qcr_landing *landings; /* two to a cell */
    uint16_t *quanta;      /* what the table holds of each jump */
    double *dwell;         /* each state's mean time between draws, s; INFINITY if it has no jump */
    double *surplus;       /* with boosts: by how much they raise each state's rate */
    /* While rates change: the running sum, within each state, of the 65536ths of its leftover that
     * its jumps have. Otherwise NULL. */
    uint16_t *leftover_ends;
    /* For each crowded state, a binary tree of sums over what remains; or NULL. Of n jumps, node k
     * has the children 2k and 2k + 1, and jump j is node n + j. The tree is at [2 first[state]]. */
    double *trees;
    struct qcr_thinning
        *thinnings; /* of each jump, if the drive's estimates can be used; or NULL */
    bool avx2;
} qcr_alias;

/* Builds the table for the stretch up to `end`, once its network, mode, gate, start and boosts are
 * set. */
QCR_CHECKED qcr_status qcr_alias_build(qcr_pool *pool, double end, qcr_alias *self);

/* About the memory that one table takes. */
double qcr_alias_bytes(const qcr_network *network);

QCR_INLINE double qcr_boost_of(const qcr_alias *self, size_t jump)
{
    return self->boosts ? self->boosts[jump] : 1;
}

/* What is counted in bulk of a jump, and so is never drawn. */
QCR_INLINE double qcr_bulk_rate(const qcr_alias *self, size_t jump)
{
    const qcr_jump *own = &self->network->jumps[jump];
    return self->mode.skips_loops && own->to == own->from ? own->rate * self->low[own->profile] : 0;
}

/* The rate at which a jump is drawn, before thinning. A boost below 1 does not make the draws that
 * are thinned away any rarer: they would come seldom, and with enormous weights. */
QCR_INLINE double qcr_drawn_rate(const qcr_alias *self, size_t jump)
{
    const qcr_jump *own = &self->network->jumps[jump];
    const double boost = qcr_boost_of(self, jump);
    const double doubt = self->high[own->profile] - self->low[own->profile];
    return own->rate * (self->high[own->profile] * boost + (boost < 1 ? (1 - boost) * doubt : 0)) -
           qcr_bulk_rate(self, jump);
}

/* The rate of a jump that is not in the table. Those of a state add up to its leftover. */
double qcr_alias_leftover(const qcr_alias *self, size_t jump);

/* The last part of building a table for the stretch up to `end`. */
QCR_CHECKED qcr_status qcr_leftovers_prepare(qcr_pool *pool, double end, qcr_alias *self);

/* Settles a QCR_LEFTOVER at `offset` into the stretch. If the jump is thinned away it gives
 * QCR_NO_JUMP in the same state, and puts the likelihood ratio of that into *log_weight. */
qcr_landing qcr_alias_settle(const qcr_alias *self, uint32_t row, double offset, qcr_pcg *pcg,
                             double *log_weight);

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
