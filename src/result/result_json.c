/* A result as JSON. The names are fixed: see docs/commands.md. */
#include <math.h>
#include <string.h>

#include "result/json.h"
#include "result/result.h"

static void set_outcome(qcr_json_builder *json, json_t *object, const qcr_outcome *outcome)
{
    if (outcome->verdict != QCR_NO_VERDICT) {
        qcr_json_set(json, object, "events", json_integer((json_int_t)outcome->events));
        qcr_json_set_text(json, object, "verdict", qcr_verdict_name(outcome->verdict));
        qcr_json_set(json, object, "checked", json_boolean(isfinite(outcome->p_value)));
    }
    qcr_json_set_text(json, object, "reason", outcome->reason);
    qcr_json_set_number(json, object, "p_value", outcome->p_value);
    qcr_json_set_text(json, object, "failure", outcome->failure);
}

static json_t *column_value(size_t column, double value)
{
    return 1U << column == QCR_RELIABLE && !isnan(value) ? json_boolean(value != 0)
                                                         : qcr_json_number(value);
}

static void set_observable(qcr_json_builder *json, json_t *rows, const qcr_observable *row)
{
    json_t *object = qcr_json_set(json, rows, row->name, json_object());
    qcr_json_set_text(json, object, "unit", row->unit);
    for (size_t k = QCR_AXIS_COLUMNS; k < QCR_SERIES_COLUMNS; k++) {
        const double value = qcr_observable_column(row, k);
        if (isfinite(value))
            qcr_json_set(json, object, qcr_column_names[k],
                         1U << k == QCR_RELIABLE ? column_value(k, value) : json_real(value));
    }
}

/* The object in which a path such as "a/b/c" ends. It is made if need be. Leaves *path at "c". */
static json_t *parent_of(qcr_json_builder *json, json_t *object, const char **path)
{
    for (const char *slash; (slash = strchr(*path, '/')); *path = slash + 1) {
        const qcr_short_text key = qcr_label("%.*s", (int)(slash - *path), *path);
        json_t *child = json_object_get(object, key.text);
        object = child ? child : qcr_json_set(json, object, key.text, json_object());
    }
    return object;
}

/* A series whose name is a path is an inferred waveform, and is given as its corners. */
static void set_corners(qcr_json_builder *json, json_t *point, const qcr_series *series)
{
    const char *name = series->name;
    json_t *parent = parent_of(json, point, &name);
    json_t *corners = qcr_json_set(json, parent, name, json_array());
    for (size_t i = 0; series->x && series->exact && i < series->length; i++) {
        json_t *corner = qcr_json_append(json, corners, json_array());
        qcr_json_append(json, corner, qcr_json_number(series->x[i]));
        qcr_json_append(json, corner, qcr_json_number(series->exact[i]));
    }
}

static void set_series(qcr_json_builder *json, json_t *all, const qcr_series *series)
{
    json_t *object = qcr_json_set(json, all, series->name, json_object());
    qcr_json_set_text(json, object, "unit", series->unit);
    qcr_json_set_text(json, object, "axis", series->axis);
    qcr_json_set_text(json, object, "axis_unit", series->axis_unit);
    qcr_json_set_text(json, object, "y_axis", series->y_axis);
    for (size_t k = 0; k < QCR_SERIES_COLUMNS; k++) {
        const double *column = qcr_series_column(series, k);
        if (!column)
            continue;
        json_t *array = qcr_json_set(json, object, qcr_column_names[k], json_array());
        for (size_t i = 0; i < series->length; i++)
            qcr_json_append(json, array, column_value(k, column[i]));
    }
}

static void set_fact(qcr_json_builder *json, json_t *point, const qcr_fact *fact)
{
    static const char *const groups[] = {"parameters",   "swept", "method",
                                         "event_counts", "notes", "warnings"};
    if (fact->role == QCR_INFERRED || fact->role == QCR_VALIDITY) {
        const char *name = fact->name;
        json_t *parent = parent_of(json, point, &name);
        qcr_json_set_text(json, parent, name, fact->text);
        qcr_json_set_number(json, parent, name, fact->value);
        return;
    }
    const bool remark = fact->role >= QCR_NOTE;
    json_t *group = json_object_get(point, groups[fact->role]);
    if (!group)
        group = qcr_json_set(json, point, groups[fact->role], json_object());
    if (remark) {
        qcr_json_append(json, group, json_string(fact->text));
    } else if (fact->role == QCR_SWEPT) {
        json_t *entry = qcr_json_set(json, group, fact->name, json_object());
        qcr_json_set_text(json, entry, "unit", fact->unit);
        qcr_json_set_text(json, entry, "value", fact->text);
        qcr_json_set_number(json, entry, "value", fact->value);
    } else {
        qcr_json_set_text(json, group, fact->name, fact->text);
        qcr_json_set_number(json, group, fact->name, fact->value);
    }
}

static void set_parameter_units(qcr_json_builder *json, json_t *object, const qcr_point *point)
{
    json_t *units = qcr_json_set(json, object, "parameter_units", json_object());
    for (size_t i = 0; i < point->fact_count; i++)
        if (point->facts[i].role == QCR_PARAMETER && *point->facts[i].unit)
            qcr_json_set_text(json, units, point->facts[i].name, point->facts[i].unit);
}

static void set_point(qcr_json_builder *json, json_t *object, const qcr_point *point)
{
    json_t *rows = qcr_json_set(json, object, "observables", json_object());
    for (size_t i = 0; i < point->observable_count; i++)
        set_observable(json, rows, &point->observables[i]);
    json_t *series = qcr_json_set(json, object, "series", json_object());
    for (size_t i = 0; i < point->series_count; i++) {
        if (strchr(point->series[i].name, '/'))
            set_corners(json, object, &point->series[i]);
        else
            set_series(json, series, &point->series[i]);
    }
    qcr_json_set(json, object, "notes", json_array());
    qcr_json_set(json, object, "warnings", json_array());
    for (size_t i = 0; i < point->fact_count; i++)
        set_fact(json, object, &point->facts[i]);
    set_parameter_units(json, object, point);
}

static void set_provenance(qcr_json_builder *json, json_t *object, const qcr_provenance *run)
{
    if (run->run > 0)
        qcr_json_set(json, object, "run", json_integer(run->run));
    qcr_json_set_text(json, object, "command", run->command);
    qcr_json_set_text(json, object, "state", run->state);
    qcr_json_set_text(json, object, "scenario", run->scenario);
    qcr_json_set_text(json, object, "started", run->started);
    qcr_json_set_text(json, object, "version", run->version);
    qcr_json_set_text(json, object, "libraries", run->libraries);
    qcr_json_set_text(json, object, "kernel", run->kernel);
    if (run->kernel)
        qcr_json_set(json, object, "seed", json_integer(run->seed));
    qcr_json_set(json, object, "seconds", json_real(run->seconds));
}

qcr_status qcr_result_json(const qcr_result *self, char **text)
{
    qcr_json_builder json = {0};
    json_t *root = json_object();
    set_provenance(&json, root, &self->provenance);
    set_outcome(&json, root, &self->outcome);
    if (!qcr_result_is_sweep(self)) {
        set_point(&json, root, self->points);
        return qcr_json_finish(&json, root, text);
    }
    json_t *points = qcr_json_set(&json, root, "points", json_array());
    for (size_t i = 0; i < self->point_count; i++) {
        json_t *point = qcr_json_append(&json, points, json_object());
        qcr_json_set_number(&json, point, "point", (double)i + 1);
        set_outcome(&json, point, &self->points[i].outcome);
        set_point(&json, point, &self->points[i]);
    }
    return qcr_json_finish(&json, root, text);
}
