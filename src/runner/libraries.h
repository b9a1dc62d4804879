/* The versions of what a result was computed with. */
#ifndef QCR_RUNNER_LIBRARIES_H
#define QCR_RUNNER_LIBRARIES_H

#include "base/pool.h"

/* As in "GSL 2.7.1, SQLite 3.40.1, …". */
QCR_CHECKED qcr_status qcr_describe_libraries(qcr_pool *pool, const char **text);

#endif
