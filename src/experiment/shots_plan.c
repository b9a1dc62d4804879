/* Planning a run of shots. */
#include "experiment/shots_study.h"

static const double block_events = 2e6;
/* Many output points make for fewer replicas, so that their checkpoints stay near this size. */
static const double usual_tally_bytes = 32e6;
enum { FEWEST_REPLICAS = 16, USUAL_REPLICAS = 128, MOST_REPLICAS = 4096, TRIAL_SHOTS = 32 };

qcr_status qcr_shots_study_schedule(qcr_pool *pool, uint64_t key, qcr_shots_study *self)
{
    const qcr_model *model = self->model;
    const double duration = model->settings.run.duration;
    qcr_shot_plan *plan = &self->job.plan;
    self->job = (qcr_shots_job){
        {key}, {&self->sampled, &model->gate, model->sampler}, {.grid = &self->grid}};
    QCR_TRY(qcr_model_for_sampler(pool, model, &model->network, &self->sampled));
    QCR_TRY(qcr_schedule_cut(pool, plan->network, model->typical, duration,
                             qcr_schedule_room(plan->network, qcr_gate_values(&model->gate)),
                             &plan->schedule));
    QCR_TRY(qcr_shot_plan_init(pool, model->starts, NULL, plan));
    if (self->coherent) {
        QCR_TRY(qcr_unravelling_init(pool, plan->network, duration, &self->unravelling));
        self->job.unravelling = &self->unravelling;
    }
    return QCR_OK;
}

static qcr_status tabulate_readings(qcr_pool *pool, qcr_shots_study *self)
{
    const qcr_model *model = self->model;
    const size_t slice = model->network.state_count * self->observables.quantity_count;
    const size_t gates = qcr_gate_values(&model->gate);
    const size_t slices = self->job.course.slices =
        model->network.drive->corner_count ? self->points : 1;
    double *readings;
    QCR_NEW(pool, readings, gates * slices * slice);
    for (size_t i = 0; i < gates * slices; i++)
        QCR_TRY(qcr_observables_read(&self->observables, model, &model->network,
                                     qcr_gate_value(&model->gate, i / slices),
                                     self->times[i % slices], readings + i * slice));
    self->job.course.readings = readings;
    self->job.course.quantities = self->observables.quantity_count;
    return QCR_OK;
}

/* Whole numbers near the means, or without exact values near those of the start. */
static qcr_status centre_quantities(qcr_pool *pool, qcr_shots_study *self)
{
    const qcr_observables *observables = &self->observables;
    const size_t states = self->model->network.state_count;
    double *centres;
    QCR_NEW(pool, centres, self->points * observables->quantity_count);
    for (size_t i = 0; i < observables->count; i++) {
        const size_t q = observables->list[i].quantity;
        if (observables->list[i].form == QCR_MEAN)
            continue;
        const double at_start = qcr_moments_of(self->job.course.readings + q * states,
                                               qcr_model_start(self->model), states)
                                    .mean;
        for (size_t k = 0; k < self->points; k++)
            centres[k * observables->quantity_count + q] = round(
                self->expectations ? self->expectations[k * observables->count + i].moments.mean
                                   : at_start);
    }
    self->job.course.quantity_centres = centres;
    return QCR_OK;
}

/* Without exact values, a few trial shots say where the counts lie. */
static qcr_status try_shots(qcr_shots_study *self, double *centres)
{
    QCR_SCRATCH(scratch);
    qcr_shots_job trial = self->job;
    trial.job = (qcr_job){~self->job.job.key, 1, .total = TRIAL_SHOTS, .block = TRIAL_SHOTS};
    QCR_TRY(qcr_shots_job_lay_out(&scratch, &trial));
    QCR_TRY(qcr_job_start(&scratch, &trial.job));
    QCR_TRY(qcr_job_advance(&trial.job, 0));
    self->events_per_shot = trial.job.tallies[QCR_TALLY_EVENTS] / TRIAL_SHOTS;
    for (size_t c = 0; c < self->layout.counters; c++) {
        const double *sums = trial.job.tallies + trial.course.first;
        for (size_t k = 0; k < self->points; k++)
            centres[k * QCR_MAX_COUNTERS + c] =
                round(qcr_course_point_of(&trial.course, sums, k).powers[c][0] / TRIAL_SHOTS);
        const double *powers = qcr_course_point_of(&trial.course, sums, self->points - 1).powers[c];
        const double mean = powers[0] / TRIAL_SHOTS;
        if (self->model->counts[c])
            self->layout.bins[c] = qcr_counts_guess_bins(
                self->model, mean, sqrt(fabs(powers[1] / TRIAL_SHOTS - mean * mean)));
    }
    return QCR_OK;
}

static qcr_status place_counts(qcr_pool *pool, qcr_shots_study *self)
{
    const size_t counters = self->layout.counters = self->model->network.counters;
    double *centres;
    QCR_NEW(pool, centres, self->points * QCR_MAX_COUNTERS);
    double *widths;
    QCR_NEW(pool, widths, self->points * QCR_MAX_COUNTERS);
    self->job.course.count_centres = centres;
    self->job.course.count_widths = widths;
    self->job.counts = &self->layout;
    if (!self->solved.solvable)
        QCR_TRY(try_shots(self, centres));
    for (size_t c = 0; c < counters; c++) {
        for (size_t k = 0; self->solved.solvable && self->model->counts[c] && k < self->points;
             k++) {
            centres[k * QCR_MAX_COUNTERS + c] = round(self->cumulants[c][k * QCR_ORDERS + 1].value);
            widths[k * QCR_MAX_COUNTERS + c] =
                sqrt(fabs(self->cumulants[c][k * QCR_ORDERS + 2].value));
        }
        self->layout.bins[c] = self->solved.solvable ? self->counts.bins[c] : self->layout.bins[c];
        self->layout.centres[c] = centres[(self->points - 1) * QCR_MAX_COUNTERS + c];
    }
    return QCR_OK;
}

/* A network's events are guessed from the rates of the states that it ends in. */
static double guess_events(const qcr_shots_study *self)
{
    const qcr_model *model = self->model;
    double rate = 0;
    for (size_t s = 0; !model->is_device && self->final_states && s < model->network.state_count;
         s++)
        rate += self->final_states[s] * qcr_network_exit_rate(&model->network, s);
    return model->is_device ? model->events_per_shot : rate * model->settings.run.duration;
}

/* More if there is `work` in each shot for a cluster. */
static size_t choose_replicas(const qcr_shots_study *self, double work)
{
    const qcr_settings *settings = &self->model->settings;
    const double bytes = (double)(self->job.job.width * sizeof(double));
    size_t replicas = USUAL_REPLICAS;
    if (!isnan(settings->run.replicas))
        return (size_t)settings->run.replicas;
    while (replicas > FEWEST_REPLICAS && (double)replicas * bytes > usual_tally_bytes)
        replicas /= 2;
    while (isnan(settings->run.precision) && replicas < MOST_REPLICAS &&
           work * settings->run.shots > 1e9 * (double)replicas)
        replicas *= 2;
    return replicas;
}

qcr_status qcr_shots_study_plan(qcr_pool *pool, qcr_shots_study *self)
{
    const qcr_settings *settings = &self->model->settings;
    qcr_job *job = &self->job.job;
    self->events_per_shot = guess_events(self);
    if (!(self->events_per_shot * settings->run.shots <= QCR_MAX_EVENTS))
        return QCR_REFUSE(
            settings, "run.shots",
            "%.3g shots of about %.2g events each are past the limit of %g events, and would take "
            "weeks or years; use fewer or shorter shots",
            settings->run.shots, self->events_per_shot, QCR_MAX_EVENTS);
    self->job.marks = self->decay.times;
    self->job.mark_count = self->decay.count;
    QCR_TRY(tabulate_readings(pool, self));
    QCR_TRY(centre_quantities(pool, self));
    QCR_TRY(place_counts(pool, self));
    QCR_TRY(qcr_shots_job_lay_out(pool, &self->job));
    const qcr_schedule *schedule = &self->job.plan.schedule;
    const double work =
        self->events_per_shot + (double)(self->job.course.anchor_count + 4 * schedule->stretches);
    const double cells =
        (double)(self->points * schedule->gates * self->model->network.state_count);
    job->total = (uint64_t)settings->run.shots;
    job->block = (uint64_t)ceil(fmax(block_events, 4 * cells) / work);
    job->replicas = choose_replicas(self, work);
    return qcr_job_start(pool, job);
}
