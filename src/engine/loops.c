#include "engine/loops.h"

#include <math.h>

#include "engine/poisson.h"

/* A Poisson variate, with its entry in the tally, costs about as much as this many events. */
static const double events_per_variate = 4;

/* The number of a jump's channel among those of the loops. It is added if it is new. */
static size_t channel_of(qcr_loops *self, uint32_t jump)
{
    const qcr_jump *jumps = self->network->jumps;
    size_t k = 0;
    while (k < self->channels && jumps[self->examples[k]].channel != jumps[jump].channel)
        k++;
    if (k == self->channels && k < QCR_MOST_LOOP_CHANNELS)
        self->examples[self->channels++] = jump;
    return k;
}

static qcr_status find_rates(qcr_pool *pool, qcr_loops *self, const double *typical, double speed,
                             double *events, double *loops)
{
    QCR_SCRATCH(scratch);
    const qcr_network *network = self->network;
    const double *times = self->schedule->times;
    double *low;
    double *high;
    QCR_NEW(&scratch, low, network->drive->profiles);
    QCR_NEW(&scratch, high, network->drive->profiles);
    QCR_NEW(pool, self->rates, self->schedule->stretches * network->state_count * self->channels);
    for (size_t k = 0; k < self->schedule->stretches; k++) {
        double *rates = self->rates + k * network->state_count * self->channels;
        network->drive->bound(network->drive, 0, times[k], times[k + 1], low, high);
        for (uint32_t j = 0; j < network->jump_count; j++) {
            const qcr_jump *jump = &network->jumps[j];
            const double exposure = typical[jump->from] * (times[k + 1] - times[k]) * jump->rate;
            *events += exposure * high[jump->profile];
            if (jump->to != jump->from)
                continue;
            *loops += exposure * low[jump->profile];
            rates[jump->from * self->channels + channel_of(self, j)] +=
                jump->rate * low[jump->profile] * speed;
        }
    }
    return QCR_OK;
}

qcr_status qcr_loops_plan(qcr_pool *pool, qcr_loops draft, const double *typical,
                          qcr_sampler_mode mode, const qcr_loops **loops)
{
    const qcr_network *network = draft.network;
    double events = 0;
    double in_bulk = 0;
    *loops = NULL;
    for (uint32_t j = 0; j < network->jump_count; j++)
        if (network->jumps[j].to == network->jumps[j].from &&
            channel_of(&draft, j) == QCR_MOST_LOOP_CHANNELS)
            return QCR_OK;
    if (draft.channels == 0 || mode.first_sampler)
        return QCR_OK;

    QCR_TRY(find_rates(pool, &draft, typical, 1 + mode.clock_error, &events, &in_bulk));
    draft.walked_share = 1 - in_bulk / events;
    if (draft.walked_share < 0.3 &&
        in_bulk > events_per_variate * (double)(draft.grid->points * draft.channels))
        QCR_COPY(pool, *loops, &draft, 1);
    return QCR_OK;
}

qcr_loop_counter qcr_loop_counter_start(const qcr_loops *loops, uint64_t key, uint64_t shot)
{
    return (qcr_loop_counter){.loops = loops, .pcg = qcr_pcg_stream(~key, shot), .point = 1};
}

bool qcr_loop_counter_stay(qcr_loop_counter *self, uint32_t state, double time)
{
    const qcr_schedule *schedule = self->loops->schedule;
    const double *rates = qcr_loop_rates(self, state);
    const bool arrives =
        time <= schedule->times[self->stretch + 1] || self->stretch + 1 == schedule->stretches;
    const double end = arrives ? time : schedule->times[++self->stretch];
    if (end > self->time) {
        for (size_t k = 0; k < self->loops->channels; k++)
            self->means[k] += rates[k] * (end - self->time);
        self->time = end;
    }
    return arrives;
}

bool qcr_loop_counter_advance(qcr_loop_counter *self, uint32_t state, double time,
                              qcr_loop_interval *interval)
{
    const qcr_loops *loops = self->loops;
    const bool passes_point = self->point < qcr_loops_open_point(loops, time);
    const double end = passes_point ? loops->grid->times[self->point] : time;
    while (isfinite(end) && !qcr_loop_counter_stay(self, state, end))
        continue;
    if (!passes_point)
        return false;

    interval->point = self->point++;
    for (size_t k = 0; k < loops->channels; k++) {
        interval->counts[k] = qcr_poisson(&self->pcg, self->means[k]);
        interval->means[k] = self->means[k];
        self->means[k] = 0;
    }
    return true;
}
