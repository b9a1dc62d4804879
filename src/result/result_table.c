/* A result as a tidy table. */
#include <math.h>
#include <string.h>

#include "base/buffer.h"
#include "base/text.h"
#include "result/result.h"
#include "result/table.h"

/* A sweep's table has these columns of each observable first, and the rest after its verdict. */
enum { FIRST_COLUMNS = 6 };

static double value_of(const qcr_observable *row, size_t column)
{
    return row ? qcr_observable_column(row, column) : NAN;
}

static qcr_status tabulate_observables(const qcr_point *point, qcr_table *table)
{
    QCR_TRY(qcr_table_add_headings(table, "observable,unit"));
    for (size_t k = QCR_AXIS_COLUMNS; k < QCR_SERIES_COLUMNS; k++)
        QCR_TRY(qcr_table_add_headings(table, qcr_column_names[k]));
    for (size_t i = 0; i < point->observable_count; i++) {
        const qcr_observable *row = &point->observables[i];
        QCR_TRY(qcr_table_add_text(table, row->name));
        QCR_TRY(qcr_table_add_text(table, row->unit));
        for (size_t k = QCR_AXIS_COLUMNS; k < QCR_SERIES_COLUMNS; k++)
            QCR_TRY(qcr_table_add_number(table, value_of(row, k)));
    }
    return QCR_OK;
}

/* Gathers in `all` every observable, series and swept key that any point has. */
static qcr_status survey(const qcr_result *self, qcr_point *all)
{
    for (const qcr_point *point = self->points; point < self->points + self->point_count; point++) {
        for (size_t i = 0; i < point->observable_count; i++)
            QCR_TRY(qcr_point_put(all, point->observables[i]));
        for (size_t i = 0; i < point->fact_count; i++)
            if (point->facts[i].role == QCR_SWEPT &&
                !qcr_point_find_fact(all, point->facts[i].name))
                QCR_TRY(qcr_point_add_fact(all, point->facts[i]));
        for (size_t i = 0; i < point->series_count; i++) {
            qcr_series shape = point->series[i];
            qcr_series *added;
            shape.length = 0;
            QCR_TRY(qcr_point_put_series(all, shape, qcr_series_columns(&shape), &added));
        }
    }
    return QCR_OK;
}

static qcr_status add_swept_headings(const qcr_point *all, qcr_table *table)
{
    if (all->fact_count > 0)
        QCR_TRY(qcr_table_add_headings(table, "point"));
    for (size_t i = 0; i < all->fact_count; i++)
        QCR_TRY(qcr_table_add_headings(table, all->facts[i].name));
    return QCR_OK;
}

static qcr_status add_swept_cells(const qcr_result *self, size_t index, const qcr_point *all,
                                  qcr_table *table)
{
    if (all->fact_count > 0)
        QCR_TRY(qcr_table_add_number(table, (double)index + 1));
    for (size_t i = 0; i < all->fact_count; i++) {
        const qcr_fact *fact = qcr_point_find_fact(&self->points[index], all->facts[i].name);
        if (fact && !fact->text)
            QCR_TRY(qcr_table_add_number(table, fact->value));
        else
            QCR_TRY(qcr_table_add_text(table, fact ? fact->text : NULL));
    }
    return QCR_OK;
}

/* The columns from `first` to `end` - 1 of every observable: their headings, or a point's cells. */
static qcr_status add_values(const qcr_point *point, const qcr_point *all, size_t first, size_t end,
                             qcr_table *table)
{
    for (const qcr_observable *any = all->observables;
         any < all->observables + all->observable_count; any++) {
        const qcr_observable *row = point ? qcr_point_find(point, any->name) : NULL;
        for (size_t k = first; k < end; k++) {
            if (!isfinite(value_of(any, k)))
                continue;
            if (point)
                QCR_TRY(qcr_table_add_number(table, value_of(row, k)));
            else
                QCR_TRY(qcr_table_add_headings(
                    table, qcr_label("%s_%s", any->name, qcr_column_names[k]).text));
        }
    }
    return QCR_OK;
}

static qcr_status tabulate_sweep(const qcr_result *self, const qcr_point *all, qcr_table *table)
{
    QCR_TRY(add_swept_headings(all, table));
    QCR_TRY(add_values(NULL, all, QCR_AXIS_COLUMNS, FIRST_COLUMNS, table));
    QCR_TRY(qcr_table_add_headings(table, "verdict,failure"));
    QCR_TRY(add_values(NULL, all, FIRST_COLUMNS, QCR_SERIES_COLUMNS, table));
    for (size_t index = 0; index < self->point_count; index++) {
        const qcr_point *point = &self->points[index];
        QCR_TRY(add_swept_cells(self, index, all, table));
        QCR_TRY(add_values(point, all, QCR_AXIS_COLUMNS, FIRST_COLUMNS, table));
        QCR_TRY(qcr_table_add_text(table, qcr_verdict_name(point->outcome.verdict)));
        QCR_TRY(qcr_table_add_text(table, point->outcome.failure));
        QCR_TRY(add_values(point, all, FIRST_COLUMNS, QCR_SERIES_COLUMNS, table));
    }
    return QCR_OK;
}

static qcr_status refuse_series(const qcr_point *all, const char *name)
{
    QCR_BUFFER(names);
    for (size_t i = 0; i < all->series_count; i++) {
        qcr_buffer_add_text(&names, i ? ", " : "");
        qcr_buffer_add_text(&names, all->series[i].name);
    }
    QCR_TRY(qcr_buffer_check(&names));
    return QCR_FAIL(QCR_BAD_INPUT, "the run has no series '%s'; it has %s", name,
                    names.size ? names.bytes : "none");
}

static qcr_status add_series_row(const qcr_series *series, size_t row, const qcr_series *shape,
                                 qcr_table *table)
{
    for (size_t k = 0; k < QCR_SERIES_COLUMNS; k++) {
        const double *column = qcr_series_column(series, k);
        if (qcr_series_column(shape, k))
            QCR_TRY(qcr_table_add_number(table, column ? column[row] : NAN));
    }
    return QCR_OK;
}

static qcr_status tabulate_series(const qcr_result *self, const qcr_point *all, const char *name,
                                  qcr_table *table)
{
    const qcr_series *shape = qcr_point_find_series(all, name);
    if (!shape)
        return refuse_series(all, name);
    QCR_TRY(add_swept_headings(all, table));
    for (size_t k = 0; k < QCR_SERIES_COLUMNS; k++)
        if (qcr_series_column(shape, k))
            QCR_TRY(qcr_table_add_headings(table, k == 0   ? shape->axis
                                                  : k == 1 ? shape->y_axis
                                                           : qcr_column_names[k]));
    for (size_t index = 0; index < self->point_count; index++) {
        const qcr_series *series = qcr_point_find_series(&self->points[index], name);
        for (size_t row = 0; series && row < series->length; row++) {
            QCR_TRY(add_swept_cells(self, index, all, table));
            QCR_TRY(add_series_row(series, row, shape, table));
        }
    }
    return QCR_OK;
}

qcr_status qcr_result_table(const qcr_result *self, const char *series, qcr_table **table)
{
    QCR_SCRATCH(scratch);
    __attribute__((cleanup(qcr_point_clear))) qcr_point all = {0};
    qcr_table *draft;
    *table = NULL;
    QCR_TRY(qcr_table_alloc(&scratch, &draft));
    QCR_TRY(survey(self, &all));
    if (series)
        QCR_TRY(tabulate_series(self, &all, series, draft));
    else if (qcr_result_is_sweep(self))
        QCR_TRY(tabulate_sweep(self, &all, draft));
    else
        QCR_TRY(tabulate_observables(self->points, draft));
    return qcr_table_take(draft, table);
}
