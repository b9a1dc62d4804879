#include "study/report.h"

#include <string.h>

/* Checks a value, and returns the error to report. */
static double weigh(qcr_report *self, const char *name, qcr_comparison value)
{
    if (!isinf(value.allowance))
        qcr_check_add(&self->check, name, value.sampled, value.error, value.exact,
                      fmax(value.expected, value.allowance));
    return isfinite(value.expected) && value.expected > 2 * value.error ? value.expected
                                                                        : value.error;
}

qcr_status qcr_report_row(qcr_report *self, const char *name, const char *unit, qcr_comparison row)
{
    const double error = weigh(self, name, row);
    const size_t used = strlen(self->starved);
    if (error > row.error && error > 1e-9 * fabs(row.exact) &&
        used + strlen(name) + 3 < sizeof self->starved)
        qcr_format(self->starved + used, sizeof self->starved - used, "%s%s", used ? ", " : "",
                   name);
    return qcr_point_put(self->point,
                         (qcr_observable){name, unit, row.sampled, error, row.exact, NAN});
}

qcr_status qcr_report_series(qcr_report *self, qcr_series shape, const qcr_comparison *values)
{
    unsigned columns = 0;
    for (size_t i = 0; i < shape.length; i++)
        columns |= (isfinite(values[i].sampled) ? QCR_SAMPLED : 0U) |
                   (isfinite(values[i].exact) ? QCR_EXACT : 0U);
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
            series->exact[i] = isfinite(values[i].exact) ? values[i].exact : NAN;
        if (series->sampled && isfinite(values[i].sampled)) {
            series->sampled[i] = values[i].sampled;
            series->error[i] = weigh(self, shape.name, values[i]);
        }
    }
    return QCR_OK;
}

static qcr_verdict judge(const qcr_report *self, size_t points, char *reason, size_t size)
{
    const qcr_check *check = &self->check;
    const bool alarm = qcr_check_p_value(check) * (double)points < QCR_FALSE_ALARMS;
    if (*self->unchecked)
        qcr_format(reason, size, "not checked: %s%s%s", self->unchecked,
                   *self->invalid ? "; also, " : "", self->invalid);
    else if (*self->invalid || (*self->weak && !alarm))
        qcr_format(reason, size, "%s", *self->invalid ? self->invalid : self->weak);
    else if (check->tests == 0)
        qcr_format(reason, size, "too few events: nothing could be compared");
    else {
        qcr_format(reason, size,
                   "of %zu comparisons with the master equation, the worst is %s at %.1f errors",
                   check->tests, check->worst.text, fmin(check->worst_score, 1e9));
        return alarm ? QCR_DISAGREES : QCR_AGREES;
    }
    return QCR_INCONCLUSIVE;
}

qcr_status qcr_report_verdict(qcr_report *self, size_t points)
{
    qcr_outcome *outcome = &self->point->outcome;
    char reason[QCR_MESSAGE_SIZE];
    if (!self->samples)
        return *self->unchecked ? qcr_point_remark(self->point, QCR_WARNING, "unsolved",
                                                   "no exact values: %s", self->unchecked)
                                : QCR_OK;
    if (*self->starved)
        QCR_TRY(qcr_point_remark(self->point, QCR_NOTE, "starved",
                                 "too few events bear on %s; their errors are those that the "
                                 "master equation expects of a run this long",
                                 self->starved));
    outcome->verdict = judge(self, points, reason, sizeof reason);
    outcome->p_value = *self->unchecked ? NAN : qcr_check_p_value(&self->check);
    return qcr_pool_text(&self->point->pool, reason, &outcome->reason);
}
