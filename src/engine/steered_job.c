#include "engine/steered_job.h"

#include <math.h>

typedef struct {
    qcr_shot shot;
    const qcr_steered_job *job;
    double events, count;
    qcr_cause cause;
    bool at_boundary;
} reader;

static qcr_status read_tape(qcr_shot *shot)
{
    reader *self = (reader *)shot;
    const qcr_shot_plan *plan = &self->job->plan;
    for (size_t i = 0; i < shot->tape.length; i++) {
        const qcr_jump *jump = &plan->network->jumps[shot->tape.jumps[i]];
        self->count += qcr_jump_step(plan->network, jump, self->job->counter);
        const unsigned crossings = plan->crossings[shot->tape.jumps[i]];
        self->at_boundary |= (crossings & QCR_REACHES_BOUNDARY) != 0;
        if (crossings & QCR_CROSSES_GROUND && plan->network->states[jump->from].level == 0)
            self->cause = qcr_cause_of(plan->network, jump);
    }
    self->events += (double)shot->tape.length;
    return QCR_OK;
}

/* `outcomes` for a shot that has none. */
static size_t outcome_of(const reader *self)
{
    const qcr_steered_job *job = self->job;
    if (job->bins.count)
        return qcr_bin_of(job->bins, self->count);
    return job->plan.network->states[self->shot.walker.state].level != 0 ? self->cause
                                                                         : job->outcomes;
}

static qcr_status sample(const qcr_job *base, size_t replica, uint64_t first, uint64_t count,
                         double *tally)
{
    const qcr_steered_job *job = (const qcr_steered_job *)base;
    reader self = {{.read = read_tape}, job};
    for (uint64_t k = first; k < first + count; k++) {
        const uint64_t number = k * base->replicas + replica;
        self.count = 0;
        self.at_boundary = false;
        self.cause = QCR_NEVER_DECAYED;
        QCR_TRY(qcr_shot_run(&job->plan, base->key, number, &self.shot));
        const size_t outcome = outcome_of(&self);
        if (outcome == job->outcomes)
            continue;
        tally[QCR_TALLY_AT_BOUNDARY] += self.at_boundary;
        const double weight = exp(self.shot.walker.log_weight);
        tally[job->at.weights + 1 + outcome] += weight;
        tally[job->at.squares + outcome] += weight * weight;
        /* The shot with the largest weight over an exponential is a fair draw by weight. */
        const double key = weight / qcr_exponential(qcr_ziggurat_get(), &self.shot.walker.pcg);
        if (key > tally[job->at.typical + 1]) {
            tally[job->at.typical] = (double)number + 1;
            tally[job->at.typical + 1] = key;
        }
    }
    tally[job->at.weights] += (double)count;
    tally[QCR_TALLY_EVENTS] += self.events;
    return QCR_OK;
}

qcr_status qcr_steered_job_start(qcr_pool *pool, qcr_steered_job *self)
{
    self->outcomes = self->bins.count ? self->bins.count : QCR_CAUSES;
    self->at.typical = qcr_job_reserve(&self->job, 2);
    self->at.weights = qcr_job_reserve(&self->job, 1 + self->outcomes);
    self->at.squares = qcr_job_reserve(&self->job, self->outcomes);
    self->job.sample = sample;
    return qcr_job_start(pool, &self->job);
}
