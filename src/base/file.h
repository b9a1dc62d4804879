/* The one place that reads a user's file and works out its encoding. */
#ifndef QCR_BASE_FILE_H
#define QCR_BASE_FILE_H

#include "base/buffer.h"
#include "base/pool.h"

QCR_CHECKED qcr_status qcr_file_read_bytes(const char *path, size_t max_bytes, qcr_buffer *bytes);

/* The file as UTF-8 with LF line ends and no byte-order mark. It may be UTF-8, UTF-16, UTF-32 or
 * Windows-1252. */
QCR_CHECKED qcr_status qcr_file_read(qcr_pool *pool, const char *path, size_t max_bytes,
                                     char **text);

/* The same for bytes in memory that are followed by a NUL. */
QCR_CHECKED qcr_status qcr_file_decode(qcr_pool *pool, const char *path, const char *bytes,
                                       size_t size, char **text);

/* Turns non-breaking and thin spaces into plain ones, in place. */
void qcr_plain_spaces(char *text);

#endif
