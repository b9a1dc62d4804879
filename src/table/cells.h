/* The cells of one line of a table, and what each holds. */
#ifndef QCR_CELLS_H
#define QCR_CELLS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { QCR_SHEET_COLUMNS = 64 };

/* Some columns, as bits. */
typedef uint64_t qcr_columns;

static inline qcr_columns qcr_only(size_t column)
{
    return (qcr_columns)1 << column;
}

static inline size_t qcr_count_of(qcr_columns columns)
{
    return (size_t)__builtin_popcountll(columns);
}

/* There must be one. */
static inline size_t qcr_first_of(qcr_columns columns)
{
    return (size_t)__builtin_ctzll(columns);
}

/* Cuts a line up in place. Returns the number of cells up to the last that is not empty, which may
 * be more than were kept. Those beyond it are "". The separator ' ' stands for any run of spaces.
 */
size_t qcr_cells_split(char *line, char separator, const char *cells[QCR_SHEET_COLUMNS]);

/* The cells of a copy of a line's beginning. */
typedef struct {
    char text[4096];
    const char *cells[QCR_SHEET_COLUMNS];
    size_t count;
} qcr_row;

void qcr_row_init(qcr_row *self, const char *line, char separator);

/* NULL after the last. */
const char *qcr_next_line(const char *line);

/* What follows the marks of a comment, such as # and %; the line itself if it has none. */
const char *qcr_without_comment_mark(const char *line);

/* Whether a line is empty, or a comment that starts with #. */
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
