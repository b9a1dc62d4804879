/* The tables of a store. docs/store.md explains them. */
#ifndef QCR_STORE_SCHEMA_H
#define QCR_STORE_SCHEMA_H

/* "qcrs" in SQLite's application_id. */
enum { QCR_STORE_ID = 0x71637273 };

/* In SQLite's user_version. A store of any released format must open in all later versions: a new
 * format needs a migration, and a fixture beside tests/data/format-1.sql. */
enum { QCR_STORE_FORMAT = 1 };

extern const char qcr_schema[];

/* The tables that hold a point's result. Each starts with the columns run and point. */
enum { QCR_RESULT_TABLES = 6 };
extern const char *const qcr_result_tables[QCR_RESULT_TABLES];

#endif
