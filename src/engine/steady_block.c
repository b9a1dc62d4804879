#include "engine/steady_block.h"

#include <gsl/gsl_randist.h>
#include <math.h>

double qcr_steady_burn_in(const qcr_steady_job *job, qcr_pcg *pcg)
{
    double step = job->first_burn_in_step;
    if (step == 0)
        return job->burn_in;
    double length = 0;
    double left = job->burn_in;
    for (size_t taken = 1; left > 0; taken++) {
        length += fmin(step, left) * qcr_exponential(qcr_ziggurat_get(), pcg);
        left -= step;
        if (taken % job->burn_in_steps_per_doubling == 0)
            step *= 2;
    }
    return length;
}

void qcr_steady_block_bank(qcr_steady_block *self)
{
    const qcr_steady_job *job = self->job;
    const qcr_network *network = job->network;
    const gsl_rng rng = qcr_pcg_as_gsl(&self->pcg);
    for (size_t s = 0; s < network->state_count; s++) {
        double visits = 0;
        for (size_t j = network->first[s]; j < network->first[s + 1]; j++) {
            if (self->passes[j] == 0)
                continue;
            const qcr_channel *channel = qcr_jump_channel(network, &network->jumps[j]);
            const double passes = self->passes[j];
            qcr_slot_add(job->sums.flows, self->tally, qcr_flow_of_events(channel->kind), passes);
            for (size_t c = 0; c < network->counters; c++)
                qcr_slot_add(job->sums.flows, self->tally, qcr_flow_of_counts(channel->kind, c),
                             passes * channel->steps[c]);
            self->tally[QCR_TALLY_EVENTS] += channel->kind == QCR_IDLE ? 0 : passes;
            self->passes[j] = 0;
            visits += passes;
        }
        if (network->states[s].boundaries)
            self->tally[QCR_TALLY_AT_BOUNDARY] += visits;
        if (job->marches && visits > 0)
            qcr_slot_add(job->sums.occupancy, self->tally, s,
                         gsl_ran_gamma(&rng, visits, job->tables->dwell[s]));
    }
}
