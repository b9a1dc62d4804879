/* The result of a plan so far, and whether it is precise enough to stop. */
#include "experiment/plan.h"
#include <math.h>

static void widen_stage(qcr_plan *self)
{
    qcr_job *job = self->jobs[0];
    const uint64_t wider = (job->total / job->replicas * 3 / 2 + 1) * job->replicas;
    job->total = wider < self->most_units ? wider : self->most_units;
}

void qcr_plan_find_stage(qcr_plan *self)
{
    qcr_job *job = self->jobs[0];
    job->total = isnan(self->precision) ? self->most_units : self->experiment->first_stage * 2 / 3;
    if (job->total != self->most_units)
        widen_stage(self);
    for (size_t r = 0; r < job->replicas; r++)
        while (job->done[r] > qcr_job_quota(job, r) && job->total < self->most_units)
            widen_stage(self);
}

/* The sampler's own guard on the truncation. It shares nothing with the bound of the master
 * equation, under which even two visits in a run are most unlikely. */
static qcr_status report_boundary(const qcr_plan *self, qcr_report *report)
{
    double all_visits = 0;
    for (size_t j = 0; j < self->job_count; j++) {
        const qcr_job *job = self->jobs[j];
        const bool of_events = j == 0 && !qcr_plan_has_shots(self);
        const double visits = qcr_job_boundary_visits(job);
        const double tolerated =
            of_events ? 1e-11 * qcr_job_events(job) : 1e-6 * (double)qcr_job_done(job);
        all_visits += visits;
        if (visits > 1 + tolerated)
            qcr_report_doubt(report, QCR_INVALID,
                             "%.0f %s reached the edge of the charges or levels that are kept, so "
                             "the truncation may have changed the result",
                             visits, of_events ? "events" : "shots");
    }
    return qcr_point_add_method(report->point, "boundary_visits", "", all_visits);
}

static qcr_status report_experiment(const qcr_plan *self, qcr_report *report)
{
    size_t started = 0;
    for (size_t r = 0; self->job_count && r < self->jobs[0]->replicas; r++)
        started += self->jobs[0]->done[r] > 0;
    report->samples = started > 0;
    report->replicas = (double)started;
    if (report->samples && started < QCR_FEWEST_REPLICAS)
        qcr_report_doubt(report, QCR_INVALID,
                         "too few events: only %zu independent replicas were sampled", started);
    QCR_TRY(self->experiment->report(self->experiment, report));
    QCR_TRY(qcr_measurements_report(self->experiment->setup, report));
    if (report->samples && self->model.is_truncated)
        QCR_TRY(report_boundary(self, report));
    for (size_t j = 0; j < self->job_count; j++)
        report->point->outcome.events += (uint64_t)qcr_job_events(self->jobs[j]);
    return report->samples ? qcr_point_add_method(report->point, "replicas", "", (double)started)
                           : QCR_OK;
}

qcr_status qcr_plan_next_stage(qcr_plan *self, bool *finished)
{
    *finished = self->jobs[0]->total >= self->most_units;
    if (*finished)
        return QCR_OK;
    __attribute__((cleanup(qcr_point_clear))) qcr_point point = {0};
    qcr_report report = {&point};
    QCR_TRY(report_experiment(self, &report));
    *finished = qcr_report_is_sound(&report) && report.precision <= self->precision;
    if (!*finished)
        widen_stage(self);
    return QCR_OK;
}

static qcr_status remark_on_precision(const qcr_plan *self, const qcr_report *report)
{
    qcr_point *point = report->point;
    const char *name =
        *report->least_precise.text ? report->least_precise.text : "every observable";
    const double worst = report->precision;
    if (worst <= self->precision)
        return qcr_point_remark(
            point, QCR_NOTE, "precision",
            "precision %g was reached: the largest relative error is %.2g, of %s", self->precision,
            worst, name);
    return qcr_point_remark(point, QCR_WARNING, "precision",
                            "precision %g was not reached: %s %s; raise run.%s", self->precision,
                            name,
                            isfinite(worst) ? qcr_label("has a relative error of %.2g", worst).text
                                            : "has too few events for a relative error",
                            qcr_plan_has_shots(self) ? "shots" : "events");
}

/* As many whole shots as were asked for and fit. */
static qcr_status keep_shots(const qcr_plan *self, qcr_point *point)
{
    const double wanted = self->model.settings.run.stored_shots;
    for (uint64_t shot = 1; (double)shot <= wanted && shot <= self->jobs[0]->total; shot++) {
        const size_t before = point->event_count;
        const qcr_status status = qcr_plan_trace(self, shot, false, SIZE_MAX, point);
        if (status != QCR_BAD_INPUT) {
            QCR_TRY(status);
            continue;
        }
        point->event_count = before;
        return qcr_point_remark(
            point, QCR_WARNING, "stored_shots",
            "only the first %llu shots are stored, since a run keeps %d events at "
            "most; `trace` replays any of the others",
            (unsigned long long)shot - 1, QCR_MAX_TRACE_EVENTS);
    }
    return QCR_OK;
}

qcr_status qcr_plan_report(const qcr_plan *self, size_t points, qcr_point *point)
{
    qcr_report report = {point};
    qcr_point_clear(point);
    QCR_TRY(report_experiment(self, &report));
    QCR_TRY(qcr_report_verdict(&report, points));
    if (report.samples && !isnan(self->precision))
        QCR_TRY(remark_on_precision(self, &report));
    QCR_TRY(qcr_point_merge(point, &self->facts));
    if (qcr_plan_has_shots(self) && report.samples &&
        qcr_job_done(self->jobs[0]) == self->jobs[0]->total)
        QCR_TRY(keep_shots(self, point));
    if (points > QCR_MAX_SWEEP_WITH_SERIES) {
        qcr_point whole = *point;
        whole.series_count = 0;
        *point = (qcr_point){.outcome = whole.outcome};
        qcr_status status = qcr_point_merge(point, &whole);
        if (status == QCR_OK)
            status = qcr_pool_text(&point->pool, whole.outcome.reason, &point->outcome.reason);
        qcr_point_clear(&whole);
        QCR_TRY(status);
    }
    point->present = true;
    return QCR_OK;
}
