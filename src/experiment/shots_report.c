/* Reporting a run of shots: each observable against time, and at the end. */
#include "measure/distributions.h"
#include "measure/reset.h"
#include "stats/binomial.h"

static const double fewest_shots = 1000;

/* The values of one point: the observables, then four cumulants for each counter. */
static size_t values_per_point(const qcr_shots_study *self)
{
    return self->observables.count + QCR_POWERS * self->model->network.counters;
}

static void estimate(const void *context, const double *tally, double *values)
{
    const qcr_shots_study *self = context;
    const qcr_course *course = &self->job.course;
    for (size_t k = 0; k < self->points; k++) {
        const qcr_course_point sums = qcr_course_point_of(course, tally, k);
        for (size_t i = 0; i < self->observables.count; i++) {
            const size_t q = self->observables.list[i].quantity;
            const double shift = sums.quantities[q][0] / sums.shots;
            const qcr_moments moments = {
                .mean = course->quantity_centres[k * course->quantities + q] + shift,
                .variance = fmax(sums.quantities[q][1] / sums.shots - shift * shift, 0)};
            *values++ = qcr_observable_value(&self->observables.list[i], moments);
        }
        for (size_t c = 0; c < self->model->network.counters; c++, values += QCR_POWERS)
            qcr_cumulants(sums.shots, sums.powers[c],
                          course->count_centres[k * QCR_MAX_COUNTERS + c], values);
    }
}

typedef struct {
    const qcr_shots_study *study;
    qcr_report *report;
    double shots;
    qcr_estimates estimates;
    qcr_comparison *course;
} in_time;

static qcr_status report_course(const in_time *self, const char *name, const char *unit,
                                bool with_row)
{
    const qcr_shots_study *study = self->study;
    if (with_row)
        QCR_TRY(qcr_report_row(self->report, name, unit, self->course[study->points - 1]));
    return qcr_report_series(
        self->report,
        (qcr_series){name, unit, "time", "s", .length = study->points, .x = study->times},
        self->course);
}

static qcr_status report_observable(const in_time *self, size_t i)
{
    const qcr_shots_study *study = self->study;
    const qcr_definition *observable = &study->observables.list[i];
    for (size_t k = 0; k < study->points; k++) {
        const size_t at = k * study->observables.count + i;
        qcr_comparison *value = &self->course[k];
        *value = qcr_compare(self->estimates, k * values_per_point(study) + i,
                             study->values ? study->values[at] : QCR_NOT_KNOWN);
        if (observable->is_share && value->is_sampled)
            value->error = qcr_binomial_error(value->sampled, self->shots);
        if (!study->values) {
            const bool unseen = observable->is_share && value->error == 0 && k > 0;
            value->expected_error = unseen ? qcr_unseen_error(self->shots) : 0;
            continue;
        }
        const qcr_moments moments = study->expectations[at].moments;
        value->expected_error = fmax(
            study->expectations[at].spread / sqrt(self->shots),
            qcr_observable_second_order(observable, moments, sqrt(moments.variance / self->shots)));
        /* A ratio of a few excited shots has no Gaussian error. */
        value->unchecked = observable->form == QCR_FANO &&
                           moments.mean * self->shots < 100 * fmax(value->exact.value, 1);
    }
    return report_course(self, observable->name.text, observable->unit, true);
}

static qcr_status report_cumulant(const in_time *self, size_t counter, int order)
{
    const qcr_shots_study *study = self->study;
    const size_t at = study->observables.count + counter * QCR_POWERS + order - 1;
    for (size_t k = 0; k < study->points; k++) {
        const qcr_exact *exact =
            study->cumulants[counter] ? study->cumulants[counter] + k * QCR_ORDERS : NULL;
        double expected[QCR_POWERS] = {0};
        if (exact)
            qcr_expect_of_shots(exact, self->shots, expected);
        self->course[k] = qcr_compare(self->estimates, k * values_per_point(study) + at,
                                      exact ? exact[order] : QCR_NOT_KNOWN);
        self->course[k].expected_error = expected[order - 1];
        self->course[k].is_rough = order > 2;
    }
    return report_course(
        self, qcr_label("%s_c%d", study->model->network.counter_names[counter], order).text, "",
        false);
}

static qcr_status report_coherence(const in_time *self)
{
    QCR_SCRATCH(scratch);
    const qcr_shots_study *study = self->study;
    qcr_estimates estimates = {0};
    if (self->report->samples)
        QCR_TRY(qcr_jackknife(
            &scratch, qcr_job_tallies(&study->job.job, study->job.at.coherence, 1 + study->points),
            qcr_estimate_shares, &study->points, study->points, &estimates));
    for (size_t k = 0; k < study->points; k++) {
        qcr_comparison *value = &self->course[k];
        *value = qcr_compare(estimates, k, study->coherence ? study->coherence[k] : QCR_NOT_KNOWN);
        /* If few shots have collapsed, or few have not, it is their number that is uncertain. */
        const double few = fmax(fmin(value->exact.value, 1 - value->exact.value), 0);
        if (few * self->shots < 100)
            value->expected_error = sqrt(few / self->shots);
    }
    return report_course(self, "coherence", "", true);
}

static qcr_status report_in_time(const qcr_shots_study *self, double shots, qcr_report *report)
{
    QCR_SCRATCH(scratch);
    in_time own = {self, report, shots};
    QCR_NEW(&scratch, own.course, self->points);
    if (report->samples)
        QCR_TRY(qcr_jackknife(&scratch,
                              qcr_job_tallies(&self->job.job, self->job.course.first,
                                              self->points * self->job.course.point_width),
                              estimate, self, self->points * values_per_point(self),
                              &own.estimates));
    for (size_t i = 0; i < self->observables.count; i++)
        QCR_TRY(report_observable(&own, i));
    if (self->coherent)
        QCR_TRY(report_coherence(&own));
    for (size_t c = 0; c < self->model->network.counters; c++)
        for (int order = 1; self->model->counts[c] && order <= QCR_POWERS; order++)
            QCR_TRY(report_cumulant(&own, c, order));
    return QCR_OK;
}

/* The waveform itself, for figures: its corners, or if there are many an even sample of it. */
static qcr_status report_waveform(qcr_point *point, const char *name, const char *unit,
                                  const qcr_waveform *waveform, double duration)
{
    enum { MOST = 1000 };
    const bool thinned = waveform->count > MOST;
    const size_t count = thinned ? MOST : waveform->count + 2;
    qcr_series *series;
    QCR_TRY(qcr_point_put_series(point, (qcr_series){name, unit, "time", "s", .length = count},
                                 QCR_X | QCR_EXACT, &series));
    for (size_t i = 0; i < count; i++) {
        const qcr_corner *corner =
            thinned || i == 0 || i + 1 == count ? NULL : &waveform->corners[i - 1];
        const double time = corner ? fmin(fmax(corner->time, 0), duration)
                                   : duration * (double)i / (double)(count - 1);
        series->x[i] = time;
        series->exact[i] = corner && corner->time == time
                               ? corner->value
                               : qcr_waveform_at(waveform, (qcr_instant){time, 0});
    }
    return QCR_OK;
}

qcr_status qcr_shots_study_report(const qcr_shots_study *self, qcr_report *report)
{
    const qcr_model *model = self->model;
    const qcr_job *job = &self->job.job;
    const double shots = report->samples ? (double)qcr_job_done(job) : 0;
    qcr_state_weights final = {.exact = self->final_states, .samples = shots};
    qcr_tallies counts = {0};
    if (!self->solved.solvable)
        qcr_report_doubt(report, QCR_NOT_CHECKED, "%s",
                         qcr_model_gate_moves(model)
                             ? "the device with its noisy gate is too large for the master equation"
                             : "the network is too large for the master equation");
    if (report->samples) {
        final.weights =
            qcr_job_tallies(job, self->job.at.final_states + 1, model->network.state_count);
        counts = qcr_job_tallies(job, self->job.at.counts, self->layout.width);
        if (shots < fewest_shots)
            qcr_report_doubt(report, QCR_INVALID, "too few shots: a check needs at least %.0f",
                             fewest_shots);
        QCR_TRY(qcr_point_add_method(report->point, "shots", "", shots));
    }
    QCR_TRY(report_in_time(self, shots, report));
    if (model->is_device)
        QCR_TRY(qcr_report_reset(report, self));
    QCR_TRY(qcr_report_counts(report, model, &self->counts, &self->layout, counts));
    QCR_TRY(qcr_report_distributions(report, model, &final));
    if (model->is_device)
        QCR_TRY(report_waveform(report->point, "bias", "V", &model->settings.drive.bias,
                                model->settings.run.duration));
    if (!isnan(model->settings.drive.ac_frequency))
        QCR_TRY(report_waveform(report->point, "ac_index", "", &model->settings.drive.ac_index,
                                model->settings.run.duration));
    return QCR_OK;
}
