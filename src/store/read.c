/* Reading runs. A store may have been edited by hand, so nothing in it is trusted to fit. */
#include <string.h>

#include "base/text.h"
#include "engine/kernel.h"
#include "qcrsim/store.h"
#include "scenario/source.h"
#include "store/runs.h"

typedef struct {
    qcr_pool *pool;
    const qcr_database *database;
    bool with_scenario;
    qcr_stored_run *stored;
} reader;

static qcr_status damaged(const reader *self)
{
    return qcr_database_check(self->database, SQLITE_CORRUPT);
}

static qcr_status read_text(qcr_pool *pool, sqlite3_stmt *row, int column, const char **text)
{
    QCR_TRY(qcr_pool_text(pool, qcr_column_text(row, column), text));
    if (*text)
        qcr_make_printable((char *)*text);
    return QCR_OK;
}

/* `count` texts from `first` on, of which only the last may be NULL. */
static qcr_status read_texts(const reader *self, qcr_pool *pool, sqlite3_stmt *row, int first,
                             int count, const char **texts)
{
    for (int i = 0; i < count; i++) {
        QCR_TRY(read_text(pool, row, first + i, &texts[i]));
        if (!texts[i] && i + 1 < count)
            return damaged(self);
    }
    return QCR_OK;
}

/* events, verdict, reason, failure, p_value */
static qcr_status read_outcome(qcr_pool *pool, sqlite3_stmt *row, int first, qcr_outcome *outcome)
{
    outcome->events = (uint64_t)sqlite3_column_int64(row, first);
    outcome->verdict = qcr_verdict_from_name(qcr_column_text(row, first + 1));
    outcome->p_value = qcr_column_real(row, first + 4);
    QCR_TRY(read_text(pool, row, first + 2, &outcome->reason));
    return read_text(pool, row, first + 3, &outcome->failure);
}

static qcr_status read_run(sqlite3_stmt *row, void *context)
{
    reader *self = context;
    qcr_stored_run *stored = self->stored;
    const int64_t points = sqlite3_column_int64(row, 1);
    const char *texts[7];
    stored->share = (qcr_share){sqlite3_column_int(row, 2), sqlite3_column_int(row, 3),
                                (uint64_t)sqlite3_column_int64(row, 4)};
    if (points < 1 || points > QCR_MAX_SWEEP_POINTS || stored->share.shard < 1 ||
        stored->share.shard > stored->share.shards || !qcr_column_text(row, 19))
        return damaged(self);
    QCR_TRY(qcr_result_alloc(self->pool, (size_t)points, &stored->result));
    qcr_result *result = stored->result;
    QCR_TRY(read_texts(self, &result->pool, row, 7, QCR_LENGTH(texts), texts));
    result->provenance = (qcr_provenance){.run = sqlite3_column_int64(row, 0),
                                          .command = texts[0],
                                          .state = texts[1],
                                          .scenario = texts[2],
                                          .started = texts[3],
                                          .version = texts[4],
                                          .libraries = texts[5],
                                          .kernel = texts[6],
                                          .seed = sqlite3_column_int64(row, 5),
                                          .seconds = sqlite3_column_double(row, 6)};
    QCR_TRY(read_outcome(&result->pool, row, 14, &result->outcome));
    if (!self->with_scenario)
        return QCR_OK;
    QCR_TRY(qcr_scenario_parse(qcr_column_text(row, 19), texts[2], &stored->scenario));
    return qcr_scenario_adopt(self->pool, stored->scenario);
}

static qcr_status read_input(sqlite3_stmt *row, void *context)
{
    const reader *self = context;
    const char *name = qcr_column_text(row, 1);
    const char *text = qcr_column_text(row, 2);
    if (!name || !text)
        return damaged(self);
    return (sqlite3_column_int(row, 0) ? qcr_scenario_attach
                                       : qcr_scenario_set)(self->stored->scenario, name, text);
}

/* The point that a row starts with; NULL if the run has none of that number. */
static qcr_point *point_of(const reader *self, sqlite3_stmt *row)
{
    return (qcr_point *)qcr_result_point(self->stored->result,
                                         (size_t)sqlite3_column_int64(row, 0) - 1);
}

static qcr_status read_point(const reader *self, sqlite3_stmt *row, qcr_point *point)
{
    (void)self;
    point->present = true;
    point->final = sqlite3_column_int(row, 1);
    return read_outcome(&point->pool, row, 2, &point->outcome);
}

static qcr_status read_fact(const reader *self, sqlite3_stmt *row, qcr_point *point)
{
    QCR_SCRATCH(scratch);
    const char *texts[4];
    QCR_TRY(read_texts(self, &scratch, row, 2, QCR_LENGTH(texts), texts));
    for (qcr_fact_role role = QCR_PARAMETER; role <= QCR_VALIDITY; role++)
        if (strcmp(texts[0], qcr_role_names[role]) == 0 &&
            (texts[3] || (role != QCR_NOTE && role != QCR_WARNING)))
            return qcr_point_add_fact(point, (qcr_fact){.role = role,
                                                        .name = texts[1],
                                                        .unit = texts[2],
                                                        .text = texts[3],
                                                        .value = qcr_column_real(row, 1)});
    return damaged(self);
}

/* This and read_series_value get the point, and then as many columns as the store's format has. */
static qcr_status read_observable(const reader *self, sqlite3_stmt *row, qcr_point *point)
{
    enum { NAME = 4, SAMPLED = 6 };
    QCR_SCRATCH(scratch);
    const char *texts[2];
    QCR_TRY(read_texts(self, &scratch, row, NAME, QCR_LENGTH(texts), texts));
    return qcr_point_put(point,
                         (qcr_observable){.name = texts[0],
                                          .unit = texts[1] ? texts[1] : "",
                                          .sampled = qcr_column_real(row, SAMPLED),
                                          .error = qcr_column_real(row, SAMPLED + 1),
                                          .exact = qcr_column_real(row, SAMPLED + 2),
                                          .theory = qcr_column_real(row, SAMPLED + 3),
                                          .sample_error = qcr_column_real(row, SAMPLED + 4),
                                          .is_unreliable = qcr_column_real(row, SAMPLED + 5) == 0});
}

static qcr_status read_series(const reader *self, sqlite3_stmt *row, qcr_point *point)
{
    QCR_SCRATCH(scratch);
    const char *texts[5];
    const size_t length = (size_t)sqlite3_column_int64(row, 1);
    qcr_series *series;
    QCR_TRY(read_texts(self, &scratch, row, 3, QCR_LENGTH(texts), texts));
    const unsigned columns =
        ((unsigned)sqlite3_column_int(row, 2) | QCR_X) & (texts[4] ? ~0U : ~(unsigned)QCR_Y);
    if (length > QCR_MAX_STATES)
        return damaged(self);
    return qcr_point_put_series(point,
                                (qcr_series){.name = texts[0],
                                             .unit = texts[1],
                                             .axis = texts[2],
                                             .axis_unit = texts[3],
                                             .y_axis = texts[4],
                                             .length = length},
                                columns, &series);
}

static qcr_status read_series_value(const reader *self, sqlite3_stmt *row, qcr_point *point)
{
    enum { NAME = 3, POSITION, X };
    const char *name = qcr_column_text(row, NAME);
    const qcr_series *series = name ? qcr_point_find_series(point, name) : NULL;
    const size_t i = (size_t)sqlite3_column_int64(row, POSITION) - 1;
    if (!series || i >= series->length)
        return damaged(self);
    for (size_t k = 0; k < QCR_SERIES_COLUMNS; k++)
        if (qcr_series_column(series, k))
            qcr_series_column(series, k)[i] = qcr_column_real(row, X + (int)k);
    return QCR_OK;
}

typedef struct {
    const reader *reader;
    const char *sql;
    qcr_status (*read)(const reader *, sqlite3_stmt *, qcr_point *);
} part;

static qcr_status read_part(sqlite3_stmt *row, void *context)
{
    const part *self = context;
    qcr_point *point = point_of(self->reader, row);
    return point ? self->read(self->reader, row, point) : damaged(self->reader);
}

static qcr_status read_number(sqlite3_stmt *row, void *number)
{
    *(int64_t *)number = sqlite3_column_int64(row, 0);
    return QCR_OK;
}

static qcr_status find_last_run(const qcr_database *database, int64_t *run)
{
    *run = 0;
    if (!database->empty)
        QCR_TRY(
            qcr_database_query(database, "SELECT max(run) FROM runs", NULL, 0, read_number, run));
    return *run > 0 ? QCR_OK
                    : QCR_FAIL(QCR_BAD_INPUT, "%s: there is no run in it yet", database->path);
}

qcr_status qcr_runs_check_unchanged(const qcr_database *database, int64_t run, double seconds,
                                    bool *changed)
{
    int64_t unchanged = 0;
    QCR_TRY(qcr_database_query(
        database, "SELECT count(*) FROM runs WHERE run = ? AND coalesce(seconds, 0) = ?",
        QCR_VALUES_OF(QCR_INTEGER(run), QCR_REAL(seconds)), read_number, &unchanged));
    *changed = !unchanged;
    if (*changed)
        return QCR_FAIL(QCR_STORE_FAILED,
                        "%s: another process has taken over run %lld, so this one leaves it alone",
                        database->path, (long long)run);
    return QCR_OK;
}

qcr_status qcr_runs_get(qcr_pool *pool, const qcr_database *database, int64_t run,
                        bool with_scenario, qcr_stored_run *stored)
{
    reader self = {
        .pool = pool, .database = database, .with_scenario = with_scenario, .stored = stored};
    part parts[] = {
        {&self,
         "SELECT point, final, events, verdict, reason, failure, p_value FROM points WHERE run = ?",
         read_point},
        {&self,
         "SELECT point, value, role, name, unit, text FROM facts WHERE run = ? ORDER BY point, "
         "position",
         read_fact},
        {&self, "SELECT point, * FROM observables WHERE run = ? ORDER BY point, position",
         read_observable},
        {&self,
         "SELECT point, length, columns, name, unit, axis, axis_unit, y_axis FROM series WHERE run "
         "= ? ORDER BY point, position",
         read_series},
        {&self, "SELECT point, * FROM series_values WHERE run = ?", read_series_value},
    };
    *stored = (qcr_stored_run){0};
    if (run == QCR_LAST_RUN)
        QCR_TRY(find_last_run(database, &run));
    if (!database->empty)
        QCR_TRY(qcr_database_query(database,
                                   "SELECT run, points, shard, shards, extended_to, seed, seconds, "
                                   "command, state, scenario, started, "
                                   "version, libraries, kernel, events, verdict, reason, failure, "
                                   "p_value, scenario_text FROM runs WHERE run = ?",
                                   QCR_VALUES_OF(QCR_INTEGER(run)), read_run, &self));
    if (!stored->result)
        return QCR_FAIL(QCR_BAD_INPUT, "%s: there is no run %lld; `qcrsim list` shows the runs",
                        database->path, (long long)run);
    if (with_scenario)
        QCR_TRY(qcr_database_query(
            database,
            "SELECT kind = 'file', name, text FROM inputs WHERE run = ? ORDER BY position",
            QCR_VALUES_OF(QCR_INTEGER(run)), read_input, &self));
    for (size_t i = 0; i < QCR_LENGTH(parts); i++)
        QCR_TRY(qcr_database_query(database, parts[i].sql, QCR_VALUES_OF(QCR_INTEGER(run)),
                                   read_part, &parts[i]));
    return QCR_OK;
}

typedef struct {
    qcr_pool *pool;
    qcr_checkpoint *checkpoints;
    int64_t *runs;
    size_t count;
} collector;

static qcr_status collect_checkpoint(sqlite3_stmt *row, void *context)
{
    collector *self = context;
    uint64_t numbers[4];
    const char *tally;
    for (int i = 0; i < 4; i++)
        numbers[i] = (uint64_t)sqlite3_column_int64(row, i);
    const size_t size = (size_t)sqlite3_column_bytes(row, 4);
    QCR_COPY(self->pool, tally, sqlite3_column_blob(row, 4), size);
    QCR_PUSH(self->pool, self->checkpoints, self->count,
             (qcr_checkpoint){.point = numbers[0] - 1,
                              .job = numbers[1] - 1,
                              .replica = numbers[2] - 1,
                              .done = numbers[3],
                              .size = size,
                              .tally = tally});
    return QCR_OK;
}

qcr_status qcr_runs_get_checkpoints(qcr_pool *pool, const qcr_database *database, int64_t run,
                                    size_t first, size_t end, qcr_checkpoint **checkpoints,
                                    size_t *count)
{
    collector self = {pool};
    QCR_TRY(
        qcr_database_query(database,
                           "SELECT point, job, replica, done, tally FROM checkpoints WHERE run = ? "
                           "AND point > ? AND point <= ?",
                           QCR_VALUES_OF(QCR_INTEGER(run), QCR_INTEGER(first), QCR_INTEGER(end)),
                           collect_checkpoint, &self));
    *checkpoints = self.checkpoints;
    *count = self.count;
    return QCR_OK;
}

static qcr_status collect_number(sqlite3_stmt *row, void *context)
{
    collector *self = context;
    QCR_PUSH(self->pool, self->runs, self->count, sqlite3_column_int64(row, 0));
    return QCR_OK;
}

qcr_status qcr_runs_numbers(qcr_pool *pool, const qcr_database *database, int64_t **runs,
                            size_t *count)
{
    collector self = {pool};
    if (!database->empty)
        QCR_TRY(qcr_database_query(database, "SELECT run FROM runs ORDER BY run", NULL, 0,
                                   collect_number, &self));
    *runs = self.runs;
    *count = self.count;
    return QCR_OK;
}

qcr_status qcr_runs_find_shard(qcr_database *database, const qcr_scenario *scenario,
                               qcr_share share, int64_t *run)
{
    QCR_SCRATCH(scratch);
    collector candidates = {.pool = &scratch};
    *run = 0;
    if (!database->empty)
        QCR_TRY(qcr_database_query(
            database,
            "SELECT run FROM runs WHERE shard = ? AND shards = ? AND scenario_text = ? "
            "ORDER BY state = 'shard' DESC, seconds DESC",
            QCR_VALUES_OF(QCR_INTEGER(share.shard), QCR_INTEGER(share.shards),
                          QCR_TEXT(scenario->text)),
            collect_number, &candidates));
    for (size_t i = 0; i < candidates.count && *run == 0; i++) {
        QCR_SCRATCH(one_run);
        qcr_stored_run stored;
        QCR_TRY(qcr_runs_load(&one_run, database, candidates.runs[i], true, &stored));
        if (qcr_scenario_fingerprint(stored.scenario) == qcr_scenario_fingerprint(scenario))
            *run = candidates.runs[i];
    }
    return QCR_OK;
}

bool qcr_run_is_by_sampler(const qcr_result *result, const char *sampler)
{
    const char *kernel = result->provenance.kernel;
    return kernel && qcr_starts_with(kernel, sampler) && kernel[strlen(sampler)] == ' ';
}

bool qcr_run_is_by_earlier_sampler(const qcr_result *result)
{
    return qcr_run_is_by_sampler(result, QCR_FIRST_SAMPLER) ||
           qcr_run_is_by_sampler(result, QCR_SECOND_SAMPLER) ||
           qcr_run_is_by_sampler(result, QCR_THIRD_SAMPLER);
}

qcr_status qcr_runs_check_sampler(const qcr_result *result)
{
    const qcr_provenance *run = &result->provenance;
    if (!run->kernel || qcr_run_is_by_sampler(result, QCR_SAMPLER) ||
        qcr_run_is_by_earlier_sampler(result))
        return QCR_OK;
    return QCR_FAIL(QCR_FAILED,
                    "run %lld was sampled by %s of qcrsim %s, which this version does not know; "
                    "use that version",
                    (long long)run->run, run->kernel, run->version);
}

typedef struct {
    qcr_pool *pool;
    int64_t run;
    bool with_scenario;
    qcr_stored_run *stored;
} request;

static qcr_status get(qcr_database *database, void *context)
{
    const request *self = context;
    return qcr_runs_get(self->pool, database, self->run, self->with_scenario, self->stored);
}

qcr_status qcr_runs_load(qcr_pool *pool, qcr_database *database, int64_t run, bool with_scenario,
                         qcr_stored_run *stored)
{
    return qcr_database_transact(
        database, false, get,
        &(request){.pool = pool, .run = run, .with_scenario = with_scenario, .stored = stored});
}
