/* A block of a steady run with a clock. Its unit is a tick of time.
 *
 * The trajectory is walked from one alarm to the next: the end of a tick or of a slice of the
 * chart, a hop of the gate, an act of the controller. Waiting times have no memory, so stopping at
 * an alarm changes nothing. Windows and timing bins are read off the tape, so the empty ones cost
 * no time. */
#include <math.h>
#include <string.h>

#include "base/work.h"
#include "engine/gate_noise.h"
#include "engine/steady_block.h"

enum { BANK_EVERY = 1 << 30 }; /* events, well before a count of passes could overflow */

typedef struct {
    qcr_steady_block *block;
    const qcr_steady_job *job;
    double *tally;
    double *noise, *pause_left, *slice_left, *slices_done; /* in the tally */
    qcr_feedback_state controller;
    bool counting; /* false during the burn-in */
    qcr_walker walker;
    double window[QCR_MAX_COUNTERS]; /* the counts in it */
    double span[QCR_MAX_COUNTERS];   /* for the chart, those since the last alarm */
    qcr_walk_sums sums;              /* its count is the controller's, since the last alarm */
    double clock;
    double in_tick;      /* the time from the start of the tick to the last alarm */
    double window_index; /* within the tick */
    uint64_t unbanked;
    qcr_tape tape;
} walk;

static bool is_charting(const walk *self)
{
    return self->counting && self->job->slice > 0 && self->block->replica == 0 &&
           *self->slices_done < QCR_CHART_SLICES;
}

static void count_for_chart(walk *self)
{
    const qcr_network *network = self->job->network;
    for (size_t i = 0; i < self->tape.length; i++)
        for (size_t c = 0; c < network->counters; c++)
            self->span[c] += qcr_jump_step(network, &network->jumps[self->tape.jumps[i]], c);
}

/* Closes the present window, and the empty ones from there to `index`. */
static void move_to_window(walk *self, double index)
{
    const qcr_steady_job *job = self->job;
    qcr_windows_add(job->windows, self->window, (uint64_t)(index - self->window_index),
                    qcr_slot_in(job->carried.window_memory, self->tally),
                    qcr_slot_in(job->sums.windows, self->tally));
    self->window_index = index;
}

static void count_in_windows(walk *self)
{
    const qcr_steady_job *job = self->job;
    const qcr_network *network = job->network;
    const double per_second = job->windows_per_tick / job->tick;
    for (size_t i = 0; i < self->tape.length; i++) {
        const double *steps =
            qcr_jump_channel(network, &network->jumps[self->tape.jumps[i]])->steps;
        const double place = (self->in_tick + self->tape.times[i]) * per_second;
        if (place >= self->window_index + 1 && self->window_index + 1 < job->windows_per_tick)
            move_to_window(self, fmin(floor(place), job->windows_per_tick - 1));
        for (size_t c = 0; c < network->counters; c++)
            self->window[c] += steps[c];
    }
}

static bool needs_tape(const walk *self)
{
    const qcr_steady_job *job = self->job;
    return self->counting &&
           (job->windows || job->readers || self->block->recorder || is_charting(self));
}

static qcr_status read_tape(walk *self, double since)
{
    const qcr_steady_job *job = self->job;
    const qcr_tape *tape = &self->tape;
    if (is_charting(self))
        count_for_chart(self);
    if (job->windows)
        count_in_windows(self);
    for (const qcr_steady_reader *reader = job->readers; reader; reader = reader->next)
        reader->read(reader->context, tape, since, self->walker.elapsed, self->tally);
    return self->block->recorder
               ? qcr_tape_replay(tape, job->network, self->clock, self->block->recorder)
               : QCR_OK;
}

static qcr_status walk_span(walk *self, const qcr_alias *table, double span)
{
    qcr_tape *tape = needs_tape(self) ? &self->tape : NULL;
    self->walker.elapsed = 0;
    self->sums.count = 0;
    for (size_t c = 0; c < QCR_MAX_COUNTERS; c++)
        self->span[c] = 0;
    for (bool arrived = false; !arrived;) {
        const double since = self->walker.elapsed;
        QCR_TRY(qcr_stop_check());
        self->tape.length = 0;
        arrived = qcr_walk_summing(table, &self->walker, span, tape, &self->sums);
        if (tape)
            QCR_TRY(read_tape(self, since));
        if (self->counting && (self->unbanked += QCR_TAPE_LENGTH) >= BANK_EVERY) {
            qcr_steady_block_bank(self->block);
            self->unbanked = 0;
        }
    }
    return QCR_OK;
}

static void chart(walk *self, double span, int noise, int setting)
{
    double *slice = qcr_slot_in(self->job->sums.chart, self->tally) +
                    (size_t)*self->slices_done * QCR_CHART_WIDTH;
    slice[QCR_CHART_TIME] += span;
    slice[QCR_CHART_NOISE] += span * noise;
    slice[QCR_CHART_SETTING] += span * setting;
    for (size_t c = 0; c < self->job->network->counters; c++)
        slice[QCR_CHART_COUNTS + c] += self->span[c];
    *self->slice_left -= span;
    if (*self->slice_left <= 0) {
        *self->slice_left = self->job->slice;
        *self->slices_done += 1;
    }
}

static bool pauses(const walk *self)
{
    return self->counting && self->job->pause_every > 0;
}

static void tally_span(walk *self, double span, int noise)
{
    const qcr_steady_job *job = self->job;
    const int setting = job->feedback ? qcr_feedback_setting(&self->controller) : 0;
    self->clock += span;
    qcr_slot_add(job->sums.gate_times, self->tally, qcr_gate_index(job->gate, noise + setting),
                 span);
    self->in_tick += span;
    if (is_charting(self))
        chart(self, span, noise, setting);
    if (pauses(self) && (*self->pause_left -= span) <= 0)
        *self->pause_left = job->pause_every;
}

static double sooner(double a, double b)
{
    return a < b ? a : b;
}

static qcr_status walk_for(walk *self, double left)
{
    const qcr_steady_job *job = self->job;
    const bool noisy = job->gate->fluctuator_count > 0;
    while (left > 0) {
        const double hop =
            noisy ? qcr_gate_noise_wait(job->gate, self->noise, &self->walker.pcg) : INFINITY;
        const int noise = noisy ? qcr_gate_noise_offset(job->gate, self->noise) : 0;
        int control = 0;
        double span = sooner(left, hop);
        if (job->feedback) {
            control = qcr_feedback_offset(job->feedback, &self->controller);
            span = sooner(span, qcr_feedback_wait(job->feedback, &self->controller));
        }
        if (pauses(self))
            span = sooner(span, *self->pause_left);
        if (is_charting(self))
            span = sooner(span, *self->slice_left);
        QCR_TRY(walk_span(self, &job->tables[qcr_gate_index(job->gate, noise + control)], span));
        if (self->counting)
            tally_span(self, span, noise);
        if (job->feedback)
            qcr_feedback_advance(job->feedback, &self->controller, span, self->sums.count,
                                 &self->walker.pcg);
        if (span == hop)
            qcr_gate_noise_hop(job->gate, &self->walker.pcg, self->noise);
        left -= span;
    }
    return QCR_OK;
}

static qcr_status burn_in(walk *self)
{
    const qcr_steady_job *job = self->job;
    qcr_gate_noise_start(job->gate, &self->walker.pcg, self->noise);
    self->walker.state = qcr_urn_draw(&job->start, &self->walker.pcg);
    *self->pause_left = job->pause_every;
    *self->slice_left = job->slice;
    QCR_TRY(walk_for(self, qcr_steady_burn_in(job, &self->walker.pcg)));
    /* The sums were empty before, and are to have nothing of the burn-in. */
    memset(self->sums.passes, 0, job->network->jump_count * sizeof *self->sums.passes);
    memset(self->sums.occupancy, 0, job->network->state_count * sizeof *self->sums.occupancy);
    return QCR_OK;
}

qcr_status qcr_steady_walk(qcr_steady_block *self)
{
    const qcr_steady_job *job = self->job;
    double *tally = self->tally;
    double *state = qcr_slot_in(job->carried.states, tally);
    double *controller = qcr_slot_in(job->carried.controller, tally);
    walk own = {.block = self,
                .job = job,
                .tally = tally,
                .noise = qcr_slot_in(job->carried.noise, tally),
                .pause_left = qcr_slot_in(job->carried.pause_left, tally),
                .slice_left = qcr_slot_in(job->carried.slice_left, tally),
                .slices_done = qcr_slot_in(job->carried.slices_done, tally),
                .walker = {.pcg = self->pcg, .state = (uint32_t)*state},
                .sums = {.passes = self->passes,
                         .occupancy = qcr_slot_in(job->sums.occupancy, tally),
                         .steps = job->feedback_steps}};
    if (job->feedback)
        memcpy(&own.controller, controller, sizeof own.controller);
    if (self->first == 0)
        QCR_TRY(burn_in(&own));
    own.counting = true;
    if (self->recorder)
        QCR_TRY(self->recorder->record(self->recorder, 0, QCR_NO_JUMP, own.walker.state));
    for (uint64_t tick = 0; tick < self->count; tick++) {
        own.in_tick = own.window_index = 0;
        QCR_TRY(walk_for(&own, job->tick));
        if (job->windows)
            move_to_window(&own, job->windows_per_tick);
    }
    *state = own.walker.state;
    if (job->feedback)
        memcpy(controller, &own.controller, sizeof own.controller);
    return QCR_OK;
}
