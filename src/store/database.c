#include "store/database.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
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

/* Waits for another program's lock: a minute, or QCRSIM_LOCK_SECONDS, or until asked to stop. */
static int wait_for_lock(void *context, int waits)
{
    enum { MILLISECONDS = 5 };
    (void)context;
    const char *given = getenv("QCRSIM_LOCK_SECONDS");
    const double patience = qcr_stop_check() != QCR_OK ? 0.5 : given ? qcr_strtod(given, NULL) : 60;
    if (waits * (MILLISECONDS * 1e-3) >= patience)
        return 0;
    sqlite3_sleep(MILLISECONDS);
    return 1;
}

static void close_database(void *handle)
{
    sqlite3_close_v2(handle);
}

qcr_status qcr_database_open(qcr_pool *pool, const char *path, bool create, qcr_database *self)
{
    *self = (qcr_database){.path = path};
    if (!*path)
        return QCR_FAIL(QCR_BAD_INPUT, "the name of the store is empty");
    if (!create && access(path, F_OK) != 0)
        return QCR_FAIL(QCR_BAD_INPUT, "%s: there is no such store (%s); name one with --db", path,
                        strerror(errno));
    /* SQLite gives names such as :memory: a meaning of their own, and the run would be lost. */
    char *file;
    QCR_NEW(pool, file, strlen(path) + 3);
    qcr_format(file, strlen(path) + 3, "%s%s", *path == '/' ? "" : "./", path);
    const int code = sqlite3_open_v2(
        file, &self->handle, SQLITE_OPEN_READWRITE | (create ? SQLITE_OPEN_CREATE : 0), NULL);
    QCR_TRY(qcr_pool_adopt(pool, self->handle, close_database));
    QCR_TRY(qcr_database_check(self, code));
    sqlite3_busy_handler(self->handle, wait_for_lock, NULL);
    return identify(self);
}

/* The journal is SQLite's default, a rollback journal: a write-ahead log needs shared memory, which
 * a network file system does not give. */
static qcr_status prepare_for_work(qcr_database *self, bool writes)
{
    QCR_TRY(identify(self));
    if (!self->empty || !writes)
        return QCR_OK;
    QCR_TRY(execute(self, qcr_schema));
    self->empty = false;
    return execute(self, qcr_label("PRAGMA application_id = %d; PRAGMA user_version = %d",
                                   QCR_STORE_ID, QCR_STORE_FORMAT)
                             .text);
}

qcr_status qcr_database_transact(qcr_database *self, bool writes,
                                 qcr_status (*work)(qcr_database *, void *), void *context)
{
    QCR_TRY(execute(self, writes ? "BEGIN IMMEDIATE" : "BEGIN"));
    qcr_status status = prepare_for_work(self, writes);
    status = status == QCR_OK ? work(self, context) : status;
    status = status == QCR_OK ? execute(self, "COMMIT") : status;
    if (status != QCR_OK)
        sqlite3_exec(self->handle, "ROLLBACK", NULL, NULL, NULL);
    return status;
}
