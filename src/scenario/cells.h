/* The cells of one line of a table, and what each holds. */
#ifndef QCR_CELLS_H
#define QCR_CELLS_H

#include <stdbool.h>
#include <stddef.h>

enum { QCR_SHEET_COLUMNS = 32 };

/* Cuts a line up in place. Returns the number of cells up to the last that is not empty, which may
 * be more than were kept. Those beyond it are "". The separator ' ' stands for any run of spaces.
 */
size_t qcr_cells_split(char *line, char separator, const char *cells[QCR_SHEET_COLUMNS]);

/* The cells of a copy of a line's beginning. */
typedef struct {
    char text[1024];
    const char *cells[QCR_SHEET_COLUMNS];
    size_t count;
} qcr_row;

void qcr_row_init(qcr_row *self, const char *line, char separator);

/* Whether a line is empty, or a comment. */
bool qcr_line_is_skipped(const char *line);

/* Such as #DIV/0! and #N/A, at the start of `text`. */
bool qcr_is_spreadsheet_error(const char *text);

/* Whether a cell stands where a number failed: it is nan, inf or a spreadsheet's error. */
bool qcr_cell_is_failure(const char *cell);

/* A number, with or without a unit, or a failure in its place. A date or a time of day is none. */
bool qcr_cell_is_number(const char *cell);

/* The same, or one with a slip after its first digits. */
bool qcr_cell_starts_as_number(const char *cell);

#endif
