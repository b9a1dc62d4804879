/* Choosing a column of a table, and reading it with a scale and a shift. */
#ifndef QCR_COLUMN_H
#define QCR_COLUMN_H

#include "table/sheet.h"

/* What a scenario says of one column, as typed. Each may be NULL. */
typedef struct {
    const char *column; /* its heading, or its number from 1 */
    const char *scale;  /* a number, or a quantity that gives bare values their unit */
    const char *shift;  /* is added after that */
} qcr_column_options;

typedef struct {
    size_t index;
    qcr_unit unit;
    const qcr_symbols *symbols;
    double scale, shift;
    bool is_scaled_by_unit;
    bool lacks_unit; /* some value so far had none, and was taken to be in SI */
} qcr_column_reader;

/* The columns that hold numbers, as bits. */
qcr_columns qcr_number_columns(const qcr_sheet *sheet);

/* Of some columns, those whose unit is of this kind. */
qcr_columns qcr_columns_in_unit(const qcr_sheet *sheet, qcr_columns among, qcr_unit unit);

/* The column that `typed` names. Without that it is the only one of the `candidates`, or the only
 * one of them with the right unit. Otherwise they are listed, and the user is asked for `option`.
 */
QCR_CHECKED qcr_status qcr_column_choose(const qcr_sheet *sheet, const char *typed,
                                         qcr_columns candidates, qcr_unit unit, const char *option,
                                         size_t *index);

/* It settles the column's unit in the sheet. */
QCR_CHECKED qcr_status qcr_column_reader_init(qcr_sheet *sheet, size_t index,
                                              qcr_column_options options, qcr_unit unit,
                                              const qcr_symbols *symbols, qcr_column_reader *self);

/* Its value in the sheet's current row. */
QCR_CHECKED qcr_status qcr_column_read(qcr_column_reader *self, const qcr_sheet *sheet,
                                       double *value);

#endif
