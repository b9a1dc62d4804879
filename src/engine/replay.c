/* Loops that were counted in bulk have no times, so a replay draws them. It runs the shot once for
 * the counts, and again to place those: given their number, the events of a Poisson process are
 * spread evenly over the integral of its rate. */
#include "engine/replay.h"

#include <math.h>

typedef struct {
    qcr_shot shot;
    const qcr_shot_plan *plan;
    qcr_recorder *recorder;
    /* With loops in bulk, their counts and means. Placing the loops uses them up, and goes on with
     * their random numbers. */
    qcr_loop_counter left;
    qcr_loop_counter follower; /* knows the stretch and the point, while they are placed */
    bool places_loops;
} replay;

/* How much of the mean passes until the first of the loops that are left. */
static double gap_to_next(replay *self, double count, double mean)
{
    if (count == 0)
        return INFINITY;
    return -mean * expm1(-qcr_exponential(qcr_ziggurat_get(), &self->left.pcg) / count);
}

/* Records the loops between two times with the same rates. If no later time of their interval has
 * any rate, all that are left fall here, whatever the rounding. */
static qcr_status place_between(replay *self, uint32_t state, const double *rates, double time,
                                double end)
{
    const qcr_loops *loops = self->plan->loops;
    double *counts = self->left.counts + self->follower.point * loops->channels;
    double *means = self->left.means + self->follower.point * loops->channels;
    for (;;) {
        size_t next = loops->channels;
        double wait = end - time;
        for (size_t k = 0; k < loops->channels; k++) {
            if (rates[k] == 0)
                continue;
            if (means[k] < rates[k] * (end - time) * (1 + 1e-9))
                means[k] = rates[k] * (end - time);
            const double own = gap_to_next(self, counts[k], means[k]) / rates[k];
            if (own <= wait) {
                wait = own;
                next = k;
            }
        }
        for (size_t k = 0; k < loops->channels; k++)
            means[k] -= rates[k] * wait;
        if (next == loops->channels)
            return QCR_OK;
        counts[next]--;
        time = fmin(time + wait, end);
        QCR_TRY(self->recorder->record(self->recorder, time, loops->examples[next], state));
    }
}

static qcr_status place_until(replay *self, uint32_t state, double until)
{
    for (bool arrived = false; !arrived;) {
        const double *rates = qcr_loop_rates(&self->follower, state);
        const double start = self->follower.time;
        arrived = qcr_loop_counter_stay(&self->follower, state, until);
        QCR_TRY(place_between(self, state, rates, start, self->follower.time));
    }
    return QCR_OK;
}

static qcr_status place_loops(replay *self, uint32_t state, double until)
{
    const qcr_loops *loops = self->plan->loops;
    for (; self->follower.point < qcr_loops_open_point(loops, until); self->follower.point++)
        QCR_TRY(place_until(self, state, loops->grid->times[self->follower.point]));
    return isfinite(until) ? place_until(self, state, until) : QCR_OK;
}

static qcr_status record_tape(qcr_shot *shot)
{
    replay *self = (replay *)shot;
    qcr_recorder *recorder = self->recorder;
    if (shot->fresh)
        QCR_TRY(recorder->record(recorder, 0, QCR_NO_JUMP, shot->first_state));
    for (size_t i = 0; i < shot->tape.length; i++) {
        const qcr_jump *jump = &self->plan->network->jumps[shot->tape.jumps[i]];
        if (self->places_loops)
            QCR_TRY(place_loops(self, jump->from, shot->tape.times[i]));
        QCR_TRY(recorder->record(recorder, shot->tape.times[i], shot->tape.jumps[i], jump->to));
    }
    if (self->places_loops && qcr_shot_is_over(shot))
        return place_loops(self, shot->walker.state, INFINITY);
    return QCR_OK;
}

static qcr_status count_loops(qcr_shot *shot)
{
    replay *self = (replay *)shot;
    qcr_loop_counter_read(&self->left, &shot->tape);
    if (qcr_shot_is_over(shot))
        qcr_loop_counter_finish(&self->left, shot->walker.state);
    return QCR_OK;
}

qcr_status qcr_shot_replay(const qcr_shot_plan *plan, uint64_t key, uint64_t number,
                           qcr_recorder *recorder)
{
    QCR_SCRATCH(scratch);
    const qcr_loops *loops = plan->loops;
    replay self = {.plan = plan, .recorder = recorder, .places_loops = loops && !recorder->count};
    if (loops) {
        QCR_TRY(qcr_loop_counter_init(&scratch, loops, &self.left));
        qcr_loop_counter_start(&self.left, key, number);
        self.follower = self.left;
        self.shot.read = count_loops;
        QCR_TRY(qcr_shot_run(plan, key, number, &self.shot));
    }
    self.shot.read = record_tape;
    QCR_TRY(qcr_shot_run(plan, key, number, &self.shot));
    if (loops && recorder->count)
        for (size_t i = 0; i < loops->grid->points * loops->channels; i++)
            recorder->count(recorder, loops->examples[i % loops->channels], self.left.counts[i]);
    return QCR_OK;
}
