#include "measure/steady_setup.h"

#include <math.h>

#include "engine/march.h"
#include "master/cumulant_rates.h"

/* Adds a jump that has happened `flux` times a second to the rough rates. */
static void note_flux(qcr_steady_setup *self, const qcr_jump *jump, double flux)
{
    const qcr_network *network = &self->exact.frozen;
    self->rough.events += flux;
    for (size_t c = 0; c < network->counters; c++) {
        const double step = qcr_jump_step(network, jump, c);
        self->rough.means[c] += flux * step;
        self->rough.variances[c] += flux * step * step;
        if (step > 0)
            self->rough.clicks[c] += flux;
    }
}

/* Where there is no steady state to go by, the states of a short trial trajectory stand in for it.
 */
static qcr_status trial_occupation(qcr_pool *pool, const qcr_steady_setup *self,
                                   const double **occupation)
{
    enum { TAPES = 1000 };
    const qcr_network *network = &self->exact.frozen;
    qcr_alias table = {.network = network};
    qcr_urn start;
    double *time;
    QCR_NEW(pool, time, network->state_count);
    QCR_TRY(qcr_alias_build(pool, 0, &table));
    QCR_TRY(qcr_urn_fill(pool, self->base.model->starts, network->state_count, &start));
    qcr_walker walker = {qcr_pcg_stream(0, 0), start.outcomes[0]};
    qcr_tape tape;
    double total = 0;
    for (size_t k = 0; k < TAPES; k++) {
        tape.length = 0;
        if (qcr_walk(&table, &walker, 1e300, &tape))
            total = INFINITY;
        for (size_t i = 0; k >= TAPES / 2 && i < tape.length; i++) {
            const uint32_t state = network->jumps[tape.jumps[i]].from;
            time[state] += table.dwell[state];
            total += table.dwell[state];
        }
    }
    for (size_t s = 0; s < network->state_count; s++)
        time[s] = isinf(total) ? 0 : time[s] / total;
    *occupation = time;
    return QCR_OK;
}

static qcr_status estimate_rates(qcr_steady_setup *self)
{
    QCR_SCRATCH(scratch);
    const qcr_network *network = &self->exact.frozen;
    const double *occupation = self->exact.probabilities;
    if (!occupation)
        QCR_TRY(trial_occupation(&scratch, self, &occupation));
    for (const qcr_jump *jump = network->jumps; jump < network->jumps + network->jump_count; jump++)
        if (occupation[jump->from] > 0)
            note_flux(self, jump, occupation[jump->from] * jump->rate);
    /* Those are the rates with the gate at rest. */
    if (qcr_model_gate_moves(self->base.model))
        self->rough.events = self->exact.event_rate;
    return QCR_OK;
}

static qcr_status solve_cumulant_rates(qcr_steady_setup *self)
{
    const qcr_model *model = self->base.model;
    for (size_t c = 0; c < model->network.counters; c++) {
        const bool is_reported =
            model->counters[c].is_headline || !isnan(model->settings.run.window);
        for (int k = 0; k < QCR_ORDERS; k++)
            self->cumulant_rates[c][k] = QCR_NOT_KNOWN;
        if (self->exact.solved.solvable && model->counters[c].is_active && is_reported)
            QCR_TRY(qcr_cumulant_rates(&self->exact.steady, c, self->cumulant_rates[c]));
    }
    return QCR_OK;
}

qcr_status qcr_steady_setup_init(qcr_pool *pool, qcr_steady_setup *self)
{
    QCR_TRY(qcr_steady_exact_init(pool, self->base.model, &self->exact));
    self->base.counting =
        (qcr_counting_problem){.network = self->exact.solved.solvable ? &self->exact.frozen : NULL,
                               .start = self->exact.probabilities,
                               .duration = self->base.model->settings.run.window};
    QCR_TRY(estimate_rates(self));
    return solve_cumulant_rates(self);
}

qcr_status qcr_steady_averaging(const qcr_steady_setup *self, const qcr_report *report,
                                qcr_averaging *averaging)
{
    QCR_SCRATCH(scratch);
    double *times;
    *averaging = (qcr_averaging){0};
    if (!report->samples)
        return QCR_OK;
    QCR_TRY(qcr_tallies_total(&scratch, qcr_job_tallies(&self->job.job, self->job.sums.occupancy),
                              &times));
    for (size_t s = 0; s < self->job.sums.occupancy.length; s++)
        averaging->time += times[s];
    averaging->replicas = report->replicas;
    averaging->trajectories = self->job.marches ? QCR_LANES : 1;
    return QCR_OK;
}
