/* The observables of a steady run, as averages over its time. */
#include <math.h>

#include "measure/steady_setup.h"

typedef struct {
    const qcr_steady_setup *setup;
    /* Of each observable, and of the mean of its quantity; 0 if not known. */
    qcr_scatter scatters[QCR_MAX_OBSERVABLES], mean_scatters[QCR_MAX_OBSERVABLES];
} averages;

static qcr_status solve(qcr_pool *pool, void *context, size_t part)
{
    (void)pool, (void)part;
    averages *self = context;
    const qcr_steady_exact *exact = &self->setup->exact;
    for (size_t i = 0; i < exact->observables->count; i++)
        QCR_TRY(qcr_steady_exact_scatter(exact, i, &self->scatters[i], &self->mean_scatters[i]));
    return QCR_OK;
}

static double counted_flow(const qcr_definition *observable, const double *flows)
{
    double sum = 0;
    for (size_t kind = QCR_IDLE + 1; kind < QCR_MAX_KINDS; kind++) {
        if (observable->kinds && !(observable->kinds >> kind & 1))
            continue;
        if (observable->counter == QCR_EVERY_EVENT)
            sum += flows[qcr_flow_of_events(kind)];
        else
            sum += flows[qcr_flow_of_counts(kind, observable->counter)];
    }
    return sum;
}

/* The tally is the flows and then the time in each state. */
static void estimate(const void *context, const double *tally, double *values)
{
    const qcr_steady_exact *exact = context;
    const qcr_observables *observables = exact->observables;
    const size_t states = exact->frozen.state_count;
    const double *times = tally + QCR_FLOWS;
    qcr_moments moments[QCR_MAX_OBSERVABLES];
    double time = 0;
    for (size_t s = 0; s < states; s++)
        time += times[s];
    for (size_t q = 0; q < observables->quantity_count; q++)
        moments[q] = qcr_moments_of(exact->readings + q * states, times, states);
    for (size_t i = 0; i < observables->count; i++) {
        const qcr_definition *observable = &observables->list[i];
        if (observable->form == QCR_FLOW)
            values[i] = observable->scale * counted_flow(observable, tally) / time;
        else
            values[i] = qcr_observable_value(observable, moments[observable->quantity]);
    }
}

/* The net flow of a whole counter can be far below its gross flow. Its cumulant rate is right even
 * so. */
static qcr_exact exact_value(const qcr_steady_setup *setup, size_t i)
{
    const qcr_definition *observable = &setup->exact.observables->list[i];
    if (observable->form == QCR_FLOW && !observable->kinds &&
        observable->counter != QCR_EVERY_EVENT) {
        const qcr_exact rate = setup->cumulant_rates[observable->counter][1];
        if (!isnan(rate.value))
            return qcr_exact_scaled(rate, observable->scale);
    }
    return qcr_steady_exact_value(&setup->exact, i);
}

static qcr_status report_averages(const void *context, qcr_report *report)
{
    QCR_SCRATCH(scratch);
    const averages *self = context;
    const qcr_steady_exact *exact = &self->setup->exact;
    const qcr_steady_job *job = &self->setup->job;
    qcr_estimates estimates = {0};
    qcr_averaging averaging;
    QCR_TRY(qcr_steady_averaging(self->setup, report, &averaging));
    if (report->samples)
        QCR_TRY(qcr_jackknife(
            &scratch,
            qcr_job_tallies(&job->job, qcr_slots_joined(job->sums.flows, job->sums.occupancy)),
            estimate, exact, exact->observables->count, &estimates));
    for (size_t i = 0; i < exact->observables->count; i++) {
        const qcr_definition *observable = &exact->observables->list[i];
        qcr_comparison row = qcr_compare(estimates, i, exact_value(self->setup, i));
        const double second_order = qcr_observable_second_order(
            observable, exact->moments[i], qcr_scatter_error(self->mean_scatters[i], averaging));
        row.expected_error = fmax(qcr_scatter_error(self->scatters[i], averaging), second_order);
        if (observable->is_constant)
            row = qcr_exact_only(row.exact);
        if (observable->must_be_resolved && report->samples &&
            row.expected_error > row.exact.value / 4)
            qcr_report_doubt(report, QCR_WEAK,
                             "too few events: the circuit is excited too rarely to measure %s; "
                             "that needs about %.1g",
                             observable->name.text,
                             qcr_job_events(&job->job) *
                                 pow(10 * row.expected_error / row.exact.value, 2));
        QCR_TRY(qcr_report_row(report, observable->name.text, observable->unit, row));
        if (observable->is_headline)
            qcr_report_headline(report, observable->name.text);
    }
    return QCR_OK;
}

qcr_status qcr_measure_time_averages(qcr_pool *pool, qcr_setup *setup)
{
    averages *self;
    QCR_NEW(pool, self, 1);
    self->setup = qcr_steady_setup_of(setup);
    const bool expects_errors =
        setup->purpose == QCR_TO_SAMPLE && self->setup->exact.solved.solvable;
    return qcr_setup_add(
        pool, setup,
        (qcr_measurement){
            .self = self, .parts = expects_errors, .solve = solve, .report = report_averages});
}
