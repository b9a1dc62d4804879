/* Planning a steady run: which kernel, how long a burn-in, how many replicas. */
#include "engine/march.h"
#include "experiment/steady.h"
#include "master/settling.h"
#include "network/derive.h"
#include "qcrsim/constants.h"
#include <math.h>

static const double block_events = 4e6; /* some milliseconds */
static const double free_burn_in = 2e7; /* events that even the shortest run may spend on it */
/* Hops of the gate and counts of a controller, in one run. */
static const double most_alarms = 1e12;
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
static bool can_march(const qcr_steady_experiment *self, double fastest, double windows)
{
    const qcr_model *model = self->setup.base.model;
    const double window = model->settings.run.window;
    if (qcr_model_gate_moves(model) || self->setup.job.readers)
        return false;
    return isnan(window) ||
           (self->setup.rough.events > 0.3 * fastest && window * fastest > 300 &&
            windows > 4 * QCR_LANES * FEWEST_REPLICAS && qcr_counters_fit_tags(&model->network));
}

/* In steps of the march, where the chance of a state goes with its rate of leaving. */
static qcr_status settle_in_steps(qcr_steady_experiment *self, double *steps)
{
    QCR_SCRATCH(scratch);
    qcr_network chain;
    double *settled;
    QCR_TRY(qcr_network_by_event(&scratch, &self->experiment.sampled, &chain));
    QCR_NEW(&scratch, settled, chain.state_count);
    QCR_TRY(qcr_steady_probabilities(&chain, settled));
    self->setup.job.first_burn_in_step = qcr_settling_first_step(&chain);
    return qcr_settling_time(&chain, self->setup.base.model->starts, settled, QCR_SETTLED, 1e20,
                             steps);
}

/* The burn-in that is needed, in the job's own measure. A controller must also find its lock,
 * which it may have to wait for the noise to bring within reach. */
static qcr_status find_settling(qcr_steady_experiment *self, double events_per_measure,
                                double *settling)
{
    const qcr_model *model = self->setup.base.model;
    self->setup.job.first_burn_in_step =
        self->setup.job.marches ? 2 : qcr_settling_first_step(&self->setup.exact.frozen);
    if (self->setup.job.feedback) {
        self->setup.job.first_burn_in_step = 0;
        *settling =
            self->setup.exact.settling + (200 * self->feedback.count_time + model->gate.slowest);
    } else if (qcr_model_gate_moves(model)) {
        *settling = self->setup.exact.settling;
    } else if (!self->setup.exact.solved.solvable) {
        *settling = model->settings.run.events / (4 * FEWEST_REPLICAS) / events_per_measure;
    } else if (self->setup.job.marches) {
        return settle_in_steps(self, settling);
    } else {
        return qcr_settling_time(&self->setup.exact.frozen, model->starts,
                                 self->setup.exact.probabilities, QCR_SETTLED, 1e100, settling);
    }
    return QCR_OK;
}

/* A state that is seldom entered and slow to leave holds much time and hardly any events, so a
 * burn-in that is counted in events overlooks it. A run must still be long enough to visit it. */
static qcr_status find_relaxation(qcr_steady_experiment *self)
{
    QCR_SCRATCH(scratch);
    const qcr_network *network = &self->setup.exact.frozen;
    const double *probabilities = self->setup.exact.probabilities;
    double *start;
    double time;
    size_t busiest = 0;
    if (qcr_model_gate_moves(self->setup.base.model) || !self->setup.exact.solved.solvable ||
        self->setup.rough.events == 0)
        return QCR_OK;
    for (size_t s = 0; s < network->state_count; s++)
        if (probabilities[s] * qcr_network_exit_rate(network, s) >
            probabilities[busiest] * qcr_network_exit_rate(network, busiest))
            busiest = s;
    QCR_NEW(&scratch, start, network->state_count);
    start[busiest] = 1;
    QCR_TRY(qcr_settling_time(network, start, probabilities, QCR_SETTLED, 1e100, &time));
    self->relaxation_events = time * self->setup.rough.events;
    return QCR_OK;
}

/* Fewer replicas if their burn-in would be a tenth of the run, and more if there is work for a
 * cluster. A burn-in step of the march costs about three of its other steps. */
static size_t choose_replicas(const qcr_steady_experiment *self)
{
    const qcr_settings *settings = &self->setup.base.model->settings;
    const double cost = self->settling_events * (self->setup.job.marches ? 3 : 1);
    double replicas = USUAL_REPLICAS;
    if (self->setup.job.mode.first_sampler && self->setup.job.windows && self->setup.job.marches)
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

static qcr_status plan_burn_in(qcr_steady_experiment *self, double events_per_measure)
{
    double settling;
    QCR_TRY(find_settling(self, events_per_measure, &settling));
    QCR_TRY(find_relaxation(self));
    self->setup.job.burn_in_steps_per_doubling = QCR_STEPS_PER_DOUBLING;
    if (self->setup.job.mode.first_sampler)
        self->setup.job.first_burn_in_step = 0;
    self->settling_events = settling * events_per_measure;
    self->setup.job.job.replicas = choose_replicas(self);
    self->burn_in_events = fmin(self->settling_events,
                                fmax(self->setup.base.model->settings.run.events, free_burn_in) /
                                    (double)self->setup.job.job.replicas);
    self->setup.job.burn_in = self->burn_in_events / events_per_measure;
    return QCR_OK;
}

static qcr_status check_alarms(const qcr_steady_experiment *self, double time)
{
    const qcr_settings *settings = &self->setup.base.model->settings;
    const qcr_gate *gate = &self->setup.base.model->gate;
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
                          1.1 * FEWEST_WINDOWS * settings->run.window * self->setup.rough.events);
    return QCR_OK;
}

static void plan_feedback(qcr_steady_experiment *self)
{
    const qcr_model *model = self->setup.base.model;
    const double count_time = model->settings.feedback.count_time;
    if (isnan(count_time))
        return;
    /* A one-sided density S gives the mean of a time t the variance S/2t. */
    const double noise = model->settings.feedback.amplifier_noise * sqrt(count_time / 2);
    self->feedback = (qcr_feedback){.count_time = count_time,
                                    .delay = model->settings.feedback.delay,
                                    .counter = QCR_ELECTRONS,
                                    .gain = model->settings.feedback.gain,
                                    .count_noise = noise / QCR_ELEMENTARY_CHARGE,
                                    .dither = model->gate.dither,
                                    .range = model->gate.range};
    self->setup.job.feedback = &self->feedback;
}

/* Enough that a tick has work worth a stop, as long as there are ticks for every replica. */
static double choose_windows_per_tick(const qcr_steady_experiment *self, double rate)
{
    const double events = fmin(tick_events, self->setup.base.model->settings.run.events / 2048);
    if (self->setup.job.marches || self->setup.job.mode.first_sampler)
        return 1;
    return exp2(fmin(
        fmax(ceil(log2(events / (self->setup.base.model->settings.run.window * rate))), 0), 32));
}

static void plan_units(qcr_steady_experiment *self, double rate)
{
    qcr_steady_job *job = &self->setup.job;
    const double events = self->setup.base.model->settings.run.events;
    if (job->windows) {
        job->windows_per_tick = choose_windows_per_tick(self, rate);
        job->tick = job->windows_per_tick * self->setup.base.model->settings.run.window;
    } else if (!job->marches) {
        job->tick = fmin(ceil(events / 1024), 1e4) / rate;
    }
    self->experiment.events_per_unit =
        (job->marches ? QCR_LANES : 1) * (job->tick > 0 ? job->tick * rate : 1);
    job->job.total = (uint64_t)ceil(events / self->experiment.events_per_unit);
    job->job.block = (uint64_t)fmin(ceil(block_events / self->experiment.events_per_unit), 1e6);
}

/* A run with a clock is given a time, and that must hold about the events that were asked for. If
 * it would not outlast a start among far busier states, their rate is the one to go by. */
static qcr_status find_clock_rate(const qcr_steady_experiment *self, double *rate)
{
    const qcr_model *model = self->setup.base.model;
    if (self->setup.job.marches || self->setup.job.mode.first_sampler ||
        qcr_model_gate_moves(model) || !self->setup.exact.solved.solvable)
        return QCR_OK;
    for (;;) {
        double early;
        QCR_TRY(qcr_early_event_rate(&self->setup.exact.frozen, model->starts,
                                     model->settings.run.events / *rate / FEWEST_REPLICAS, &early));
        if (early < 4 * *rate)
            return QCR_OK;
        *rate = early;
    }
}

qcr_status qcr_steady_plan(qcr_pool *pool, qcr_steady_experiment *self)
{
    const qcr_model *model = self->setup.base.model;
    qcr_steady_job *job = &self->setup.job;
    const double fastest = fastest_exit(&self->setup.exact.frozen);
    double rate = self->setup.rough.events > 0 ? self->setup.rough.events : fastest;
    job->job.key = qcr_stream_key(self->setup.base.key, 0);
    job->network = &self->experiment.sampled;
    job->gate = &model->gate;
    job->mode = model->sampler;
    job->marches =
        can_march(self, fastest,
                  model->settings.run.events / rate / self->setup.base.model->settings.run.window);
    QCR_TRY(find_clock_rate(self, &rate));
    const double time = model->settings.run.events / rate;
    QCR_TRY(check_alarms(self, time));
    plan_feedback(self);
    QCR_TRY(qcr_model_for_sampler(
        pool, model, qcr_model_gate_moves(model) ? &model->network : &self->setup.exact.frozen,
        &self->experiment.sampled));
    const double uniform = fastest_exit(&self->experiment.sampled);
    if (job->marches)
        QCR_TRY(qcr_network_pad(pool, &self->experiment.sampled, uniform, !job->windows,
                                &self->experiment.sampled));
    QCR_TRY(plan_burn_in(self, !job->marches ? rate : job->windows ? rate / uniform : 1));
    plan_units(self, rate);
    self->setup.time = time;
    self->setup.units_in_a_row = floor((double)job->job.total / (double)job->job.replicas);
    self->experiment.first_stage = (uint64_t)fmin(
        fmax(1e6, 100 * self->burn_in_events) / self->experiment.events_per_unit, 1e18);
    return QCR_OK;
}
