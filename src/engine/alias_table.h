/* The table that alias.h describes, and the rates that it stands for. */
#ifndef QCR_ENGINE_ALIAS_TABLE_H
#define QCR_ENGINE_ALIAS_TABLE_H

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

#endif
