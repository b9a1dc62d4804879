/* Filling a table: all headings first, then the cells, row by row. */
#ifndef QCR_RESULT_TABLE_H
#define QCR_RESULT_TABLE_H

#include "base/pool.h"
#include "qcrsim/table.h"

/* A table that `pool` frees, unless it has been handed out with qcr_table_take. */
QCR_CHECKED qcr_status qcr_table_alloc(qcr_pool *pool, qcr_table **table);
QCR_CHECKED qcr_status qcr_table_take(qcr_table *self, qcr_table **table);

/* `headings` are separated by commas. */
QCR_CHECKED qcr_status qcr_table_add_headings(qcr_table *self, const char *headings);

/* NULL and NaN leave the cell empty. */
QCR_CHECKED qcr_status qcr_table_add_text(qcr_table *self, const char *text);
QCR_CHECKED qcr_status qcr_table_add_number(qcr_table *self, double number);
QCR_CHECKED qcr_status qcr_table_add_numbers(qcr_table *self, const double *numbers, size_t count);

#endif
