/* Loops that were counted in bulk have no times, so a replay draws them. It runs the shot once for
 * the counts, and again to place those: given their number, the events of a Poisson process are
 * spread evenly over the integral of its rate. */
#include "engine/replay.h"

#include <math.h>

/* What is left of one channel's loops before a point. */
typedef struct {
    double count, mean;
} loops_left;

typedef struct replay {
    qcr_shot shot;
    const qcr_shot_plan *plan;
    qcr_recorder *recorder;

    /* With loops in bulk: what is done while the shot stays in a state until some time. */
    qcr_status (*stay)(struct replay *self, uint32_t state, double until);
    qcr_loop_counter counter;
    loops_left *remainders; /* [point channels + channel]; or NULL */
    qcr_pcg placing;
} replay;

static qcr_status count_loops(replay *self, uint32_t state, double until)
{
    const qcr_loops *loops = self->plan->loops;
    qcr_loop_interval drawn;
    while (qcr_loop_counter_advance(&self->counter, state, until, &drawn)) {
        for (size_t k = 0; k < loops->channels; k++) {
            if (self->remainders)
                self->remainders[drawn.point * loops->channels + k] =
                    (loops_left){drawn.counts[k], drawn.means[k]};
            else
                self->recorder->count(self->recorder, loops->examples[k], drawn.counts[k]);
        }
    }
    return QCR_OK;
}

/* How much of the mean passes until the first of the loops that are left. */
static double gap_to_next(replay *self, loops_left left)
{
    if (left.count == 0)
        return INFINITY;
    return -left.mean * expm1(-qcr_exponential(qcr_ziggurat_get(), &self->placing) / left.count);
}

/* Records the loops between two times with the same rates. If no later time of their interval has
 * any rate, all that are left fall here, whatever the rounding. */
static qcr_status place_between(replay *self, uint32_t state, const double *rates, double time,
                                double end)
{
    const qcr_loops *loops = self->plan->loops;
    loops_left *left = self->remainders + self->counter.point * loops->channels;
    for (;;) {
        size_t next = loops->channels;
        double wait = end - time;
        for (size_t k = 0; k < loops->channels; k++) {
            if (rates[k] == 0)
                continue;
            if (left[k].mean < rates[k] * (end - time) * (1 + 1e-9))
                left[k].mean = rates[k] * (end - time);
            const double own = gap_to_next(self, left[k]) / rates[k];
            if (own <= wait) {
                wait = own;
                next = k;
            }
        }
        for (size_t k = 0; k < loops->channels; k++)
            left[k].mean -= rates[k] * wait;
        if (next == loops->channels)
            return QCR_OK;
        left[next].count--;
        time = fmin(time + wait, end);
        QCR_TRY(self->recorder->record(self->recorder, time, loops->examples[next], state));
    }
}

static qcr_status place_until(replay *self, uint32_t state, double until)
{
    for (bool arrived = false; !arrived;) {
        const double *rates = qcr_loop_rates(&self->counter, state);
        const double start = self->counter.time;
        arrived = qcr_loop_counter_stay(&self->counter, state, until);
        QCR_TRY(place_between(self, state, rates, start, self->counter.time));
    }
    return QCR_OK;
}

static qcr_status place_loops(replay *self, uint32_t state, double until)
{
    const qcr_loops *loops = self->plan->loops;
    for (; self->counter.point < qcr_loops_open_point(loops, until); self->counter.point++)
        QCR_TRY(place_until(self, state, loops->grid->times[self->counter.point]));
    return isfinite(until) ? place_until(self, state, until) : QCR_OK;
}

static qcr_status read_tape(qcr_shot *shot)
{
    replay *self = (replay *)shot;
    qcr_recorder *recorder = self->recorder;
    if (shot->fresh && recorder)
        QCR_TRY(recorder->record(recorder, 0, QCR_NO_JUMP, shot->first_state));
    for (size_t i = 0; i < shot->tape.length; i++) {
        const qcr_jump *jump = &self->plan->network->jumps[shot->tape.jumps[i]];
        if (self->stay)
            QCR_TRY(self->stay(self, jump->from, shot->tape.times[i]));
        if (recorder)
            QCR_TRY(recorder->record(recorder, shot->tape.times[i], shot->tape.jumps[i], jump->to));
    }
    return self->stay && qcr_shot_is_over(shot) ? self->stay(self, shot->walker.state, INFINITY)
                                                : QCR_OK;
}

qcr_status qcr_shot_replay(const qcr_shot_plan *plan, uint64_t key, uint64_t number,
                           qcr_recorder *recorder)
{
    QCR_SCRATCH(scratch);
    replay self = {.shot.read = read_tape, .plan = plan, .recorder = recorder};
    if (plan->loops) {
        self.stay = count_loops;
        self.counter = qcr_loop_counter_start(plan->loops, key, number);
    }
    if (plan->loops && !recorder->count) {
        QCR_NEW(&scratch, self.remainders, plan->loops->grid->points * plan->loops->channels);
        self.recorder = NULL;
        QCR_TRY(qcr_shot_run(plan, key, number, &self.shot));
        self.recorder = recorder;
        self.stay = place_loops;
        self.placing = self.counter.pcg;
        self.counter = qcr_loop_counter_start(plan->loops, key, number);
    }
    return qcr_shot_run(plan, key, number, &self.shot);
}
