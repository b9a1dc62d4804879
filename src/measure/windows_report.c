/* Reporting the long-time values of the counts, and how windows of each length approach them. */
#include <stdlib.h>

#include "measure/windows.h"

enum {
    RATES = 0,
    FANO = RATES + QCR_POWERS,
    SCGF,
    BY_LENGTH = SCGF + QCR_SAMPLED_FIELDS,
    VALUES = BY_LENGTH + QCR_DOUBLINGS
};

typedef struct {
    const qcr_windows_study *study;
    size_t counter;
    const char *name;
    qcr_estimates estimates;
    const double *total; /* of the tallies; NULL if nothing was sampled */
} one_counter;

static void estimate(const void *context, const double *tally, double *values)
{
    const one_counter *self = context;
    const qcr_windows *layout = &self->study->layout;
    const size_t first = self->study->long_length;
    const double time = ldexp(self->study->window, (int)first);
    double cumulants[QCR_DOUBLINGS][QCR_POWERS] = {0};
    for (size_t i = 0; i < VALUES; i++)
        values[i] = NAN;
    for (size_t length = 0; length < layout->doublings; length++) {
        qcr_counts_cumulants(&layout->lengths[length], tally + layout->at[length], self->counter,
                             cumulants[length]);
        values[BY_LENGTH + length] = cumulants[length][1] / fabs(cumulants[length][0]);
    }
    values[RATES] = cumulants[0][0] / self->study->window;
    if (first + 1 >= layout->doublings)
        return;
    for (size_t k = 1; k < QCR_POWERS; k++)
        values[RATES + k] = (cumulants[first + 1][k] - cumulants[first][k]) / time;
    values[FANO] = values[RATES + 1] / fabs(values[RATES]);
    /* The two lengths cover slightly different stretches, so each is taken about its own mean. */
    for (size_t k = 0;
         layout->lengths[first].fields[self->counter][0] != 0 && k < QCR_SAMPLED_FIELDS; k++) {
        const double field = layout->lengths[first].fields[self->counter][k];
        double curved[2];
        for (size_t i = 0; i < 2; i++)
            curved[i] = qcr_counts_generating(&layout->lengths[first + i],
                                              tally + layout->at[first + i], self->counter, k) -
                        field * cumulants[first + i][0];
        values[SCGF + k] = field * values[RATES] + (curved[1] - curved[0]) / time;
    }
}

static double windows_of(const one_counter *self, size_t length)
{
    return self->total && length < self->study->layout.doublings
               ? self->total[self->study->layout.at[length]]
               : 0;
}

/* A Fano factor is a ratio, which has no honest error while its mean may be zero. */
static bool mean_is_resolved(const one_counter *self)
{
    const double exact = self->study->rates[self->counter][1].value;
    return self->total && exact != 0 &&
           fabs(self->estimates.values[RATES]) > 10 * self->estimates.errors[RATES];
}

static const char *fano_name(const one_counter *self)
{
    return self->study->model->counters[self->counter].fano_name.text;
}

static qcr_window_errors expect_at_length(const one_counter *self, size_t length)
{
    const qcr_windows_study *study = self->study;
    return qcr_expect_of_windows(study->by_length[self->counter][length],
                                 study->rates[self->counter], ldexp(study->window, (int)length),
                                 windows_of(self, length));
}

/* The difference c(2T) - c(T) has about this share of the error of c(2T). */
static const double difference_share = 0.7;

static bool has_long_windows(const qcr_windows_study *self)
{
    return self->long_length + 1 < self->layout.doublings;
}

static qcr_comparison compare_rate(const one_counter *self, int k)
{
    const qcr_windows_study *study = self->study;
    const qcr_exact exact = study->rates[self->counter][k];
    const double time = ldexp(study->window, (int)study->long_length);
    if (!self->total || (k > 1 && !has_long_windows(study)))
        return qcr_exact_only(exact);
    qcr_comparison rate = qcr_compare(self->estimates, RATES + k - 1, exact);
    if (k == 1) {
        rate.expected_error = expect_at_length(self, 0).cumulants[0] / study->window;
        return rate;
    }
    rate.expected_error =
        difference_share * expect_at_length(self, study->long_length + 1).cumulants[k - 1] / time;
    if (!study->long_enough)
        rate.bias = qcr_windows_bias(study, self->counter, study->long_length, k) / time;
    rate.is_rough = k > 2;
    rate.is_unreliable = qcr_too_few_for_cumulant(k, windows_of(self, study->long_length + 1));
    rate.unchecked = !study->long_enough;
    return rate;
}

static qcr_status report_fano(qcr_report *report, const one_counter *self)
{
    const qcr_windows_study *study = self->study;
    const qcr_exact *rates = study->rates[self->counter];
    if (rates[1].value == 0)
        return qcr_point_remark(report->point, QCR_NOTE, "no_fano",
                                "%s is left out: the mean rate of %s is zero", fano_name(self),
                                self->name);
    qcr_comparison fano = qcr_exact_only(qcr_exact_ratio(rates[2], rates[1]));
    if (self->total && has_long_windows(study)) {
        fano = qcr_compare(self->estimates, FANO, fano.exact);
        fano.expected_error =
            2 * difference_share * expect_at_length(self, study->long_length + 1).fano;
        fano.bias = compare_rate(self, 2).bias / rates[1].value;
        fano.unchecked = !study->long_enough || !mean_is_resolved(self);
        fano.sampled = mean_is_resolved(self) ? fano.sampled : NAN;
    }
    return qcr_report_row(report, fano_name(self), "", fano);
}

static qcr_status report_rates(qcr_report *report, const one_counter *self)
{
    const qcr_windows_study *study = self->study;
    const qcr_counter *counter = &study->model->counters[self->counter];
    if (counter->is_headline || !isnan(study->window))
        QCR_TRY(report_fano(report, self));
    for (int k = counter->has_mean_rate ? 2 : 1; !isnan(study->window) && k < QCR_ORDERS; k++)
        QCR_TRY(qcr_report_row(report, qcr_label("%s_c%d_rate", self->name, k).text, "1/s",
                               compare_rate(self, k)));
    return QCR_OK;
}

static qcr_status report_lengths(qcr_report *report, const one_counter *self)
{
    enum { FEWEST_WINDOWS = 100 };
    const qcr_windows_study *study = self->study;
    const qcr_short_text name = qcr_label("%s_fano_vs_window", self->name);
    const qcr_exact(*exact)[QCR_ORDERS] = study->by_length[self->counter];
    double times[QCR_DOUBLINGS];
    qcr_comparison fano[QCR_DOUBLINGS];
    if (study->rates[self->counter][1].value == 0)
        return QCR_OK;
    for (size_t length = 0; length < QCR_DOUBLINGS; length++) {
        const bool sampled = mean_is_resolved(self) && windows_of(self, length) >= FEWEST_WINDOWS;
        times[length] = ldexp(study->window, (int)length);
        fano[length] =
            qcr_compare(sampled ? self->estimates : (qcr_estimates){0}, BY_LENGTH + length,
                        qcr_exact_ratio(exact[length][2], exact[length][1]));
        fano[length].expected_error = expect_at_length(self, length).fano;
    }
    if (isfinite(exact[0][2].value) && isnan(exact[QCR_DOUBLINGS - 1][2].value))
        QCR_TRY(qcr_point_remark(
            report->point, QCR_NOTE, "costly",
            "the exact %s is left out for the longest windows, which would take minutes",
            name.text));
    const qcr_series shape = {
        .name = name.text, .axis = "window", .axis_unit = "s", .length = QCR_DOUBLINGS, .x = times};
    return qcr_report_series(report, shape, fano);
}

/* The relative variance of e^(sn) in a window t is e^((θ(2s) − 2θ(s))t). Where that nears the
 * number of windows, their mean rests on a few rare ones and its error means nothing. */
static bool can_sample_field(const one_counter *self, const qcr_scgf_curve *curve, int i)
{
    const qcr_windows_study *study = self->study;
    const int doubling = abs(i - QCR_SCGF_DOUBLINGS) - 1;
    if (doubling < 0 || doubling >= QCR_SAMPLED_FIELDS / 2 || !study->long_enough ||
        !has_long_windows(study))
        return false;
    const size_t length = study->long_length + 1;
    const double doubled = curve->values[i < QCR_SCGF_DOUBLINGS ? i - 1 : i + 1].theta.value;
    const double exponent =
        (doubled - 2 * curve->values[i].theta.value) * ldexp(study->window, (int)length);
    return !(exponent > log(windows_of(self, length)) / 2);
}

static qcr_status remark_on_scgf(qcr_report *report, const one_counter *self)
{
    const qcr_scgf_curve *curve = &self->study->scgf[self->counter];
    if (curve->ends_early)
        QCR_TRY(qcr_point_remark(
            report->point, QCR_NOTE, "scgf_range",
            "%s_scgf ends at the field whose trajectories would leave the states that are kept",
            self->name));
    if (curve->has_other_branch)
        QCR_TRY(qcr_point_remark(report->point, QCR_NOTE, "scgf_branch",
                                 "%s_scgf is that of the states with a probability above 1e-20; in "
                                 "endless windows, rarer ones would take over at some fields",
                                 self->name));
    return QCR_OK;
}

/* The rate function is I(j) = s j - θ(s) at j = θ'(s). It is stationary in s, so its sampled value
 * at the exact j needs only the sampled θ. */
static qcr_comparison rate_function_from(qcr_comparison scgf, double field, double slope)
{
    qcr_comparison value = scgf;
    value.sampled = field * slope - scgf.sampled;
    value.exact.value = field * slope - scgf.exact.value;
    value.exact.least_size = fabs(scgf.exact.value);
    value.unchecked = true;
    return value;
}

static qcr_status report_scgf(qcr_report *report, const one_counter *self)
{
    enum { MOST = 2 * QCR_SCGF_DOUBLINGS + 1 };
    const qcr_scgf_curve *curve = &self->study->scgf[self->counter];
    const double time = windows_of(self, 0) * self->study->window;
    const qcr_short_text names[] = {qcr_label("%s_scgf", self->name),
                                    qcr_label("%s_rate_function", self->name)};
    double fields[MOST];
    double currents[MOST];
    qcr_comparison scgf[MOST];
    qcr_comparison rate_function[MOST];
    qcr_series by_field = {.name = names[0].text, .unit = "1/s", .axis = "field", .x = fields};
    qcr_series by_rate = {.name = names[1].text,
                          .unit = "1/s",
                          .axis = "count_rate",
                          .axis_unit = "1/s",
                          .x = currents};
    for (int i = 0; curve->fields[0] != 0 && i < MOST; i++) {
        const int doubling = abs(i - QCR_SCGF_DOUBLINGS) - 1;
        const qcr_scgf *exact = &curve->values[i];
        if (isnan(exact->theta.value))
            continue;
        qcr_comparison value =
            qcr_compare(can_sample_field(self, curve, i) ? self->estimates : (qcr_estimates){0},
                        SCGF + 2 * doubling + (i < QCR_SCGF_DOUBLINGS), exact->theta);
        value.expected_error =
            fabs(curve->fields[i]) * sqrt(self->study->rates[self->counter][2].value / time);
        fields[by_field.length] = curve->fields[i];
        scgf[by_field.length++] = value;
        if (isnan(exact->slope))
            continue;
        currents[by_rate.length] = exact->slope;
        rate_function[by_rate.length++] = rate_function_from(value, curve->fields[i], exact->slope);
    }
    if (by_rate.length < by_field.length)
        QCR_TRY(qcr_point_remark(report->point, QCR_NOTE, "scgf_kink",
                                 "%s lacks the fields at which θ has a kink, and no slope",
                                 by_rate.name));
    QCR_TRY(remark_on_scgf(report, self));
    QCR_TRY(qcr_report_series(report, by_field, scgf));
    return qcr_report_series(report, by_rate, rate_function);
}

static qcr_status remark_on_bias(qcr_report *report, const qcr_windows_study *self)
{
    const double time = ldexp(self->window, (int)self->long_length);
    if (!has_long_windows(self))
        return qcr_point_remark(report->point, QCR_NOTE, "long_time",
                                "too few windows in a row to sample long-time values");
    QCR_TRY(qcr_point_add_method(report->point, "long_time_window", "s", time));
    if (self->long_enough)
        return QCR_OK;
    return qcr_point_remark(
        report->point, QCR_WARNING, "long_time",
        "the sampled long-time values (Fano factors and cumulant rates) come from "
        "windows of %.3g s and %.3g s, which may be shorter than the correlations; they may be "
        "biased, so they are not checked, and are marked as not reliable unless the bias is known "
        "to be small",
        time, 2 * time);
}

static qcr_status report_windows(const void *context, qcr_report *report)
{
    QCR_SCRATCH(scratch);
    const qcr_windows_study *self = context;
    const qcr_model *model = self->model;
    qcr_tallies tallies = {0};
    double *total = NULL;
    if (report->samples && !isnan(self->window)) {
        tallies = qcr_job_tallies(&self->setup->job.job, self->setup->job.sums.windows);
        QCR_TRY(qcr_tallies_total(&scratch, tallies, &total));
        QCR_TRY(remark_on_bias(report, self));
    }
    if (!isnan(self->window))
        QCR_TRY(qcr_report_counts(report, model, &self->counts, self->layout.lengths,
                                  qcr_tallies_slice(tallies, 0, self->layout.lengths->width)));
    for (size_t c = 0; c < model->network.counters; c++) {
        one_counter own = {
            .study = self, .counter = c, .name = model->network.counter_names[c], .total = total};
        if (!model->counters[c].is_active)
            continue;
        if (total)
            QCR_TRY(qcr_jackknife(&scratch, tallies, estimate, &own, VALUES, &own.estimates));
        QCR_TRY(report_rates(report, &own));
        QCR_TRY(report_lengths(report, &own));
        QCR_TRY(report_scgf(report, &own));
    }
    return QCR_OK;
}

static qcr_status solve(qcr_pool *pool, void *self, size_t part)
{
    (void)part;
    return qcr_windows_solve(pool, self);
}

static qcr_status prepare(qcr_pool *pool, void *context)
{
    (void)pool;
    qcr_windows_study *self = context;
    const qcr_steady_setup *setup = self->setup;
    if (qcr_setup_samples(&setup->base) && !isnan(self->window))
        qcr_windows_plan(self, &setup->rough, setup->time / self->window,
                         setup->units_in_a_row * setup->job.windows_per_tick);
    return qcr_windows_solve_scgf(self);
}

qcr_status qcr_measure_windows(qcr_pool *pool, qcr_setup *setup)
{
    qcr_windows_study *self;
    QCR_NEW(pool, self, 1);
    self->model = setup->model;
    self->setup = qcr_steady_setup_of(setup);
    self->window = setup->model->settings.run.window;
    self->steady = &self->setup->exact.steady;
    self->rates = self->setup->cumulant_rates;
    if (!isnan(self->window))
        self->setup->job.windows = &self->layout;
    return qcr_setup_add(pool, setup,
                         (qcr_measurement){.self = self,
                                           .parts = 1,
                                           .solve = solve,
                                           .prepare = prepare,
                                           .report = report_windows});
}
