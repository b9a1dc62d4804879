/* Reporting the numbers of a reset. */
#include "base/buffer.h"
#include "base/search.h"
#include "master/evolution.h"
#include "measure/reset.h"
#include "stats/binomial.h"
#include "verdict/histogram.h"
#include <math.h>

/* When the excitation first falls to a level; NaN if it starts below it, or never gets there. */
static double crossing_time(const qcr_decay_curve *curve, double level)
{
    for (size_t i = 1; curve->excitation && i < curve->count && curve->excitation[0] > level; i++) {
        const double before = curve->excitation[i - 1];
        const double after = curve->excitation[i];
        if (after > level)
            continue;
        const double share =
            after > 0 ? log(before / level) / log(before / after) : 1 - level / before;
        return curve->times[i - 1] + share * (curve->times[i] - curve->times[i - 1]);
    }
    return NAN;
}

static double excitation_at(const qcr_decay_curve *curve, double time)
{
    const size_t i = qcr_count_up_to(curve->times + 1, curve->count - 2, time);
    const double share = (time - curve->times[i]) / (curve->times[i + 1] - curve->times[i]);
    return pow(curve->excitation[i], 1 - share) * pow(curve->excitation[i + 1], share);
}

static double time_error(const qcr_decay_curve *curve, double level, double error)
{
    return (crossing_time(curve, level - 2 * error) - crossing_time(curve, level + 2 * error)) / 4;
}

/* The error of a time is that of the excitation, carried along the curve (Woodruff's method). That
 * is far from Gaussian where the curve is flat. So the test is carried back: at the sampled time,
 * the exact excitation must be at the level, within the binomial error. */
static qcr_status report_time(qcr_report *report, const char *name, const qcr_decay_curve *exact,
                              const qcr_decay_curve *sampled, double level, double shots)
{
    const double error = qcr_binomial_error(level, shots);
    qcr_comparison time = qcr_exact_only(qcr_exactly(crossing_time(exact, level)));
    time.exact.error = crossing_time(exact, level * (1 - QCR_EXACT_TOLERANCE)) - time.exact.value;
    time.is_sampled = report->samples;
    time.unchecked = true;
    if (report->samples && level * shots >= 25) {
        time.sampled = crossing_time(sampled, level);
        time.error = time_error(sampled, level, error);
        time.expected_error = time_error(exact, level, error);
        time.prefers_expected = true;
    }
    if (exact->excitation && isfinite(time.sampled) && isfinite(time.error))
        qcr_report_check(report, name,
                         (qcr_comparison){.is_sampled = true,
                                          .sampled = excitation_at(exact, time.sampled),
                                          .error = error,
                                          .exact = qcr_exactly(level)});
    return qcr_report_row(report, name, "s", time);
}

/* Says what the excitation does in place of reaching a level. */
static qcr_status explain_missed(qcr_point *point, const char *name, const qcr_decay_curve *curve)
{
    const size_t last = curve->count - 1;
    const double end = curve->excitation[last];
    const double earlier = excitation_at(curve, 0.9 * curve->times[last]);
    double least = end;
    for (size_t i = 0; i < last; i++)
        least = fmin(least, curve->excitation[i]);
    if (least < 0.98 * end)
        return qcr_point_remark(point, QCR_NOTE, name,
                                "%s: not reached; falls to %.3g%% and rises again", name,
                                100 * least);
    return qcr_point_remark(point, QCR_NOTE, name, "%s: not reached; %s at %.3g%%", name,
                            end > 0.99 * earlier ? "levels off" : "still falling near the end,",
                            100 * end);
}

static qcr_status report_times(qcr_report *report, const qcr_reset *self, double shots)
{
    static const char *const names[QCR_THRESHOLDS] = {"time_to_10_percent", "time_to_1_percent",
                                                      "time_to_1_permille"};
    QCR_SCRATCH(scratch);
    qcr_decay_curve sampled = {.times = self->decay.times, .count = self->decay.count};
    if (report->samples) {
        QCR_TRY(qcr_tallies_total(&scratch,
                                  qcr_job_tallies(&self->setup->job.job, self->excitation),
                                  &sampled.excitation));
        double excited = 0;
        for (size_t i = 0; i < sampled.count; i++) {
            excited += sampled.excitation[i];
            sampled.excitation[i] = excited / shots;
        }
    }
    for (size_t i = 0; i < QCR_THRESHOLDS; i++)
        QCR_TRY(report_time(report, names[i], &self->decay, &sampled, qcr_thresholds[i], shots));

    /* The first that is missed speaks for the rest. */
    const qcr_decay_curve *curve = self->decay.excitation ? &self->decay : &sampled;
    for (size_t i = 0; curve->excitation && i < QCR_THRESHOLDS; i++)
        if (curve->excitation[0] > qcr_thresholds[i] &&
            isnan(crossing_time(curve, qcr_thresholds[i])))
            return explain_missed(report->point, names[i], curve);
    return QCR_OK;
}

static qcr_comparison compare_share(double hits, double shots, const qcr_exact *exact)
{
    qcr_comparison share = qcr_exact_only(exact ? *exact : QCR_NOT_KNOWN);
    if (shots == 0)
        return share;
    share.is_sampled = true;
    share.sampled = hits / shots;
    qcr_compare_as_share(&share, shots);
    return share;
}

static qcr_status report_arrivals(qcr_report *report, const qcr_reset *self, double shots)
{
    QCR_SCRATCH(scratch);
    const qcr_job *job = &self->setup->job.job;
    const size_t points = self->setup->grid.points;
    const qcr_exact *waiting = self->never_arrived;
    qcr_histogram arrivals = {.shape = qcr_shots_series(self->setup, "first_arrival", ""),
                              .estimator = qcr_estimate_shares,
                              .context = &points,
                              .samples = shots};
    double never_decayed = 0;
    double re_excited = 0;
    if (waiting) {
        double *exact;
        QCR_NEW(&scratch, exact, points);
        for (size_t k = 0; k < points; k++)
            exact[k] = fmax((k ? waiting[k - 1].value : 1) - waiting[k].value, 0);
        arrivals.exact = exact;
    }
    if (report->samples) {
        arrivals.tallies = qcr_job_share_tallies(job, self->arrivals);
        never_decayed = qcr_job_sum(job, self->failures.bins, QCR_NEVER_DECAYED);
        re_excited = qcr_job_sum(job, self->re_excited, 0);
    }
    QCR_TRY(
        qcr_report_row(report, "never_decayed_share", "",
                       compare_share(never_decayed, shots, waiting ? &waiting[points - 1] : NULL)));
    QCR_TRY(qcr_report_row(report, "re_excited_share", "",
                           compare_share(re_excited, shots, waiting ? &waiting[points] : NULL)));
    return qcr_report_histogram(report, &arrivals);
}

static qcr_status put_limit(qcr_point *point, const char *name, double value)
{
    qcr_observable row = qcr_empty_row(name, "");
    row.sampled = value;
    return qcr_point_put(point, row);
}

static qcr_status report_failures(qcr_report *report, const qcr_reset *self, double shots)
{
    enum { FEWEST_FOR_CAUSES = 100 };
    const qcr_job *job = &self->setup->job.job;
    double failures = 0;
    double interval[2];
    for (size_t cause = 0; cause < QCR_CAUSES; cause++)
        failures += qcr_job_sum(job, self->failures.bins, cause);
    qcr_binomial_interval(failures, shots, interval);
    QCR_TRY(put_limit(report->point, "excited_population_lower", interval[0]));
    QCR_TRY(put_limit(report->point, "excited_population_upper", interval[1]));
    const bool steered_shots_tell = self->setup->base.model->settings.rare.failure;
    if (self->resets && failures >= FEWEST_FOR_CAUSES && !steered_shots_tell)
        QCR_TRY(qcr_report_causes(report, job, self->failures, failures));
    return qcr_report_shot_numbers(report, "failed_shots", job, self->first_failed, (qcr_slot){0});
}

qcr_status qcr_report_reset(const void *reset, qcr_report *report)
{
    const qcr_reset *self = reset;
    const double shots = qcr_shots_done(self->setup, report);
    if (self->resets) {
        QCR_TRY(report_times(report, self, shots));
        QCR_TRY(report_arrivals(report, self, shots));
    }
    return report->samples ? report_failures(report, self, shots) : QCR_OK;
}
