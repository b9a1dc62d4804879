/* Gathering stores. Shards hold different replicas of one run, so joining them is putting their
 * checkpoints under one number, and resuming that. The stores are opened one at a time: first to
 * see that they add up, and then to copy. */
#include <string.h>
#include <sys/stat.h>

#include "base/buffer.h"
#include "runner/session.h"
#include "scenario/source.h"

/* A run in one of the stores. */
typedef struct {
    const char *path;
    int64_t run;
    bool finished;
    double seconds;
} source;

typedef struct {
    qcr_pool *pool;
    source *whole;
    size_t whole_count;
    qcr_stored_run first; /* the first shard that was met; without a result if there is none */
    const char *first_path;
    source *shards; /* by their numbers; without a path where one is missing */
    int64_t joined;
} merger;

static bool is_same_run(const qcr_stored_run *a, const qcr_stored_run *b)
{
    return a->share.shards == b->share.shards && a->share.extended_to == b->share.extended_to &&
           qcr_scenario_fingerprint(a->scenario) == qcr_scenario_fingerprint(b->scenario);
}

/* One store may hold a shard several times, from a job that was started again. Any finished one
 * serves. Shards of an earlier sampler make the whole run one of that, to be sampled afresh. */
static qcr_status add_shard(merger *self, source shard, const qcr_stored_run *stored)
{
    const qcr_share share = stored->share;
    qcr_result *whole = self->first.result;
    QCR_TRY(qcr_runs_check_sampler(stored->result));
    if (!is_same_run(stored, &self->first))
        return QCR_FAIL(QCR_BAD_INPUT,
                        "%s: shard %d/%d is from another scenario than that in %s: its text, "
                        "tables, --set or number of shards differ",
                        shard.path, share.shard, share.shards, self->first_path);
    source *known = &self->shards[share.shard - 1];
    if (known->path && known->path != shard.path)
        return QCR_FAIL(QCR_BAD_INPUT, "%s: shard %d/%d is given twice; it is also in %s",
                        shard.path, share.shard, share.shards, known->path);
    if (known->finished)
        return QCR_OK;
    *known = shard;
    if (shard.finished && !qcr_run_is_by_sampler(stored->result, QCR_SAMPLER))
        QCR_TRY(qcr_pool_text(&whole->pool, stored->result->provenance.kernel,
                              &whole->provenance.kernel));
    return QCR_OK;
}

static qcr_status survey(merger *self, const char *path)
{
    QCR_SCRATCH(store);
    qcr_database database;
    int64_t *runs;
    size_t count;
    QCR_TRY(qcr_database_open(&store, path, false, &database));
    QCR_TRY(qcr_runs_numbers(&store, &database, &runs, &count));
    for (size_t i = 0; i < count; i++) {
        QCR_SCRATCH(one_run);
        qcr_stored_run stored;
        QCR_TRY(qcr_runs_load(&one_run, &database, runs[i], true, &stored));
        const qcr_provenance *run = &stored.result->provenance;
        const source own = {.path = path,
                            .run = runs[i],
                            .finished = strcmp(run->state, "unfinished") != 0,
                            .seconds = run->seconds};
        if (stored.share.shards == 1) {
            QCR_PUSH(self->pool, self->whole, self->whole_count, own);
            continue;
        }
        if (!self->first.result) {
            qcr_pool_absorb(self->pool, &one_run);
            self->first = stored;
            self->first_path = path;
            QCR_NEW(self->pool, self->shards, (size_t)stored.share.shards);
        }
        QCR_TRY(add_shard(self, own, &stored));
    }
    return QCR_OK;
}

static qcr_status check_complete(const merger *self)
{
    QCR_BUFFER(missing);
    const int shards = self->first.share.shards;
    for (int k = 1; k <= shards && missing.size < 200; k++) {
        const source *shard = &self->shards[k - 1];
        if (!shard->path)
            qcr_buffer_add_text(&missing,
                                qcr_label("%s%d/%d", missing.size ? ", " : "", k, shards).text);
        else if (!shard->finished)
            return QCR_FAIL(
                QCR_BAD_INPUT,
                "%s: shard %d/%d is unfinished; finish it with `qcrsim resume %lld --db %s`",
                shard->path, k, shards, (long long)shard->run, shard->path);
    }
    QCR_TRY(qcr_buffer_check(&missing));
    return missing.size ? QCR_FAIL(QCR_BAD_INPUT, "missing: shard %s", missing.bytes) : QCR_OK;
}

static qcr_status copy_whole(const source *whole, const qcr_database *target)
{
    QCR_SCRATCH(scratch);
    qcr_database database;
    QCR_TRY(qcr_database_open(&scratch, whole->path, false, &database));
    return qcr_runs_copy(&database, whole->run, target, &(int64_t){0});
}

static qcr_status copy_checkpoints(const merger *self, const source *shard,
                                   const qcr_database *target)
{
    QCR_SCRATCH(scratch);
    qcr_database database;
    qcr_checkpoint *checkpoints;
    size_t count;
    QCR_TRY(qcr_database_open(&scratch, shard->path, false, &database));
    QCR_TRY(qcr_runs_get_checkpoints(&scratch, &database, shard->run, 0,
                                     self->first.result->point_count, &checkpoints, &count));
    return qcr_runs_put_checkpoints(target, self->joined, checkpoints, count);
}

static qcr_status write_all(qcr_database *target, void *context)
{
    merger *self = context;
    qcr_result *whole = self->first.result;
    for (size_t i = 0; i < self->whole_count; i++)
        QCR_TRY(copy_whole(&self->whole[i], target));
    if (!whole)
        return QCR_OK;
    const qcr_share share = {.shard = 1, .shards = 1, .extended_to = self->first.share.extended_to};
    QCR_TRY(qcr_runs_add(target, self->first.scenario, share, whole));
    self->joined = whole->provenance.run;
    whole->provenance.seconds = 0;
    for (int k = 0; k < self->first.share.shards; k++) {
        QCR_TRY(copy_checkpoints(self, &self->shards[k], target));
        whole->provenance.seconds += self->shards[k].seconds;
    }
    whole->provenance.state = "unfinished";
    whole->outcome = (qcr_outcome){.p_value = NAN};
    return qcr_runs_update(target, whole, share);
}

static bool is_same_file(const struct stat *a, const struct stat *b)
{
    return a->st_ino != 0 && a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

static qcr_status check_distinct(const char *const *paths, size_t count, const char *target)
{
    QCR_SCRATCH(scratch);
    struct stat *files;
    QCR_NEW(&scratch, files, count + 1);
    (void)stat(target, &files[count]); /* a file that is not there stays zero */
    for (size_t i = 0; i < count; i++) {
        (void)stat(paths[i], &files[i]);
        if (is_same_file(&files[i], &files[count]))
            return QCR_FAIL(QCR_BAD_INPUT,
                            "%s: it is the store to merge into; name another with --db", paths[i]);
        for (size_t earlier = 0; earlier < i; earlier++)
            if (is_same_file(&files[i], &files[earlier]))
                return QCR_FAIL(QCR_BAD_INPUT, "%s: it is given twice", paths[i]);
    }
    return QCR_OK;
}

qcr_status qcr_merge(const char *const *paths, size_t count, const qcr_options *options,
                     qcr_result **result)
{
    options = qcr_options_or_defaults(options);
    QCR_WORK(qcr_options_work(options));
    qcr_database target;
    QCR_SCRATCH(pool);
    merger self = {.pool = &pool};
    *result = NULL;
    if (!options->store || options->ranks > 1)
        return QCR_FAIL(QCR_BAD_INPUT, "merging needs a store to merge into, and one process");
    QCR_TRY(check_distinct(paths, count, options->store));
    for (size_t i = 0; i < count; i++) {
        QCR_TRY(qcr_stop_check());
        QCR_TRY(survey(&self, paths[i]));
    }
    QCR_TRY(check_complete(&self));
    QCR_TRY(qcr_database_open(&pool, options->store, true, &target));
    QCR_TRY(qcr_database_transact(&target, true, write_all, &self));
    return self.joined ? qcr_resume(self.joined, 0, options, result) : QCR_OK;
}
