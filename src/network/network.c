#include "network/network.h"

#include <assert.h>
#include <math.h>

#include "base/search.h"

static void evaluate_one(const qcr_drive *self, double gate, qcr_instant when, size_t first,
                         size_t count, double *values)
{
    (void)self, (void)gate, (void)when, (void)first, (void)count;
    values[0] = 1;
}

static void bound_one(const qcr_drive *self, double gate, double start, double end, double *low,
                      double *high)
{
    (void)self, (void)gate, (void)start, (void)end;
    low[0] = high[0] = 1;
}

static bool never_changes(const qcr_drive *self, double start, double end)
{
    (void)self, (void)start, (void)end;
    return false;
}

const qcr_drive qcr_no_drive = {
    .profiles = 1, .evaluate = evaluate_one, .bound = bound_one, .changes = never_changes};

qcr_status qcr_check_jump_count(double states, double jumps)
{
    const int most = states <= QCR_FEW_STATES ? QCR_MAX_JUMPS_OF_FEW_STATES : QCR_MAX_JUMPS;
    return jumps <= most
               ? QCR_OK
               : QCR_FAIL(QCR_BAD_INPUT, "it needs more than the limit of %d jumps", most);
}

qcr_status qcr_network_add(qcr_pool *pool, qcr_network *self, qcr_jump jump)
{
    if (jump.rate == 0)
        return QCR_OK;
    if (self->jump_count >= QCR_MAX_JUMPS)
        QCR_TRY(qcr_check_jump_count((double)self->state_count, (double)self->jump_count + 1));
    QCR_PUSH(pool, self->jumps, self->jump_count, jump);
    return QCR_OK;
}

qcr_status qcr_network_seal(qcr_pool *pool, qcr_network *self)
{
    QCR_NEW(pool, self->first, self->state_count + 1);
    for (size_t j = 0; j < self->jump_count; j++) {
        const qcr_jump *jump = &self->jumps[j];
        assert(jump->from < self->state_count && (j == 0 || jump[-1].from <= jump->from));
        assert(jump->to < self->state_count || jump->to == QCR_NOWHERE);
        assert(jump->channel < self->channel_count);
        self->first[jump->from + 1]++;
    }
    for (size_t s = 0; s < self->state_count; s++)
        self->first[s + 1] += self->first[s];
    return QCR_OK;
}

qcr_network qcr_network_without_jumps(const qcr_network *self)
{
    qcr_network empty = *self;
    empty.jumps = NULL;
    empty.first = NULL;
    empty.jump_count = 0;
    return empty;
}

double qcr_network_exit_rate(const qcr_network *self, size_t state)
{
    double total = 0;
    for (size_t j = self->first[state]; j < self->first[state + 1]; j++)
        total += self->jumps[j].rate;
    return total;
}

const qcr_jump *qcr_network_same_jump(const qcr_network *self, size_t state, const qcr_jump *like)
{
    for (size_t j = self->first[state]; j < self->first[state + 1]; j++)
        if (self->jumps[j].channel == like->channel && self->jumps[j].profile == like->profile)
            return &self->jumps[j];
    return NULL;
}

double qcr_network_largest_step(const qcr_network *self, size_t counter)
{
    double largest = 0;
    for (size_t j = 0; j < self->jump_count; j++) {
        const double step = fabs(qcr_jump_step(self, &self->jumps[j], counter));
        if (step > largest)
            largest = step;
    }
    return largest;
}

void qcr_network_reach(const qcr_network *self, size_t *down, size_t *up)
{
    *down = *up = 0;
    for (const qcr_jump *jump = self->jumps; jump < self->jumps + self->jump_count; jump++) {
        if (jump->to < jump->from && jump->from - jump->to > *down)
            *down = jump->from - jump->to;
        if (jump->to > jump->from && jump->to != QCR_NOWHERE && jump->to - jump->from > *up)
            *up = jump->to - jump->from;
    }
}

size_t qcr_drive_corners_passed(const qcr_drive *self, double time)
{
    return qcr_count_up_to(self->corners, self->corner_count, time);
}

qcr_status qcr_drive_check(const qcr_drive *self, const double *values)
{
    for (size_t p = 0; p < self->profiles; p++)
        if (!isfinite(values[p]))
            return QCR_FAIL(QCR_FAILED, "a rate could not be computed to its accuracy");
    return QCR_OK;
}
