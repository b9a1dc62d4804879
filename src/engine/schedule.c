#include "engine/schedule.h"

#include <math.h>

#include "base/work.h"

/* Entering a stretch costs about this share of a draw that has to be thinned. */
static const double stretch_price = 0.3;
enum { DEEPEST = 80, MOST_STRETCHES = 20000 };

typedef struct {
    const qcr_drive *drive;
    double *weights, *low, *high; /* of each profile */
    double price;
    double *times;
    size_t count, room;
} cutter;

size_t qcr_schedule_room(const qcr_network *network, size_t copies)
{
    return (size_t)fmin(QCR_MAX_SAMPLER_BYTES / 4 / ((double)copies * qcr_alias_bytes(network)) + 4,
                        MOST_STRETCHES);
}

double qcr_schedule_middle(const qcr_drive *drive, double start, double end)
{
    const size_t first = qcr_drive_corners_passed(drive, start);
    const size_t last = qcr_drive_corners_passed(drive, nextafter(end, start));
    return last > first ? drive->corners[(first + last) / 2] : (start + end) / 2;
}

static double doubtful_draws(const cutter *self, double start, double end)
{
    if (!self->drive->changes(self->drive, start, end))
        return 0;
    self->drive->bound(self->drive, 0, start, end, self->low, self->high);
    double rate = 0;
    for (size_t p = 0; p < self->drive->profiles; p++)
        rate += self->weights[p] * (self->high[p] - self->low[p]);
    return rate * (end - start);
}

/* Appends the ends of the cheapest cutting of a stretch, and returns its cost. Halving a train of
 * pulses gains nothing at first, so the halves are always cut to the end before they are judged. */
static double cut(cutter *self, double start, double end, int depth)
{
    const size_t before = self->count;
    const double whole = self->price + doubtful_draws(self, start, end);
    const double middle = qcr_schedule_middle(self->drive, start, end);
    if (whole > 2 * self->price && depth < DEEPEST && middle > start && middle < end &&
        qcr_stop_check() == QCR_OK) {
        const double first = cut(self, start, middle, depth + 1);
        const double halves =
            self->count < self->room ? first + cut(self, middle, end, depth + 1) : INFINITY;
        if (self->count >= self->room || halves < whole)
            return halves;
    }
    self->count = before;
    self->times[self->count++] = end;
    return whole;
}

qcr_status qcr_schedule_cut(qcr_pool *pool, const qcr_network *network, const double *typical,
                            double duration, size_t most_stretches, qcr_schedule *self)
{
    QCR_SCRATCH(scratch);
    cutter cutting = {network->drive, .price = stretch_price, .room = most_stretches + 2};
    QCR_NEW(&scratch, cutting.weights, network->drive->profiles);
    QCR_NEW(&scratch, cutting.low, network->drive->profiles);
    QCR_NEW(&scratch, cutting.high, network->drive->profiles);
    QCR_NEW(&scratch, cutting.times, cutting.room);
    for (const qcr_jump *jump = network->jumps; jump < network->jumps + network->jump_count; jump++)
        cutting.weights[jump->profile] += jump->rate * typical[jump->from];
    do {
        cutting.count = 1;
        cut(&cutting, 0, duration, 0);
        cutting.price *= 4;
        QCR_TRY(qcr_stop_check());
    } while (cutting.count >= cutting.room);
    *self = (qcr_schedule){.stretches = cutting.count - 1};
    QCR_COPY(pool, self->times, cutting.times, cutting.count);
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
    return QCR_OK;
}
