/* Notes in a table's preamble or margin, such as "Sample Interval, 5e-10". */
#ifndef QCR_TABLE_NOTES_H
#define QCR_TABLE_NOTES_H

#include "base/pool.h"
#include "table/layout.h"

/* The labels of the time between two samples, for a table that has no times. */
extern const char *const qcr_interval_labels[];

/* `labels` are the words that the note may have, and end with NULL. The answer is a number or a
 * unit that stands beside or under one of them, and is "" if there is none. */
qcr_short_text qcr_note_find(const qcr_layout *layout, const char *const *labels);

/* Fills in the titles that notes such as "Column 2:" give, and the units of notes such as "Vertical
 * Units, V, A". What they do not give stays as it is. *is_unclear tells of units that fit no
 * columns.
 */
QCR_CHECKED qcr_status qcr_notes_on_columns(qcr_pool *pool, const qcr_layout *layout,
                                            const char *titles[QCR_SHEET_COLUMNS],
                                            const char *units[QCR_SHEET_COLUMNS], bool *is_unclear);

#endif
