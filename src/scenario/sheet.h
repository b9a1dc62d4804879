/* Tables of numbers as instruments and spreadsheets save them.
 *
 * The data begin at the first row whose first two cells are numbers, and that row shows what
 * separates the cells. The row above it is the header, or a row of units under the header; rows
 * further up are a title. Empty rows and rows that start with # are skipped anywhere. */
#ifndef QCR_SCENARIO_SHEET_H
#define QCR_SCENARIO_SHEET_H

#include "base/pool.h"
#include "scenario/quantity.h"

enum { QCR_SHEET_COLUMNS = 32 };

typedef struct {
    const char *name;
    size_t columns;
    const char *headings[QCR_SHEET_COLUMNS]; /* in lower case, without the unit; "" if none */
    const char *units[QCR_SHEET_COLUMNS];    /* NULL where the header gives none */
    char *cells[QCR_SHEET_COLUMNS];          /* of the current row */
    size_t line;                             /* of the current row */
    char separator;
    bool decimal_comma;
    char *rest;
} qcr_sheet;

QCR_CHECKED qcr_status qcr_sheet_open(qcr_pool *pool, const char *name, const char *text,
                                      qcr_sheet *sheet);

/* Moves to the next row; *found is false at the end. */
QCR_CHECKED qcr_status qcr_sheet_next(qcr_sheet *self, bool *found);

/* A cell of the current row. A bare number is in the header's unit, or else in `unit`. */
QCR_CHECKED qcr_status qcr_sheet_value(const qcr_sheet *self, size_t column, qcr_unit unit,
                                       const qcr_symbols *symbols, double *value);

/* Refuses the current row. */
#define QCR_SHEET_REFUSE(self, format, ...) \
    QCR_FAIL(QCR_BAD_INPUT, "%s:%zu: " format, (self)->name, (self)->line, ##__VA_ARGS__)

#endif
