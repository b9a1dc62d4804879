/* Reading shots into a tally. The output points are read off the tape afterwards, so they draw no
 * random numbers, and their number changes no shot. */
#include "engine/shots_job.h"

#include <math.h>

#include "base/search.h"

typedef struct {
    qcr_shot shot;
    const qcr_shots_job *job;
    double *tally;
    qcr_course_block *course;

    size_t next_point;
    bool arrived, re_excited, at_boundary;
    qcr_cause cause;
    qcr_superposition superposition;
} reader;

static void note_crossing(reader *self, double time, const qcr_jump *jump, unsigned crossings)
{
    const qcr_shots_job *job = self->job;
    self->at_boundary |= (crossings & QCR_REACHES_BOUNDARY) != 0;
    if (!(crossings & QCR_CROSSES_GROUND))
        return;
    const bool leaves = job->plan.network->states[jump->from].level == 0;
    if (job->mark_count)
        self->tally[job->at.excitation + 1 +
                    qcr_count_up_to(job->marks, job->mark_count - 1, time)] += leaves ? 1 : -1;
    self->tally[job->at.arrivals + 1 + qcr_point_after(job->course.grid, time)] += !self->arrived;
    self->arrived = true;
    self->re_excited |= leaves;
    self->cause = leaves ? qcr_cause_of(job->plan.network, jump) : self->cause;
}

static void add_coherence(reader *self)
{
    const qcr_shots_job *job = self->job;
    const qcr_time_grid *grid = job->course.grid;
    const qcr_tape *tape = &self->shot.tape;
    const size_t end =
        isinf(self->shot.reached) ? grid->points : qcr_point_after(grid, self->shot.reached);
    size_t i = 0;
    for (size_t point = self->next_point; point <= end && self->superposition.sign != 0; point++) {
        for (; i < tape->length && qcr_point_after(grid, tape->times[i]) <= point; i++)
            qcr_superposition_jump(job->unravelling, &self->superposition, tape->times[i],
                                   tape->jumps[i]);
        if (point < end)
            self->tally[job->at.coherence + 1 + point] += qcr_superposition_coherence(
                job->unravelling, &self->superposition, grid->times[point]);
    }
    self->next_point = end;
}

static void begin_shot(reader *self)
{
    const qcr_shots_job *job = self->job;
    self->next_point = 0;

    self->arrived = job->plan.network->states[self->shot.first_state].level == 0;
    self->re_excited = self->at_boundary = false;
    self->cause = QCR_NEVER_DECAYED;
    self->superposition = qcr_superposition_start(self->shot.first_state);
    self->tally[job->at.arrivals + 1] += self->arrived;
    if (job->mark_count)
        self->tally[job->at.excitation + 1] += !self->arrived;
}

static qcr_status read_tape(qcr_shot *shot)
{
    reader *self = (reader *)shot;
    const qcr_shot_plan *plan = &self->job->plan;
    const qcr_tape *tape = &shot->tape;
    if (shot->fresh)
        begin_shot(self);
    qcr_course_read(self->course, shot);
    for (size_t i = 0; i < tape->length; i++) {
        const qcr_jump *jump = &plan->network->jumps[tape->jumps[i]];

        if (QCR_RARELY(plan->crossings[tape->jumps[i]]))
            note_crossing(self, tape->times[i], jump, plan->crossings[tape->jumps[i]]);
    }
    if (self->job->unravelling)
        add_coherence(self);
    self->tally[QCR_TALLY_EVENTS] += (double)tape->length;
    return QCR_OK;
}

static void end_shot(const reader *self, uint64_t number)
{
    const qcr_shots_job *job = self->job;
    double *tally = self->tally;
    const bool excited = job->plan.network->states[self->shot.walker.state].level != 0;
    qcr_counts_add(job->counts, qcr_course_counts(self->course), 1, tally + job->at.counts);
    tally[QCR_TALLY_AT_BOUNDARY] += self->at_boundary;
    tally[job->at.final_states + 1 + self->shot.walker.state]++;
    tally[job->at.fates + 1 + self->cause] += excited;
    tally[job->at.fates + 1 + QCR_CAUSES] += self->re_excited;
    if (tally[job->at.failed] == 0 && excited)
        tally[job->at.failed] = (double)number + 1;
}

static qcr_status sample(const qcr_job *base, size_t replica, uint64_t first, uint64_t count,
                         double *tally)
{
    QCR_SCRATCH(scratch);
    const qcr_shots_job *job = (const qcr_shots_job *)base;
    reader self = {.shot.read = read_tape, .job = job, .tally = tally};
    QCR_TRY(qcr_course_open(&scratch, &job->course, &self.course));
    for (uint64_t k = first; k < first + count; k++) {
        QCR_TRY(qcr_shot_run(&job->plan, base->key, k * base->replicas + replica, &self.shot));
        end_shot(&self, k * base->replicas + replica);
    }
    qcr_course_close(self.course, tally + job->course.first);
    const size_t totals[] = {job->at.coherence, job->at.final_states, job->at.arrivals,
                             job->at.excitation, job->at.fates};
    for (size_t i = 0; i < QCR_LENGTH(totals); i++)
        tally[totals[i]] += (double)count;
    return QCR_OK;
}

qcr_status qcr_shots_job_lay_out(qcr_pool *pool, qcr_shots_job *self)
{
    qcr_job *job = &self->job;
    const size_t points = self->course.grid->points;
    self->course.plan = &self->plan;
    qcr_counts_lay_out(self->counts);
    self->at.failed = qcr_job_reserve(job, 1);
    QCR_TRY(qcr_course_lay_out(pool, &self->course, job));
    self->at.counts = qcr_job_reserve(job, self->counts->width);
    self->at.coherence = qcr_job_reserve(job, 1 + (self->unravelling ? points : 0));
    self->at.final_states = qcr_job_reserve(job, 1 + self->plan.network->state_count);
    self->at.arrivals = qcr_job_reserve(job, 1 + points);
    self->at.excitation = qcr_job_reserve(job, 1 + self->mark_count);
    self->at.fates = qcr_job_reserve(job, 1 + QCR_CAUSES + 1);
    job->sample = sample;
    return QCR_OK;
}
