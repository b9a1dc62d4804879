/* A block of a steady run without a clock. Its unit is one step, or one window, of every lane. */
#include <gsl/gsl_randist.h>
#include <math.h>

#include "base/work.h"
#include "engine/poisson.h"
#include "engine/steady_block.h"

enum { STRIDE = 1 << 16 };     /* steps between looks at the stop flag */
enum { BANK_EVERY = 1 << 28 }; /* steps, well before a count of passes could overflow */

typedef struct {
    qcr_steady_block *block;
    const qcr_alias *table;
    qcr_march_table tagged; /* the same table, with the tags that this block needs */
    qcr_marchers lanes;
    uint64_t unbanked;
    /* For a replay. The first lane's waiting times are drawn from a stream of their own. */
    qcr_pcg clock_pcg;
    double clock;
} march;

/* The earlier samplers took GSL's variate, which is slower and is an unsigned int. */
static uint64_t poisson(qcr_steady_block *block, double mean)
{
    if (!block->job->mode.earlier_sampler)
        return (uint64_t)qcr_poisson(&block->pcg, mean);
    const gsl_rng rng = qcr_pcg_as_gsl(&block->pcg);
    const uint64_t parts = (uint64_t)(mean / 1e9) + 1;
    uint64_t count = 0;
    for (uint64_t part = 0; part < parts; part++)
        count += gsl_ran_poisson(&rng, mean / (double)parts);
    return count;
}

/* The number of steps is random, or a network that alternates between two sets of states would
 * never forget where it began. One trajectory serves all lanes: each needs only to be stationary.
 */
static qcr_status burn_in(const march *self, double *states)
{
    qcr_steady_block *block = self->block;
    uint32_t row = qcr_urn_draw(&block->job->start, &block->pcg) << self->table->shift;
    const double mean_steps = qcr_steady_burn_in(block->job, &block->pcg);
    for (uint64_t left = poisson(block, mean_steps), steps; left > 0; left -= steps) {
        QCR_TRY(qcr_stop_check());
        steps = left < STRIDE ? left : STRIDE;
        row = qcr_march_alone(self->table, row, steps, &block->pcg);
    }
    for (size_t lane = 0; lane < QCR_LANES; lane++)
        states[lane] = row >> self->table->shift;
    return QCR_OK;
}

/* For a replay, each jump's tag holds its number, in two digits. */
enum { TAG_BASE = INT16_MAX + 1 };

static qcr_status tag_by_number(qcr_pool *pool, march *self)
{
    qcr_tag *tags;
    QCR_NEW(pool, tags, self->table->network->jump_count);
    for (size_t j = 0; j < self->table->network->jump_count; j++)
        tags[j] = (qcr_tag){(int16_t)(j % TAG_BASE), (int16_t)(j / TAG_BASE)};
    return qcr_march_table_init(pool, self->table, tags, &self->tagged);
}

/* One step at a time draws the same numbers, and its jump shows in the sum. */
static qcr_status replay_steps(march *self, size_t steps)
{
    const qcr_network *network = self->table->network;
    qcr_recorder *recorder = self->block->recorder;
    for (; steps > 0; steps--) {
        memset(self->lanes.sums, 0, sizeof self->lanes.sums);
        qcr_march(&self->tagged, &self->lanes, 1);
        const uint32_t number = self->lanes.sums[0][0] + self->lanes.sums[0][1] * TAG_BASE;
        const qcr_jump *jump = &network->jumps[number];
        self->clock += qcr_exponential(self->table->ziggurat, &self->clock_pcg) *
                       self->table->dwell[jump->from];
        if (qcr_jump_channel(network, jump)->kind != QCR_IDLE)
            QCR_TRY(recorder->record(recorder, self->clock, number, jump->to));
    }
    return QCR_OK;
}

static qcr_status take_steps(march *self, size_t steps)
{
    qcr_steady_block *block = self->block;
    QCR_TRY(qcr_stop_check());
    self->lanes.pcg = block->pcg;
    if (block->recorder)
        QCR_TRY(replay_steps(self, steps));
    else
        qcr_march(&self->tagged, &self->lanes, steps);
    block->pcg = self->lanes.pcg;
    if ((self->unbanked += steps) >= BANK_EVERY) {
        qcr_march_collect(&self->tagged, &self->lanes, block->passes);
        qcr_steady_block_bank(block);
        self->unbanked = 0;
    }
    return QCR_OK;
}

static qcr_status march_steps(march *self, double *states)
{
    for (uint64_t left = self->block->count, steps; left > 0; left -= steps) {
        steps = left < STRIDE ? left : STRIDE;
        QCR_TRY(take_steps(self, steps));
    }
    for (size_t lane = 0; lane < QCR_LANES; lane++)
        states[lane] = self->lanes.rows[lane] >> self->table->shift;
    return QCR_OK;
}

typedef struct {
    uint64_t windows_left, steps_left;
    double counts[QCR_MAX_COUNTERS];
} lane_window;

static void unpack_sum(qcr_tag *sum, size_t counters, double *counts)
{
    for (size_t c = 0; c < counters; c++)
        counts[c] += (*sum)[c];
    *sum = (qcr_tag){0};
}

/* Closes the lane's window if it is over, and any empty ones after it. */
static void turn_windows(march *self, size_t lane, lane_window *own, double *state)
{
    const qcr_steady_job *job = self->block->job;
    double *tally = self->block->tally;
    while (own->steps_left == 0) {
        qcr_windows_add(job->windows, own->counts, 1,
                        qcr_slot_in(job->carried.window_memory, tally) +
                            lane * job->windows->memory,
                        qcr_slot_in(job->sums.windows, tally));
        *state = self->lanes.rows[lane] >> self->table->shift;
        own->steps_left = --own->windows_left
                              ? poisson(self->block, job->tick / self->table->dwell[0])
                              : UINT64_MAX;
    }
}

/* A lane that has done its windows keeps step until the others have. Those steps count for the
 * averages, and the lane goes on next time from the end of its last window. */
static qcr_status march_windows(march *self, double *states)
{
    const qcr_steady_job *job = self->block->job;
    lane_window lanes[QCR_LANES];
    for (size_t lane = 0; lane < QCR_LANES; lane++)
        lanes[lane] = (lane_window){self->block->count,
                                    poisson(self->block, job->tick / self->table->dwell[0])};
    for (uint64_t steps = 0;;) {
        uint64_t next = job->tagged_steps;
        bool busy = false;
        for (size_t lane = 0; lane < QCR_LANES; lane++) {
            lanes[lane].steps_left -= steps;
            unpack_sum(&self->lanes.sums[lane], job->network->counters, lanes[lane].counts);
            turn_windows(self, lane, &lanes[lane], &states[lane]);
            next = lanes[lane].steps_left < next ? lanes[lane].steps_left : next;
            busy |= lanes[lane].windows_left > 0;
        }
        if (!busy)
            return QCR_OK;
        QCR_TRY(take_steps(self, steps = next));
    }
}

qcr_status qcr_steady_march(qcr_steady_block *self)
{
    QCR_SCRATCH(scratch);
    const qcr_steady_job *job = self->job;
    double *states = qcr_slot_in(job->carried.states, self->tally);
    march own = {.block = self,
                 .table = job->tables,
                 .tagged = job->march,
                 .clock_pcg = qcr_pcg_stream(~job->job.key, self->replica)};
    QCR_TRY(qcr_marchers_init(&scratch, &job->march, &own.lanes));
    if (self->first == 0)
        QCR_TRY(burn_in(&own, states));
    for (size_t lane = 0; lane < QCR_LANES; lane++)
        own.lanes.rows[lane] = (uint32_t)states[lane] << own.table->shift;
    if (self->recorder) {
        QCR_TRY(tag_by_number(&scratch, &own));
        QCR_TRY(self->recorder->record(self->recorder, 0, QCR_NO_JUMP, (uint32_t)states[0]));
    }
    QCR_TRY(job->windows ? march_windows(&own, states) : march_steps(&own, states));
    qcr_march_collect(&own.tagged, &own.lanes, self->passes);
    return QCR_OK;
}
