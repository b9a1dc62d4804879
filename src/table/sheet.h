/* Tables of numbers as instruments and spreadsheets save them.
 *
 * layout.h finds the rows of data, and header.h the names and units of their columns among the
 * lines above. Empty rows and comments are passed over anywhere, and begin a new block of rows. A
 * block with a header of its own is read in the units of that. */
#ifndef QCR_TABLE_SHEET_H
#define QCR_TABLE_SHEET_H

#include "base/pool.h"
#include "table/layout.h"
#include "units/quantity.h"

typedef struct {
    qcr_pool *pool;
    const char *name;
    const char *text; /* all of it, as given */
    qcr_layout layout;
    qcr_column columns[QCR_SHEET_COLUMNS];
    /* For measured data: a line of text among the rows begins a block, and is not refused. */
    bool allows_text;
    size_t text_lines, first_text_line; /* that were passed over in that way */
    /* To replay an old run: later headers are not looked at. The first release also took a row that
     * starts with a spreadsheet's error for a comment. */
    bool is_old, skips_errors;

    const char *cells[QCR_SHEET_COLUMNS]; /* of the current row */
    size_t line;                          /* of the current row */
    bool begins_block, has_had_row;
    char *rest;
} qcr_sheet;

/* `text` must outlive the sheet. */
QCR_CHECKED qcr_status qcr_sheet_open(qcr_pool *pool, const char *name, const char *text,
                                      qcr_sheet *sheet);

/* Leaves it before its first row, with columns that have no names yet. */
QCR_CHECKED qcr_status qcr_sheet_find_rows(qcr_pool *pool, qcr_sheet *self);

/* Moves to the next row; *found is false at the end. */
QCR_CHECKED qcr_status qcr_sheet_next(qcr_sheet *self, bool *found);

/* Whether nothing but white space follows the current row. */
bool qcr_sheet_is_at_end(const qcr_sheet *self);

/* A cell of the current row. A bare number is in the header's unit, or else in `unit`. */
QCR_CHECKED qcr_status qcr_sheet_value(const qcr_sheet *self, size_t column, qcr_unit unit,
                                       const qcr_symbols *symbols, double *value);

/* Refuses the current row. */
#define QCR_SHEET_REFUSE(self, format, ...) \
    QCR_FAIL(QCR_BAD_INPUT, "%s:%zu: " format, (self)->name, (self)->line, ##__VA_ARGS__)

#endif
