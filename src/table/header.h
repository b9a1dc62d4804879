/* The names and units of a table's columns.
 *
 * Every line of the header that fits the columns is a candidate, wherever it stands. The names come
 * from the candidate that says most. The units come from all that give them, and where two of those
 * disagree, the column is in doubt and cannot be read until the user has said what it holds. Notes
 * such as "Vertical Units, V" fill in what is still missing. */
#ifndef QCR_TABLE_HEADER_H
#define QCR_TABLE_HEADER_H

#include "base/pool.h"
#include "table/layout.h"

/* `last_line` is the number of the header's last line. The layout gains any further columns that
 * have names. A message starts with the number of a line. */
QCR_CHECKED qcr_status qcr_header_read(qcr_pool *pool, qcr_layout *layout, size_t last_line,
                                       qcr_column columns[QCR_SHEET_COLUMNS]);

/* The units that the lines before a later block give, if they are a header. `first` are the columns
 * so far. */
QCR_CHECKED qcr_status qcr_header_read_later(qcr_pool *pool, const qcr_layout *block,
                                             const qcr_column first[QCR_SHEET_COLUMNS],
                                             qcr_column later[QCR_SHEET_COLUMNS]);

#endif
