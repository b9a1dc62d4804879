/* The coherence 2|ρ_01| of shots that start in a superposition, against time. */
#include "physics/coherence.h"

#include <math.h>

#include "master/evolution.h"
#include "master/refinement.h"
#include "measure/shots_setup.h"

typedef struct {
    qcr_shots_setup *setup;
    qcr_exact *exact; /* at each point; or NULL */
    qcr_shares sums;
} coherence;

static qcr_status calculate(const void *context, qcr_equation equation, qcr_exact *values)
{
    QCR_SCRATCH(scratch);
    const qcr_shots_setup *setup = context;
    const qcr_model *model = setup->base.model;
    qcr_network coherent;
    qcr_evolution evolution;
    double *start;
    QCR_TRY(qcr_network_coherence(&scratch, &model->network, &coherent));
    QCR_NEW(&scratch, start, coherent.state_count);
    for (size_t s = 0, kept = 0; s < model->network.state_count; s++)
        if (qcr_level(model->network.states[s]) == 0)
            start[kept++] = 2 * model->starts[s];
    equation.network = &coherent;
    QCR_TRY(qcr_evolution_init(&scratch, equation, start, 0, &evolution));
    for (size_t k = 0; k < setup->grid.points; k++) {
        QCR_TRY(qcr_evolution_advance(&evolution, setup->grid.times[k]));
        values[k] = qcr_exactly(0);
        for (size_t s = 0; s < coherent.state_count; s++)
            values[k].value += evolution.vector[s];
    }
    return QCR_OK;
}

static qcr_status solve(qcr_pool *pool, void *context, size_t part)
{
    (void)part;
    coherence *self = context;
    QCR_NEW(pool, self->exact, self->setup->grid.points);
    return qcr_refine(calculate, self->setup, &self->setup->base.model->network,
                      self->setup->grid.points, self->exact);
}

typedef struct {
    qcr_superposition state;
    size_t next_point;
} progress;

static void read_tape(const void *context, const qcr_shot_view *view)
{
    const coherence *self = context;
    const qcr_unravelling *unravelling = self->setup->base.unravelling;
    const qcr_time_grid *grid = &self->setup->grid;
    const qcr_shot *shot = view->shot;
    const qcr_tape *tape = &shot->tape;
    progress *own = view->memory;
    if (shot->fresh) {
        *own = (progress){.state = qcr_superposition_start(shot->first_state)};
        qcr_slot_add(self->sums.total, view->tally, 0, 1);
    }
    const size_t end = qcr_shot_is_over(shot) ? grid->points : qcr_point_after(grid, shot->reached);
    size_t i = 0;
    for (size_t point = own->next_point; point <= end && own->state.sign != 0; point++) {
        for (; i < tape->length && qcr_point_after(grid, tape->times[i]) <= point; i++)
            qcr_superposition_jump(unravelling, &own->state, tape->times[i], tape->jumps[i]);
        if (point < end)
            qcr_slot_add(self->sums.bins, view->tally, point,
                         qcr_superposition_coherence(unravelling, &own->state, grid->times[point]));
    }
    own->next_point = end;
}

static qcr_status prepare(qcr_pool *pool, void *context)
{
    coherence *self = context;
    qcr_shots_job *job = &self->setup->job;
    if (!qcr_setup_samples(&self->setup->base))
        return QCR_OK;
    self->sums = qcr_job_reserve_shares(&job->job, self->setup->grid.points);
    return qcr_shots_job_add_reader(
        pool, job,
        (qcr_shot_reader){.read = read_tape, .context = self, .memory = sizeof(progress)});
}

static qcr_status report_coherence(const void *context, qcr_report *report)
{
    QCR_SCRATCH(scratch);
    const coherence *self = context;
    const size_t points = self->setup->grid.points;
    const double shots = qcr_shots_done(self->setup, report);
    qcr_estimates estimates = {0};
    qcr_comparison *values;
    QCR_NEW(&scratch, values, points);
    if (report->samples)
        QCR_TRY(qcr_jackknife(&scratch, qcr_job_share_tallies(&self->setup->job.job, self->sums),
                              qcr_estimate_shares, &points, points, &estimates));
    for (size_t k = 0; k < points; k++) {
        values[k] = qcr_compare(estimates, k, self->exact ? self->exact[k] : QCR_NOT_KNOWN);
        /* If few shots have collapsed, or few have not, it is their number that is uncertain. */
        const double few = fmax(fmin(values[k].exact.value, 1 - values[k].exact.value), 0);
        if (few * shots < 100)
            values[k].expected_error = sqrt(few / shots);
    }
    QCR_TRY(qcr_report_row(report, "coherence", "", values[points - 1]));
    qcr_report_headline(report, "coherence");
    return qcr_report_series(report, qcr_shots_series(self->setup, "coherence", ""), values);
}

qcr_status qcr_measure_coherence(qcr_pool *pool, qcr_setup *setup)
{
    coherence *self;
    if (setup->model->settings.initial.level.word != QCR_PLUS)
        return QCR_OK;
    QCR_NEW(pool, self, 1);
    self->setup = qcr_shots_setup_of(setup);
    return qcr_setup_add(pool, setup,
                         (qcr_measurement){.self = self,
                                           .parts = self->setup->solved.solvable,
                                           .solve = solve,
                                           .prepare = prepare,
                                           .report = report_coherence});
}
