/* One heading of a table: its name, its unit, and what those say that the column holds. */
#ifndef QCR_TABLE_HEADING_H
#define QCR_TABLE_HEADING_H

#include "base/pool.h"
#include "table/layout.h"
#include "units/quantity.h"

/* Splits "Time (ns)", "time [ns]", "time/ns", "time_ns" or "time in ns". Of several brackets the
 * unit is the one that holds a unit. If none does, the last is taken for one, so that an unknown
 * unit is refused and not ignored. */
QCR_CHECKED qcr_status qcr_heading_read(qcr_pool *pool, const char *title, qcr_column *column);

/* East Asian keyboards give brackets of full width. It replaces them in place. */
void qcr_narrow_brackets(char *text);

/* A unit of any kind, also one such as tesla that qcrsim has no use for. */
bool qcr_is_any_unit(const char *text);

/* The kind of quantity that a name suggests, as "Isd" does a current; QCR_PLAIN if none. */
qcr_unit qcr_heading_suggests(const char *heading);

/* Whether it is that of a column which numbers the rows. */
bool qcr_heading_is_index(const char *heading);

/* Whether it has a word such as "err" or "sigma". If so, *subject is the rest of it. */
bool qcr_heading_is_error(const char *heading, qcr_short_text *subject);

/* The letters and digits of a heading, without what stands between them. */
qcr_short_text qcr_heading_letters(const char *heading);

#endif
