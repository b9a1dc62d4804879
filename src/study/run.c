/* Starting and resuming runs. */
#include <gsl/gsl_version.h>
#include <jansson.h>
#include <string.h>
#include <time.h>
#include <unistd.h>
#include <yaml.h>

#include "scenario/resolve.h"
#include "scenario/source.h"
#include "scenario/sweep.h"
#include "study/session.h"

/* A seed that is drawn has 48 bits, so that it survives any reader of JSON. */
static qcr_status settle_seed(const qcr_options *options, qcr_scenario *scenario, int64_t *seed)
{
    const qcr_key *key = qcr_key_find("run.seed");
    if (!qcr_scenario_entry(scenario, key).value) {
        uint64_t drawn;
        if (options->shards > 1)
            return QCR_FAIL(QCR_BAD_INPUT,
                            "%s: run.seed: shards must share a seed; add a line such as `seed: 1`",
                            scenario->path);
        if (getentropy(&drawn, sizeof drawn) != 0)
            return QCR_FAIL(QCR_FAILED, "no seed could be drawn; give run.seed");
        QCR_TRY(qcr_cluster_agree(options, &drawn));
        QCR_TRY(qcr_scenario_set(scenario, key->name,
                                 qcr_label("%llu", (unsigned long long)(drawn >> 16)).text));
    }
    return qcr_settings_seed(scenario, seed);
}

static qcr_status stamp(qcr_result *result, const char *path, bool samples)
{
    qcr_provenance *run = &result->provenance;
    const time_t now = time(NULL);
    char started[32];
    (void)strftime(started, sizeof started, "%Y-%m-%dT%H:%M:%SZ", gmtime_r(&now, &(struct tm){0}));
    const qcr_short_text libraries =
        qcr_label("GSL %s, SQLite %s, libyaml %s, Jansson %s, compiler %s", gsl_version,
                  sqlite3_libversion(), yaml_get_version_string(), JANSSON_VERSION, __VERSION__);
    *run = (qcr_provenance){0, samples ? "run" : "solve", "unfinished", .version = QCR_VERSION,
                            .kernel = samples ? qcr_kernel_name() : NULL};
    QCR_TRY(qcr_pool_text(&result->pool, path, &run->scenario));
    qcr_make_printable((char *)run->scenario);
    QCR_TRY(qcr_pool_text(&result->pool, started, &run->started));
    return qcr_pool_text(&result->pool, libraries.text, &run->libraries);
}

static void release_cache(void *cache)
{
    qcr_pool_release(&((qcr_tunnel_cache *)cache)->pool);
}

static qcr_status carry_out(qcr_session *session, qcr_result **result)
{
    QCR_NEW(session->pool, session->cache, 1);
    QCR_TRY(qcr_pool_adopt(session->pool, session->cache, release_cache));
    qcr_failure failure = {0};
    qcr_failure_keep(&failure, qcr_session_work(session));
    if (failure.status != QCR_OK && !(failure.status == QCR_INTERRUPTED && session->admitted))
        return qcr_failure_raise(&failure);
    QCR_TRY(qcr_result_take(session->result, result));
    if (session->store_failure.status != QCR_OK)
        return QCR_FAIL(session->store_failure.status, "the result was not stored: %s",
                        session->store_failure.message);
    return qcr_failure_raise(&failure);
}

/* A file that is not ours is refused before the work, not after it. */
static qcr_status check_store(const qcr_options *options)
{
    QCR_SCRATCH(scratch);
    qcr_database database;
    if (!options->store || (*options->store && access(options->store, F_OK) != 0))
        return QCR_OK;
    const qcr_status status = qcr_database_open(&scratch, options->store, false, &database);
    return status == QCR_STORE_FAILED ? QCR_OK : status;
}

static qcr_status start(const qcr_scenario *scenario, const qcr_options *options, bool samples,
                        qcr_result **result)
{
    QCR_WORK(qcr_options_work(options));
    QCR_SCRATCH(pool);
    qcr_session session = {options, &pool, .share = {options->shard, options->shards},
                           .began = qcr_seconds()};
    qcr_scenario *captured;
    *result = NULL;
    QCR_TRY(qcr_options_check(options));
    if (!samples && options->shards > 1)
        return QCR_FAIL(QCR_BAD_INPUT, "only sampling can be cut into shards");
    QCR_TRY(qcr_scenario_snapshot(&pool, scenario, &captured));
    QCR_TRY(check_store(options));
    session.scenario = captured;
    QCR_TRY(qcr_result_alloc(&pool, qcr_sweep_points(captured), &session.result));
    QCR_TRY(stamp(session.result, captured->path, samples));
    if (samples)
        QCR_TRY(settle_seed(options, captured, &session.result->provenance.seed));
    return carry_out(&session, result);
}

qcr_status qcr_run(const qcr_scenario *scenario, const qcr_options *options, qcr_result **result)
{
    return start(scenario, qcr_options_or_defaults(options), true, result);
}

qcr_status qcr_solve(const qcr_scenario *scenario, const qcr_options *options, qcr_result **result)
{
    return start(scenario, qcr_options_or_defaults(options), false, result);
}

static void reopen(qcr_session *session)
{
    qcr_result *result = session->result;
    session->reopens = true;
    session->admitted = false;
    result->provenance.state = "unfinished";
    for (size_t i = 0; i < result->point_count; i++)
        result->points[i].final = false;
}

/* The tallies of an earlier sampler are of no use. Its results stay until they are replaced. */
static qcr_status restart(qcr_session *session)
{
    qcr_provenance *run = &session->result->provenance;
    const qcr_provenance before = *run;
    QCR_TRY(stamp(session->result, before.scenario, true));
    run->run = before.run;
    run->seed = before.seed;
    run->started = before.started;
    session->restarts = true;
    session->resumes = false;
    reopen(session);
    return QCR_OK;
}

static qcr_status extend(qcr_session *session, uint64_t total)
{
    qcr_result *result = session->result;
    if (!result->provenance.kernel)
        return QCR_FAIL(QCR_BAD_INPUT, "run %lld was solved, and has nothing to extend",
                        (long long)result->provenance.run);
    session->share.extended_to = total;
    reopen(session);
    return QCR_OK;
}

qcr_status qcr_resume(int64_t run, uint64_t total, const qcr_options *options, qcr_result **result)
{
    options = qcr_options_or_defaults(options);
    QCR_WORK(qcr_options_work(options));
    QCR_SCRATCH(pool);
    qcr_session session = {options, &pool, .opened = true, .resumes = true, .admitted = true};
    qcr_stored_run stored;
    *result = NULL;
    QCR_TRY(qcr_options_check(options));
    QCR_TRY(
        qcr_database_open(&pool, options->store ? options->store : "", false, &session.database));
    QCR_TRY(qcr_runs_load(&pool, &session.database, run, true, &stored));
    if (total == 0 && strcmp(stored.result->provenance.state, "unfinished") != 0)
        return qcr_result_take(stored.result, result);
    QCR_TRY(qcr_runs_check_sampler(stored.result));
    if (qcr_sweep_points(stored.scenario) != stored.result->point_count)
        return qcr_database_check(&session.database, SQLITE_CORRUPT);
    session.scenario = stored.scenario;
    session.result = stored.result;
    session.share = stored.share;
    session.began = qcr_seconds() - stored.result->provenance.seconds;
    if (total > 0)
        QCR_TRY(extend(&session, total));
    if (qcr_run_is_by_sampler(stored.result, QCR_FIRST_SAMPLER))
        QCR_TRY(restart(&session));
    while (session.unsaved < stored.result->point_count &&
           stored.result->points[session.unsaved].final)
        session.unsaved++;
    return carry_out(&session, result);
}
