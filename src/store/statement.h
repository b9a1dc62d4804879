/* Statements on an open store. Every value is bound, so no text of a scenario is ever SQL. */
#ifndef QCR_STORE_STATEMENT_H
#define QCR_STORE_STATEMENT_H

#include <sqlite3.h>
#include <stdbool.h>
#include <stdint.h>

#include "base/pool.h"

typedef struct {
    sqlite3 *handle;
    const char *path;
    bool empty; /* it has no tables yet */
    int format;
    /* Waiting for another program's lock. All the waits of a transaction share one deadline. */
    double patience; /* s; QCRSIM_LOCK_SECONDS, or a minute, caps it */
    double deadline; /* on the clock; NaN until there is a wait */
    bool in_transaction;
    bool gave_up; /* the last wait ran out */
} qcr_database;

/* Turns SQLite's result code into a status and a message. */
QCR_CHECKED qcr_status qcr_database_check(const qcr_database *self, int code);

/* A value to bind. NaN and NULL bind as NULL. */
typedef struct {
    enum { QCR_SQL_INTEGER, QCR_SQL_REAL, QCR_SQL_TEXT, QCR_SQL_BLOB } type;
    int64_t integer; /* or the size of a blob */
    double real;
    const void *bytes;
} qcr_value;

#define QCR_INTEGER(value)                \
    {                                     \
        QCR_SQL_INTEGER, (int64_t)(value) \
    }
#define QCR_REAL(value)        \
    {                          \
        QCR_SQL_REAL, 0, value \
    }
#define QCR_TEXT(value)           \
    {                             \
        QCR_SQL_TEXT, 0, 0, value \
    }
#define QCR_BLOB(value, size)                   \
    {                                           \
        QCR_SQL_BLOB, (int64_t)(size), 0, value \
    }
#define QCR_VALUES_OF(...) \
    (const qcr_value[]){__VA_ARGS__}, QCR_LENGTH(((const qcr_value[]){__VA_ARGS__}))

typedef struct {
    const qcr_database *database;
    sqlite3_stmt *handle;
} qcr_statement;

/* `pool` finalises it. */
QCR_CHECKED qcr_status qcr_statement_prepare(qcr_pool *pool, const qcr_database *database,
                                             const char *sql, qcr_statement *self);

/* Binds and runs a statement that gives no rows. */
QCR_CHECKED qcr_status qcr_statement_run(qcr_statement *self, const qcr_value *values,
                                         size_t count);

/* Both at once. */
QCR_CHECKED qcr_status qcr_database_run(const qcr_database *self, const char *sql,
                                        const qcr_value *values, size_t count);

/* Calls `each` for every row of a query. */
QCR_CHECKED qcr_status qcr_database_query(const qcr_database *self, const char *sql,
                                          const qcr_value *values, size_t count,
                                          qcr_status (*each)(sqlite3_stmt *, void *),
                                          void *context);

/* NaN and NULL for NULL. A number is also NaN if a store of an older format lacks its column. */
double qcr_column_real(sqlite3_stmt *row, int column);
const char *qcr_column_text(sqlite3_stmt *row, int column);

#endif
