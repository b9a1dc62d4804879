#include "engine/steered_job.h"

#include <math.h>

typedef struct {
    qcr_shot shot;
    const qcr_steered_job *job;
    double events, count;
} block;

static qcr_status read_tape(qcr_shot *shot)
{
    block *self = (block *)shot;
    const qcr_network *network = self->job->plan.network;
    for (size_t i = 0; i < shot->tape.length; i++)
        self->count +=
            qcr_jump_step(network, &network->jumps[shot->tape.jumps[i]], self->job->counter);
    self->events += (double)shot->tape.length;
    return QCR_OK;
}

/* The shot with the largest weight over an exponential is a fair draw by weight (Efraimidis and
 * Spirakis, Inf. Process. Lett. 97, 181). */
static void draw_by_weight(const qcr_steered_job *job, qcr_shot *shot, double weight, double *tally)
{
    const double key = weight / qcr_exponential(qcr_ziggurat_get(), &shot->walker.pcg);
    if (key > *qcr_slot_in(job->drawn_key, tally)) {
        *qcr_slot_in(job->drawn, tally) = (double)shot->number + 1;
        *qcr_slot_in(job->drawn_key, tally) = key;
    }
}

static qcr_status sample(const qcr_job *base, size_t replica, uint64_t first, uint64_t count,
                         double *tally)
{
    const qcr_steered_job *job = (const qcr_steered_job *)base;
    block self = {.shot.read = read_tape, .job = job};
    for (uint64_t k = first; k < first + count; k++) {
        self.count = 0;
        QCR_TRY(qcr_shot_run(&job->plan, base->key, k * base->replicas + replica, &self.shot));
        const size_t outcome = job->outcome_of(job->context, &self.shot, self.count);
        if (outcome == job->outcomes)
            continue;
        const double weight = exp(self.shot.walker.log_weight);
        tally[QCR_TALLY_AT_BOUNDARY] += self.shot.reached_boundary;
        qcr_slot_add(job->weights.bins, tally, outcome, weight);
        qcr_slot_add(job->squares, tally, outcome, weight * weight);
        draw_by_weight(job, &self.shot, weight, tally);
    }
    qcr_slot_add(job->weights.total, tally, 0, (double)count);
    tally[QCR_TALLY_EVENTS] += self.events;
    return QCR_OK;
}

qcr_status qcr_steered_job_start(qcr_pool *pool, qcr_steered_job *self)
{
    self->drawn = qcr_job_reserve(&self->job, 1);
    self->drawn_key = qcr_job_reserve(&self->job, 1);
    self->weights = qcr_job_reserve_shares(&self->job, self->outcomes);
    self->squares = qcr_job_reserve(&self->job, self->outcomes);
    self->job.sample = sample;
    return qcr_job_start(pool, &self->job);
}

double qcr_effective_shots(const qcr_steered_job *self, size_t first, size_t end)
{
    double weights = 0;
    double squares = 0;
    for (size_t outcome = first; outcome < end; outcome++) {
        weights += qcr_job_sum(&self->job, self->weights.bins, outcome);
        squares += qcr_job_sum(&self->job, self->squares, outcome);
    }
    return squares > 0 ? weights * weights / squares : 0;
}
