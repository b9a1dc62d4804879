/* A run of shots. */
#include <math.h>

#include "engine/replay.h"
#include "experiment/experiment.h"
#include "linalg/solver.h"
#include "measure/shots_setup.h"
#include "measure/steering.h"
#include "theory/judgement.h"
#include "validity/validity.h"

static qcr_measurement_maker *const measurements[] = {
    qcr_measure_shot_observables,
    qcr_measure_heating,
    qcr_measure_coherence,
    qcr_measure_reset,
    qcr_measure_shot_counts,
    qcr_measure_final_distributions,
    qcr_measure_waveforms,
    qcr_measure_failure,
    qcr_measure_tails,
    NULL,
};

static const double fewest_shots = 1000;
static const double block_events = 2e6;
/* Many output points make for fewer replicas, so that their checkpoints stay near this size. */
static const double usual_tally_bytes = 32e6;
enum { FEWEST_REPLICAS = 16, USUAL_REPLICAS = 128, MOST_REPLICAS = 4096, FIRST_STAGE = 4096 };

typedef struct {
    qcr_experiment experiment;
    qcr_shots_setup setup;
    qcr_unravelling unravelling;
} shots_experiment;

/* Builds what a single shot needs, which is all that a replay does. */
static qcr_status plan_one_shot(qcr_pool *pool, shots_experiment *self)
{
    const qcr_model *model = self->setup.base.model;
    const double duration = model->settings.run.duration;
    qcr_network *network = &self->experiment.sampled;
    qcr_shots_job *job = &self->setup.job;
    *job =
        (qcr_shots_job){.job.key = qcr_stream_key(self->setup.base.key, 0),
                        .plan = {.network = network, .gate = &model->gate, .mode = model->sampler},
                        .course.grid = &self->setup.grid};
    QCR_TRY(qcr_setup_add_job(pool, &self->setup.base, &job->job));
    QCR_TRY(qcr_model_for_sampler(pool, model, &model->network, network));
    QCR_TRY(qcr_schedule_cut(pool, network, &model->gate, model->sampler, model->typical, duration,
                             &job->plan.schedule));
    /* A superposition drifts with each elastic event, so it needs their times. */
    const bool is_superposed = model->settings.initial.level.word == QCR_PLUS;
    const qcr_loops loops = {
        .network = network, .schedule = &job->plan.schedule, .grid = &self->setup.grid};
    if (!is_superposed && !qcr_model_gate_moves(model))
        QCR_TRY(qcr_loops_plan(pool, loops, model->typical, model->sampler, &job->plan.loops));
    QCR_TRY(qcr_shot_plan_init(pool, model->starts, NULL, &job->plan));
    if (!is_superposed)
        return QCR_OK;
    self->setup.base.unravelling = &self->unravelling;
    return qcr_unravelling_init(pool, network, duration, &self->unravelling);
}

/* If the model has no guess, it comes from the rates of the states that a shot ends in. */
static qcr_status guess_events(qcr_shots_setup *setup)
{
    const qcr_model *model = setup->base.model;
    const qcr_settings *settings = &model->settings;
    setup->events_per_shot = model->events_per_shot;
    if (isnan(setup->events_per_shot)) {
        double rate = 0;
        for (size_t s = 0; setup->final_states && s < model->network.state_count; s++)
            rate += setup->final_states[s] * qcr_network_exit_rate(&model->network, s);
        setup->events_per_shot = rate * settings->run.duration;
    }
    /* Counts in bulk cost no time, but those of a shot must stay whole numbers. */
    if (setup->job.plan.loops && setup->events_per_shot <= QCR_MAX_EVENTS)
        setup->events_per_shot = setup->events_per_shot * setup->job.plan.loops->walked_share +
                                 (double)setup->grid.points;
    if (setup->events_per_shot * settings->run.shots <= QCR_MAX_EVENTS)
        return QCR_OK;
    return QCR_REFUSE(settings, "run.shots",
                      "%.3g shots of about %.2g events each are past the limit of %g events, and "
                      "would take weeks or years; use fewer or shorter shots",
                      settings->run.shots, setup->events_per_shot, QCR_MAX_EVENTS);
}

/* More if there is `work` in each shot for a cluster. */
static size_t choose_replicas(const qcr_settings *settings, const qcr_job *job, double work)
{
    const double bytes = (double)(job->width * sizeof(double));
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

static qcr_status start_job(qcr_pool *pool, qcr_shots_setup *setup)
{
    const qcr_model *model = setup->base.model;
    const qcr_schedule *schedule = &setup->job.plan.schedule;
    qcr_job *job = &setup->job.job;
    QCR_TRY(qcr_shots_job_lay_out(pool, &setup->job));
    const double work =
        setup->events_per_shot + (double)(setup->job.course.anchor_count + 4 * schedule->stretches);
    const double cells =
        (double)(setup->grid.points * schedule->gates * model->network.state_count);
    job->total = (uint64_t)model->settings.run.shots;
    job->block = (uint64_t)ceil(fmax(block_events, 4 * cells) / work);
    job->replicas = choose_replicas(&model->settings, job, work);
    return qcr_job_start(pool, job);
}

static qcr_status report_run(const qcr_experiment *experiment, qcr_report *report)
{
    const qcr_shots_setup *setup = qcr_shots_setup_of(experiment->setup);
    const double shots = qcr_shots_done(setup, report);
    if (!setup->solved.solvable)
        qcr_report_doubt(report, QCR_NOT_CHECKED, "the %s is too large for the master equation",
                         qcr_model_gate_moves(setup->base.model) ? "device with its noisy gate"
                                                                 : "network");
    if (!report->samples)
        return QCR_OK;
    if (shots < fewest_shots)
        qcr_report_doubt(report, QCR_INVALID, "too few shots: a check needs at least %.0f",
                         fewest_shots);
    if (setup->job.plan.loops)
        QCR_TRY(qcr_point_add_method(report->point, "events_in_bulk", "",
                                     qcr_job_sum(&setup->job.job, setup->job.loops, 0)));
    return qcr_point_add_method(report->point, "shots", "", shots);
}

static qcr_status replay(const qcr_experiment *experiment, uint64_t number, qcr_recorder *recorder)
{
    const qcr_shots_job *job = &qcr_shots_setup_of(experiment->setup)->job;
    return qcr_shot_replay(&job->plan, job->job.key, number - 1, recorder);
}

qcr_status qcr_shots_experiment_make(qcr_pool *pool, qcr_setup base, qcr_point *facts,
                                     qcr_experiment **experiment)
{
    const qcr_model *model = base.model;
    const double duration = model->settings.run.duration;
    shots_experiment *self;
    QCR_NEW(pool, self, 1);
    qcr_shots_setup *setup = &self->setup;
    *setup = (qcr_shots_setup){.base = base, .failure = QCR_NOT_KNOWN};
    setup->base.counting = (qcr_counting_problem){
        .network = qcr_model_can_solve(model, &model->network) ? &model->network : NULL,
        .start = model->starts,
        .duration = duration};
    self->experiment = (qcr_experiment){
        .setup = &setup->base, .first_stage = FIRST_STAGE, .report = report_run, .replay = replay};
    *experiment = &self->experiment;

    QCR_TRY(qcr_time_grid_init(pool, (size_t)model->settings.run.points, duration, &setup->grid));
    if (qcr_setup_samples(&base))
        QCR_TRY(plan_one_shot(pool, self));
    if (base.purpose == QCR_TO_REPLAY)
        return QCR_OK;
    QCR_TRY(qcr_model_solved_network(pool, model, NULL, &setup->solved));
    QCR_TRY(qcr_measurements_solve(pool, &setup->base, measurements));
    if (qcr_setup_samples(&base))
        QCR_TRY(guess_events(setup));
    QCR_TRY(qcr_measurements_prepare(pool, &setup->base));
    if (qcr_setup_samples(&base))
        QCR_TRY(start_job(pool, setup));
    self->experiment.events_per_unit = setup->events_per_shot;
    QCR_TRY(qcr_validity_report(model, model->typical, facts));
    return qcr_judge_shots(model, setup->grid.times, facts);
}
