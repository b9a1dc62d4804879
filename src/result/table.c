#include "result/table.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/buffer.h"
#include "base/text.h"
#include "result/json.h"

typedef struct {
    const char *text;
    double number;
} cell;

struct qcr_table {
    qcr_pool pool;
    const char **headings;
    cell *cells;
    size_t columns, cell_count;
};

static void release(void *table)
{
    qcr_table_free(table);
}

qcr_status qcr_table_alloc(qcr_pool *pool, qcr_table **table)
{
    *table = calloc(1, sizeof **table);
    return qcr_pool_adopt(pool, *table, release);
}

qcr_status qcr_table_take(qcr_table *self, qcr_table **table)
{
    *table = malloc(sizeof **table);
    if (!*table)
        return QCR_OUT_OF_MEMORY;
    **table = *self;
    *self = (qcr_table){0};
    return QCR_OK;
}

void qcr_table_free(qcr_table *self)
{
    if (self)
        qcr_pool_release(&self->pool);
    free(self);
}

qcr_status qcr_table_add_headings(qcr_table *self, const char *headings)
{
    char *copy;
    QCR_COPY(&self->pool, copy, headings, strlen(headings) + 1);
    while (copy)
        QCR_PUSH(&self->pool, self->headings, self->columns, strsep(&copy, ","));
    return QCR_OK;
}

qcr_status qcr_table_add_text(qcr_table *self, const char *text)
{
    QCR_TRY(qcr_pool_text(&self->pool, text, &text));
    QCR_PUSH(&self->pool, self->cells, self->cell_count, (cell){text, NAN});
    return QCR_OK;
}

qcr_status qcr_table_add_number(qcr_table *self, double number)
{
    QCR_PUSH(&self->pool, self->cells, self->cell_count, (cell){NULL, number});
    return QCR_OK;
}

qcr_status qcr_table_add_numbers(qcr_table *self, const double *numbers, size_t count)
{
    for (size_t i = 0; i < count; i++)
        QCR_TRY(qcr_table_add_number(self, numbers[i]));
    return QCR_OK;
}

size_t qcr_table_rows(const qcr_table *self)
{
    return self->columns ? self->cell_count / self->columns : 0;
}

size_t qcr_table_columns(const qcr_table *self)
{
    return self->columns;
}

const char *qcr_table_heading(const qcr_table *self, size_t column)
{
    return column < self->columns ? self->headings[column] : NULL;
}

static cell cell_at(const qcr_table *self, size_t row, size_t column)
{
    if (row >= qcr_table_rows(self) || column >= self->columns)
        return (cell){NULL, NAN};
    return self->cells[row * self->columns + column];
}

const char *qcr_table_text(const qcr_table *self, size_t row, size_t column)
{
    return cell_at(self, row, column).text;
}

double qcr_table_number(const qcr_table *self, size_t row, size_t column)
{
    return cell_at(self, row, column).number;
}

static void add_csv_text(qcr_buffer *csv, const char *text)
{
    const char *quote = strpbrk(text, ",\"\r\n") ? "\"" : "";
    qcr_buffer_add_text(csv, quote);
    if (*text && strchr("=+-@\t\r", *text))
        qcr_buffer_add_text(csv, "'");
    for (; *text; text++) {
        if (*text == '"')
            qcr_buffer_add_text(csv, "\"");
        qcr_buffer_add(csv, text, 1);
    }
    qcr_buffer_add_text(csv, quote);
}

qcr_status qcr_table_csv(const qcr_table *self, char **text)
{
    QCR_BUFFER(csv);
    for (size_t i = 0; self->columns > 0 && i < self->columns + self->cell_count; i++) {
        const cell entry =
            i < self->columns ? (cell){self->headings[i], NAN} : self->cells[i - self->columns];
        if (entry.text)
            add_csv_text(&csv, entry.text);
        else if (isfinite(entry.number))
            qcr_buffer_add_text(&csv, qcr_shortest(entry.number).text);
        qcr_buffer_add_text(&csv, (i + 1) % self->columns ? "," : "\n");
    }
    return qcr_buffer_take(&csv, text);
}

qcr_status qcr_table_json(const qcr_table *self, char **text)
{
    qcr_json_builder json = {0};
    json_t *rows = json_array();
    for (size_t row = 0; row < qcr_table_rows(self); row++) {
        json_t *object = qcr_json_append(&json, rows, json_object());
        for (size_t column = 0; column < self->columns; column++) {
            const cell entry = cell_at(self, row, column);
            qcr_json_set_text(&json, object, self->headings[column], entry.text);
            qcr_json_set_number(&json, object, self->headings[column], entry.number);
        }
    }
    return qcr_json_finish(&json, rows, text);
}
