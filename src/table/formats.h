/* The files that a table can come in. Each becomes text, which is what a store keeps. */
#ifndef QCR_TABLE_FORMATS_H
#define QCR_TABLE_FORMATS_H

#include <stdbool.h>

#include "base/pool.h"

/* Whether a name has the ending of a table, even of one in a format that is refused. */
bool qcr_names_table_file(const char *name);

/* Text, or NumPy's .npy, from `size` bytes that are followed by a NUL. Any other format that it
 * knows is refused by its name. */
QCR_CHECKED qcr_status qcr_table_decode(qcr_pool *pool, const char *path, const char *bytes,
                                        size_t size, char **text);

#endif
