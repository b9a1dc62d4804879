#include "verdict/report.h"
#include "stats/binomial.h"

#include <string.h>

/* Differences below this share of an exact value say nothing. */
static const double least_difference = 1e-7;
/* A predicted error below this share of the value is rounding. */
static const double least_error = 1e-9;
/* Few replicas can make an error this share of the expected one by chance. One under half tells of
 * missed events, and one under a tenth does so even if the expected one is a guess. */
static const double low_by_chance = 0.75;
static const double too_low = 0.5;
static const double too_low_for_a_guess = 0.1;
static const double fewest_hits = 5;
/* A bias of this share of the error lowers the coverage to 93%. */
static const double largest_bias = 0.4;

qcr_comparison qcr_compare(qcr_estimates estimates, size_t index, qcr_exact exact)
{
    if (!estimates.values)
        return (qcr_comparison){.sampled = NAN, .error = NAN, .exact = exact};
    return (qcr_comparison){.is_sampled = true,
                            .sampled = estimates.values[index],
                            .error = estimates.errors[index],
                            .exact = exact};
}

void qcr_compare_as_share(qcr_comparison *self, double trials)
{
    self->is_share = true;
    self->unseen_error = qcr_unseen_error(trials);
    self->expected_error = qcr_binomial_error(self->exact.value, trials);
    if (self->is_sampled)
        self->error = qcr_binomial_error(self->sampled, trials);
}

void qcr_report_doubt(qcr_report *self, qcr_doubt doubt, const char *format, ...)
{
    if (*self->doubts[doubt])
        return;
    va_list arguments;
    va_start(arguments, format);
    qcr_vformat(self->doubts[doubt], QCR_REASON_SIZE, format, arguments);
    va_end(arguments);
}

bool qcr_report_is_sound(const qcr_report *self)
{
    return !*self->doubts[QCR_NOT_RELAXED] && !*self->doubts[QCR_INVALID];
}

/* Appends a name to a list, unless it is the last one there. A full list ends in an ellipsis. */
static void add_name(char list[QCR_REASON_SIZE], const char *name)
{
    static const char more[] = ", …";
    const size_t used = strlen(list);
    const size_t length = strlen(name);
    const bool repeats = used >= length && strcmp(list + used - length, name) == 0 &&
                         (used == length || list[used - length - 1] == ' ');
    if (repeats || strstr(list, more))
        return;
    if (used + length + 2 + sizeof more > QCR_REASON_SIZE)
        qcr_format(list + used, QCR_REASON_SIZE - used, "%s", more);
    else
        qcr_list_add(list, QCR_REASON_SIZE, name);
}

static bool has_estimate(qcr_comparison value)
{
    return isfinite(value.sampled) && isfinite(value.error);
}

static double known_or_zero(double error)
{
    return isfinite(error) ? error : 0;
}

void qcr_report_check(qcr_report *self, const char *name, qcr_comparison value)
{
    const qcr_exact exact = value.exact;
    if (!value.is_sampled || value.unchecked || !isfinite(exact.value) || !isfinite(exact.error))
        return;
    if (!has_estimate(value)) {
        qcr_report_doubt(self, QCR_WEAK, "too few events: %s could not be estimated", name);
        return;
    }
    const double statistical = fmax(value.error, known_or_zero(value.expected_error));
    const double numerical = fmax(exact.error, least_difference * fabs(exact.value));
    const double scale = fmax(hypot(statistical, known_or_zero(value.bias)), numerical);
    if (scale == 0 && value.sampled == exact.value)
        return;
    const double score = fabs(value.sampled - exact.value) / scale;
    qcr_check_add(value.is_rough ? &self->rough_check : &self->check, name, score);
}

static bool is_guessed(qcr_comparison value)
{
    return value.is_rough && !value.prefers_expected;
}

/* Whether the master equation says that it does not scatter. */
static bool is_certain(qcr_comparison value)
{
    return isfinite(value.exact.value) &&
           !(value.expected_error > least_error * fabs(value.exact.value));
}

static double sample_error(qcr_comparison value)
{
    return value.error == 0 && !is_certain(value) ? value.unseen_error : value.error;
}

static double reported_error(qcr_comparison value)
{
    const double own = sample_error(value);
    const double expected = known_or_zero(value.expected_error);
    if (is_guessed(value))
        return own;
    if (own < low_by_chance * expected || (value.prefers_expected && own < 2 * expected))
        return expected;
    return own;
}

/* The hits, or the misses, that a share would need for its relative error. They are the expected
 * ones if those are known, so that no run is set aside for its luck. */
static double effective_hits(qcr_comparison value)
{
    const bool is_predicted = isfinite(value.exact.value) && value.expected_error > 0;
    const double share = is_predicted ? value.exact.value : value.sampled;
    return pow(fmin(share, 1 - share) / (is_predicted ? value.expected_error : value.error), 2);
}

/* Nothing here may depend on how far the sampled value is from the exact one. */
static bool is_reliable(const qcr_report *self, qcr_comparison value)
{
    if (value.is_unreliable || *self->doubts[QCR_NOT_RELAXED] ||
        self->replicas < QCR_FEWEST_REPLICAS)
        return false;
    if (!(fabs(value.bias) <= largest_bias * reported_error(value)))
        return false;
    if (is_certain(value))
        return true;
    if (value.error == 0 || (value.is_share && effective_hits(value) < fewest_hits))
        return false;
    return value.error >= (is_guessed(value) ? too_low_for_a_guess : too_low) *
                              known_or_zero(value.expected_error);
}

/* Checks a comparison, and gives the columns to print. */
static qcr_observable settle(qcr_report *self, const char *name, qcr_comparison value)
{
    qcr_observable row = qcr_empty_row(name, "");
    qcr_report_check(self, name, value);
    if (isfinite(value.exact.value) && qcr_exact_is_accurate(value.exact))
        row.exact = value.exact.value;
    if (!has_estimate(value)) {
        if (value.is_sampled && isfinite(value.exact.value))
            add_name(self->unestimated, name);
        return row;
    }
    row.sampled = value.sampled;
    row.sample_error = sample_error(value);
    row.error = reported_error(value);
    row.is_unreliable = !is_reliable(self, value);
    return row;
}

qcr_status qcr_report_row(qcr_report *self, const char *name, const char *unit, qcr_comparison row)
{
    qcr_observable settled = settle(self, name, row);
    settled.unit = unit;
    if (settled.is_unreliable)
        add_name(self->unreliable, name);
    if (isfinite(row.exact.value) && isnan(settled.exact))
        add_name(self->inexact,
                 qcr_label("%s (only %.2g ± %.1g)", name, row.exact.value, row.exact.error).text);
    return qcr_point_put(self->point, settled);
}

qcr_status qcr_report_series(qcr_report *self, qcr_series shape, const qcr_comparison *values)
{
    QCR_SCRATCH(scratch);
    qcr_observable *rows;
    unsigned columns = 0;
    bool inexact = false;
    QCR_NEW(&scratch, rows, shape.length);
    for (size_t i = 0; i < shape.length; i++) {
        rows[i] = settle(self, shape.name, values[i]);
        if (isfinite(rows[i].sampled))
            columns |= QCR_SAMPLED;
        if (isfinite(rows[i].exact))
            columns |= QCR_EXACT;
        inexact |= isfinite(values[i].exact.value) && isnan(rows[i].exact);
    }
    if (inexact)
        add_name(self->inexact, qcr_label("part of the series %s", shape.name).text);
    if (!columns)
        return QCR_OK;
    qcr_series *series;
    QCR_TRY(qcr_point_put_series(self->point, shape, columns | QCR_X | (shape.y ? QCR_Y : 0U),
                                 &series));
    for (size_t i = 0; i < shape.length; i++) {
        series->x[i] = shape.x[i];
        if (shape.y)
            series->y[i] = shape.y[i];
        if (series->exact)
            series->exact[i] = rows[i].exact;
        if (series->sampled) {
            series->sampled[i] = rows[i].sampled;
            series->error[i] = rows[i].error;
            series->sample_error[i] = rows[i].sample_error;
            series->reliable[i] = isnan(rows[i].sampled) ? NAN : (double)!rows[i].is_unreliable;
        }
    }
    return QCR_OK;
}

static qcr_status explain(const qcr_report *self)
{
    qcr_point *point = self->point;
    if (*self->inexact)
        QCR_TRY(qcr_point_remark(
            point, QCR_NOTE, "inexact",
            "left out of the exact column, since the solver cannot give six digits: %s",
            self->inexact));
    if (*self->unestimated)
        QCR_TRY(
            qcr_point_remark(point, QCR_NOTE, "unestimated",
                             "left out of the sampled column, where too few events bear on it: %s",
                             self->unestimated));
    if (*self->doubts[QCR_NOT_RELAXED])
        QCR_TRY(
            qcr_point_remark(point, QCR_NOTE, "not_relaxed",
                             "the run is too short to judge its own errors, so no sampled value "
                             "is reliable"));
    else if (*self->unreliable)
        QCR_TRY(
            qcr_point_remark(point, QCR_NOTE, "unreliable",
                             "too few events bear on %s for a 95%% interval, so they are marked "
                             "as not reliable",
                             self->unreliable));
    if (!self->samples && *self->doubts[QCR_NOT_CHECKED])
        QCR_TRY(qcr_point_remark(point, QCR_WARNING, "unsolved", "no exact values: %s",
                                 self->doubts[QCR_NOT_CHECKED]));
    return QCR_OK;
}

static bool is_alarming(const qcr_report *self, const qcr_check *check, size_t points)
{
    return qcr_check_p_value(check, self->replicas) * (double)points < QCR_FALSE_ALARMS;
}

static qcr_verdict judge(const qcr_report *self, size_t points, char *reason, size_t size)
{
    const qcr_check *check = &self->check;
    const qcr_check *rough = &self->rough_check;
    const qcr_check *worse = rough->worst_score > check->worst_score ? rough : check;
    const char *unsound = self->doubts[*self->doubts[QCR_INVALID] ? QCR_INVALID : QCR_NOT_RELAXED];
    const bool alarm = is_alarming(self, check, points);
    if (alarm)
        worse = check;
    if (*self->doubts[QCR_NOT_CHECKED]) {
        qcr_format(reason, size, "not checked: %s%s%s", self->doubts[QCR_NOT_CHECKED],
                   *unsound ? "; also, " : "", unsound);
    } else if (*unsound) {
        qcr_format(reason, size, "%s", unsound);
    } else if (*self->doubts[QCR_WEAK] && !alarm) {
        qcr_format(reason, size, "%s", self->doubts[QCR_WEAK]);
    } else if (check->tests == 0) {
        qcr_format(reason, size, "too few events: nothing could be compared");
    } else {
        qcr_format(reason, size,
                   "of %zu comparisons with the master equation, the worst is %s, %.1f standard "
                   "errors off",
                   check->tests + rough->tests, worse->worst.text, fmin(worse->worst_score, 1e9));
        return alarm ? QCR_DISAGREES : QCR_AGREES;
    }
    return QCR_INCONCLUSIVE;
}

qcr_status qcr_report_verdict(qcr_report *self, size_t points)
{
    qcr_outcome *outcome = &self->point->outcome;
    char reason[QCR_MESSAGE_SIZE];
    QCR_TRY(explain(self));
    if (!self->samples)
        return QCR_OK;
    if (is_alarming(self, &self->rough_check, points))
        qcr_report_doubt(
            self, QCR_WEAK,
            "too few events: %s is %.1f standard errors off, which bursts too rare for this "
            "run could explain",
            self->rough_check.worst.text, fmin(self->rough_check.worst_score, 1e9));
    outcome->verdict = judge(self, points, reason, sizeof reason);
    outcome->p_value =
        *self->doubts[QCR_NOT_CHECKED] ? NAN : qcr_check_p_value(&self->check, self->replicas);
    return qcr_pool_text(&self->point->pool, reason, &outcome->reason);
}

/* What is zero by symmetry has no relative error. A value without scatter is precise only if it is
 * the exact one: otherwise the run has not seen the events that move it. */
void qcr_report_headline(qcr_report *self, const char *name)
{
    const qcr_observable *row = qcr_point_find(self->point, name);
    if (!row || row->exact == 0 || (isnan(row->exact) && row->sampled == 0 && *row->unit))
        return;
    const bool settled =
        row->error > 0 || fabs(row->sampled - row->exact) <= 1e-9 * fabs(row->exact);
    const double relative = settled ? row->error / fabs(row->sampled) : INFINITY;
    if (relative >= self->precision) {
        self->precision = relative;
        self->least_precise = qcr_label("%s", name);
    }
}
