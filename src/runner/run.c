/* Starting and resuming runs. */
#include <string.h>
#include <sys/random.h>
#include <unistd.h>

#include "runner/beginning.h"
#include "runner/cluster.h"
#include "runner/session.h"
#include "scenario/resolve.h"
#include "scenario/source.h"
#include "scenario/sweep.h"
#include "store/claim.h"

/* What rank 0 decides for all. */
typedef struct {
    int64_t shard_to_continue; /* 0 if there is none */
    uint64_t drawn_seed;
} decision;

static bool has_seed(const qcr_scenario *scenario)
{
    return qcr_scenario_entry(scenario, qcr_key_find("run.seed")).value;
}

/* A seed that is drawn has 48 bits, so that it survives any reader of JSON. */
static qcr_status draw_seed(const qcr_options *options, const qcr_scenario *scenario,
                            uint64_t *seed)
{
    if (options->shards > 1)
        return QCR_FAIL(QCR_BAD_INPUT,
                        "%s: run.seed: shards must share a seed; add a line such as `seed: 1`",
                        scenario->path);
    if (getentropy(seed, sizeof *seed) != 0)
        return QCR_FAIL(QCR_FAILED, "no seed could be drawn; give run.seed");
    *seed >>= 16;
    return QCR_OK;
}

/* A hash of all that the ranks must have in common. */
static uint64_t inputs_of(const qcr_session *session)
{
    const qcr_share share = session->share;
    const qcr_short_text rest =
        qcr_label("%s %s %d/%d %llu %a", QCR_VERSION, QCR_SAMPLER, share.shard, share.shards,
                  (unsigned long long)share.extended_to, session->saved.seconds);
    return session->scenario ? qcr_text_hash(qcr_scenario_fingerprint(session->scenario), rest.text)
                             : 0;
}

static void release_cache(void *cache)
{
    qcr_pool_release(&((qcr_tunnel_cache *)cache)->pool);
}

static void release_checkpoints(void *saved)
{
    qcr_pool_release(&((qcr_saved_run *)saved)->pool);
}

static qcr_status carry_out(qcr_session *session, qcr_result **result)
{
    QCR_TRY(qcr_pool_adopt(session->pool, &session->saved, release_checkpoints));
    QCR_NEW(session->pool, session->cache, 1);
    QCR_TRY(qcr_pool_adopt(session->pool, session->cache, release_cache));
    qcr_failure failure = {0};
    qcr_failure_keep(&failure, qcr_session_work(session));
    if (failure.status != QCR_OK && !(failure.status == QCR_INTERRUPTED && session->admitted))
        return qcr_failure_raise(&failure);
    QCR_TRY(qcr_result_take(session->result, result));
    if (session->saved.failure.status == QCR_OK)
        return qcr_failure_raise(&failure);
    const long long begun = (*result)->provenance.run;
    (*result)->provenance.run = 0;
    return QCR_FAIL(session->saved.failure.status, "the result was not stored: %s%s",
                    session->saved.failure.message,
                    begun ? qcr_label("; the store has run %lld as it was last saved", begun).text
                          : "");
}

/* A file that is not ours is refused before the work, not after it. */
static qcr_status consult_store(const qcr_session *session, int64_t *shard)
{
    QCR_SCRATCH(scratch);
    const qcr_options *options = session->options;
    qcr_database database;
    if (options->shards == 1 || !options->store ||
        (*options->store && access(options->store, F_OK) != 0))
        return qcr_options_check_store(options);
    QCR_TRY(qcr_database_open(&scratch, options->store, false, &database));
    return qcr_runs_find_shard(&database, session->scenario, session->share, shard);
}

/* What each rank does alone before a new run. */
static qcr_status prepare(qcr_session *session, const qcr_scenario *scenario, bool samples,
                          qcr_scenario **captured, decision *decided)
{
    const qcr_options *options = session->options;
    if (!samples && options->shards > 1)
        return QCR_FAIL(QCR_BAD_INPUT, "only sampling can be cut into shards");
    QCR_TRY(qcr_scenario_snapshot_anew(session->pool, scenario, captured));
    session->scenario = *captured;
    if (options->rank == 0)
        QCR_TRY(consult_store(session, &decided->shard_to_continue));
    QCR_TRY(qcr_result_alloc(session->pool, qcr_sweep_points(*captured), &session->result));
    const char *command = samples ? "run" : "solve";
    QCR_TRY(qcr_result_stamp(session->result, (*captured)->path,
                             session->inferred ? "optimize" : command, samples));
    QCR_TRY(qcr_options_voice_doubts(options, *captured));
    return samples && !has_seed(*captured) ? draw_seed(options, *captured, &decided->drawn_seed)
                                           : QCR_OK;
}

/* The session has its options and the time at which it began. */
static qcr_status start(const qcr_scenario *scenario, qcr_session session, bool samples,
                        qcr_result **result)
{
    const qcr_options *options = session.options = qcr_options_or_defaults(session.options);
    QCR_WORK(qcr_options_work(options));
    QCR_SCRATCH(pool);
    session.share = (qcr_share){.shard = options->shard, .shards = options->shards};
    qcr_scenario *captured = NULL;
    decision decided = {0};
    session.pool = &pool;
    *result = NULL;
    QCR_TRY(qcr_options_check(options));
    const qcr_status status = prepare(&session, scenario, samples, &captured, &decided);
    QCR_TRY(qcr_cluster_agree(options, status, inputs_of(&session), &decided.drawn_seed));
    QCR_TRY(status);
    QCR_TRY(qcr_cluster_agree(options, QCR_OK, 0, (uint64_t *)&decided.shard_to_continue));
    if (decided.shard_to_continue)
        return qcr_resume(decided.shard_to_continue, 0, options, result);
    if (samples && !has_seed(captured))
        QCR_TRY(qcr_scenario_set(captured, "run.seed",
                                 qcr_label("%llu", (unsigned long long)decided.drawn_seed).text));
    if (samples)
        QCR_TRY(qcr_settings_seed(captured, &session.result->provenance.seed));
    return carry_out(&session, result);
}

qcr_status qcr_run(const qcr_scenario *scenario, const qcr_options *options, qcr_result **result)
{
    return start(scenario, (qcr_session){.options = options, .began = qcr_seconds()}, true, result);
}

qcr_status qcr_solve(const qcr_scenario *scenario, const qcr_options *options, qcr_result **result)
{
    return start(scenario, (qcr_session){.options = options, .began = qcr_seconds()}, false,
                 result);
}

qcr_status qcr_run_optimum(const qcr_scenario *scenario, const qcr_options *options,
                           const qcr_point *inferred, double began, qcr_result **result)
{
    return start(scenario, (qcr_session){.options = options, .inferred = inferred, .began = began},
                 true, result);
}

static void clear_point(void *point)
{
    qcr_point_clear(point);
}

/* What an optimisation found stays with its run when that is sampled further. */
static qcr_status keep_inferred(qcr_session *session)
{
    const qcr_point *stored = session->result->points;
    qcr_point found = {0};
    qcr_point *kept;
    QCR_NEW(session->pool, found.facts, stored->fact_count);
    QCR_NEW(session->pool, found.series, stored->series_count);
    for (size_t i = 0; i < stored->fact_count; i++)
        if (stored->facts[i].role == QCR_INFERRED ||
            qcr_starts_with(stored->facts[i].name, "optimum_"))
            found.facts[found.fact_count++] = stored->facts[i];
    for (size_t i = 0; i < stored->series_count; i++)
        if (qcr_starts_with(stored->series[i].name, "optimum/") ||
            qcr_starts_with(stored->series[i].name, "start_"))
            found.series[found.series_count++] = stored->series[i];
    QCR_NEW(session->pool, kept, 1);
    QCR_TRY(qcr_pool_adopt(session->pool, kept, clear_point));
    session->inferred = kept;
    return qcr_point_merge(kept, &found);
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
    QCR_TRY(qcr_result_stamp(session->result, before.scenario, before.command, true));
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

static bool has_work_left(const qcr_result *result, uint64_t total)
{
    return total > 0 || strcmp(result->provenance.state, "unfinished") == 0;
}

/* What each rank does alone before a run goes on. */
static qcr_status take_up(qcr_session *session, int64_t run, uint64_t total)
{
    const qcr_options *options = session->options;
    qcr_saved_run *saved = &session->saved;
    qcr_stored_run stored;
    QCR_TRY(qcr_database_open(session->pool, options->store ? options->store : "", false,
                              &saved->database));
    QCR_TRY(qcr_runs_load(session->pool, &saved->database, run, true, &stored));
    session->scenario = stored.scenario;
    session->result = stored.result;
    session->share = stored.share;
    saved->opened = true;
    saved->seconds = stored.result->provenance.seconds;
    session->began = qcr_seconds() - saved->seconds;
    if (strcmp(stored.result->provenance.state, "interrupted") == 0)
        return QCR_FAIL(QCR_BAD_INPUT,
                        "run %lld is a search that was interrupted, which cannot go on; `show` "
                        "gives its best so far",
                        (long long)stored.result->provenance.run);
    if (!has_work_left(stored.result, total))
        return QCR_OK;
    QCR_TRY(qcr_runs_check_sampler(stored.result));
    if (qcr_sweep_points(stored.scenario) != stored.result->point_count)
        return qcr_database_check(&saved->database, SQLITE_CORRUPT);
    if (options->rank == 0)
        QCR_TRY(qcr_claim_take(session->pool, options->store, stored.result->provenance.run));
    if (strcmp(stored.result->provenance.command, "optimize") == 0)
        QCR_TRY(keep_inferred(session));
    if (total > 0)
        QCR_TRY(extend(session, total));
    if (qcr_run_is_by_earlier_sampler(stored.result))
        QCR_TRY(restart(session));
    while (saved->unsaved < stored.result->point_count &&
           stored.result->points[saved->unsaved].final)
        saved->unsaved++;
    return QCR_OK;
}

qcr_status qcr_resume(int64_t run, uint64_t total, const qcr_options *options, qcr_result **result)
{
    options = qcr_options_or_defaults(options);
    QCR_WORK(qcr_options_work(options));
    qcr_session session = {.options = options, .resumes = true, .admitted = true};
    QCR_SCRATCH(pool);
    session.pool = &pool;
    *result = NULL;
    QCR_TRY(qcr_options_check(options));
    const qcr_status status = take_up(&session, run, total);
    QCR_TRY(qcr_cluster_agree(options, status, inputs_of(&session), &(uint64_t){0}));
    QCR_TRY(status);
    if (!has_work_left(session.result, total))
        return qcr_result_take(session.result, result);
    return carry_out(&session, result);
}
