#include "store/statement.h"

#include <errno.h>
#include <math.h>

qcr_status qcr_database_check(const qcr_database *self, int code)
{
    static const struct {
        int code;
        const char *cause;
    } causes[] = {
        {SQLITE_BUSY, "the store is locked by another program"},
        {SQLITE_FULL, "the disk is full"},
        {SQLITE_READONLY, "the store is read-only"},
        {SQLITE_CORRUPT, "the store is damaged"},
        {SQLITE_CANTOPEN,
         "the store cannot be opened; does its folder exist, and may it be written?"},
        {SQLITE_IOERR,
         "the store could not be read or written; is the disk full, or the quota used up?"},
    };
    if (code == SQLITE_OK || code == SQLITE_ROW || code == SQLITE_DONE)
        return QCR_OK;
    if (code == SQLITE_NOMEM)
        return QCR_OUT_OF_MEMORY;
    if (code == SQLITE_NOTADB)
        return QCR_FAIL(QCR_STORE_FOREIGN,
                        "%s: this is not a qcrsim store; name another file with --db", self->path);
    const int system_error = sqlite3_system_errno(self->handle);
    if (code == SQLITE_CANTOPEN && (system_error == EMFILE || system_error == ENFILE))
        return QCR_FAIL(QCR_STORE_FAILED, "%s: too many files are open", self->path);
    for (size_t i = 0; i < QCR_LENGTH(causes); i++)
        if (causes[i].code == code)
            return QCR_FAIL(QCR_STORE_FAILED, "%s: %s", self->path, causes[i].cause);
    return QCR_FAIL(QCR_STORE_FAILED, "%s: %s", self->path, sqlite3_errmsg(self->handle));
}

static void finalise(void *handle)
{
    sqlite3_finalize(handle);
}

qcr_status qcr_statement_prepare(qcr_pool *pool, const qcr_database *database, const char *sql,
                                 qcr_statement *self)
{
    *self = (qcr_statement){database};
    QCR_TRY(qcr_database_check(database,
                               sqlite3_prepare_v2(database->handle, sql, -1, &self->handle, NULL)));
    return qcr_pool_adopt(pool, self->handle, finalise);
}

static int bind_one(sqlite3_stmt *handle, int place, const qcr_value *value)
{
    switch (value->type) {
    case QCR_SQL_INTEGER:
        return sqlite3_bind_int64(handle, place, value->integer);
    case QCR_SQL_REAL:
        return isfinite(value->real) ? sqlite3_bind_double(handle, place, value->real)
                                     : sqlite3_bind_null(handle, place);
    case QCR_SQL_TEXT:
        return sqlite3_bind_text(handle, place, value->bytes, -1, NULL);
    default:
        return sqlite3_bind_blob64(handle, place, value->bytes, (sqlite3_uint64)value->integer,
                                   NULL);
    }
}

static qcr_status bind_all(qcr_statement *self, const qcr_value *values, size_t count)
{
    sqlite3_reset(self->handle);
    for (size_t i = 0; i < count; i++)
        QCR_TRY(qcr_database_check(self->database, bind_one(self->handle, (int)i + 1, &values[i])));
    return QCR_OK;
}

qcr_status qcr_statement_run(qcr_statement *self, const qcr_value *values, size_t count)
{
    QCR_TRY(bind_all(self, values, count));
    return qcr_database_check(self->database, sqlite3_step(self->handle));
}

qcr_status qcr_database_query(const qcr_database *self, const char *sql, const qcr_value *values,
                              size_t count, qcr_status (*each)(sqlite3_stmt *, void *),
                              void *context)
{
    QCR_SCRATCH(scratch);
    qcr_statement statement;
    QCR_TRY(qcr_statement_prepare(&scratch, self, sql, &statement));
    QCR_TRY(bind_all(&statement, values, count));
    int code;
    while ((code = sqlite3_step(statement.handle)) == SQLITE_ROW && each)
        QCR_TRY(each(statement.handle, context));
    return qcr_database_check(self, code);
}

qcr_status qcr_database_run(const qcr_database *self, const char *sql, const qcr_value *values,
                            size_t count)
{
    return qcr_database_query(self, sql, values, count, NULL, NULL);
}

double qcr_column_real(sqlite3_stmt *row, int column)
{
    if (column >= sqlite3_column_count(row) || sqlite3_column_type(row, column) == SQLITE_NULL)
        return NAN;
    return sqlite3_column_double(row, column);
}

const char *qcr_column_text(sqlite3_stmt *row, int column)
{
    return (const char *)sqlite3_column_text(row, column);
}
