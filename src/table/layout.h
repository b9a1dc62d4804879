/* Where a table's numbers stand. Most of its lines have numbers in the same columns, and that shows
 * what separates the cells and where the data begin. */
#ifndef QCR_TABLE_LAYOUT_H
#define QCR_TABLE_LAYOUT_H

#include "base/text.h"
#include "table/cells.h"

typedef enum {
    QCR_EMPTY_COLUMN,
    QCR_NUMBER_COLUMN,
    QCR_INDEX_COLUMN,  /* it numbers the rows, and its heading says so */
    QCR_REMARK_COLUMN, /* of text or dates, or of notes in the margin */
} qcr_column_kind;

typedef struct {
    char separator;
    bool decimal_comma;
    qcr_columns numbers; /* none if there is no row of numbers */
    qcr_column_kind kinds[QCR_SHEET_COLUMNS];
    size_t count;     /* of the columns, up to the last that has numbers or a name */
    size_t width;     /* the cells of the first row */
    bool counts_rows; /* the first column rises by 1 from 0 or 1 */
    /* The header is the lines from `header` up to `data`. */
    const char *header, *data;
} qcr_layout;

typedef struct {
    const char *title;   /* as it stands in the header; "" if there is none */
    const char *heading; /* the same in lower case, without the unit */
    const char *unit;    /* NULL where the header gives none */
    const char *doubt;   /* the readings of the header that disagree on it; or NULL */
} qcr_column;

/* With `is_old`, the data begin at the first row of numbers, as they did for old runs. */
qcr_layout qcr_layout_of(const char *text, bool is_old);

/* Whether a line has words where the first number belongs. */
bool qcr_layout_is_text(const qcr_layout *self, const char *line);

#endif
