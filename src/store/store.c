/* The public face of the store. */
#include "qcrsim/store.h"

#include "base/text.h"
#include "engine/kernel.h"
#include "result/table.h"
#include "scenario/source.h"
#include "store/claim.h"
#include "store/runs.h"

typedef struct {
    const char *path;
    qcr_table *table;
} listing;

enum { STATE_COLUMN = 6 };

/* Whether a process is working on an unfinished run. */
static qcr_status list_process(const listing *self, sqlite3_stmt *row)
{
    const char *state = qcr_column_text(row, STATE_COLUMN);
    bool held;
    if (!state || !qcr_starts_with(state, "unfinished"))
        return qcr_table_add_text(self->table, NULL);
    QCR_TRY(qcr_claim_is_held(self->path, sqlite3_column_int64(row, 0), &held));
    return qcr_table_add_text(self->table, held ? "running" : "stopped");
}

static qcr_status copy_cells(sqlite3_stmt *row, void *table)
{
    for (int column = 0; column < sqlite3_column_count(row); column++) {
        char text[QCR_MESSAGE_SIZE];
        if (sqlite3_column_type(row, column) != SQLITE_TEXT) {
            QCR_TRY(qcr_table_add_number(table, qcr_column_real(row, column)));
            continue;
        }
        qcr_format(text, sizeof text, "%s", qcr_column_text(row, column));
        qcr_make_printable(text);
        QCR_TRY(qcr_table_add_text(table, text));
    }
    return QCR_OK;
}

static qcr_status list_run(sqlite3_stmt *row, void *context)
{
    QCR_TRY(copy_cells(row, ((const listing *)context)->table));
    return list_process(context, row);
}

qcr_status qcr_store_list(const char *path, qcr_table **table)
{
    QCR_SCRATCH(scratch);
    qcr_database database;
    qcr_table *draft;
    *table = NULL;
    QCR_TRY(qcr_database_open(&scratch, path, false, &database));
    QCR_TRY(qcr_table_alloc(&scratch, &draft));
    QCR_TRY(qcr_table_add_headings(
        draft, "run,started,command,scenario,points,events,state,verdict,process"));
    if (!database.empty)
        QCR_TRY(qcr_database_query(
            &database,
            "SELECT run, started, command, scenario, points, events, "
            "CASE WHEN shards > 1 THEN state || ' ' || shard || '/' || shards ELSE state END, "
            "verdict FROM runs ORDER BY run",
            NULL, 0, list_run, &(listing){path, draft}));
    return qcr_table_take(draft, table);
}

qcr_status qcr_store_result(const char *path, int64_t run, qcr_result **result)
{
    QCR_SCRATCH(scratch);
    qcr_database database;
    qcr_stored_run stored;
    *result = NULL;
    QCR_TRY(qcr_database_open(&scratch, path, false, &database));
    QCR_TRY(qcr_runs_load(&scratch, &database, run, false, &stored));
    return qcr_result_take(stored.result, result);
}

qcr_status qcr_store_events(const char *path, int64_t run, size_t point, qcr_table **table)
{
    QCR_SCRATCH(scratch);
    qcr_database database;
    qcr_stored_run stored;
    qcr_table *draft;
    *table = NULL;
    QCR_TRY(qcr_database_open(&scratch, path, false, &database));
    QCR_TRY(qcr_runs_load(&scratch, &database, run, false, &stored));
    QCR_TRY(qcr_table_alloc(&scratch, &draft));
    QCR_TRY(qcr_table_add_headings(draft, "shot,time,kind,junction,charge,level,coherence"));
    QCR_TRY(qcr_database_query(
        &database,
        "SELECT shot, time, kind, junction, charge, level, coherence FROM events WHERE run = ? AND "
        "point = ? ORDER BY position",
        QCR_VALUES_OF(QCR_INTEGER(stored.result->provenance.run), QCR_INTEGER(point)), copy_cells,
        draft));
    if (qcr_table_rows(draft) == 0)
        return QCR_FAIL(QCR_BAD_INPUT,
                        "run %lld has no stored events at point %zu; `run.stored_shots` keeps "
                        "some, and `trace` replays any shot",
                        (long long)stored.result->provenance.run, point);
    return qcr_table_take(draft, table);
}

qcr_status qcr_store_scenario(const char *path, int64_t run, bool to_replay,
                              qcr_scenario **scenario)
{
    QCR_SCRATCH(scratch);
    qcr_database database;
    qcr_stored_run stored;
    *scenario = NULL;
    QCR_TRY(qcr_database_open(&scratch, path, false, &database));
    QCR_TRY(qcr_runs_load(&scratch, &database, run, true, &stored));
    if (to_replay && !stored.result->provenance.kernel)
        return QCR_FAIL(QCR_BAD_INPUT, "run %lld was solved, and has no trajectories",
                        (long long)stored.result->provenance.run);
    if (to_replay)
        QCR_TRY(qcr_runs_check_sampler(stored.result));
    stored.scenario->extended_to = (double)stored.share.extended_to;
    stored.scenario->from_older_model = qcr_run_is_by_earlier_sampler(stored.result);
    stored.scenario->from_earlier_sampler =
        stored.scenario->from_older_model &&
        !qcr_run_is_by_sampler(stored.result, QCR_THIRD_SAMPLER);
    stored.scenario->from_first_sampler = qcr_run_is_by_sampler(stored.result, QCR_FIRST_SAMPLER);
    return qcr_scenario_take(stored.scenario, scenario);
}
