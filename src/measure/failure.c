/* The probability that a reset fails, from shots that are steered to fail. */
#include <math.h>

#include "measure/causes.h"
#include "measure/shots_setup.h"
#include "measure/steering.h"

static const double fewest_effective_shots = 100;

typedef struct {
    qcr_shots_setup *setup;
    qcr_steered_job job;
} failure;

static qcr_status solve(qcr_pool *pool, void *context, size_t part)
{
    (void)part;
    failure *self = context;
    return qcr_failure_job_start(pool, &self->setup->base, &self->job);
}

static void estimate(const void *context, const double *tally, double *probability)
{
    (void)context;
    *probability = qcr_all_causes(tally + 1) / tally[0];
}

static qcr_status report_failure(const void *context, qcr_report *report)
{
    QCR_SCRATCH(scratch);
    const failure *self = context;
    const qcr_steered_job *job = &self->job;
    const qcr_exact exact = self->setup->failure;
    if (!report->samples || qcr_job_done(&job->job) == 0)
        return qcr_report_row(report, "failure_probability", "", qcr_exact_only(exact));

    const double effective = qcr_effective_shots(job, 0, QCR_CAUSES);
    qcr_estimates estimates;
    QCR_TRY(qcr_jackknife(&scratch, qcr_job_share_tallies(&job->job, job->weights), estimate, NULL,
                          1, &estimates));
    qcr_comparison row = qcr_compare(estimates, 0, exact);
    if (effective < fewest_effective_shots) {
        row.unchecked = row.is_unreliable = true;
        qcr_report_doubt(report, QCR_WEAK,
                         "too few events: the steered shots weigh as much as %.0f plain failures; "
                         "raise rare.shots",
                         effective);
    }
    QCR_TRY(qcr_report_row(report, "failure_probability", "", row));
    QCR_TRY(qcr_point_add_method(report->point, "effective_sample_size", "", effective));
    QCR_TRY(qcr_report_causes(report, &job->job, job->weights, effective));
    return qcr_report_shot_numbers(report, "typical_failures", &job->job, job->drawn,
                                   job->drawn_key);
}

qcr_status qcr_measure_failure(qcr_pool *pool, qcr_setup *setup)
{
    failure *self;
    if (!setup->model->settings.rare.failure)
        return QCR_OK;
    QCR_TRY(qcr_steering_check(setup, "rare.failure"));
    QCR_NEW(pool, self, 1);
    self->setup = qcr_shots_setup_of(setup);
    if (qcr_setup_samples(setup))
        QCR_TRY(qcr_setup_add_job(pool, setup, &self->job.job));
    return qcr_setup_add(pool, setup,
                         (qcr_measurement){.self = self,
                                           .parts = qcr_setup_samples(setup),
                                           .solve = solve,
                                           .report = report_failure});
}
