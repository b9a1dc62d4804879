/* Opening a store, and transactions on it. */
#ifndef QCR_STORE_DATABASE_H
#define QCR_STORE_DATABASE_H

#include "store/statement.h"

/* `pool` closes it. A file that is not a store, or is too new, is refused and left as it is. With
 * `create`, a missing or empty file becomes a store when it is first written to. The struct must
 * stay where it is. */
QCR_CHECKED qcr_status qcr_database_open(qcr_pool *pool, const char *path, bool create,
                                         qcr_database *self);

/* The same, waiting no longer than `patience` seconds for a lock. */
QCR_CHECKED qcr_status qcr_database_open_within(qcr_pool *pool, const char *path, bool create,
                                                double patience, qcr_database *self);

/* Runs `work` in one transaction, which holds the write lock if it `writes`. */
QCR_CHECKED qcr_status qcr_database_transact(qcr_database *self, bool writes,
                                             qcr_status (*work)(qcr_database *, void *),
                                             void *context);

#endif
