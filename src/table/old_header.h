/* Opens a table as it was opened for the runs of the first three samplers, so that those replay. It
 * looks at the two lines above the data alone. */
#ifndef QCR_TABLE_OLD_HEADER_H
#define QCR_TABLE_OLD_HEADER_H

#include "table/sheet.h"

QCR_CHECKED qcr_status qcr_sheet_open_old(qcr_pool *pool, const char *name, const char *text,
                                          qcr_sheet *sheet);

#endif
