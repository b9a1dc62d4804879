#include "study/counts_study.h"

#include "network/derive.h"

void qcr_counts_exact_clear(qcr_counts_exact *self)
{
    *self = (qcr_counts_exact){0};
    for (size_t c = 0; c < QCR_MAX_COUNTERS; c++) {
        self->covariances[c] = NAN;
        for (size_t k = 0; k < QCR_ORDERS; k++)
            self->cumulants[c][k] = NAN;
    }
}

static double with_first_counter(const qcr_channel *channel, const void *counter)
{
    return channel->steps[0] + channel->steps[*(const size_t *)counter];
}

/* From the variance of the sum. */
static qcr_status find_covariance(qcr_count count, qcr_counts_exact *self)
{
    QCR_SCRATCH(scratch);
    qcr_network summed;
    qcr_evolution evolution;
    QCR_TRY(
        qcr_network_recount(&scratch, count.network, with_first_counter, &count.counter, &summed));
    QCR_TRY(qcr_evolution_init(
        &scratch, (qcr_equation){&summed, .order = 2, .tolerance = QCR_EXACT_TOLERANCE},
        count.start, 0, &evolution));
    QCR_TRY(qcr_evolution_advance(&evolution, count.duration));
    self->covariances[count.counter] = (qcr_evolution_cumulant(&evolution, 2) -
                                        self->cumulants[0][2] - self->cumulants[count.counter][2]) /
                                       2;
    return QCR_OK;
}

/* The bins lie wholly within the reach, where the transform is not aliased. */
static qcr_status find_distribution(qcr_pool *pool, const qcr_count *count, qcr_counts_exact *self)
{
    const size_t c = count->counter;
    const double reach = qcr_count_reach(count, self->cumulants[c]);
    const double centre = round(self->cumulants[c][1]);
    self->bins[c] = qcr_bins_covering(centre - reach, centre + reach);
    QCR_NEW(pool, self->distributions[c], self->bins[c].count);
    return qcr_count_distribution(count, 0, self->cumulants[c], self->bins[c],
                                  self->distributions[c]);
}

qcr_status qcr_counts_exact_complete(qcr_pool *pool, const qcr_model *model, qcr_count count,
                                     qcr_counts_exact *self)
{
    for (count.counter = 0;
         model->settings.counting.distributions && count.counter < model->network.counters;
         count.counter++) {
        if (!model->counts[count.counter])
            continue;
        if (count.counter > 0 && model->counts[0])
            QCR_TRY(find_covariance(count, self));
        QCR_TRY(find_distribution(pool, &count, self));
    }
    return QCR_OK;
}

qcr_bins qcr_counts_guess_bins(const qcr_model *model, double mean, double width)
{
    const double reach = 12 * width + 12 + (qcr_model_gate_moves(model) ? 1.5 * fabs(mean) : 0);
    return model->settings.counting.distributions ? qcr_bins_covering(mean - reach, mean + reach)
                                                  : (qcr_bins){0};
}

qcr_comparison qcr_compare_cumulant(qcr_estimates estimates, size_t index,
                                    const double exact[QCR_ORDERS], int k, double samples,
                                    bool independent)
{
    double errors[QCR_POWERS];
    qcr_comparison comparison = qcr_compare(estimates, index, exact[k]);
    qcr_cumulant_errors(samples, exact + 1, errors);
    /* The formula is exact for the mean and the variance of independent samples. Otherwise it is
     * rough, and replaces only an error that is far too small. */
    const bool too_small =
        comparison.error < 0.1 * errors[k - 1] && (independent || exact[2] * samples < 100);
    comparison.allowance = errors[k - 1] + 1e-8;
    comparison.expected = too_small || (independent && k <= 2) ? errors[k - 1] : 0;
    return comparison;
}

enum { COVARIANCE = QCR_POWERS, VALUES };

typedef struct {
    const qcr_counts *layout;
    size_t counter;
} one_counter;

static void estimate_cumulants(const void *context, const double *tally, double *values)
{
    const one_counter *self = context;
    qcr_counts_cumulants(self->layout, tally, self->counter, values);
    values[COVARIANCE] =
        self->counter ? qcr_counts_covariance(self->layout, tally, self->counter, 0) : NAN;
}

static void estimate_shares(const void *context, const double *tally, double *values)
{
    const one_counter *self = context;
    for (size_t b = 0; b < self->layout->bins[self->counter].count; b++)
        values[b] = tally[self->layout->at[self->counter].histogram + b] / tally[0];
}

static qcr_status report_distribution(qcr_report *report, const char *name,
                                      const qcr_counts_exact *exact, const one_counter *own,
                                      qcr_tallies tallies, const double *total)
{
    QCR_SCRATCH(scratch);
    const qcr_bins bins =
        tallies.replicas ? own->layout->bins[own->counter] : exact->bins[own->counter];
    const qcr_short_text series = qcr_label("%s_distribution", name);
    qcr_histogram histogram = {{series.text, .axis = name, .length = bins.count},
                               tallies,
                               estimate_shares,
                               own,
                               exact->distributions[own->counter],
                               total ? total[0] : 0,
                               .trim = true};
    if (bins.count == 0)
        return QCR_OK;
    QCR_TRY(qcr_bins_axis(&scratch, bins, &histogram.shape.x));
    QCR_TRY(qcr_report_histogram(report, &histogram));
    const qcr_series *reported = qcr_point_find_series(report->point, series.text);
    const double outside = total ? total[own->layout->at[own->counter].histogram + bins.count] : 0;
    if (bins.width > 1)
        QCR_TRY(qcr_point_add_method(report->point, qcr_label("%s_bin_width", name).text, "",
                                     bins.width));
    if (outside > 0)
        QCR_TRY(qcr_point_remark(report->point, QCR_NOTE, "outside",
                                 "%.0f counts fell outside the bins of %s", outside, series.text));
    if (histogram.exact && (!reported || !reported->exact))
        QCR_TRY(qcr_point_remark(report->point, QCR_NOTE, "costly",
                                 "the exact %s would take minutes, and is left out", series.text));
    return QCR_OK;
}

qcr_status qcr_report_counts(qcr_report *report, const qcr_model *model,
                             const qcr_counts_exact *exact, const qcr_counts *layout,
                             qcr_tallies tallies)
{
    QCR_SCRATCH(scratch);
    double *total = NULL;
    if (tallies.replicas)
        QCR_TRY(qcr_tallies_total(&scratch, tallies, &total));
    for (one_counter own = {layout}; own.counter < model->network.counters; own.counter++) {
        const size_t c = own.counter;
        const char *name = model->network.counter_names[c];
        qcr_estimates estimates = {0};
        if (!model->counts[c])
            continue;
        if (total)
            QCR_TRY(qcr_jackknife(&scratch, tallies, estimate_cumulants, &own, VALUES, &estimates));
        for (int k = 1; k <= QCR_POWERS; k++)
            QCR_TRY(qcr_report_row(report, qcr_label("%s_c%d", name, k).text, "",
                                   qcr_compare_cumulant(estimates, k - 1, exact->cumulants[c], k,
                                                        total ? total[0] : 0,
                                                        model->settings.run.kind == QCR_SHOTS)));
        qcr_comparison covariance = qcr_compare(estimates, COVARIANCE, exact->covariances[c]);
        covariance.allowance = total ? sqrt((exact->cumulants[0][2] * exact->cumulants[c][2] +
                                             fmin(fabs(covariance.exact), 1)) /
                                            total[0])
                                     : 0;
        if (c > 0 && model->counts[0] && model->settings.counting.distributions)
            QCR_TRY(qcr_report_row(
                report, qcr_label("%s_%s_covariance", model->network.counter_names[0], name).text,
                "", covariance));
        QCR_TRY(report_distribution(report, name, exact, &own, tallies, total));
    }
    return QCR_OK;
}
