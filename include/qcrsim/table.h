/* Rows under named columns: a list of runs, a trace, an export, the validation. */
#ifndef QCRSIM_TABLE_H
#define QCRSIM_TABLE_H

#include <stddef.h>

#include "qcrsim/status.h"

typedef struct qcr_table qcr_table;

QCR_API size_t qcr_table_rows(const qcr_table *self);
QCR_API size_t qcr_table_columns(const qcr_table *self);

/* The name of a column; NULL past the last. */
QCR_API const char *qcr_table_heading(const qcr_table *self, size_t column);

/* A cell holds text or a number, or is empty. These give NULL and NaN for what it does not hold. */
QCR_API const char *qcr_table_text(const qcr_table *self, size_t row, size_t column);
QCR_API double qcr_table_number(const qcr_table *self, size_t row, size_t column);

/* The table as CSV, or as a JSON array of objects. Free the text with qcr_text_free. In CSV, text
 * that a spreadsheet would take for a formula gets a leading apostrophe. */
QCR_API QCR_CHECKED qcr_status qcr_table_csv(const qcr_table *self, char **text);
QCR_API QCR_CHECKED qcr_status qcr_table_json(const qcr_table *self, char **text);

/* Accepts NULL. */
QCR_API void qcr_table_free(qcr_table *self);

#endif
