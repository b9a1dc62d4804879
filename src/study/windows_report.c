/* Reporting the long-time values of the counts, and how windows of each length approach them. */
#include <stdlib.h>

#include "study/windows_study.h"

enum {
    RATES = 0,
    FANO = RATES + QCR_POWERS,
    SCGF,
    BY_LENGTH = SCGF + QCR_FIELDS,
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
    for (size_t k = 0; layout->lengths[first].fields[self->counter][0] != 0 && k < QCR_FIELDS;
         k++) {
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
    const double exact = self->study->rates[self->counter][1];
    return self->total && exact != 0 &&
           fabs(self->estimates.values[RATES]) > 10 * self->estimates.errors[RATES];
}

static qcr_short_text fano_name(const one_counter *self)
{
    if (self->study->model->is_device && self->counter <= QCR_EMITTED)
        return qcr_label(self->counter == QCR_ELECTRONS ? "current_fano" : "emission_fano");
    return qcr_label("%s_fano", self->name);
}

static qcr_status report_rates(qcr_report *report, const one_counter *self)
{
    const qcr_windows_study *study = self->study;
    const double *rates = study->rates[self->counter];
    const double time = ldexp(study->window, (int)study->long_length);
    double least[QCR_POWERS];
    qcr_cumulant_errors(windows_of(self, study->long_length + 1),
                        study->by_length[self->counter][study->long_length + 1] + 1, least);
    qcr_comparison fano = qcr_compare(mean_is_resolved(self) ? self->estimates : (qcr_estimates){0},
                                      FANO, rates[2] / fabs(rates[1]));
    fano.allowance = study->long_enough ? 0.5 * least[1] / time / fabs(rates[1]) : INFINITY;
    const bool headline = !study->model->is_device || self->counter <= QCR_EMITTED;
    if (headline || !isnan(study->window))
        QCR_TRY(qcr_report_row(report, fano_name(self).text, "", fano));
    /* A network's mean rates are among its observables already. */
    for (int k = study->model->is_device ? 1 : 2; !isnan(study->window) && k < QCR_ORDERS; k++) {
        qcr_comparison rate = qcr_compare(self->estimates, RATES + k - 1, rates[k]);
        rate.allowance = study->long_enough || k == 1 ? 0.5 * least[k - 1] / time : INFINITY;
        QCR_TRY(qcr_report_row(report, qcr_label("%s_c%d_rate", self->name, k).text, "1/s", rate));
    }
    return QCR_OK;
}

static qcr_status report_lengths(qcr_report *report, const one_counter *self)
{
    enum { FEWEST_WINDOWS = 100 };
    const qcr_windows_study *study = self->study;
    double times[QCR_DOUBLINGS];
    qcr_comparison fano[QCR_DOUBLINGS];
    if (study->rates[self->counter][1] == 0)
        return QCR_OK;
    for (size_t length = 0; length < QCR_DOUBLINGS; length++) {
        const double *exact = study->by_length[self->counter][length];
        const bool sampled = mean_is_resolved(self) && windows_of(self, length) >= FEWEST_WINDOWS;
        times[length] = ldexp(study->window, (int)length);
        fano[length] = qcr_compare(sampled ? self->estimates : (qcr_estimates){0},
                                   BY_LENGTH + length, exact[2] / fabs(exact[1]));
        fano[length].allowance =
            sampled ? fano[length].exact * sqrt(2 / windows_of(self, length)) : 0;
    }
    return qcr_report_series(report,
                             (qcr_series){qcr_label("%s_fano_vs_window", self->name).text, "",
                                          "window", "s", .length = QCR_DOUBLINGS, .x = times},
                             fano);
}

/* The rate function is I(j) = s j - θ(s) at j = θ'(s). It is stationary in s, so its sampled value
 * at the exact j needs only the sampled θ. */
/* The relative variance of e^(sn) in a window t is e^((θ(2s) − 2θ(s))t). Where that nears the
 * number of windows, their mean rests on a few rare ones and its error means nothing. */
static bool can_sample_field(const one_counter *self, const qcr_scgf_curve *curve, int i)
{
    const int doubling = abs(i - QCR_MOST_FIELDS) - 1;
    if (doubling < 0 || doubling >= QCR_FIELDS / 2)
        return false;
    const size_t length = self->study->long_length + 1;
    const double doubled = curve->values[i < QCR_MOST_FIELDS ? i - 1 : i + 1].value;
    const double exponent =
        (doubled - 2 * curve->values[i].value) * ldexp(self->study->window, (int)length);
    return !(exponent > log(windows_of(self, length)) / 2);
}

static qcr_status report_scgf(qcr_report *report, const one_counter *self)
{
    enum { MOST = 2 * QCR_MOST_FIELDS + 1 };
    const qcr_scgf_curve *curve = &self->study->scgf[self->counter];
    const double time = windows_of(self, 0) * self->study->window;
    double fields[MOST];
    double currents[MOST];
    qcr_comparison scgf[MOST];
    qcr_comparison rate_function[MOST];
    size_t count = 0;
    for (int i = 0; curve->fields[0] != 0 && i < MOST; i++) {
        const int doubling = abs(i - QCR_MOST_FIELDS) - 1;
        const bool sampled = can_sample_field(self, curve, i);
        if (isnan(curve->values[i].value))
            continue;
        fields[count] = curve->fields[i];
        currents[count] = curve->values[i].slope;
        scgf[count] =
            qcr_compare(sampled ? self->estimates : (qcr_estimates){0},
                        SCGF + 2 * doubling + (i < QCR_MOST_FIELDS), curve->values[i].value);
        scgf[count].allowance =
            fabs(fields[count]) * sqrt(self->study->rates[self->counter][2] / time);
        const double product = fields[count] * currents[count];
        rate_function[count] = (qcr_comparison){product - scgf[count].sampled, scgf[count].error,
                                                product - scgf[count].exact, 0, INFINITY};
        count++;
    }
    QCR_TRY(qcr_report_series(report,
                              (qcr_series){qcr_label("%s_scgf", self->name).text, "1/s", "field",
                                           .length = count, .x = fields},
                              scgf));
    return qcr_report_series(report,
                             (qcr_series){qcr_label("%s_rate_function", self->name).text, "1/s",
                                          "count_rate", "1/s", .length = count, .x = currents},
                             rate_function);
}

static qcr_status remark_on_bias(qcr_report *report, const qcr_windows_study *self)
{
    const double time = ldexp(self->window, (int)self->long_length);
    if (self->long_length + 1 >= self->layout.doublings)
        return qcr_point_remark(report->point, QCR_NOTE, "long_time",
                                "too few windows in a row to sample long-time values");
    QCR_TRY(qcr_point_add_method(report->point, "long_time_window", "s", time));
    if (self->long_enough)
        return QCR_OK;
    return qcr_point_remark(
        report->point, QCR_WARNING, "long_time",
        "the sampled long-time values (Fano factors and cumulant rates) come from "
        "windows of %.3g s and %.3g s, which may be shorter than the correlations; they may be "
        "biased, and are not checked",
        time, 2 * time);
}

qcr_status qcr_report_windows(qcr_report *report, const qcr_windows_study *self,
                              qcr_tallies tallies)
{
    QCR_SCRATCH(scratch);
    const qcr_model *model = self->model;
    double *total = NULL;
    if (tallies.replicas) {
        QCR_TRY(qcr_tallies_total(&scratch, tallies, &total));
        QCR_TRY(remark_on_bias(report, self));
    }
    if (!isnan(self->window))
        QCR_TRY(qcr_report_counts(report, model, &self->counts, self->layout.lengths,
                                  qcr_tallies_slice(tallies, 0, self->layout.lengths->width)));
    for (size_t c = 0; c < model->network.counters; c++) {
        one_counter own = {self, c, model->network.counter_names[c], .total = total};
        if (!model->counts[c])
            continue;
        if (total)
            QCR_TRY(qcr_jackknife(&scratch, tallies, estimate, &own, VALUES, &own.estimates));
        QCR_TRY(report_rates(report, &own));
        QCR_TRY(report_lengths(report, &own));
        QCR_TRY(report_scgf(report, &own));
    }
    return QCR_OK;
}
