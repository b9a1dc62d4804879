/* The enlarged network of a device and the fluctuator on its gate. */
#include "network/gate.h"

/* A copy of the base's profiles for each layer. */
typedef struct {
    qcr_drive drive;
    const qcr_drive *base;
    const qcr_gate *gate;
} layered_drive;

static double gate_of(const layered_drive *self, size_t layer)
{
    return self->gate->fluctuators[0].positions[layer].offset * self->gate->step;
}

static void evaluate(const qcr_drive *drive, double gate, qcr_instant when, size_t first,
                     size_t count, double *values)
{
    const layered_drive *self = (const layered_drive *)drive;
    const size_t each = self->base->profiles;
    for (size_t done = 0, some = 0; done < count; done += some) {
        const size_t start = (first + done) % each;
        some = each - start < count - done ? each - start : count - done;
        self->base->evaluate(self->base, gate + gate_of(self, (first + done) / each), when, start,
                             some, values + done);
    }
}

static void bound(const qcr_drive *drive, double gate, double start, double end, double *low,
                  double *high)
{
    const layered_drive *self = (const layered_drive *)drive;
    const size_t each = self->base->profiles;
    for (size_t layer = 0; layer * each < drive->profiles; layer++)
        self->base->bound(self->base, gate + gate_of(self, layer), start, end, low + layer * each,
                          high + layer * each);
}

static bool changes(const qcr_drive *drive, double start, double end)
{
    const layered_drive *self = (const layered_drive *)drive;
    return self->base->changes(self->base, start, end);
}

static qcr_status add_jumps(qcr_pool *pool, const qcr_fluctuator *chain, const qcr_network *base,
                            size_t layer, size_t state, qcr_layered *self)
{
    const uint32_t from = qcr_layered_state(self, layer, state);
    for (size_t j = base->first[state]; j < base->first[state + 1]; j++) {
        qcr_jump jump = base->jumps[j];
        jump.from = from;
        jump.to = qcr_layered_state(self, layer, jump.to);
        jump.profile += (uint32_t)(layer * base->drive->profiles);
        QCR_TRY(qcr_network_add(pool, &self->network, jump));
    }
    const uint32_t stride = (uint32_t)self->layer_stride;
    QCR_TRY(qcr_network_add(pool, &self->network,
                            (qcr_jump){.from = from,
                                       .to = from + stride,
                                       .channel = QCR_IDLE_CHANNEL,
                                       .profile = 0,
                                       .rate = chain->positions[layer].up}));
    return qcr_network_add(pool, &self->network,
                           (qcr_jump){.from = from,
                                      .to = from - stride,
                                      .channel = QCR_IDLE_CHANNEL,
                                      .profile = 0,
                                      .rate = chain->positions[layer].down});
}

qcr_status qcr_gate_layer(qcr_pool *pool, const qcr_gate *self, const qcr_network *base,
                          qcr_layered *layered)
{
    const qcr_fluctuator *chain = &self->fluctuators[0];
    const size_t states = base->state_count;
    size_t down;
    size_t up;
    qcr_network_reach(base, &down, &up);
    /* Whichever order keeps the jumps shorter. */
    const bool whole_layers =
        chain->positions[0].up == 0 || states <= chain->count * (down > up ? down : up);
    *layered = (qcr_layered){.network = qcr_network_without_jumps(base),
                             .layers = chain->count,
                             .layer_stride = whole_layers ? states : 1,
                             .state_stride = whole_layers ? 1 : chain->count};
    layered_drive *drive;
    QCR_NEW(pool, drive, 1);
    *drive = (layered_drive){{chain->count * base->drive->profiles, base->drive->corners,
                              base->drive->corner_count, evaluate, bound, changes},
                             base->drive,
                             self};
    qcr_network *network = &layered->network;
    network->drive = &drive->drive;
    network->state_count = states * chain->count;
    QCR_NEW(pool, network->states, network->state_count);
    for (size_t s = 0; s < network->state_count; s++) {
        const size_t state = qcr_layered_base(layered, s);
        network->states[s] = base->states[state];
        QCR_TRY(add_jumps(pool, chain, base, whole_layers ? s / states : s % chain->count, state,
                          layered));
    }
    return qcr_network_seal(pool, network);
}
