/* The counts of shots: their cumulants against time, and all that counts.h gives at the end. */
#include <math.h>
#include <string.h>

#include "measure/counts.h"
#include "measure/shots_setup.h"

enum { TRIAL_SHOTS = 32 };

typedef struct {
    qcr_shots_setup *setup;
    const qcr_model *model;
    size_t points, counters;
    qcr_exact *cumulants[QCR_MAX_COUNTERS];       /* at [point QCR_ORDERS + order]; or NULL */
    qcr_high_cumulants *higher[QCR_MAX_COUNTERS]; /* at each point; or NULL */
    qcr_counts_exact exact;                       /* at the end */
    qcr_count_layout layout;
    qcr_slot sums;
} shot_counts;

static qcr_counting_problem problem_of(const shot_counts *self, size_t counter)
{
    return (qcr_counting_problem){.network = &self->setup->solved.layered.network,
                                  .start = self->setup->solved.start,
                                  .counter = counter,
                                  .duration = self->model->settings.run.duration};
}

static qcr_status solve(qcr_pool *pool, void *context, size_t counter)
{
    shot_counts *self = context;
    const qcr_counting_problem problem = problem_of(self, counter);
    if (!self->model->counters[counter].is_active)
        return QCR_OK;
    QCR_NEW(pool, self->cumulants[counter], self->points * QCR_ORDERS);
    QCR_TRY(qcr_count_cumulants_at(&problem, self->setup->grid.times, self->points,
                                   self->cumulants[counter]));
    memcpy(self->exact.cumulants[counter],
           self->cumulants[counter] + (self->points - 1) * QCR_ORDERS,
           sizeof self->exact.cumulants[counter]);
    const qcr_settings *settings = &self->model->settings;
    if (!qcr_setup_samples(&self->setup->base) ||
        (settings->run.shots >= QCR_MANY_SHOTS && isnan(settings->run.precision)))
        return QCR_OK;
    QCR_NEW(pool, self->higher[counter], self->points);
    self->exact.higher[counter] = self->higher[counter] + self->points - 1;
    return qcr_count_high_cumulants_at(&problem, self->setup->grid.times, self->points,
                                       self->cumulants[counter], self->higher[counter]);
}

/* Without exact values, a few trial shots say where the counts lie. */
static qcr_status centre_by_trial(shot_counts *self, double *centres, const double *widths)
{
    QCR_SCRATCH(scratch);
    const qcr_shots_job *job = &self->setup->job;
    qcr_shots_job trial = {
        .job = {.key = ~job->job.key, .replicas = 1, .total = TRIAL_SHOTS, .block = TRIAL_SHOTS},
        .plan = job->plan,
        .course = {.grid = job->course.grid,
                   .slices = 1,
                   .count_centres = centres,
                   .count_widths = widths}};
    QCR_TRY(qcr_shots_job_lay_out(&scratch, &trial));
    QCR_TRY(qcr_job_start(&scratch, &trial.job));
    QCR_TRY(qcr_job_advance(&trial.job, 0));
    self->setup->events_per_shot = qcr_job_events(&trial.job) / TRIAL_SHOTS;

    const double *sums = qcr_slot_in(trial.course.sums, trial.job.tallies);
    for (size_t c = 0; c < self->counters; c++) {
        for (size_t k = 0; k < self->points; k++)
            centres[k * QCR_MAX_COUNTERS + c] =
                round(qcr_course_point_of(&trial.course, sums, k).powers[c][0] / TRIAL_SHOTS);
        const double *powers = qcr_course_point_of(&trial.course, sums, self->points - 1).powers[c];
        const double mean = powers[0] / TRIAL_SHOTS;
        const double variance = fabs(powers[1] / TRIAL_SHOTS - mean * mean);
        if (self->model->counters[c].is_active)
            self->layout.bins[c] = qcr_counts_guess_bins(self->model, mean, sqrt(variance));
    }
    return QCR_OK;
}

static void centre_exactly(shot_counts *self, double *centres, double *widths)
{
    for (size_t c = 0; c < self->counters; c++) {
        for (size_t k = 0; self->cumulants[c] && k < self->points; k++) {
            const qcr_exact *cumulants = self->cumulants[c] + k * QCR_ORDERS;
            centres[k * QCR_MAX_COUNTERS + c] = round(cumulants[1].value);
            widths[k * QCR_MAX_COUNTERS + c] = sqrt(fabs(cumulants[2].value));
        }
        self->layout.bins[c] = self->exact.bins[c];
    }
}

static void read_end(const void *context, const qcr_shot_view *view)
{
    const shot_counts *self = context;
    if (qcr_shot_is_over(view->shot))
        qcr_counts_add(&self->layout, view->counts, 1, qcr_slot_in(self->sums, view->tally));
}

static qcr_status prepare(qcr_pool *pool, void *context)
{
    shot_counts *self = context;
    qcr_shots_job *job = &self->setup->job;
    double *centres;
    double *widths;
    if (self->setup->solved.solvable)
        QCR_TRY(qcr_counts_exact_complete(pool, self->model, problem_of(self, 0), &self->exact));
    if (!qcr_setup_samples(&self->setup->base))
        return QCR_OK;

    QCR_NEW(pool, centres, self->points * QCR_MAX_COUNTERS);
    QCR_NEW(pool, widths, self->points * QCR_MAX_COUNTERS);
    if (self->setup->solved.solvable)
        centre_exactly(self, centres, widths);
    else
        QCR_TRY(centre_by_trial(self, centres, widths));
    job->course.count_centres = centres;
    job->course.count_widths = widths;

    self->layout.counters = self->counters;
    for (size_t c = 0; c < self->counters; c++)
        self->layout.centres[c] = centres[(self->points - 1) * QCR_MAX_COUNTERS + c];
    qcr_counts_lay_out(&self->layout);
    self->sums = qcr_job_reserve(&job->job, self->layout.width);
    return qcr_shots_job_add_reader(pool, job,
                                    (qcr_shot_reader){.read = read_end, .context = self});
}

/* Gives cumulants 1 to 4 at [(point counters + counter) QCR_POWERS]. */
static void estimate(const void *context, const double *tally, double *values)
{
    const shot_counts *self = context;
    const qcr_course *course = &self->setup->job.course;
    for (size_t k = 0; k < self->points; k++) {
        const qcr_course_point sums = qcr_course_point_of(course, tally, k);
        for (size_t c = 0; c < self->counters; c++, values += QCR_POWERS)
            qcr_cumulants(sums.shots, sums.powers[c],
                          course->count_centres[k * QCR_MAX_COUNTERS + c], values);
    }
}

static qcr_status report_cumulant(const shot_counts *self, qcr_estimates estimates, size_t counter,
                                  int order, qcr_report *report)
{
    QCR_SCRATCH(scratch);
    const qcr_short_text name =
        qcr_label("%s_c%d", self->model->network.counter_names[counter], order);
    const double shots = qcr_shots_done(self->setup, report);
    qcr_comparison *values;
    QCR_NEW(&scratch, values, self->points);
    for (size_t k = 0; k < self->points; k++) {
        const qcr_exact *exact =
            self->cumulants[counter] ? self->cumulants[counter] + k * QCR_ORDERS : NULL;
        double expected[QCR_POWERS] = {0};
        if (exact)
            qcr_expect_of_shots(exact, shots, expected);
        values[k] = qcr_compare(estimates, (k * self->counters + counter) * QCR_POWERS + order - 1,
                                exact ? exact[order] : QCR_NOT_KNOWN);
        values[k].expected_error = expected[order - 1];
        qcr_expect_of_cumulant(exact, self->higher[counter] ? self->higher[counter] + k : NULL,
                               order, shots, &values[k]);
    }
    return qcr_report_series(report, qcr_shots_series(self->setup, name.text, ""), values);
}

static qcr_status report_counts(const void *context, qcr_report *report)
{
    QCR_SCRATCH(scratch);
    const shot_counts *self = context;
    const qcr_shots_job *job = &self->setup->job;
    qcr_estimates estimates = {0};
    qcr_tallies at_end = {0};
    if (report->samples) {
        at_end = qcr_job_tallies(&job->job, self->sums);
        QCR_TRY(qcr_jackknife(&scratch, qcr_job_tallies(&job->job, job->course.sums), estimate,
                              self, self->points * self->counters * QCR_POWERS, &estimates));
    }
    for (size_t c = 0; c < self->counters; c++)
        for (int order = 1; self->model->counters[c].is_active && order <= QCR_POWERS; order++)
            QCR_TRY(report_cumulant(self, estimates, c, order, report));
    return qcr_report_counts(report, self->model, &self->exact, &self->layout, at_end);
}

qcr_status qcr_measure_shot_counts(qcr_pool *pool, qcr_setup *setup)
{
    shot_counts *self;
    QCR_NEW(pool, self, 1);
    self->setup = qcr_shots_setup_of(setup);
    self->model = setup->model;
    self->points = self->setup->grid.points;
    self->counters = setup->model->network.counters;
    qcr_counts_exact_clear(&self->exact);
    return qcr_setup_add(
        pool, setup,
        (qcr_measurement){.self = self,
                          .parts = self->setup->solved.solvable ? self->counters : 0,
                          .solve = solve,
                          .prepare = prepare,
                          .report = report_counts});
}
