#include "result/result.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"

const char *const qcr_column_names[] = {"x",     "y",      "sampled",      "error",
                                        "exact", "theory", "sample_error", "reliable"};
const char *const qcr_role_names[] = {"parameter", "swept",   "method",   "event_count",
                                      "note",      "warning", "inferred", "validity"};

static const char *const verdict_names[] = {NULL, "agrees", "inconclusive", "disagrees"};

static void release(void *result)
{
    qcr_result_free(result);
}

qcr_status qcr_result_alloc(qcr_pool *pool, size_t points, qcr_result **result)
{
    qcr_result *self = *result = calloc(1, sizeof *self);
    QCR_TRY(qcr_pool_adopt(pool, self, release));
    QCR_NEW(&self->pool, self->points, points);
    self->point_count = points;
    self->outcome.p_value = NAN;
    for (size_t i = 0; i < points; i++)
        qcr_point_clear(&self->points[i]);
    return QCR_OK;
}

qcr_status qcr_result_take(qcr_result *self, qcr_result **result)
{
    *result = malloc(sizeof **result);
    if (!*result)
        return QCR_OUT_OF_MEMORY;
    **result = *self;
    *self = (qcr_result){0};
    return QCR_OK;
}

void qcr_result_free(qcr_result *self)
{
    if (!self)
        return;
    for (size_t i = 0; i < self->point_count; i++)
        qcr_point_clear(&self->points[i]);
    qcr_pool_release(&self->pool);
    free(self);
}

bool qcr_result_is_sweep(const qcr_result *self)
{
    return self->point_count > 1 || qcr_point_find_fact(self->points, "grid");
}

void qcr_point_clear(qcr_point *self)
{
    qcr_pool_release(&self->pool);
    *self = (qcr_point){.outcome.p_value = NAN};
}

static void fill(double *column, double value)
{
    if (isfinite(value))
        *column = value;
}

qcr_observable qcr_empty_row(const char *name, const char *unit)
{
    return (qcr_observable){.name = name,
                            .unit = unit,
                            .sampled = NAN,
                            .error = NAN,
                            .exact = NAN,
                            .theory = NAN,
                            .sample_error = NAN};
}

/* A run of the first format of the store has no sample_error, and was not judged reliable or not.
 */
double qcr_observable_column(const qcr_observable *self, size_t column)
{
    const double reliable = isnan(self->sample_error) ? NAN : (double)!self->is_unreliable;
    const double values[] = {self->sampled, self->error,        self->exact,
                             self->theory,  self->sample_error, reliable};
    return values[column - QCR_AXIS_COLUMNS];
}

qcr_status qcr_point_put(qcr_point *self, qcr_observable row)
{
    if (!isfinite(row.sampled) && !isfinite(row.exact) && !isfinite(row.theory))
        return QCR_OK;
    qcr_observable *own = (qcr_observable *)qcr_point_find(self, row.name);
    if (!own) {
        qcr_observable empty = qcr_empty_row(NULL, NULL);
        QCR_TRY(qcr_pool_text(&self->pool, row.name, &empty.name));
        QCR_TRY(qcr_pool_text(&self->pool, row.unit, &empty.unit));
        QCR_PUSH(&self->pool, self->observables, self->observable_count, empty);
        own = &self->observables[self->observable_count - 1];
    }
    if (isfinite(row.sampled)) {
        own->sampled = row.sampled;
        own->is_unreliable = row.is_unreliable;
        fill(&own->error, row.error);
        fill(&own->sample_error, row.sample_error);
    }
    fill(&own->exact, row.exact);
    fill(&own->theory, row.theory);
    return QCR_OK;
}

qcr_status qcr_point_put_exact(qcr_point *self, const char *name, const char *unit, double value)
{
    qcr_observable row = qcr_empty_row(name, unit);
    row.exact = value;
    return qcr_point_put(self, row);
}

qcr_status qcr_point_put_theory(qcr_point *self, const char *name, const char *unit, double value)
{
    qcr_observable row = qcr_empty_row(name, unit);
    row.theory = value;
    return qcr_point_put(self, row);
}

static qcr_status add_series(qcr_point *self, qcr_series shape)
{
    qcr_series series = {.length = shape.length};
    QCR_TRY(qcr_pool_text(&self->pool, shape.name, &series.name));
    QCR_TRY(qcr_pool_text(&self->pool, shape.unit ? shape.unit : "", &series.unit));
    QCR_TRY(qcr_pool_text(&self->pool, shape.axis, &series.axis));
    QCR_TRY(qcr_pool_text(&self->pool, shape.axis_unit ? shape.axis_unit : "", &series.axis_unit));
    QCR_TRY(qcr_pool_text(&self->pool, shape.y_axis, &series.y_axis));
    QCR_PUSH(&self->pool, self->series, self->series_count, series);
    return QCR_OK;
}

qcr_status qcr_point_put_series(qcr_point *self, qcr_series shape, unsigned columns,
                                qcr_series **series)
{
    qcr_series *own = (qcr_series *)qcr_point_find_series(self, shape.name);
    if (!own) {
        QCR_TRY(add_series(self, shape));
        own = &self->series[self->series_count - 1];
    }
    if (own->length != shape.length)
        return QCR_FAIL(QCR_FAILED, "two series have the name %s", shape.name);
    double **column[] = {&own->x,     &own->y,      &own->sampled,      &own->error,
                         &own->exact, &own->theory, &own->sample_error, &own->reliable};
    for (size_t k = 0; k < QCR_SERIES_COLUMNS; k++) {
        if (*column[k] || !(columns >> k & 1))
            continue;
        QCR_NEW(&self->pool, *column[k], own->length);
        for (size_t i = 0; i < own->length; i++)
            (*column[k])[i] = NAN;
    }
    *series = own;
    return QCR_OK;
}

qcr_status qcr_point_put_array(qcr_point *self, const char *name, unsigned column, size_t length,
                               double **values)
{
    qcr_series *series;
    QCR_TRY(qcr_point_put_series(self, (qcr_series){.name = name, .axis = "", .length = length},
                                 column, &series));
    *values = qcr_series_column(series, (size_t)__builtin_ctz(column));
    return QCR_OK;
}

double *qcr_series_column(const qcr_series *self, size_t column)
{
    return (double *[]){self->x,     self->y,      self->sampled,      self->error,
                        self->exact, self->theory, self->sample_error, self->reliable}[column];
}

qcr_status qcr_point_add_fact(qcr_point *self, qcr_fact fact)
{
    QCR_TRY(qcr_pool_text(&self->pool, fact.name, &fact.name));
    QCR_TRY(qcr_pool_text(&self->pool, fact.unit ? fact.unit : "", &fact.unit));
    QCR_TRY(qcr_pool_text(&self->pool, fact.text, &fact.text));
    if (fact.text)
        qcr_make_printable((char *)fact.text);
    QCR_PUSH(&self->pool, self->facts, self->fact_count, fact);
    return QCR_OK;
}

qcr_status qcr_point_add_method(qcr_point *self, const char *name, const char *unit, double value)
{
    return qcr_point_add_fact(
        self, (qcr_fact){.role = QCR_METHOD, .name = name, .unit = unit, .value = value});
}

qcr_status qcr_point_infer(qcr_point *self, qcr_short_text path, const char *unit, double value)
{
    return qcr_point_add_fact(
        self, (qcr_fact){.role = QCR_INFERRED, .name = path.text, .unit = unit, .value = value});
}

qcr_status qcr_point_infer_text(qcr_point *self, qcr_short_text path, const char *text)
{
    return qcr_point_add_fact(
        self, (qcr_fact){.role = QCR_INFERRED, .name = path.text, .text = text, .value = NAN});
}

qcr_status qcr_point_remark(qcr_point *self, qcr_fact_role role, const char *name,
                            const char *format, ...)
{
    char text[QCR_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    qcr_vformat(text, sizeof text, format, arguments);
    va_end(arguments);
    return qcr_point_add_fact(
        self, (qcr_fact){.role = role, .name = name, .unit = "", .text = text, .value = NAN});
}

unsigned qcr_series_columns(const qcr_series *self)
{
    unsigned columns = 0;
    for (size_t k = 0; k < QCR_SERIES_COLUMNS; k++)
        columns |= (qcr_series_column(self, k) ? 1U : 0U) << k;
    return columns;
}

qcr_status qcr_point_merge(qcr_point *self, const qcr_point *other)
{
    for (size_t i = 0; i < other->observable_count; i++)
        QCR_TRY(qcr_point_put(self, other->observables[i]));
    for (size_t i = 0; i < other->fact_count; i++)
        QCR_TRY(qcr_point_add_fact(self, other->facts[i]));
    for (size_t i = 0; i < other->series_count; i++) {
        const qcr_series *given = &other->series[i];
        qcr_series *own;
        QCR_TRY(qcr_point_put_series(self, *given, qcr_series_columns(given), &own));
        for (size_t k = 0; k < QCR_SERIES_COLUMNS; k++)
            if (qcr_series_column(given, k))
                memcpy(qcr_series_column(own, k), qcr_series_column(given, k),
                       own->length * sizeof(double));
    }
    return QCR_OK;
}

const qcr_provenance *qcr_result_provenance(const qcr_result *self)
{
    return &self->provenance;
}

const qcr_outcome *qcr_result_outcome(const qcr_result *self)
{
    return &self->outcome;
}

const qcr_point *qcr_result_point(const qcr_result *self, size_t index)
{
    return index < self->point_count ? &self->points[index] : NULL;
}

const qcr_outcome *qcr_point_outcome(const qcr_point *self)
{
    return &self->outcome;
}

const qcr_observable *qcr_point_observable(const qcr_point *self, size_t index)
{
    return index < self->observable_count ? &self->observables[index] : NULL;
}

const qcr_series *qcr_point_series(const qcr_point *self, size_t index)
{
    return index < self->series_count ? &self->series[index] : NULL;
}

const qcr_fact *qcr_point_fact(const qcr_point *self, size_t index)
{
    return index < self->fact_count ? &self->facts[index] : NULL;
}

const qcr_observable *qcr_point_find(const qcr_point *self, const char *name)
{
    for (size_t i = 0; i < self->observable_count; i++)
        if (strcmp(self->observables[i].name, name) == 0)
            return &self->observables[i];
    return NULL;
}

const qcr_series *qcr_point_find_series(const qcr_point *self, const char *name)
{
    for (size_t i = 0; i < self->series_count; i++)
        if (strcmp(self->series[i].name, name) == 0)
            return &self->series[i];
    return NULL;
}

const qcr_fact *qcr_point_find_fact(const qcr_point *self, const char *name)
{
    for (size_t i = 0; i < self->fact_count; i++)
        if (strcmp(self->facts[i].name, name) == 0)
            return &self->facts[i];
    return NULL;
}

const char *qcr_verdict_name(qcr_verdict verdict)
{
    return (size_t)verdict < QCR_LENGTH(verdict_names) ? verdict_names[verdict] : NULL;
}

qcr_verdict qcr_verdict_from_name(const char *name)
{
    for (size_t i = 1; name && i < QCR_LENGTH(verdict_names); i++)
        if (strcmp(name, verdict_names[i]) == 0)
            return (qcr_verdict)i;
    return QCR_NO_VERDICT;
}
