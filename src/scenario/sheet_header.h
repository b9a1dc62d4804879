/* The names and units of a table's columns. */
#ifndef QCR_SHEET_HEADER_H
#define QCR_SHEET_HEADER_H

#include "scenario/sheet.h"

/* The sheet stands before its first row, and knows which columns have numbers. above[0] is the line
 * just above that row, and above[1] the one before; either may be "". */
QCR_CHECKED qcr_status qcr_sheet_read_header(qcr_pool *pool, qcr_sheet *self,
                                             const char *const above[2]);

#endif
