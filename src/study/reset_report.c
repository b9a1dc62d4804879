#include "base/buffer.h"
#include "study/reset.h"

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

/* The error of a time is that of the excitation, carried along the curve (Woodruff's method). */
static qcr_status report_times(qcr_report *report, const qcr_shots_study *self, double shots)
{
    static const char *const names[QCR_THRESHOLDS] = {"time_to_10_percent", "time_to_1_percent",
                                                      "time_to_1_permille"};
    QCR_SCRATCH(scratch);
    qcr_decay_curve sampled = {self->decay.times, NULL, self->decay.count};
    if (report->samples) {
        QCR_TRY(qcr_tallies_total(
            &scratch, qcr_job_tallies(&self->job.job, self->job.at.excitation + 1, sampled.count),
            &sampled.excitation));
        for (size_t i = 0; i < sampled.count; i++)
            sampled.excitation[i] =
                sampled.excitation[i] / shots + (i ? sampled.excitation[i - 1] : 0);
    }
    for (size_t i = 0; i < QCR_THRESHOLDS; i++) {
        const double level = qcr_thresholds[i];
        const double band = 2 * sqrt(level * (1 - level) / shots);
        const qcr_decay_curve *guide = self->decay.excitation ? &self->decay : &sampled;
        qcr_comparison time = qcr_exact_only(crossing_time(&self->decay, level));
        time.error = (crossing_time(guide, level - band) - crossing_time(guide, level + band)) / 4;
        time.sampled =
            level * shots >= 25 && isfinite(time.error) ? crossing_time(&sampled, level) : NAN;
        time.allowance = INFINITY; /* the excitation itself is checked, and its tails are known */
        QCR_TRY(qcr_report_row(report, names[i], "s", time));
    }
    return QCR_OK;
}

static qcr_comparison compare_share(double hits, double shots, double exact)
{
    const double share = hits / shots;
    return (qcr_comparison){share, sqrt(share * (1 - share) / shots), exact,
                            sqrt(exact * (1 - exact) / shots)};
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
    for (size_t k = 0; k < self->points; k++)
        exact[k] =
            fmax((k ? self->moments[k - 1].never_arrived : 1) - self->moments[k].never_arrived, 0);
    arrivals.exact = self->solved.solvable ? exact : NULL;
    if (report->samples)
        arrivals.tallies = qcr_job_tallies(&self->job.job, self->job.at.arrivals, 1 + self->points);
    QCR_TRY(qcr_report_row(report, "never_decayed_share", "",
                           compare_share(fates[QCR_NEVER_DECAYED], shots,
                                         self->moments[self->points - 1].never_arrived)));
    QCR_TRY(qcr_report_row(report, "re_excited_share", "",
                           compare_share(fates[QCR_CAUSES], shots, self->re_excited)));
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

qcr_status qcr_report_causes(qcr_report *report, qcr_tallies tallies)
{
    static const char *const names[QCR_CAUSES] = {"failed_never_decayed", "failed_by_tunnelling",
                                                  "failed_by_environment"};
    QCR_SCRATCH(scratch);
    qcr_estimates shares;
    QCR_TRY(qcr_jackknife(&scratch, tallies, estimate_causes, NULL, QCR_CAUSES, &shares));
    for (size_t cause = 0; cause < QCR_CAUSES; cause++)
        QCR_TRY(qcr_report_row(report, names[cause], "", qcr_compare(shares, cause, NAN)));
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
            report, qcr_job_tallies(&self->job.job, self->job.at.fates, 1 + QCR_CAUSES)));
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
