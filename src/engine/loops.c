#include "engine/loops.h"

#include <math.h>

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

static double largest_mean(const qcr_loops *self)
{
    const size_t count = self->schedule->stretches * self->network->state_count * self->channels;
    double fastest = 0;
    for (size_t i = 0; i < count; i++)
        fastest = fmax(fastest, self->rates[i]);
    return fastest / self->grid->points_per_second;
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
    const bool pays = draft.walked_share < 0.3 &&
                      in_bulk > events_per_variate * (double)(draft.grid->points * draft.channels);
    if (!pays)
        return QCR_OK;
    if (!mode.earlier_sampler)
        QCR_TRY(qcr_poisson_tables_init(pool, largest_mean(&draft), &draft.poisson));
    QCR_COPY(pool, *loops, &draft, 1);
    return QCR_OK;
}

qcr_status qcr_loop_counter_init(qcr_pool *pool, const qcr_loops *loops, qcr_loop_counter *self)
{
    *self = (qcr_loop_counter){.loops = loops};
    QCR_NEW(pool, self->means, loops->grid->points * loops->channels);
    QCR_NEW(pool, self->counts, loops->grid->points * loops->channels);
    return QCR_OK;
}

void qcr_loop_counter_start(qcr_loop_counter *self, uint64_t key, uint64_t shot)
{
    const qcr_loops *loops = self->loops;
    self->pcg = qcr_pcg_stream(~key, shot);
    self->time = 0;
    self->stretch = 0;
    self->point = self->undrawn = 1;
    for (size_t k = 0; k < loops->channels; k++) {
        self->open_means[k] = 0;
        if (loops->poisson.end > 0)
            self->waits[k] = qcr_exponential(loops->poisson.ziggurat, &self->pcg);
    }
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
            self->open_means[k] += rates[k] * (end - self->time);
        self->time = end;
    }
    return arrives;
}

/* Stays in a state through the points before `open_point`. Between two points of one stretch, the
 * means follow from its rates at once. */
static void pass_points(qcr_loop_counter *self, uint32_t state, size_t open_point)
{
    const qcr_loops *loops = self->loops;
    const double *times = loops->grid->times;
    const size_t channels = loops->channels;
    while (self->point < open_point) {
        size_t point = self->point;
        while (!qcr_loop_counter_stay(self, state, times[point]))
            continue;
        for (size_t k = 0; k < channels; k++) {
            self->means[point * channels + k] = self->open_means[k];
            self->open_means[k] = 0;
        }
        const double *rates = qcr_loop_rates(self, state);
        const double stretch_end = loops->schedule->times[self->stretch + 1];
        for (point++; point < open_point && times[point] <= stretch_end; point++) {
            for (size_t k = 0; k < channels; k++)
                self->means[point * channels + k] = rates[k] * (times[point] - times[point - 1]);
            self->time = times[point];
        }
        self->point = point;
    }
}

static void draw_counts(qcr_loop_counter *self)
{
    const size_t channels = self->loops->channels;
    const size_t first = self->undrawn * channels;
    qcr_poisson_by_table(&self->loops->poisson, &self->pcg,
                         (qcr_poisson_batch){.rows = self->point - self->undrawn,
                                             .columns = channels,
                                             .means = self->means + first,
                                             .counts = self->counts + first,
                                             .waits = self->waits});
    self->undrawn = self->point;
}

void qcr_loop_counter_read(qcr_loop_counter *self, const qcr_tape *tape)
{
    for (size_t i = 0; i < tape->length; i++) {
        const uint32_t state = self->loops->network->jumps[tape->jumps[i]].from;
        pass_points(self, state, qcr_point_after(self->loops->grid, tape->times[i]));
        while (!qcr_loop_counter_stay(self, state, tape->times[i]))
            continue;
    }
    draw_counts(self);
}

void qcr_loop_counter_finish(qcr_loop_counter *self, uint32_t state)
{
    pass_points(self, state, self->loops->grid->points);
    draw_counts(self);
}
