/* The commands that search: their provenance, and their place in the store. */
#include <string.h>

#include "fit/fit.h"
#include "inference/optimization.h"
#include "runner/beginning.h"
#include "runner/session.h"
#include "store/runs.h"

typedef struct {
    const qcr_scenario *scenario;
    qcr_result *result;
    const char *state;
} whole_run;

static qcr_status write_whole(qcr_database *database, void *context)
{
    const whole_run *self = context;
    const qcr_share alone = {.shard = 1, .shards = 1};
    QCR_TRY(qcr_runs_add(database, self->scenario, alone, self->result));
    QCR_TRY(qcr_runs_put_points(database, self->result, 0, self->result->point_count));
    return qcr_runs_update(database, self->result, alone);
}

/* Hands out a result, also if it could not be stored. */
static qcr_status deliver(const qcr_options *options, whole_run run, double began,
                          qcr_result **result)
{
    QCR_SCRATCH(scratch);
    qcr_database database;
    qcr_failure failure = {0};
    for (size_t p = 0; p < run.result->point_count; p++)
        run.result->points[p].present = run.result->points[p].final = true;
    run.result->provenance.state = run.state;
    run.result->provenance.seconds = qcr_seconds() - began;
    if (options->store)
        qcr_failure_keep(&failure, qcr_database_open(&scratch, options->store, true, &database));
    if (options->store && failure.status == QCR_OK)
        qcr_failure_keep(&failure, qcr_database_transact(&database, true, write_whole, &run));
    if (failure.status != QCR_OK)
        run.result->provenance.run = 0;
    QCR_TRY(qcr_result_take(run.result, result));
    return failure.status == QCR_OK
               ? QCR_OK
               : QCR_FAIL(failure.status, "the result was not stored: %s", failure.message);
}

static qcr_status begin(qcr_pool *pool, const qcr_scenario *scenario, const qcr_options *options,
                        qcr_scenario **captured)
{
    QCR_TRY(qcr_options_check(options));
    if (options->shards > 1 || options->ranks > 1)
        return QCR_FAIL(QCR_BAD_INPUT, "a search cannot be cut into shards, or shared among ranks");
    QCR_TRY(qcr_scenario_snapshot_anew(pool, scenario, captured));
    return qcr_options_check_store(options);
}

qcr_status qcr_fit(const qcr_scenario *scenario, const qcr_options *options, qcr_result **result)
{
    options = qcr_options_or_defaults(options);
    QCR_WORK(qcr_options_work(options));
    QCR_SCRATCH(pool);
    const double began = qcr_seconds();
    qcr_scenario *captured;
    qcr_result *draft;
    *result = NULL;
    QCR_TRY(begin(&pool, scenario, options, &captured));
    QCR_TRY(
        qcr_fit_scenario(&pool, captured, options->progress, options->progress_context, &draft));
    QCR_TRY(qcr_result_stamp(draft, captured->path, "fit", false));
    return deliver(options, (whole_run){captured, draft, "finished"}, began, result);
}

static qcr_status apply_settings(qcr_scenario *scenario, const qcr_point *point)
{
    static const char prefix[] = "settings/";
    bool has_some = false;
    for (const qcr_fact *fact = point->facts; fact < point->facts + point->fact_count; fact++) {
        if (fact->role != QCR_INFERRED || !fact->text || !qcr_starts_with(fact->name, prefix))
            continue;
        QCR_TRY(qcr_scenario_set(scenario, fact->name + strlen(prefix), fact->text));
        has_some = true;
    }
    return has_some
               ? QCR_OK
               : QCR_FAIL(QCR_BAD_INPUT, "this is the result of neither a fit nor an optimisation");
}

/* The run that checks the optimum is the one that is stored. If there is none, the optimum is
 * stored by itself. */
qcr_status qcr_optimize(const qcr_scenario *scenario, const qcr_options *options,
                        qcr_result **result)
{
    options = qcr_options_or_defaults(options);
    QCR_WORK(qcr_options_work(options));
    QCR_SCRATCH(pool);
    const double began = qcr_seconds();
    qcr_scenario *captured;
    qcr_result *alone;
    qcr_failure failure = {0};
    *result = NULL;
    QCR_TRY(begin(&pool, scenario, options, &captured));
    QCR_TRY(qcr_result_alloc(&pool, 1, &alone));
    QCR_TRY(qcr_result_stamp(alone, captured->path, "optimize", false));
    qcr_failure_keep(&failure, qcr_optimize_scenario(captured, options->progress,
                                                     options->progress_context, alone->points));
    if (failure.status != QCR_OK && (failure.status == QCR_NO_MEMORY ||
                                     !qcr_point_find_fact(alone->points, "optimum/objective")))
        return qcr_failure_raise(&failure);

    QCR_TRY(apply_settings(captured, alone->points));
    if (failure.status == QCR_OK)
        qcr_failure_keep(&failure,
                         qcr_run_optimum(captured, options, alone->points, began, result));
    const char *state = failure.status == QCR_INTERRUPTED ? "interrupted" : "finished";
    if (!*result)
        QCR_TRY(deliver(options, (whole_run){captured, alone, state}, began, result));
    return qcr_failure_raise(&failure);
}

qcr_status qcr_scenario_apply(qcr_scenario *scenario, const qcr_result *result)
{
    if (qcr_result_is_sweep(result) && qcr_point_find_fact(result->points, "data_points"))
        return QCR_FAIL(QCR_BAD_INPUT,
                        "each sweep has its own values; choose one with `fit.sweep`, as a number");
    return apply_settings(scenario, result->points);
}
