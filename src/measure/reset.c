/* Reading shots for the numbers of a reset. */
#include "measure/reset.h"

enum { DECAY, ARRIVALS, PARTS };

static qcr_status solve(qcr_pool *pool, void *context, size_t part)
{
    qcr_reset *self = context;
    if (part == DECAY)
        return qcr_reset_solve_decay(pool, self);
    return self->setup->solved.solvable ? qcr_reset_solve_arrivals(pool, self) : QCR_OK;
}

static void read_decay(const qcr_reset *self, const qcr_shot_view *view)
{
    const qcr_shot_plan *plan = &self->setup->job.plan;
    const qcr_shot *shot = view->shot;
    bool *arrived = view->memory;
    if (shot->fresh) {
        *arrived = plan->network->states[shot->first_state].is_reset;
        qcr_slot_add(self->arrivals.total, view->tally, 0, 1);
        qcr_slot_add(*arrived ? self->arrivals.bins : self->excitation, view->tally, 0, 1);
    }
    for (size_t k = 0; k < shot->crossed_count; k++) {
        const unsigned crossings = plan->crossings[shot->tape.jumps[shot->crossed[k]]];
        const double time = shot->tape.times[shot->crossed[k]];
        if (!(crossings & (QCR_ENTERS_RESET | QCR_LEAVES_RESET)))
            continue;
        qcr_slot_add(self->excitation, view->tally, qcr_index_count_up_to(&self->decay_times, time),
                     crossings & QCR_LEAVES_RESET ? 1 : -1);
        if (!*arrived)
            qcr_slot_add(self->arrivals.bins, view->tally,
                         qcr_point_after(&self->setup->grid, time), 1);
        *arrived = true;
    }
}

static void read_tape(const void *context, const qcr_shot_view *view)
{
    const qcr_reset *self = context;
    const qcr_shot *shot = view->shot;
    if (self->resets)
        read_decay(self, view);
    if (!qcr_shot_is_over(shot))
        return;
    qcr_slot_add(self->failures.total, view->tally, 0, 1);
    qcr_slot_add(self->re_excited, view->tally, 0, shot->last_exit != QCR_NO_JUMP);
    const qcr_cause cause = qcr_cause_of(self->setup->job.plan.network, shot);
    if (cause == QCR_CAUSES)
        return;
    qcr_slot_add(self->failures.bins, view->tally, cause, 1);
    if (*qcr_slot_in(self->first_failed, view->tally) == 0)
        *qcr_slot_in(self->first_failed, view->tally) = (double)shot->number + 1;
}

static qcr_status prepare(qcr_pool *pool, void *context)
{
    qcr_reset *self = context;
    qcr_job *job = &self->setup->job.job;
    if (!qcr_setup_samples(&self->setup->base))
        return QCR_OK;
    if (self->resets) {
        self->arrivals = qcr_job_reserve_shares(job, self->setup->grid.points);
        self->excitation = qcr_job_reserve(job, self->decay.count);
        QCR_TRY(qcr_index_init(pool, self->decay.times, self->decay.count - 1,
                               self->decay.times[self->decay.count - 1], &self->decay_times));
    }
    self->failures = qcr_job_reserve_shares(job, QCR_CAUSES);
    self->re_excited = qcr_job_reserve(job, 1);
    self->first_failed = qcr_job_reserve(job, 1);
    return qcr_shots_job_add_reader(
        pool, &self->setup->job,
        (qcr_shot_reader){.read = read_tape, .context = self, .memory = sizeof(bool)});
}

qcr_status qcr_measure_reset(qcr_pool *pool, qcr_setup *setup)
{
    const qcr_model *model = setup->model;
    const bool resets = qcr_excitation_of(&model->network, qcr_model_start(model)) > 1e-3;
    /* An empty resonator that fills up has not failed. */
    const bool turns_on = model->device.circuit.is_harmonic && !resets;
    qcr_reset *self;
    if (!model->network.space.has_reset || turns_on)
        return QCR_OK;
    QCR_NEW(pool, self, 1);
    *self = (qcr_reset){.setup = qcr_shots_setup_of(setup), .resets = resets};
    return qcr_setup_add(pool, setup,
                         (qcr_measurement){.self = self,
                                           .parts = resets ? PARTS : 0,
                                           .solve = solve,
                                           .prepare = prepare,
                                           .report = qcr_report_reset});
}
