#include "engine/steady_job.h"

#include <math.h>

enum { LARGEST_TAGGED_STEP = 128 };

static qcr_status run_block(qcr_steady_block block)
{
    QCR_SCRATCH(scratch);
    QCR_NEW(&scratch, block.passes, block.job->network->jump_count);
    block.pcg = qcr_pcg_stream(qcr_stream_key(block.job->job.key, block.replica), block.first);
    QCR_TRY(block.job->marches ? qcr_steady_march(&block) : qcr_steady_walk(&block));
    qcr_steady_block_bank(&block);
    return QCR_OK;
}

static qcr_status sample(const qcr_job *job, size_t replica, uint64_t first, uint64_t count,
                         double *tally)
{
    return run_block((qcr_steady_block){.job = (const qcr_steady_job *)job,
                                        .replica = replica,
                                        .first = first,
                                        .count = count,
                                        .tally = tally});
}

qcr_status qcr_steady_job_replay(const qcr_steady_job *self, size_t replica, qcr_recorder *recorder)
{
    QCR_SCRATCH(scratch);
    const uint64_t quota = qcr_job_quota(&self->job, replica);
    double *tally;
    QCR_NEW(&scratch, tally, self->job.width);
    return run_block((qcr_steady_block){.job = self,
                                        .replica = replica,
                                        .count = quota < self->job.block ? quota : self->job.block,
                                        .tally = tally,
                                        .recorder = recorder});
}

static double largest_step(const qcr_network *network)
{
    double largest = 1;
    for (size_t c = 0; c < network->counters; c++)
        largest = fmax(largest, qcr_network_largest_step(network, c));
    return largest;
}

bool qcr_counters_fit_tags(const qcr_network *network)
{
    return network->counters <= QCR_TAG_FIELDS && largest_step(network) <= LARGEST_TAGGED_STEP;
}

/* A tag holds each counter's step in 16 bits, so that one addition moves them all. */
static qcr_status prepare_march(qcr_pool *pool, qcr_steady_job *self)
{
    QCR_SCRATCH(scratch);
    const qcr_network *network = self->network;
    qcr_tag *tags;
    if (!self->windows)
        return qcr_march_table_init(pool, self->tables, NULL, &self->march);
    QCR_NEW(&scratch, tags, network->jump_count);
    for (size_t j = 0; j < network->jump_count; j++)
        for (size_t c = 0; c < network->counters; c++)
            tags[j][c] = (int16_t)qcr_jump_step(network, &network->jumps[j], c);
    self->tagged_steps = (size_t)(INT16_MAX / largest_step(network));
    return qcr_march_table_init(pool, self->tables, tags, &self->march);
}

static qcr_status list_feedback_steps(qcr_pool *pool, qcr_steady_job *self)
{
    const qcr_network *network = self->network;
    QCR_NEW(pool, self->feedback_steps, network->jump_count);
    for (size_t j = 0; j < network->jump_count; j++)
        self->feedback_steps[j] =
            qcr_jump_step(network, &network->jumps[j], self->feedback->counter);
    return QCR_OK;
}

qcr_status qcr_steady_job_add_reader(qcr_pool *pool, qcr_steady_job *self, qcr_steady_reader reader)
{
    reader.next = self->readers;
    QCR_COPY(pool, self->readers, &reader, 1);
    return QCR_OK;
}

static void lay_out(qcr_steady_job *self)
{
    qcr_job *job = &self->job;
    const size_t lanes = self->marches ? QCR_LANES : 1;
    assert(!(self->marches && self->readers));
    self->carried.states = qcr_job_reserve(job, lanes);
    self->carried.noise = qcr_job_reserve(job, self->gate->fluctuator_count);
    self->carried.pause_left = qcr_job_reserve(job, 1);
    self->carried.slice_left = qcr_job_reserve(job, 1);
    self->carried.slices_done = qcr_job_reserve(job, 1);
    self->sums.flows = qcr_job_reserve(job, QCR_FLOWS);
    self->sums.occupancy = qcr_job_reserve(job, self->network->state_count);
    self->sums.gate_times = qcr_job_reserve(job, qcr_gate_values(self->gate));
    if (self->windows) {
        qcr_windows_lay_out(self->windows);
        self->carried.window_memory = qcr_job_reserve(job, lanes * self->windows->memory);
        self->sums.windows = qcr_job_reserve(job, self->windows->width);
    }
    if (self->feedback)
        self->carried.controller =
            qcr_job_reserve(job, sizeof(qcr_feedback_state) / sizeof(double));
    if (self->slice > 0)
        self->sums.chart = qcr_job_reserve(job, (size_t)QCR_CHART_SLICES * QCR_CHART_WIDTH);
}

qcr_status qcr_steady_job_start(qcr_pool *pool, const double *start, qcr_steady_job *self)
{
    const size_t gates = qcr_gate_values(self->gate);
    if ((double)gates * qcr_alias_bytes(self->network) > QCR_MAX_SAMPLER_BYTES)
        return QCR_FAIL(
            QCR_BAD_INPUT,
            "%zu states at %zu values of the gate are past the limit of the sampler's memory",
            self->network->state_count, gates);
    QCR_NEW(pool, self->tables, gates);
    for (size_t g = 0; g < gates; g++) {
        self->tables[g] = (qcr_alias){
            .network = self->network, .mode = self->mode, .gate = qcr_gate_value(self->gate, g)};
        QCR_TRY(qcr_alias_build(pool, 0, &self->tables[g]));
    }
    QCR_TRY(qcr_urn_fill(pool, start, self->network->state_count, &self->start));
    if (self->marches)
        QCR_TRY(prepare_march(pool, self));
    if (self->feedback)
        QCR_TRY(list_feedback_steps(pool, self));
    self->job.sample = sample;
    lay_out(self);
    return qcr_job_start(pool, &self->job);
}
