/* An order of elimination that keeps a network's matrix sparse, cut into dense fronts (Liu, SIAM
 * Rev. 34, 82). SuiteSparse gives the order, by approximate minimum degree, and its tree.
 *
 * A front eliminates some states, its pivots, and so joins all the later states that they reach or
 * are reached from, its border. It hands that square of rates on to its parent. */
#ifndef QCR_LINALG_FRONTS_H
#define QCR_LINALG_FRONTS_H

#include "network/network.h"

typedef struct {
    uint32_t first, pivots; /* its pivots, as places in the order */
    uint32_t width;         /* pivots and border together */
    uint32_t children;
    size_t first_entry;            /* of its part of each factor */
    uint32_t *states;              /* the pivots and then the border, each in the order */
    uint32_t first_jump, end_jump; /* in `jumps`: those whose earlier end is one of its pivots */
} qcr_front;

typedef struct {
    size_t size;
    uint32_t *order, *place; /* the state at each place, and the place of each state */
    qcr_front *fronts;       /* children come before their parent */
    size_t count, widest;
    size_t entries;      /* of each of the two triangular factors */
    size_t most_stacked; /* cells of the squares that wait for their parents at one time */
    double work;         /* multiplications to factor */
    uint32_t *jumps;
} qcr_fronts;

/* Finds the order and the sizes, but not yet each front's states and jumps. */
QCR_CHECKED qcr_status qcr_fronts_count(qcr_pool *pool, const qcr_network *network,
                                        qcr_fronts *self);
QCR_CHECKED qcr_status qcr_fronts_list(qcr_pool *pool, const qcr_network *network,
                                       qcr_fronts *self);

static inline size_t qcr_front_border(const qcr_front *self)
{
    return self->width - self->pivots;
}

/* Pivot k has an entry in each factor for every later state j of its front, at this index + j. */
static inline size_t qcr_front_entries(const qcr_front *self, size_t k)
{
    return self->first_entry + k * self->width - k * (k + 3) / 2;
}

#endif
