/* A gate that moves. It takes values on a grid, and its noise is a sum of fluctuators, each a
 * chain that hops between neighbouring positions. A gate that stands still has one value, 0. */
#ifndef QCR_NETWORK_GATE_H
#define QCR_NETWORK_GATE_H

#include "network/network.h"

enum { QCR_MAX_FLUCTUATORS = 48 };

typedef struct {
    int offset;      /* in steps of the grid */
    double weight;   /* stationary probability */
    double up, down; /* hopping rates, 1/s */
} qcr_gate_position;

typedef struct {
    qcr_gate_position *positions;
    size_t count;
} qcr_fluctuator;

typedef struct {
    double step;
    int reach;   /* the grid runs from -reach to reach steps */
    bool coarse; /* the grid had to be coarser than the device calls for */
    qcr_fluctuator fluctuators[QCR_MAX_FLUCTUATORS];
    size_t fluctuator_count;
    double fastest, slowest; /* correlation times, s */
    int dither, range;       /* of the feedback, in steps; 0 without it */
} qcr_gate;

static inline size_t qcr_gate_values(const qcr_gate *self)
{
    return 2 * (size_t)self->reach + 1;
}

static inline double qcr_gate_value(const qcr_gate *self, size_t index)
{
    return ((double)index - self->reach) * self->step;
}

/* The index of the grid value `offset` steps from the middle, or of the nearer end. */
static inline size_t qcr_gate_index(const qcr_gate *self, int offset)
{
    if (offset < -self->reach)
        return 0;
    if (offset > self->reach)
        return 2 * (size_t)self->reach;
    return (size_t)offset + (size_t)self->reach;
}

/* The stationary probability of each grid value, without feedback. */
QCR_CHECKED qcr_status qcr_gate_weights(qcr_pool *pool, const qcr_gate *self, double **weights);

/* A network whose states also say where the gate's one fluctuator is. */
typedef struct {
    qcr_network network;
    size_t layers, layer_stride, state_stride;
} qcr_layered;

QCR_CHECKED qcr_status qcr_gate_layer(qcr_pool *pool, const qcr_gate *self, const qcr_network *base,
                                      qcr_layered *layered);

static inline uint32_t qcr_layered_state(const qcr_layered *self, size_t layer, size_t state)
{
    return (uint32_t)(layer * self->layer_stride + state * self->state_stride);
}

/* The device's own state in a state of the layered network. */
static inline size_t qcr_layered_base(const qcr_layered *self, size_t state)
{
    return state / self->state_stride % (self->network.state_count / self->layers);
}

#endif
