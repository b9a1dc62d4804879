/* Tables of numbers as instruments and spreadsheets save them.
 *
 * Most of a table's lines have numbers in the same columns, and that shows what separates the cells
 * and where the data begin. The row above them is the header, or a row of units under the header.
 * Rows further up are a preamble. Empty rows and rows that start with # are skipped anywhere. */
#ifndef QCR_SHEET_H
#define QCR_SHEET_H

#include "base/pool.h"
#include "base/text.h"
#include "scenario/cells.h"
#include "scenario/quantity.h"

typedef enum {
    QCR_EMPTY_COLUMN,
    QCR_NUMBER_COLUMN,
    QCR_INDEX_COLUMN,  /* it numbers the rows, and its heading says so */
    QCR_REMARK_COLUMN, /* of text or dates, or of notes in the margin */
} qcr_column_kind;

typedef struct {
    const char *title;   /* as it stands in the header; "" if there is none */
    const char *heading; /* the same in lower case, without the unit */
    const char *unit;    /* NULL where the header gives none */
    qcr_column_kind kind;
    bool counts_rows; /* its numbers rise by 1 from 0 or 1 */
} qcr_column;

typedef struct {
    const char *name;
    const char *text; /* all of it, as given */
    char separator;
    bool decimal_comma;
    qcr_column columns[QCR_SHEET_COLUMNS];
    size_t column_count;

    /* The first release took a row that starts with a spreadsheet's error for a comment, and its
     * stored runs must replay. */
    bool skips_errors;

    const char *cells[QCR_SHEET_COLUMNS]; /* of the current row */
    size_t line;                          /* of the current row */
    char *rest;
} qcr_sheet;

/* `text` must outlive the sheet. */
QCR_CHECKED qcr_status qcr_sheet_open(qcr_pool *pool, const char *name, const char *text,
                                      qcr_sheet *sheet);

/* Moves to the next row; *found is false at the end. */
QCR_CHECKED qcr_status qcr_sheet_next(qcr_sheet *self, bool *found);

/* A cell of the current row. A bare number is in the header's unit, or else in `unit`. */
QCR_CHECKED qcr_status qcr_sheet_value(const qcr_sheet *self, size_t column, qcr_unit unit,
                                       const qcr_symbols *symbols, double *value);

/* What a note in the preamble or the margin says, such as "Sample Interval, 5e-10". `labels` are
 * the words that it may have, and end with NULL. The answer is a number or a unit that stands
 * beside or under one of them, and is "" if there is none. */
qcr_short_text qcr_sheet_note(const qcr_sheet *self, const char *const *labels);

/* Refuses the current row. */
#define QCR_SHEET_REFUSE(self, format, ...) \
    QCR_FAIL(QCR_BAD_INPUT, "%s:%zu: " format, (self)->name, (self)->line, ##__VA_ARGS__)

#endif
