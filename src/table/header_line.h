/* One line of a header, matched to the columns of the data by count and position. */
#ifndef QCR_TABLE_HEADER_LINE_H
#define QCR_TABLE_HEADER_LINE_H

#include "base/pool.h"
#include "table/layout.h"

typedef enum {
    QCR_NOTE_LINE, /* it does not fit the columns */
    QCR_NAMES_LINE,
    QCR_UNITS_LINE,
    QCR_UNCLEAR_LINE, /* it has units, and its words fit the columns in several ways */
} qcr_line_role;

typedef struct {
    qcr_line_role role;
    const char *text;
    size_t number;    /* of the line */
    size_t count;     /* of its cells */
    bool has_numbers; /* among its names, which a note has too */
    qcr_column columns[QCR_SHEET_COLUMNS];
} qcr_header_line;

/* Fills in all but the number. */
QCR_CHECKED qcr_status qcr_header_line_read(qcr_pool *pool, const qcr_layout *layout,
                                            const char *line, qcr_header_line *self);

#endif
