#include "experiment/steady_study.h"

#include "engine/march.h"
#include "measure/distributions.h"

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
    qcr_alias table = {.network = network};
    qcr_urn start;
    double *time;
    QCR_NEW(pool, time, network->state_count);
    QCR_TRY(qcr_alias_build(pool, 0, &table));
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
        self->event_rate = self->exact.event_rate;
    return QCR_OK;
}

qcr_status qcr_steady_study_init(qcr_pool *pool, const qcr_model *model, bool samples, uint64_t key,
                                 qcr_steady_study *self)
{
    self->model = model;

    QCR_TRY(qcr_steady_exact_init(pool, model, &self->exact));
    QCR_TRY(estimate_rates(self));
    QCR_TRY(qcr_windows_solve(pool, model, &self->exact, &self->windows));
    if (!isnan(model->settings.timing.span))
        QCR_TRY(qcr_timing_solve(pool, model, &self->exact, self->count_rates.means,
                                 self->click_rates, &self->timing));
    if (samples)
        QCR_TRY(qcr_steady_study_plan(pool, key, self));
    for (size_t i = 0; samples && self->exact.solved.solvable && i < self->exact.observables.count;
         i++)
        QCR_TRY(
            qcr_steady_exact_scatter(&self->exact, i, &self->scatters[i], &self->mean_scatters[i]));
    return qcr_windows_solve_scgf(&self->windows);
}

static double counted_flow(const qcr_definition *observable, const double *flows)
{
    const size_t entry =
        observable->counter == QCR_EVERY_EVENT ? 0 : 1 + (size_t)observable->counter;
    double sum = 0;
    for (size_t kind = 0; kind < QCR_IDLE; kind++)
        if (!observable->kinds || observable->kinds >> kind & 1)
            sum += flows[kind * QCR_FLOW_WIDTH + entry];
    return sum;
}

/* The tally is the flows and then the time in each state. The last value is the whole time. */
static void estimate(const void *context, const double *tally, double *values)
{
    const qcr_steady_exact *exact = context;
    const size_t states = exact->frozen.state_count;
    const double *times = tally + QCR_FLOWS;
    qcr_moments moments[QCR_MAX_OBSERVABLES];
    double time = 0;
    for (size_t s = 0; s < states; s++)
        time += times[s];
    for (size_t q = 0; q < exact->observables.quantity_count; q++)
        moments[q] = qcr_moments_of(exact->readings + q * states, times, states);
    for (size_t i = 0; i < exact->observables.count; i++) {
        const qcr_definition *observable = &exact->observables.list[i];
        if (observable->form == QCR_FLOW)
            values[i] = observable->scale * counted_flow(observable, tally) / time;
        else
            values[i] = qcr_observable_value(observable, moments[observable->quantity]);
    }
    values[exact->observables.count] = time;
}

/* The net flow of a whole counter can be far below its gross flow. Its cumulant rate is right even
 * so. */
static qcr_exact exact_value(const qcr_steady_study *self, size_t i)
{
    const qcr_definition *observable = &self->exact.observables.list[i];
    if (observable->form == QCR_FLOW && !observable->kinds &&
        observable->counter != QCR_EVERY_EVENT) {
        const qcr_exact rate = self->windows.rates[observable->counter][1];
        if (!isnan(rate.value))
            return qcr_exact_scaled(rate, observable->scale);
    }
    return qcr_steady_exact_value(&self->exact, i);
}

static void weigh_length(const qcr_steady_study *self, double time, qcr_report *report)
{
    const double events = qcr_job_sum(&self->job.job, QCR_TALLY_EVENTS);
    const double noise_time = self->model->gate.slowest;
    const double slowest = fmax(self->settling_events, self->relaxation_events);
    const double wanted = fmax(fewest_events, fewest_settlings * slowest);
    if (self->event_rate == 0 && self->settling_events <= self->burn_in_events)
        qcr_report_doubt(report, QCR_WEAK,
                         "no events: the steady state is a state with no way out");
    else if (isinf(wanted))
        qcr_report_doubt(
            report, QCR_NOT_RELAXED,
            "too few events: no run could reach the steady state from the initial state");
    else if (events < wanted || self->settling_events > self->burn_in_events)
        qcr_report_doubt(
            report, QCR_NOT_RELAXED,
            "too few events: the slowest relaxation takes %.2g, and a check needs at least %.2g",
            slowest, 1.05 * fmax(wanted, (double)self->job.job.replicas * self->settling_events));
    if (time < fewest_noise_times * noise_time)
        qcr_report_doubt(
            report, QCR_NOT_RELAXED,
            "the run covers %.3g correlation times of the noise, and needs %.0f: at least "
            "%.2g events",
            time / noise_time, fewest_noise_times,
            1.05 * events * fewest_noise_times * noise_time / time);
}

static qcr_status report_observables(const qcr_steady_study *self, qcr_estimates estimates,
                                     qcr_averaging averaging, qcr_report *report)
{
    for (size_t i = 0; i < self->exact.observables.count; i++) {
        const qcr_definition *observable = &self->exact.observables.list[i];
        qcr_comparison row = qcr_compare(estimates, i, exact_value(self, i));
        const double second_order =
            qcr_observable_second_order(observable, self->exact.moments[i],
                                        qcr_scatter_error(self->mean_scatters[i], averaging));
        row.expected_error = fmax(qcr_scatter_error(self->scatters[i], averaging), second_order);
        if (i == 0 && self->model->is_device && report->samples &&
            row.expected_error > row.exact.value / 4)
            qcr_report_doubt(
                report, QCR_WEAK,
                "too few events: the circuit is excited too rarely to measure %s; that needs "
                "about %.1g",
                observable->name.text,
                qcr_job_sum(&self->job.job, QCR_TALLY_EVENTS) *
                    pow(10 * row.expected_error / row.exact.value, 2));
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
                                 .exact_error = exact->lag,
                                 .steady = exact->solved.solvable ? &exact->steady : NULL,
                                 .layered = &exact->solved.layered};
    if (exact->unknown)
        qcr_report_doubt(report, QCR_NOT_CHECKED, "%s", exact->unknown);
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
                              estimate, exact, exact->observables.count + 1, &estimates));
        weights.weights = qcr_job_tallies(job, self->job.at.occupancy, states);
        weights.averaging = (qcr_averaging){.time = estimates.values[exact->observables.count],
                                            .replicas = report->replicas,
                                            .trajectories = self->job.marches ? QCR_LANES : 1};
        weights.samples = fmax(qcr_job_sum(job, QCR_TALLY_EVENTS), 1);
        windows = self->job.windows
                      ? qcr_job_tallies(job, self->job.at.windows, self->windows.layout.width)
                      : windows;
        weigh_length(self, weights.averaging.time, report);
        QCR_TRY(report_method(self, weights.averaging.time, report->point));
    }
    QCR_TRY(report_observables(self, estimates, weights.averaging, report));
    QCR_TRY(qcr_report_distributions(report, self->model, &weights));
    QCR_TRY(qcr_report_windows(report, &self->windows, windows));
    if (self->timing.model)
        QCR_TRY(qcr_report_timing(report, &self->timing, job));
    return job && qcr_model_gate_moves(self->model) ? qcr_report_gate(report, self) : QCR_OK;
}
