/* Writing runs. */
#include <math.h>
#include <string.h>

#include "base/buffer.h"
#include "base/text.h"
#include "scenario/source.h"
#include "store/runs.h"
#include "store/schema.h"

#define OUTCOME_VALUES(outcome)                                                    \
    QCR_REAL((outcome).verdict ? (double)(outcome).events : NAN),                  \
        QCR_TEXT(qcr_verdict_name((outcome).verdict)), QCR_TEXT((outcome).reason), \
        QCR_TEXT((outcome).failure), QCR_REAL((outcome).p_value)

qcr_status qcr_runs_add(const qcr_database *database, const qcr_scenario *scenario, qcr_share share,
                        qcr_result *result)
{
    qcr_provenance *run = &result->provenance;
    const qcr_value seed =
        run->kernel ? (qcr_value)QCR_INTEGER(run->seed) : (qcr_value)QCR_TEXT(NULL);
    QCR_TRY(qcr_database_run(
        database,
        "INSERT INTO runs (command, state, scenario, scenario_text, seed, points, shard, shards, "
        "extended_to, "
        "started, version, libraries, kernel) VALUES (?, 'unfinished', ?, ?, ?, ?, ?, ?, ?, ?, ?, "
        "?, ?)",
        QCR_VALUES_OF(QCR_TEXT(run->command), QCR_TEXT(run->scenario), QCR_TEXT(scenario->text),
                      seed, QCR_INTEGER(result->point_count), QCR_INTEGER(share.shard),
                      QCR_INTEGER(share.shards), QCR_INTEGER(share.extended_to),
                      QCR_TEXT(run->started), QCR_TEXT(run->version), QCR_TEXT(run->libraries),
                      QCR_TEXT(run->kernel))));
    run->run = sqlite3_last_insert_rowid(database->handle);
    for (size_t i = 0; i < scenario->override_count + scenario->file_count; i++) {
        const bool file = i >= scenario->override_count;
        const qcr_named_text input =
            file ? scenario->files[i - scenario->override_count] : scenario->overrides[i];
        QCR_TRY(qcr_database_run(database, "INSERT INTO inputs VALUES (?, ?, ?, ?, ?)",
                                 QCR_VALUES_OF(QCR_INTEGER(run->run), QCR_INTEGER(i + 1),
                                               QCR_TEXT(file ? "file" : "set"),
                                               QCR_TEXT(input.name), QCR_TEXT(input.text))));
    }
    return QCR_OK;
}

qcr_status qcr_runs_update(const qcr_database *database, const qcr_result *result, qcr_share share)
{
    const qcr_provenance *run = &result->provenance;
    return qcr_database_run(database,
                            "UPDATE runs SET state = ?, extended_to = ?, seconds = ?, events = ?, "
                            "verdict = ?, reason = ?, "
                            "failure = ?, p_value = ? WHERE run = ?",
                            QCR_VALUES_OF(QCR_TEXT(run->state), QCR_INTEGER(share.extended_to),
                                          QCR_REAL(run->seconds), OUTCOME_VALUES(result->outcome),
                                          QCR_INTEGER(run->run)));
}

qcr_status qcr_runs_reopen(const qcr_database *database, int64_t run)
{
    return qcr_database_run(database, "UPDATE points SET final = 0 WHERE run = ?",
                            QCR_VALUES_OF(QCR_INTEGER(run)));
}

qcr_status qcr_runs_restart(const qcr_database *database, const qcr_result *result)
{
    const qcr_provenance *run = &result->provenance;
    QCR_TRY(qcr_database_run(database, "DELETE FROM checkpoints WHERE run = ?",
                             QCR_VALUES_OF(QCR_INTEGER(run->run))));
    return qcr_database_run(database,
                            "UPDATE runs SET version = ?, libraries = ?, kernel = ? WHERE run = ?",
                            QCR_VALUES_OF(QCR_TEXT(run->version), QCR_TEXT(run->libraries),
                                          QCR_TEXT(run->kernel), QCR_INTEGER(run->run)));
}

/* In the order of qcr_result_tables. */
enum { POINTS, FACTS, OBSERVABLES, SERIES, SERIES_VALUES, EVENTS };

typedef struct {
    qcr_statement inserts[QCR_RESULT_TABLES], deletes[QCR_RESULT_TABLES];
    qcr_value run, point;
} writer;

#define INSERT(self, table, ...)               \
    qcr_statement_run(&(self)->inserts[table], \
                      QCR_VALUES_OF((self)->run, (self)->point, __VA_ARGS__))

static qcr_status put_series(writer *self, size_t position, const qcr_series *series)
{
    QCR_TRY(INSERT(self, SERIES, QCR_INTEGER(position + 1), QCR_TEXT(series->name),
                   QCR_TEXT(series->unit), QCR_TEXT(series->axis), QCR_TEXT(series->axis_unit),
                   QCR_TEXT(series->y_axis), QCR_INTEGER(series->length),
                   QCR_INTEGER(qcr_series_columns(series))));
    for (size_t i = 0; i < series->length; i++) {
        qcr_value row[4 + QCR_SERIES_COLUMNS] = {self->run, self->point, QCR_TEXT(series->name),
                                                 QCR_INTEGER(i + 1)};
        for (size_t k = 0; k < QCR_SERIES_COLUMNS; k++)
            row[4 + k] = (qcr_value)QCR_REAL(
                qcr_series_column(series, k) ? qcr_series_column(series, k)[i] : NAN);
        QCR_TRY(qcr_statement_run(&self->inserts[SERIES_VALUES], row, QCR_LENGTH(row)));
    }
    return QCR_OK;
}

static qcr_status put_point(writer *self, const qcr_point *point)
{
    for (size_t table = 0; table < QCR_RESULT_TABLES; table++)
        QCR_TRY(qcr_statement_run(&self->deletes[table], QCR_VALUES_OF(self->run, self->point)));
    QCR_TRY(INSERT(self, POINTS, QCR_INTEGER(point->final), OUTCOME_VALUES(point->outcome)));
    for (size_t i = 0; i < point->fact_count; i++) {
        const qcr_fact *fact = &point->facts[i];
        QCR_TRY(INSERT(self, FACTS, QCR_INTEGER(i + 1), QCR_TEXT(qcr_role_names[fact->role]),
                       QCR_TEXT(fact->name), QCR_REAL(fact->value), QCR_TEXT(fact->unit),
                       QCR_TEXT(fact->text)));
    }
    for (size_t i = 0; i < point->observable_count; i++) {
        const qcr_observable *row = &point->observables[i];
        QCR_TRY(INSERT(self, OBSERVABLES, QCR_INTEGER(i + 1), QCR_TEXT(row->name),
                       QCR_TEXT(row->unit), QCR_REAL(row->sampled), QCR_REAL(row->error),
                       QCR_REAL(row->exact), QCR_REAL(row->theory), QCR_REAL(row->sample_error),
                       QCR_REAL(qcr_observable_column(row, QCR_SERIES_COLUMNS - 1))));
    }
    for (size_t i = 0; i < point->series_count; i++)
        QCR_TRY(put_series(self, i, &point->series[i]));
    for (size_t i = 0; i < point->event_count; i++) {
        const qcr_event *event = &point->events[i];
        QCR_TRY(INSERT(self, EVENTS, QCR_INTEGER(i + 1), QCR_INTEGER(event->shot),
                       QCR_REAL(event->time), QCR_TEXT(event->kind), QCR_TEXT(event->junction),
                       QCR_REAL(event->charge), QCR_REAL(event->level),
                       QCR_REAL(event->coherence)));
    }
    return QCR_OK;
}

static qcr_short_text insert_into(const char *table, int columns)
{
    return qcr_label("INSERT INTO %s VALUES (%.*s)", table, 2 * columns - 1,
                     "?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?");
}

qcr_status qcr_runs_put_points(const qcr_database *database, const qcr_result *result, size_t first,
                               size_t end)
{
    static const int columns[QCR_RESULT_TABLES] = {8, 8, 11, 10, 4 + QCR_SERIES_COLUMNS, 10};
    QCR_SCRATCH(scratch);
    writer self = {.run = QCR_INTEGER(result->provenance.run)};
    for (size_t table = 0; table < QCR_RESULT_TABLES; table++) {
        const char *name = qcr_result_tables[table];
        QCR_TRY(qcr_statement_prepare(&scratch, database, insert_into(name, columns[table]).text,
                                      &self.inserts[table]));
        QCR_TRY(qcr_statement_prepare(
            &scratch, database, qcr_label("DELETE FROM %s WHERE run = ? AND point = ?", name).text,
            &self.deletes[table]));
    }
    for (size_t i = first; i < end; i++) {
        self.point = (qcr_value)QCR_INTEGER(i + 1);
        if (result->points[i].present)
            QCR_TRY(put_point(&self, &result->points[i]));
    }
    return QCR_OK;
}

qcr_status qcr_runs_put_checkpoints(const qcr_database *database, int64_t run,
                                    const qcr_checkpoint *checkpoints, size_t count)
{
    QCR_SCRATCH(scratch);
    qcr_statement insert;
    QCR_TRY(qcr_statement_prepare(&scratch, database,
                                  "INSERT OR REPLACE INTO checkpoints VALUES (?, ?, ?, ?, ?, ?)",
                                  &insert));
    for (size_t i = 0; i < count; i++) {
        const qcr_checkpoint *own = &checkpoints[i];
        QCR_TRY(qcr_statement_run(
            &insert, QCR_VALUES_OF(QCR_INTEGER(run), QCR_INTEGER(own->point + 1),
                                   QCR_INTEGER(own->job + 1), QCR_INTEGER(own->replica + 1),
                                   QCR_INTEGER(own->done), QCR_BLOB(own->tally, own->size))));
    }
    return QCR_OK;
}

typedef struct {
    qcr_pool *pool;
    const qcr_database *to;
    const char *table;
    int64_t run; /* 0 lets the store choose */
    qcr_statement insert;
} copier;

/* By the names of the columns, since a store of an older format has fewer. */
static qcr_status prepare_copy(sqlite3_stmt *row, copier *self)
{
    QCR_BUFFER(sql);
    const int columns = sqlite3_column_count(row);
    qcr_buffer_add_text(&sql, qcr_label("INSERT INTO %s (", self->table).text);
    for (int column = 0; column < columns; column++) {
        const char *name = sqlite3_column_name(row, column);
        if (!name)
            return QCR_OUT_OF_MEMORY;
        if (strchr(name, '"'))
            return qcr_database_check(self->to, SQLITE_CORRUPT);
        qcr_buffer_add_text(&sql, qcr_label("%s\"%s\"", column ? ", " : "", name).text);
    }
    qcr_buffer_add_text(&sql, ") VALUES (?");
    for (int column = 1; column < columns; column++)
        qcr_buffer_add_text(&sql, ", ?");
    qcr_buffer_add_text(&sql, ")");
    QCR_TRY(qcr_buffer_check(&sql));
    return qcr_statement_prepare(self->pool, self->to, sql.bytes, &self->insert);
}

static qcr_status copy_row(sqlite3_stmt *row, void *context)
{
    copier *self = context;
    const int columns = sqlite3_column_count(row);
    if (!self->insert.handle)
        QCR_TRY(prepare_copy(row, self));
    sqlite3_reset(self->insert.handle);
    for (int column = 1; column < columns; column++)
        QCR_TRY(
            qcr_database_check(self->to, sqlite3_bind_value(self->insert.handle, column + 1,
                                                            sqlite3_column_value(row, column))));
    return qcr_statement_run(&self->insert,
                             QCR_VALUES_OF(QCR_REAL(self->run ? (double)self->run : NAN)));
}

qcr_status qcr_runs_copy(const qcr_database *from, int64_t run, const qcr_database *to,
                         int64_t *copy)
{
    static const char *const others[] = {"runs", "inputs", "checkpoints"};
    QCR_SCRATCH(scratch);
    *copy = 0;
    for (size_t i = 0; i < QCR_LENGTH(others) + QCR_RESULT_TABLES; i++) {
        copier self = {.pool = &scratch,
                       .to = to,
                       .table = i < QCR_LENGTH(others) ? others[i]
                                                       : qcr_result_tables[i - QCR_LENGTH(others)],
                       .run = *copy};
        QCR_TRY(qcr_database_query(from,
                                   qcr_label("SELECT * FROM %s WHERE run = ?", self.table).text,
                                   QCR_VALUES_OF(QCR_INTEGER(run)), copy_row, &self));
        *copy = *copy ? *copy : sqlite3_last_insert_rowid(to->handle);
    }
    return QCR_OK;
}
