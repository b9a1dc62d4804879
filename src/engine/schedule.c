#include "engine/schedule.h"

#include <math.h>

#include "base/work.h"
#include "network/partition.h"

/* What a stretch costs, in draws that have to be thinned: to stop at it, to pass over it, and for
 * each jump to build its table, shared among the shots of a short run. */
static const double price_of_stop = 0.3;
static const double price_of_passing = 0.015;
static const double price_of_jump = 2e-5;
/* Stretches that are cheaper than a stop pay only while their tables stay in the cache. */
static const double cache_bytes = 5e5;
enum { DEEPEST = 80, MOST_STRETCHES = 20000 };

typedef struct {
    const qcr_drive *drive;
    double *weights, *low, *high; /* of each profile */
    double price;
} pricing;

size_t qcr_schedule_room(const qcr_network *network, size_t copies)
{
    return (size_t)fmin(QCR_MAX_SAMPLER_BYTES / 4 / ((double)copies * qcr_alias_bytes(network)) + 4,
                        MOST_STRETCHES);
}

static bool passes_over_stretches(const qcr_gate *gate, qcr_sampler_mode mode)
{
    return qcr_gate_values(gate) == 1 && gate->fluctuator_count == 0 && !mode.first_sampler;
}

static double price_of_stretch(const qcr_network *network, const qcr_gate *gate,
                               qcr_sampler_mode mode)
{
    if (!passes_over_stretches(gate, mode))
        return price_of_stop;
    return fmin(price_of_passing + price_of_jump * (double)network->jump_count, price_of_stop);
}

/* Its price, and the draws that would fall between the bounds of a rate. */
static qcr_status cost_of_stretch(void *context, double start, double end, double *cost)
{
    const pricing *self = context;
    double doubtful_rate = 0;
    if (self->drive->changes(self->drive, start, end)) {
        self->drive->bound(self->drive, 0, start, end, self->low, self->high);
        for (size_t p = 0; p < self->drive->profiles; p++)
            doubtful_rate += self->weights[p] * (self->high[p] - self->low[p]);
    }
    *cost = self->price + doubtful_rate * (end - start);
    return QCR_OK;
}

qcr_status qcr_schedule_cut(qcr_pool *pool, const qcr_network *network, const qcr_gate *gate,
                            qcr_sampler_mode mode, const double *typical, double duration,
                            qcr_schedule *self)
{
    QCR_SCRATCH(scratch);
    pricing prices = {.drive = network->drive, .price = price_of_stretch(network, gate, mode)};
    qcr_partition partition = {.drive = network->drive,
                               .cost = cost_of_stretch,
                               .context = &prices,
                               .most_halvings = DEEPEST};
    QCR_NEW(&scratch, prices.weights, network->drive->profiles);
    QCR_NEW(&scratch, prices.low, network->drive->profiles);
    QCR_NEW(&scratch, prices.high, network->drive->profiles);
    for (const qcr_jump *jump = network->jumps; jump < network->jumps + network->jump_count; jump++)
        prices.weights[jump->profile] += jump->rate * typical[jump->from];

    /* Stretches are made dearer until there is room for them. */
    do {
        size_t room = qcr_schedule_room(network, qcr_gate_values(gate));
        if (prices.price < price_of_stop)
            room = (size_t)fmin((double)room, cache_bytes / qcr_alias_bytes(network));
        partition.room = room + 2;
        partition.least_cost = prices.price;
        QCR_TRY(qcr_partition_start(&scratch, &partition));
        QCR_TRY(qcr_partition_extend(&partition, duration));
        prices.price *= prices.price < price_of_stop ? 2 : 4;
    } while (qcr_partition_is_full(&partition));
    *self = (qcr_schedule){.stretches = partition.count - 1};
    QCR_COPY(pool, self->times, partition.times, partition.count);
    return QCR_OK;
}

static qcr_status list_hazards(qcr_pool *pool, size_t states, qcr_schedule *self)
{
    QCR_NEW(pool, self->hazards, states * self->stretches);
    for (size_t k = 0; k < self->stretches; k++)
        for (size_t s = 0; s < states; s++)
            self->hazards[s * self->stretches + k] =
                (self->times[k + 1] - self->times[k]) / self->tables[k].dwell[s];
    return QCR_OK;
}

qcr_status qcr_schedule_build(qcr_pool *pool, const qcr_network *network, const qcr_gate *gate,
                              const double *boosts, qcr_sampler_mode mode, qcr_schedule *self)
{
    self->gates = qcr_gate_values(gate);
    if ((double)(self->stretches * self->gates) * qcr_alias_bytes(network) > QCR_MAX_SAMPLER_BYTES)
        return QCR_FAIL(QCR_BAD_INPUT,
                        "%zu states in %zu tables are past the limit of the sampler's memory",
                        network->state_count, self->stretches * self->gates);
    QCR_NEW(pool, self->tables, self->stretches * self->gates);
    for (size_t k = 0; k < self->stretches; k++) {
        QCR_TRY(qcr_stop_check());
        for (size_t g = 0; g < self->gates; g++) {
            qcr_alias *table = &self->tables[k * self->gates + g];
            *table = (qcr_alias){.network = network,
                                 .mode = mode,
                                 .gate = qcr_gate_value(gate, g),
                                 .start = self->times[k],
                                 .boosts = boosts ? boosts + k * network->jump_count : NULL};
            QCR_TRY(qcr_alias_build(pool, self->times[k + 1], table));
        }
    }
    if (passes_over_stretches(gate, mode) && !boosts)
        QCR_TRY(list_hazards(pool, network->state_count, self));
    return QCR_OK;
}
