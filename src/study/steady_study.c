#include "study/steady_study.h"

#include "study/distributions.h"

/* A run is long enough to judge with this many events, burn-in times, and times of its noise. */
static const double fewest_events = 1e4;
static const double fewest_settlings = 20;
static const double fewest_noise_times = 100;

/* Adds a jump that has happened `flux` times a second to the rough rates. */
static void note_flux(qcr_steady_study *self, const qcr_jump *jump, double flux)
{
    const qcr_network *network = &self->exact.frozen;
    self->event_rate += flux;
    for (size_t c = 0; c < network->counters; c++) {
        const double step = qcr_jump_step(network, jump, c);
        self->count_rates.means[c] += flux * step;
        self->count_rates.variances[c] += flux * step * step;
        self->click_rates[c] += step > 0 ? flux : 0;
    }
}

/* Where there is no steady state to go by, the states of a short trial trajectory stand in for it.
 */
static qcr_status trial_occupation(qcr_pool *pool, const qcr_steady_study *self,
                                   const double **occupation)
{
    enum { TAPES = 1000 };
    const qcr_network *network = &self->exact.frozen;
    qcr_alias table;
    qcr_urn start;
    double *time;
    QCR_NEW(pool, time, network->state_count);
    QCR_TRY(qcr_alias_build(pool, network, 0, 0, 0, NULL, &table));
    QCR_TRY(qcr_urn_fill(pool, self->model->starts, network->state_count, &start));
    qcr_walker walker = {qcr_pcg_stream(0, 0), start.states[0]};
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

static qcr_status estimate_rates(qcr_steady_study *self)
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
    if (qcr_model_gate_moves(self->model))
        self->event_rate = qcr_event_rate(&self->exact.averages);
    return QCR_OK;
}

qcr_status qcr_steady_study_init(qcr_pool *pool, const qcr_model *model, bool samples, uint64_t key,
                                 qcr_steady_study *self)
{
    self->model = model;
    qcr_observables_init(model, &self->observables);
    QCR_TRY(qcr_steady_exact_init(pool, model, &self->exact));
    QCR_TRY(estimate_rates(self));
    QCR_TRY(qcr_windows_solve(pool, model, &self->exact, &self->windows));
    if (!isnan(model->settings.timing.span))
        QCR_TRY(qcr_timing_solve(pool, model, &self->exact, self->count_rates.means,
                                 self->click_rates, &self->timing));
    if (samples)
        QCR_TRY(qcr_steady_study_plan(pool, key, self));
    for (size_t i = 0; samples && self->exact.solved.solvable && i < self->observables.count; i++)
        QCR_TRY(qcr_steady_exact_noise(&self->exact, &self->observables.list[i], &self->noises[i]));
    return qcr_windows_solve_scgf(&self->windows);
}

/* The tally is the flows and then the time in each state. The last value is the whole time. */
static void estimate(const void *context, const double *tally, double *values)
{
    const qcr_steady_study *self = context;
    const size_t states = self->model->network.state_count;
    qcr_averages averages;
    double time = 0;
    for (size_t s = 0; s < states; s++)
        time += tally[QCR_FLOWS + s];
    qcr_readings_average(self->exact.readings, tally + QCR_FLOWS, states, averages.readings);
    for (size_t k = 0; k < QCR_FLOWS; k++)
        averages.flows[k] = tally[k] / time;
    for (size_t i = 0; i < self->observables.count; i++)
        values[i] = qcr_observable_value(&self->observables.list[i], &averages);
    values[self->observables.count] = time;
}

static void weigh_length(const qcr_steady_study *self, double time, qcr_report *report)
{
    const double events = qcr_job_sum(&self->job.job, QCR_TALLY_EVENTS);
    const double noise_time = self->model->gate.slowest;
    const double wanted = fmax(fewest_events, fewest_settlings * self->settling_events);
    if (self->event_rate == 0)
        QCR_DOUBT(report->weak, "no events: the steady state is a state with no way out");
    else if (isinf(wanted))
        QCR_DOUBT(report->invalid,
                  "too few events: no run could reach the steady state from the initial state");
    else if (events < wanted || self->settling_events > self->burn_in_events)
        QCR_DOUBT(report->invalid,
                  "too few events: the device takes %.2g to forget its start, and a check needs at "
                  "least %.2g",
                  self->settling_events,
                  fmax(wanted, (double)self->job.job.replicas * self->settling_events));
    if (time < fewest_noise_times * noise_time)
        QCR_DOUBT(report->invalid,
                  "the run covers %.3g correlation times of the noise, and needs %.0f: at least "
                  "%.2g events",
                  time / noise_time, fewest_noise_times,
                  1.05 * events * fewest_noise_times * noise_time / time);
}

static qcr_status report_observables(const qcr_steady_study *self, qcr_estimates estimates,
                                     double time, qcr_report *report)
{
    for (size_t i = 0; i < self->observables.count; i++) {
        const qcr_definition *observable = &self->observables.list[i];
        qcr_comparison row = qcr_compare(
            estimates, i,
            self->exact.unknown ? NAN : qcr_observable_value(observable, &self->exact.averages));
        row.expected = self->noises[i] / sqrt(time);
        row.allowance = self->exact.lag * fabs(row.exact);
        if (i == 0 && self->model->is_device && report->samples && row.expected > row.exact / 4)
            QCR_DOUBT(report->weak,
                      "too few events: the circuit is excited too rarely to measure %s; that needs "
                      "about %.1g",
                      observable->name.text,
                      qcr_job_sum(&self->job.job, QCR_TALLY_EVENTS) *
                          pow(10 * row.expected / row.exact, 2));
        QCR_TRY(qcr_report_row(report, observable->name.text, observable->unit, row));
    }
    return QCR_OK;
}

static qcr_status report_method(const qcr_steady_study *self, double time, qcr_point *point)
{
    const qcr_job *job = &self->job.job;
    QCR_TRY(qcr_point_add_method(point, "burn_in_events", "", round(self->burn_in_events)));
    QCR_TRY(qcr_point_add_method(point, "simulated_time", "s", time));
    for (size_t kind = 0; kind < QCR_IDLE; kind++) {
        const double events = qcr_job_sum(job, self->job.at.flows + kind * QCR_FLOW_WIDTH);
        if (self->model->is_device ? kind <= QCR_LINE_GAIN : kind == QCR_LISTED)
            QCR_TRY(qcr_point_add_fact(
                point, (qcr_fact){QCR_EVENT_COUNT, qcr_kind_names[kind], "", NULL, events}));
    }
    return QCR_OK;
}

qcr_status qcr_steady_study_report(const qcr_steady_study *self, qcr_report *report)
{
    QCR_SCRATCH(scratch);
    const qcr_steady_exact *exact = &self->exact;
    const qcr_job *job = report->samples ? &self->job.job : NULL;
    const size_t states = self->model->network.state_count;
    qcr_estimates estimates = {0};
    qcr_tallies windows = {0};
    qcr_state_weights weights = {.exact = exact->unknown ? NULL : exact->probabilities,
                                 .allowance = exact->lag,
                                 .steady = exact->solved.solvable ? &exact->steady : NULL,
                                 .layered = &exact->solved.layered};
    if (exact->unknown)
        QCR_DOUBT(report->unchecked, "%s", exact->unknown);
    else if (exact->lag > 0)
        QCR_TRY(qcr_point_remark(
            report->point, QCR_NOTE, "averaged",
            "the exact values average the steady states over the noise; the device "
            "follows the noise within %.1g of its correlation time, and they are right to about "
            "that",
            exact->lag));
    if (job) {
        QCR_TRY(qcr_jackknife(&scratch,
                              qcr_job_tallies(job, self->job.at.flows, QCR_FLOWS + states),
                              estimate, self, self->observables.count + 1, &estimates));
        weights.weights = qcr_job_tallies(job, self->job.at.occupancy, states);
        weights.time = estimates.values[self->observables.count];
        windows = self->job.windows
                      ? qcr_job_tallies(job, self->job.at.windows, self->windows.layout.width)
                      : windows;
        weigh_length(self, weights.time, report);
        QCR_TRY(report_method(self, weights.time, report->point));
    }
    QCR_TRY(report_observables(self, estimates, weights.time, report));
    QCR_TRY(qcr_report_distributions(report, self->model, &weights));
    QCR_TRY(qcr_report_windows(report, &self->windows, windows));
    if (self->timing.model)
        QCR_TRY(qcr_report_timing(report, &self->timing, job));
    return job && qcr_model_gate_moves(self->model) ? qcr_report_gate(report, self) : QCR_OK;
}
