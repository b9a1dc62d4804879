#include "store/database.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/text.h"
#include "base/work.h"
#include "store/schema.h"

static qcr_status execute(const qcr_database *self, const char *sql)
{
    return qcr_database_check(self, sqlite3_exec(self->handle, sql, NULL, NULL, NULL));
}

static qcr_status read_identity(sqlite3_stmt *row, void *context)
{
    qcr_database *self = context;
    const int id = sqlite3_column_int(row, 0);
    const int format = sqlite3_column_int(row, 1);
    self->format = format;
    self->empty = id == 0 && format == 0 && sqlite3_column_int(row, 2) == 0;
    if (!self->empty && (id != QCR_STORE_ID || format < 1))
        return qcr_database_check(self, SQLITE_NOTADB);
    if (format > QCR_STORE_FORMAT)
        return QCR_FAIL(
            QCR_STORE_TOO_NEW,
            "%s: this store has format %d, from a newer qcrsim; version %s reads formats up to %d",
            self->path, format, QCR_VERSION, QCR_STORE_FORMAT);
    return QCR_OK;
}

static qcr_status identify(qcr_database *self)
{
    return qcr_database_query(
        self,
        "SELECT application_id, user_version, (SELECT count(*) FROM sqlite_master) "
        "FROM pragma_application_id, pragma_user_version",
        NULL, 0, read_identity, self);
}

/* SQLite counts its `waits` anew for each lock that it tries, so the deadline is kept here. A stop
 * leaves a moment, in which what was sampled can still be saved. */
static int wait_for_lock(void *context, int waits)
{
    enum { MILLISECONDS = 5 };
    static const double seconds_after_stop = 0.3;
    qcr_database *self = context;
    const double now = qcr_seconds();
    if (isnan(self->deadline) || (waits == 0 && !self->in_transaction)) {
        const char *given = getenv("QCRSIM_LOCK_SECONDS");
        self->deadline = now + fmin(self->patience, given ? qcr_strtod(given, NULL) : 60);
    }
    if (qcr_stop_check() != QCR_OK)
        self->deadline = fmin(self->deadline, now + seconds_after_stop);
    self->gave_up = now >= self->deadline;
    if (!self->gave_up)
        sqlite3_sleep(MILLISECONDS);
    return !self->gave_up;
}

static void close_database(void *handle)
{
    sqlite3_close_v2(handle);
}

qcr_status qcr_database_open(qcr_pool *pool, const char *path, bool create, qcr_database *self)
{
    return qcr_database_open_within(pool, path, create, INFINITY, self);
}

qcr_status qcr_database_open_within(qcr_pool *pool, const char *path, bool create, double patience,
                                    qcr_database *self)
{
    struct stat file_status;
    *self = (qcr_database){.path = path, .patience = patience, .deadline = NAN};
    if (!*path)
        return QCR_FAIL(QCR_BAD_INPUT, "the name of the store is empty");
    if (!create && access(path, F_OK) != 0)
        return QCR_FAIL(QCR_BAD_INPUT, "%s: there is no such store (%s); name one with --db", path,
                        strerror(errno));
    /* SQLite takes a file of one byte for an empty one, and would write over it. */
    if (stat(path, &file_status) == 0 && file_status.st_size == 1)
        return qcr_database_check(self, SQLITE_NOTADB);
    /* SQLite gives names such as :memory: a meaning of their own, and the run would be lost. */
    char *file;
    QCR_NEW(pool, file, strlen(path) + 3);
    qcr_format(file, strlen(path) + 3, "%s%s", *path == '/' ? "" : "./", path);
    const int code = sqlite3_open_v2(
        file, &self->handle, SQLITE_OPEN_READWRITE | (create ? SQLITE_OPEN_CREATE : 0), NULL);
    QCR_TRY(qcr_pool_adopt(pool, self->handle, close_database));
    QCR_TRY(qcr_database_check(self, code));
    sqlite3_busy_handler(self->handle, wait_for_lock, self);
    return identify(self);
}

/* The journal is SQLite's default, a rollback journal: a write-ahead log needs shared memory, which
 * a network file system does not give. */
static qcr_status prepare_for_work(qcr_database *self, bool writes)
{
    QCR_TRY(identify(self));
    if (self->format == QCR_STORE_FORMAT || !writes)
        return QCR_OK;
    for (; self->format < QCR_STORE_FORMAT; self->format++)
        QCR_TRY(execute(self, qcr_migrations[self->format]));
    self->empty = false;
    return execute(self, qcr_label("PRAGMA application_id = %d; PRAGMA user_version = %d",
                                   QCR_STORE_ID, QCR_STORE_FORMAT)
                             .text);
}

/* A writer shuts readers out from the start. Otherwise it would find them only when its cache
 * spills, and SQLite would go on, trying again at every row. */
qcr_status qcr_database_transact(qcr_database *self, bool writes,
                                 qcr_status (*work)(qcr_database *, void *), void *context)
{
    self->deadline = NAN;
    self->gave_up = false;
    self->in_transaction = true;
    qcr_status status = execute(self, writes ? "BEGIN EXCLUSIVE" : "BEGIN");
    if (status == QCR_OK)
        status = prepare_for_work(self, writes);
    if (status == QCR_OK)
        status = work(self, context);
    if (status == QCR_OK)
        status = execute(self, "COMMIT");
    if (status != QCR_OK)
        sqlite3_exec(self->handle, "ROLLBACK", NULL, NULL, NULL);
    self->in_transaction = false;
    return status;
}
