#include "base/buffer.h"
#include "base/search.h"
#include "measure/reset.h"
#include "stats/binomial.h"
#include "verdict/histogram.h"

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

/* The error of a time is that of the excitation, carried along the curve (Woodruff's method). That
 * is far from Gaussian where the curve is flat. So the test is carried back: at the sampled time,
 * the exact excitation must be at the level, within the binomial error. */
static qcr_status report_time(qcr_report *report, const char *name, const qcr_decay_curve *exact,
                              const qcr_decay_curve *sampled, double level, double shots)
{
    const qcr_decay_curve *guide = exact->excitation ? exact : sampled;
    const double error = qcr_binomial_error(level, shots);
    qcr_comparison time = qcr_exact_only(qcr_exactly(crossing_time(exact, level)));
    time.exact.error = crossing_time(exact, level * (1 - QCR_EXACT_TOLERANCE)) - time.exact.value;
    time.is_sampled = report->samples;
    time.unchecked = true;
    if (report->samples && level * shots >= 25) {
        time.sampled = crossing_time(sampled, level);
        time.error =
            (crossing_time(guide, level - 2 * error) - crossing_time(guide, level + 2 * error)) / 4;
    }
    if (exact->excitation && isfinite(time.sampled) && isfinite(time.error))
        qcr_report_check(report, name,
                         (qcr_comparison){.is_sampled = true,
                                          .sampled = excitation_at(exact, time.sampled),
                                          .error = error,
                                          .exact = qcr_exactly(level)});
    return qcr_report_row(report, name, "s", time);
}

static qcr_status report_times(qcr_report *report, const qcr_shots_study *self, double shots)
{
    static const char *const names[QCR_THRESHOLDS] = {"time_to_10_percent", "time_to_1_percent",
                                                      "time_to_1_permille"};
    QCR_SCRATCH(scratch);
    qcr_decay_curve sampled = {.times = self->decay.times, .count = self->decay.count};
    if (report->samples) {
        QCR_TRY(qcr_tallies_total(
            &scratch, qcr_job_tallies(&self->job.job, self->job.at.excitation + 1, sampled.count),
            &sampled.excitation));
        double excited = 0;
        for (size_t i = 0; i < sampled.count; i++) {
            excited += sampled.excitation[i];
            sampled.excitation[i] = excited / shots;
        }
    }
    for (size_t i = 0; i < QCR_THRESHOLDS; i++)
        QCR_TRY(report_time(report, names[i], &self->decay, &sampled, qcr_thresholds[i], shots));
    return QCR_OK;
}

static qcr_comparison compare_share(double hits, double shots, const qcr_exact *exact)
{
    qcr_comparison share = qcr_exact_only(exact ? *exact : QCR_NOT_KNOWN);
    if (shots == 0)
        return share;
    share.is_sampled = true;
    share.sampled = hits / shots;
    share.error = qcr_binomial_error(share.sampled, shots);
    if (exact)
        share.expected_error = qcr_binomial_error(exact->value, shots);
    else if (share.error == 0)
        share.expected_error = qcr_unseen_error(shots);
    return share;
}

static qcr_status report_arrivals(qcr_report *report, const qcr_shots_study *self,
                                  const double *fates, double shots)
{
    QCR_SCRATCH(scratch);
    qcr_histogram arrivals = {
        {"first_arrival", "", "time", "s", .length = self->points, .x = self->times},
        .estimator = qcr_estimate_shares,
        .context = &self->points,
        .samples = shots};
    double *exact;
    QCR_NEW(&scratch, exact, self->points);
    const qcr_exact *waiting = self->never_arrived;
    for (size_t k = 0; waiting && k < self->points; k++)
        exact[k] = fmax((k ? waiting[k - 1].value : 1) - waiting[k].value, 0);
    arrivals.exact = self->solved.solvable ? exact : NULL;
    if (report->samples)
        arrivals.tallies = qcr_job_tallies(&self->job.job, self->job.at.arrivals, 1 + self->points);
    QCR_TRY(qcr_report_row(report, "never_decayed_share", "",
                           compare_share(fates[QCR_NEVER_DECAYED], shots,
                                         waiting ? &waiting[self->points - 1] : NULL)));
    QCR_TRY(qcr_report_row(
        report, "re_excited_share", "",
        compare_share(fates[QCR_CAUSES], shots, waiting ? &waiting[self->points] : NULL)));
    return qcr_report_histogram(report, &arrivals);
}

static void estimate_causes(const void *context, const double *tally, double *shares)
{
    (void)context;
    for (size_t cause = 0; cause < QCR_CAUSES; cause++)
        shares[cause] =
            tally[1 + cause] / (tally[1 + QCR_NEVER_DECAYED] + tally[1 + QCR_BY_TUNNELLING] +
                                tally[1 + QCR_BY_ENVIRONMENT]);
}

qcr_status qcr_report_causes(qcr_report *report, qcr_tallies tallies, double failures)
{
    static const char *const names[QCR_CAUSES] = {"failed_never_decayed", "failed_by_tunnelling",
                                                  "failed_by_environment"};
    QCR_SCRATCH(scratch);
    qcr_estimates shares;
    QCR_TRY(qcr_jackknife(&scratch, tallies, estimate_causes, NULL, QCR_CAUSES, &shares));
    for (size_t cause = 0; cause < QCR_CAUSES; cause++) {
        qcr_comparison share = qcr_compare(shares, cause, QCR_NOT_KNOWN);
        share.expected_error = share.error == 0 ? qcr_unseen_error(failures) : 0;
        QCR_TRY(qcr_report_row(report, names[cause], "", share));
    }
    return QCR_OK;
}

/* The first shots that failed, or those with the largest keys, which follow the numbers. */
qcr_status qcr_report_shot_numbers(qcr_report *report, const char *name, const qcr_job *job,
                                   size_t entry, bool by_key)
{
    enum { NAMED = 5 };
    QCR_BUFFER(numbers);
    double last = -INFINITY;
    for (int named = 0; named < NAMED; named++) {
        double best = INFINITY;
        double number = 0;
        for (const double *own = job->tallies + entry;
             own < job->tallies + job->replicas * job->width; own += job->width) {
            const double rank = by_key ? -own[1] : own[0];
            if (own[0] > 0 && rank > last && rank < best) {
                best = rank;
                number = own[0];
            }
        }
        last = best;
        qcr_buffer_add_text(&numbers,
                            number > 0 ? qcr_label("%s%.0f", named ? ", " : "", number).text : "");
    }
    QCR_TRY(qcr_buffer_check(&numbers));
    return numbers.size ? qcr_point_add_fact(report->point,
                                             (qcr_fact){QCR_METHOD, name, "", numbers.bytes, NAN})
                        : QCR_OK;
}

static qcr_status report_failures(qcr_report *report, const qcr_shots_study *self,
                                  const double *fates, double shots)
{
    enum { FEWEST_FOR_CAUSES = 100 };
    const double failures =
        fates[QCR_NEVER_DECAYED] + fates[QCR_BY_TUNNELLING] + fates[QCR_BY_ENVIRONMENT];
    double interval[2];
    qcr_binomial_interval(failures, shots, interval);
    QCR_TRY(qcr_point_put(report->point, (qcr_observable){"excited_population_lower", "",
                                                          interval[0], NAN, NAN, NAN}));
    QCR_TRY(qcr_point_put(report->point, (qcr_observable){"excited_population_upper", "",
                                                          interval[1], NAN, NAN, NAN}));
    if (self->resets && failures >= FEWEST_FOR_CAUSES && !self->model->settings.rare.failure)
        QCR_TRY(qcr_report_causes(
            report, qcr_job_tallies(&self->job.job, self->job.at.fates, 1 + QCR_CAUSES), failures));
    return qcr_report_shot_numbers(report, "failed_shots", &self->job.job, self->job.at.failed,
                                   false);
}

qcr_status qcr_report_reset(qcr_report *report, const qcr_shots_study *self)
{
    const double shots = report->samples ? qcr_job_sum(&self->job.job, self->job.at.fates) : 0;
    double fates[QCR_CAUSES + 1] = {0};
    for (size_t i = 0; report->samples && i < QCR_LENGTH(fates); i++)
        fates[i] = qcr_job_sum(&self->job.job, self->job.at.fates + 1 + i);
    if (self->resets) {
        QCR_TRY(report_times(report, self, shots));
        QCR_TRY(report_arrivals(report, self, fates, shots));
    }
    const bool turns_on = self->model->device.circuit.harmonic && !self->resets;
    return report->samples && !turns_on ? report_failures(report, self, fates, shots) : QCR_OK;
}
