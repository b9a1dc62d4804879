#include "experiment/steady.h"
#include "measure/steering.h"
#include "theory/judgement.h"
#include "validity/validity.h"
#include <math.h>

static qcr_measurement_maker *const measurements[] = {
    qcr_measure_time_averages,        qcr_measure_conductance, qcr_measure_heating,
    qcr_measure_steady_distributions, qcr_measure_windows,     qcr_measure_timing,
    qcr_measure_gate_motion,          qcr_measure_tails,       NULL,
};

/* A run is long enough to judge with this many events, burn-in times, and times of its noise. */
static const double fewest_events = 1e4;
static const double fewest_settlings = 20;
static const double fewest_noise_times = 100;

static void weigh_length(const qcr_steady_experiment *self, double time, qcr_report *report)
{
    const double events = qcr_job_events(&self->setup.job.job);
    const double noise_time = self->setup.base.model->gate.slowest;
    const double slowest = fmax(self->settling_events, self->relaxation_events);
    const double wanted = fmax(fewest_events, fewest_settlings * slowest);
    if (self->setup.rough.events == 0 && self->settling_events <= self->burn_in_events)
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
            slowest,
            1.05 * fmax(wanted, (double)self->setup.job.job.replicas * self->settling_events));
    if (time < fewest_noise_times * noise_time)
        qcr_report_doubt(
            report, QCR_NOT_RELAXED,
            "the run covers %.3g correlation times of the noise, and needs %.0f: at least "
            "%.2g events",
            time / noise_time, fewest_noise_times,
            1.05 * events * fewest_noise_times * noise_time / time);
}

static qcr_status report_method(const qcr_steady_experiment *self, double time, qcr_point *point)
{
    const qcr_steady_job *job = &self->setup.job;
    const qcr_space *space = &job->network->space;
    QCR_TRY(qcr_point_add_method(point, "burn_in_events", "", round(self->burn_in_events)));
    QCR_TRY(qcr_point_add_method(point, "simulated_time", "s", time));
    for (size_t kind = QCR_IDLE + 1; kind < space->kind_count; kind++) {
        const double events = qcr_job_sum(&job->job, job->sums.flows, qcr_flow_of_events(kind));
        QCR_TRY(qcr_point_add_fact(point, (qcr_fact){.role = QCR_EVENT_COUNT,
                                                     .name = space->kinds[kind],
                                                     .unit = "",
                                                     .value = events}));
    }
    return QCR_OK;
}

static qcr_status report_run(const qcr_experiment *experiment, qcr_report *report)
{
    const qcr_steady_experiment *self = (const qcr_steady_experiment *)experiment;
    const qcr_steady_exact *exact = &self->setup.exact;
    qcr_averaging averaging;
    if (exact->unknown)
        qcr_report_doubt(report, QCR_NOT_CHECKED, "%s", exact->unknown);
    else if (exact->lag > 0)
        QCR_TRY(qcr_point_remark(
            report->point, QCR_NOTE, "averaged",
            "the exact values average the steady states over the noise; the device follows the "
            "noise within %.1g of its correlation time, and they are right to about that",
            exact->lag));
    if (!report->samples)
        return QCR_OK;
    QCR_TRY(qcr_steady_averaging(&self->setup, report, &averaging));
    weigh_length(self, averaging.time, report);
    return report_method(self, averaging.time, report->point);
}

static qcr_status replay(const qcr_experiment *experiment, uint64_t number, qcr_recorder *recorder)
{
    const qcr_steady_job *job = &((const qcr_steady_experiment *)experiment)->setup.job;
    if (number > job->job.replicas)
        return QCR_FAIL(QCR_BAD_INPUT,
                        "this steady run has %zu trajectories; --shot picks one of them",
                        job->job.replicas);
    return qcr_steady_job_replay(job, number - 1, recorder);
}

qcr_status qcr_steady_experiment_make(qcr_pool *pool, qcr_setup base, qcr_point *facts,
                                      qcr_experiment **experiment)
{
    qcr_steady_experiment *self;
    QCR_NEW(pool, self, 1);
    qcr_setup *setup = &self->setup.base;
    *setup = base;
    self->experiment = (qcr_experiment){.setup = setup, .report = report_run, .replay = replay};
    *experiment = &self->experiment;

    QCR_TRY(qcr_steady_setup_init(pool, &self->setup));
    if (qcr_setup_samples(setup))
        QCR_TRY(qcr_setup_add_job(pool, setup, &self->setup.job.job));
    QCR_TRY(qcr_measurements_solve(pool, setup, measurements));
    if (qcr_setup_samples(setup))
        QCR_TRY(qcr_steady_plan(pool, self));
    QCR_TRY(qcr_measurements_prepare(pool, setup));
    if (qcr_setup_samples(setup))
        QCR_TRY(qcr_steady_job_start(pool, qcr_model_start(base.model), &self->setup.job));
    if (base.purpose == QCR_TO_REPLAY)
        return QCR_OK;
    const double *probabilities = self->setup.exact.probabilities;
    QCR_TRY(qcr_validity_report(
        base.model, probabilities ? probabilities : qcr_model_start(base.model), facts));
    return qcr_judge_steady(base.model, &self->setup.exact, facts);
}
