/* Planning a steady run: which kernel, how long a burn-in, how many replicas. */
#include "engine/march.h"
#include "experiment/steady_study.h"
#include "master/settling.h"
#include "network/derive.h"
#include "qcrsim/constants.h"

static const double block_events = 4e6; /* some milliseconds */
static const double free_burn_in = 2e7; /* events that even the shortest run may spend on it */
static const double most_alarms =
    1e12;                              /* hops of the gate and counts of a controller, in one run */
static const double most_bins = 1e14;  /* windows or timing bins, which doubles must number */
static const double tick_events = 256; /* the least, where a tick holds several windows */
enum { FEWEST_WINDOWS = 8, FEWEST_REPLICAS = 16, USUAL_REPLICAS = 64, MOST_REPLICAS = 4096 };

static double fastest_exit(const qcr_network *network)
{
    double fastest = 0;
    for (size_t s = 0; s < network->state_count; s++)
        fastest = fmax(fastest, qcr_network_exit_rate(network, s));
    return fastest > 0 ? fastest : 1;
}

/* Windows are marched if idle steps waste little and a window has many steps to pay for its
 * Poisson variate. Otherwise they are walked. */
static bool can_march(const qcr_steady_study *self, double fastest, double windows)
{
    const qcr_model *model = self->model;
    const double window = model->settings.run.window;
    if (qcr_model_gate_moves(model) || self->timing.model)
        return false;
    return isnan(window) ||
           (self->event_rate > 0.3 * fastest && window * fastest > 300 &&
            windows > 4 * QCR_LANES * FEWEST_REPLICAS && qcr_counters_fit_tags(&model->network));
}

/* In steps of the march, where the chance of a state goes with its rate of leaving. */
static qcr_status settle_in_steps(qcr_steady_study *self, double *steps)
{
    QCR_SCRATCH(scratch);
    qcr_network chain;
    double *settled;
    QCR_TRY(qcr_network_by_event(&scratch, &self->sampled, &chain));
    QCR_NEW(&scratch, settled, chain.state_count);
    QCR_TRY(qcr_steady_probabilities(&chain, settled));
    self->job.first_burn_in_step = qcr_settling_first_step(&chain);
    return qcr_settling_time(&chain, self->model->starts, settled, QCR_SETTLED, 1e20, steps);
}

/* The burn-in that is needed, in the job's own measure. A controller must also find its lock,
 * which it may have to wait for the noise to bring within reach. */
static qcr_status find_settling(qcr_steady_study *self, double events_per_measure, double *settling)
{
    const qcr_model *model = self->model;
    self->job.first_burn_in_step =
        self->job.marches ? 2 : qcr_settling_first_step(&self->exact.frozen);
    if (self->job.feedback) {
        self->job.first_burn_in_step = 0;
        *settling = self->exact.settling + (200 * self->feedback.count_time + model->gate.slowest);
    } else if (qcr_model_gate_moves(model)) {
        *settling = self->exact.settling;
    } else if (!self->exact.solved.solvable) {
        *settling = model->settings.run.events / (4 * FEWEST_REPLICAS) / events_per_measure;
    } else if (self->job.marches) {
        return settle_in_steps(self, settling);
    } else {
        return qcr_settling_time(&self->exact.frozen, model->starts, self->exact.probabilities,
                                 QCR_SETTLED, 1e100, settling);
    }
    return QCR_OK;
}

/* A state that is seldom entered and slow to leave holds much time and hardly any events, so a
 * burn-in that is counted in events overlooks it. A run must still be long enough to visit it. */
static qcr_status find_relaxation(qcr_steady_study *self)
{
    QCR_SCRATCH(scratch);
    const qcr_network *network = &self->exact.frozen;
    const double *probabilities = self->exact.probabilities;
    double *start;
    double time;
    size_t busiest = 0;
    if (qcr_model_gate_moves(self->model) || !self->exact.solved.solvable || self->event_rate == 0)
        return QCR_OK;
    for (size_t s = 0; s < network->state_count; s++)
        if (probabilities[s] * qcr_network_exit_rate(network, s) >
            probabilities[busiest] * qcr_network_exit_rate(network, busiest))
            busiest = s;
    QCR_NEW(&scratch, start, network->state_count);
    start[busiest] = 1;
    QCR_TRY(qcr_settling_time(network, start, probabilities, QCR_SETTLED, 1e100, &time));
    self->relaxation_events = time * self->event_rate;
    return QCR_OK;
}

/* Fewer replicas if their burn-in would be a tenth of the run, and more if there is work for a
 * cluster. A burn-in step of the march costs about three of its other steps. */
static size_t choose_replicas(const qcr_steady_study *self)
{
    const qcr_settings *settings = &self->model->settings;
    const double cost = self->settling_events * (self->job.marches ? 3 : 1);
    double replicas = USUAL_REPLICAS;
    if (self->job.mode.first_sampler && self->job.windows && self->job.marches)
        replicas /= 2;
    if (!isnan(settings->run.replicas))
        return (size_t)settings->run.replicas;
    while (replicas > FEWEST_REPLICAS && replicas * cost > 0.1 * settings->run.events)
        replicas /= 2;
    while (replicas < MOST_REPLICAS && isnan(settings->run.precision) &&
           settings->run.events / replicas > fmax(1e9, 100 * cost))
        replicas *= 2;
    return (size_t)replicas;
}

static qcr_status plan_burn_in(qcr_steady_study *self, double events_per_measure)
{
    double settling;
    QCR_TRY(find_settling(self, events_per_measure, &settling));
    QCR_TRY(find_relaxation(self));
    self->job.burn_in_steps_per_doubling = QCR_STEPS_PER_DOUBLING;
    if (self->job.mode.first_sampler)
        self->job.first_burn_in_step = 0;
    self->settling_events = settling * events_per_measure;
    self->job.job.replicas = choose_replicas(self);
    self->burn_in_events =
        fmin(self->settling_events,
             fmax(self->model->settings.run.events, free_burn_in) / (double)self->job.job.replicas);
    self->job.burn_in = self->burn_in_events / events_per_measure;
    return QCR_OK;
}

static qcr_status check_alarms(const qcr_steady_study *self, double time)
{
    const qcr_settings *settings = &self->model->settings;
    const qcr_gate *gate = &self->model->gate;
    const double hop = gate->fluctuator_count
                           ? 1 / (2 * gate->fluctuators[gate->fluctuator_count - 1].positions[0].up)
                           : NAN;
    const struct {
        const char *key;
        double period, most;
    } alarms[] = {{"run.window", settings->run.window, most_bins},
                  {"timing.span", settings->timing.span / settings->timing.bins, most_bins},
                  {"feedback.count_time", settings->feedback.count_time, most_alarms},
                  {"charge_noise.rms", hop, most_alarms}};
    for (size_t i = 0; i < QCR_LENGTH(alarms); i++)
        if (time / alarms[i].period > alarms[i].most)
            return QCR_REFUSE(
                settings, alarms[i].key,
                "the run lasts %.2g s, and this cuts it into parts of %.2g s, past the limit of %g "
                "parts; make it slower, or run fewer events",
                time, alarms[i].period, alarms[i].most);
    if (time / settings->run.window < FEWEST_WINDOWS)
        return QCR_REFUSE(settings, "run.window",
                          "%.3g events last %.3g s, under %d windows; shorten it, or set "
                          "run.events to %.2g or more",
                          settings->run.events, time, FEWEST_WINDOWS,
                          1.1 * FEWEST_WINDOWS * settings->run.window * self->event_rate);
    return QCR_OK;
}

static void plan_feedback(qcr_steady_study *self)
{
    const qcr_model *model = self->model;
    const double count_time = model->settings.feedback.count_time;
    /* A one-sided density S gives the mean of a time t the variance S/2t. */
    const double count_noise =
        model->settings.feedback.amplifier_noise * sqrt(count_time / 2) / QCR_ELEMENTARY_CHARGE;
    self->feedback = (qcr_feedback){count_time,
                                    model->settings.feedback.delay,
                                    model->settings.feedback.gain,
                                    count_noise,
                                    model->gate.dither,
                                    model->gate.range};
    self->job.feedback = isnan(count_time) ? NULL : &self->feedback;
}

/* Enough that a tick has work worth a stop, as long as there are ticks for every replica. */
static double choose_windows_per_tick(const qcr_steady_study *self, double rate)
{
    const double events = fmin(tick_events, self->model->settings.run.events / 2048);
    if (self->job.marches || self->job.mode.first_sampler)
        return 1;
    return exp2(fmin(fmax(ceil(log2(events / (self->windows.window * rate))), 0), 32));
}

static void plan_units(qcr_steady_study *self, double rate)
{
    qcr_steady_job *job = &self->job;
    const double events = self->model->settings.run.events;
    if (job->windows) {
        job->windows_per_tick = choose_windows_per_tick(self, rate);
        job->tick = job->windows_per_tick * self->windows.window;
    } else if (!job->marches) {
        job->tick = fmin(ceil(events / 1024), 1e4) / rate;
    }
    self->events_per_unit = (job->marches ? QCR_LANES : 1) * (job->tick > 0 ? job->tick * rate : 1);
    job->job.total = (uint64_t)ceil(events / self->events_per_unit);
    job->job.block = (uint64_t)fmin(ceil(block_events / self->events_per_unit), 1e6);
}

/* A run with a clock is given a time, and that must hold about the events that were asked for. If
 * it would not outlast a start among far busier states, their rate is the one to go by. */
static qcr_status find_clock_rate(const qcr_steady_study *self, double *rate)
{
    const qcr_model *model = self->model;
    if (self->job.marches || self->job.mode.first_sampler || qcr_model_gate_moves(model) ||
        !self->exact.solved.solvable)
        return QCR_OK;
    for (;;) {
        double early;
        QCR_TRY(qcr_early_event_rate(&self->exact.frozen, model->starts,
                                     model->settings.run.events / *rate / FEWEST_REPLICAS, &early));
        if (early < 4 * *rate)
            return QCR_OK;
        *rate = early;
    }
}

qcr_status qcr_steady_study_plan(qcr_pool *pool, uint64_t key, qcr_steady_study *self)
{
    const qcr_model *model = self->model;
    qcr_steady_job *job = &self->job;
    const double fastest = fastest_exit(&self->exact.frozen);
    double rate = self->event_rate > 0 ? self->event_rate : fastest;
    *job = (qcr_steady_job){
        .job.key = key,
        .network = &self->sampled,
        .gate = &model->gate,
        .mode = model->sampler,
        .marches =
            can_march(self, fastest, model->settings.run.events / rate / self->windows.window),
        .windows = isnan(self->windows.window) ? NULL : &self->windows.layout,
        .timing = self->timing.model ? &self->timing.timing : NULL};
    QCR_TRY(find_clock_rate(self, &rate));
    const double time = model->settings.run.events / rate;
    QCR_TRY(check_alarms(self, time));
    plan_feedback(self);
    QCR_TRY(qcr_model_for_sampler(
        pool, model, qcr_model_gate_moves(model) ? &model->network : &self->exact.frozen,
        &self->sampled));
    const double uniform = fastest_exit(&self->sampled);
    if (job->marches)
        QCR_TRY(qcr_network_pad(pool, &self->sampled, uniform, !job->windows, &self->sampled));
    QCR_TRY(plan_burn_in(self, !job->marches ? rate : job->windows ? rate / uniform : 1));
    plan_units(self, rate);
    const double units_in_a_row = floor((double)job->job.total / (double)job->job.replicas);
    if (job->windows)
        qcr_windows_plan(&self->windows, &self->count_rates, time / self->windows.window,
                         units_in_a_row * job->windows_per_tick);
    if (qcr_model_gate_moves(model))
        job->slice = fmin(fmax(units_in_a_row, 1) * job->tick,
                          model->gate.slowest > 0 ? 20 * model->gate.slowest : INFINITY) /
                     QCR_CHART_SLICES;
    return qcr_steady_job_start(pool, qcr_model_start(model), job);
}
