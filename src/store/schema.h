/* The tables of a store. docs/store.md explains them. */
#ifndef QCR_STORE_SCHEMA_H
#define QCR_STORE_SCHEMA_H

/* "qcrs" in SQLite's application_id. */
enum { QCR_STORE_ID = 0x71637273 };

/* In SQLite's user_version. A store of any released format must open in all later versions: a new
 * format needs a migration, and a fixture beside tests/data/format-1.sql. */
enum { QCR_STORE_FORMAT = 2 };

/* Entry k takes a store from format k to the next, and an empty file has format 0. A store is
 * brought up to date when it is first written to, and is read as it is until then. */
extern const char *const qcr_migrations[QCR_STORE_FORMAT];

/* The tables that hold a point's result. Each starts with the columns run and point. */
enum { QCR_RESULT_TABLES = 6 };
extern const char *const qcr_result_tables[QCR_RESULT_TABLES];

#endif
