#include "master/couplings.h"

#include <string.h>

#include "base/processor.h"

/* A number for each distance between two orders, from 1 to 4. */
typedef double by_distance __attribute__((vector_size((QCR_ORDERS - 1) * sizeof(double))));

/* What a jump adds to a coupling, for each unit of its profile. */
typedef struct {
    uint32_t coupling, profile;
    double rate, step;
} part;

struct qcr_couplings {
    size_t states;
    /* The jumps between two states make one coupling. Those into state s are first[s] … end[s] - 1.
     */
    uint32_t *first, *end, *from;
    by_distance *rates;
    part *parts;
    size_t part_count;
    by_distance *below; /* each state's coefficients below the order in hand */
    bool avx2;
};

static bool couples(const qcr_network *network, const qcr_jump *jump, size_t counter)
{
    return jump->to != QCR_NOWHERE && qcr_jump_step(network, jump, counter) != 0;
}

/* Leaves room for a coupling for each jump. */
static qcr_status lay_out(qcr_pool *pool, const qcr_network *network, size_t counter,
                          qcr_couplings *self)
{
    QCR_NEW(pool, self->first, self->states + 1);
    for (size_t j = 0; j < network->jump_count; j++)
        if (couples(network, &network->jumps[j], counter))
            self->first[network->jumps[j].to + 1]++;
    for (size_t s = 0; s < self->states; s++)
        self->first[s + 1] += self->first[s];

    const size_t room = self->first[self->states];
    QCR_COPY(pool, self->end, self->first, self->states);
    QCR_NEW(pool, self->from, room);
    QCR_NEW(pool, self->parts, room);
    QCR_NEW_ALIGNED(pool, self->rates, room);
    QCR_NEW_ALIGNED(pool, self->below, self->states);
    return QCR_OK;
}

qcr_status qcr_couplings_alloc(qcr_pool *pool, const qcr_network *network, size_t counter,
                               const double *excess, qcr_couplings **couplings)
{
    qcr_couplings *self;
    QCR_NEW(pool, self, 1);
    *self = (qcr_couplings){.states = network->state_count, .avx2 = qcr_kernel_avx2()};
    QCR_TRY(lay_out(pool, network, counter, self));
    for (const qcr_jump *jump = network->jumps; jump < network->jumps + network->jump_count;
         jump++) {
        if (!couples(network, jump, counter))
            continue;
        uint32_t *end = &self->end[jump->to];
        if (*end == self->first[jump->to] || self->from[*end - 1] != jump->from)
            self->from[(*end)++] = jump->from;
        self->parts[self->part_count++] = (part){.coupling = *end - 1,
                                                 .profile = jump->profile,
                                                 .rate = jump->rate * (1 + excess[jump->channel]),
                                                 .step = qcr_jump_step(network, jump, counter)};
    }
    *couplings = self;
    return QCR_OK;
}

void qcr_couplings_load(qcr_couplings *self, const double *profiles)
{
    const by_distance inverse_factorials = {1, 1. / 2, 1. / 6, 1. / 24};
    memset(self->rates, 0, self->first[self->states] * sizeof *self->rates);
    for (const part *own = self->parts; own < self->parts + self->part_count; own++) {
        const double square = own->step * own->step;
        const by_distance powers = {own->step, square, square * own->step, square * square};
        self->rates[own->coupling] +=
            own->rate * profiles[own->profile] * inverse_factorials * powers;
    }
}

/* Two sums run side by side, so that no addition waits for the one before. */
QCR_INLINE void feed(const qcr_couplings *self, const double *gauge, const double *last_block,
                     double *block)
{
    const by_distance gauges = {gauge[0], gauge[1], gauge[2], gauge[3]};
    const by_distance *rates = self->rates;
    const uint32_t *from = self->from;
    by_distance *below = self->below;
    for (size_t s = 0; s < self->states; s++)
        below[s] = (by_distance){last_block[s], below[s][0], below[s][1], below[s][2]};
    for (size_t s = 0; s < self->states; s++) {
        const size_t end = self->end[s];
        by_distance even = -gauges * below[s];
        by_distance odd = {0};
        size_t c = self->first[s];
        for (; c + 1 < end; c += 2) {
            even += rates[c] * below[from[c]];
            odd += rates[c + 1] * below[from[c + 1]];
        }
        if (c < end)
            odd += rates[c] * below[from[c]];
        const by_distance sum = even + odd;
        block[s] += (sum[0] + sum[2]) + (sum[1] + sum[3]);
    }
}

QCR_AVX2 static void feed_avx2(const qcr_couplings *self, const double *gauge,
                               const double *last_block, double *block)
{
    feed(self, gauge, last_block, block);
}

void qcr_couplings_feed(qcr_couplings *self, const double gauge[QCR_ORDERS - 1], int order,
                        double *vector)
{
    double *block = vector + order * self->states;
    if (order == 1)
        memset(self->below, 0, self->states * sizeof *self->below);
    if (self->avx2)
        feed_avx2(self, gauge, block - self->states, block);
    else
        feed(self, gauge, block - self->states, block);
}
