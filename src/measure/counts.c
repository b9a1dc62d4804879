#include "measure/counts.h"

#include "master/refinement.h"
#include "network/derive.h"
#include "verdict/histogram.h"

void qcr_counts_exact_clear(qcr_counts_exact *self)
{
    *self = (qcr_counts_exact){0};
    for (size_t c = 0; c < QCR_MAX_COUNTERS; c++) {
        self->covariances[c] = QCR_NOT_KNOWN;
        for (size_t k = 0; k < QCR_ORDERS; k++)
            self->cumulants[c][k] = QCR_NOT_KNOWN;
    }
}

typedef struct {
    qcr_counting_problem count;
    double widths[2]; /* of the first counter, and of the other */
} counter_pair;

static double sum_in_widths(const qcr_channel *channel, const void *context)
{
    const counter_pair *pair = context;
    return channel->steps[0] / pair->widths[0] +
           channel->steps[pair->count.counter] / pair->widths[1];
}

/* With each counter in units of its width, the variance of the sum is 2 + 2 × their correlation. */
static qcr_status calculate_correlation(const void *context, qcr_equation equation,
                                        qcr_exact *correlation)
{
    QCR_SCRATCH(scratch);
    const counter_pair *pair = context;
    qcr_network summed;
    qcr_evolution evolution;
    QCR_TRY(qcr_network_recount(&scratch, pair->count.network, sum_in_widths, pair, &summed));
    equation.network = &summed;
    equation.order = 2;
    QCR_TRY(qcr_evolution_init(&scratch, equation, pair->count.start, 0, &evolution));
    QCR_TRY(qcr_evolution_advance(&evolution, pair->count.duration));
    *correlation =
        (qcr_exact){.value = qcr_evolution_cumulant(&evolution, 2) / 2 - 1, .least_size = 1};
    return QCR_OK;
}

static qcr_status find_covariance(qcr_counting_problem count, qcr_counts_exact *self)
{
    const qcr_exact variances[] = {self->cumulants[0][2], self->cumulants[count.counter][2]};
    const counter_pair pair = {.count = count,
                               .widths = {sqrt(variances[0].value), sqrt(variances[1].value)}};
    const double product = pair.widths[0] * pair.widths[1];
    qcr_exact correlation = qcr_exactly(0);
    if (product > 0) {
        QCR_TRY(qcr_refine(calculate_correlation, &pair, count.network, 1, &correlation));
        correlation.error +=
            (variances[0].error / variances[0].value + variances[1].error / variances[1].value) / 2;
    }
    correlation.least_size = 1;
    self->covariances[count.counter] = qcr_exact_scaled(correlation, product);
    return QCR_OK;
}

static qcr_status find_distribution(qcr_pool *pool, const qcr_counting_problem *count,
                                    qcr_counts_exact *self)
{
    const size_t c = count->counter;
    double cumulants[QCR_ORDERS];
    qcr_exact_values(self->cumulants[c], QCR_ORDERS, cumulants);
    const double reach = qcr_count_reach(count, cumulants);
    const double centre = round(cumulants[1]);
    self->bins[c] = qcr_bins_covering(centre - reach, centre + reach);
    QCR_NEW(pool, self->distributions[c], self->bins[c].count);
    return qcr_count_distribution(count, 0, cumulants, self->bins[c], self->distributions[c]);
}

qcr_status qcr_counts_exact_complete(qcr_pool *pool, const qcr_model *model,
                                     qcr_counting_problem count, qcr_counts_exact *self)
{
    for (count.counter = 0;
         model->settings.counting.distributions && count.counter < model->network.counters;
         count.counter++) {
        if (!model->counters[count.counter].is_active)
            continue;
        if (count.counter > 0 && model->counters[0].is_active)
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

qcr_window_errors qcr_expect_of_windows(const qcr_exact cumulants[QCR_ORDERS],
                                        const qcr_exact rates[QCR_ORDERS], double window,
                                        double windows)
{
    double own[QCR_POWERS];
    double long_time[QCR_POWERS];
    for (int k = 1; k <= QCR_POWERS; k++) {
        own[k - 1] = cumulants[k].value;
        long_time[k - 1] = rates[k].value * window;
    }
    return qcr_window_errors_expect(windows, own, long_time);
}

void qcr_expect_of_shots(const qcr_exact cumulants[QCR_ORDERS], double shots,
                         double errors[QCR_POWERS])
{
    double values[QCR_POWERS];
    qcr_exact_values(cumulants + 1, QCR_POWERS, values);
    qcr_cumulant_errors(shots, values, errors);
}

void qcr_expect_of_cumulant(const qcr_exact cumulants[QCR_ORDERS], const qcr_high_cumulants *higher,
                            int order, double samples, qcr_comparison *value)
{
    double predicted = NAN;
    value->is_rough = order > 2;
    if (value->is_rough && higher && samples < QCR_MANY_SHOTS) {
        double values[QCR_POWERS];
        qcr_exact_values(cumulants + 1, QCR_POWERS, values);
        predicted = qcr_high_cumulant_error(samples, values, *higher, order);
    }
    value->prefers_expected = !isnan(predicted);
    if (value->prefers_expected)
        value->expected_error = predicted;
    else if (value->expected_error != 0 || isnan(value->exact.value))
        value->is_unreliable = qcr_too_few_for_cumulant(order, samples);
}

enum { COVARIANCE = QCR_POWERS, VALUES };

typedef struct {
    const qcr_count_layout *layout;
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

static qcr_status report_distribution(qcr_report *report, const qcr_counter *counter,
                                      const qcr_counts_exact *exact, const one_counter *own,
                                      qcr_tallies tallies, const double *total)
{
    QCR_SCRATCH(scratch);
    const qcr_bins bins =
        tallies.replicas ? own->layout->bins[own->counter] : exact->bins[own->counter];
    const char *name = counter->column.text;
    const qcr_short_text series = counter->distribution_name;
    qcr_histogram histogram = {.shape = {.name = series.text, .axis = name, .length = bins.count},
                               .tallies = tallies,
                               .estimator = estimate_shares,
                               .context = own,
                               .exact = exact->distributions[own->counter],
                               .samples = total ? total[0] : 0,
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
                                 "the exact %s is left out: it has so fine a structure over so "
                                 "wide a range that it would take minutes",
                                 series.text));
    return QCR_OK;
}

qcr_status qcr_report_counts(qcr_report *report, const qcr_model *model,
                             const qcr_counts_exact *exact, const qcr_count_layout *layout,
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
        if (!model->counters[c].is_active)
            continue;
        if (total)
            QCR_TRY(qcr_jackknife(&scratch, tallies, estimate_cumulants, &own, VALUES, &estimates));
        const double samples = total ? total[0] : 0;
        qcr_window_errors expected;
        if (exact->rates)
            expected = qcr_expect_of_windows(exact->cumulants[c], exact->rates[c],
                                             model->settings.run.window, samples);
        else
            qcr_expect_of_shots(exact->cumulants[c], samples, expected.cumulants);
        for (int k = 1; k <= QCR_POWERS; k++) {
            qcr_comparison cumulant = qcr_compare(estimates, k - 1, exact->cumulants[c][k]);
            cumulant.expected_error = expected.cumulants[k - 1];
            qcr_expect_of_cumulant(exact->cumulants[c], exact->higher[c], k, samples, &cumulant);
            QCR_TRY(qcr_report_row(report, qcr_label("%s_c%d", name, k).text, "", cumulant));
        }
        /* As for a Gaussian, or for rare counts that come together. */
        qcr_comparison covariance = qcr_compare(estimates, COVARIANCE, exact->covariances[c]);
        const double product = exact->cumulants[0][2].value * exact->cumulants[c][2].value;
        covariance.expected_error =
            sqrt((product + fmin(fabs(covariance.exact.value), 1)) / samples);
        if (c > 0 && model->counters[0].is_active && model->settings.counting.distributions)
            QCR_TRY(qcr_report_row(
                report, qcr_label("%s_%s_covariance", model->network.counter_names[0], name).text,
                "", covariance));
        QCR_TRY(report_distribution(report, &model->counters[c], exact, &own, tallies, total));
    }
    return QCR_OK;
}
