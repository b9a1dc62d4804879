/* Gathering stores. Shards hold different replicas of one run, so joining them is putting their
 * checkpoints under one number, and resuming that. */
#include <string.h>
#include <sys/stat.h>

#include "base/buffer.h"
#include "scenario/source.h"
#include "study/session.h"

typedef struct {
    qcr_database *database;
    int64_t run;
    qcr_stored_run stored; /* of a shard */
} source;

typedef struct {
    qcr_pool *pool;
    source *whole, *shards;
    size_t whole_count, shard_count;
    int64_t joined;
} merger;

static bool same_texts(const qcr_named_text *a, size_t a_count, const qcr_named_text *b,
                       size_t b_count)
{
    for (size_t i = 0; a_count == b_count && i < a_count; i++)
        if (strcmp(a[i].name, b[i].name) != 0 || strcmp(a[i].text, b[i].text) != 0)
            return false;
    return a_count == b_count;
}

static bool same_run(const qcr_stored_run *a, const qcr_stored_run *b)
{
    const qcr_scenario *left = a->scenario;
    const qcr_scenario *right = b->scenario;
    return a->share.shards == b->share.shards && a->share.extended_to == b->share.extended_to &&
           strcmp(left->text, right->text) == 0 &&
           same_texts(left->overrides, left->override_count, right->overrides,
                      right->override_count) &&
           same_texts(left->files, left->file_count, right->files, right->file_count);
}

static qcr_status add_shard(merger *self, source shard)
{
    const qcr_share share = shard.stored.share;
    const char *path = shard.database->path;
    QCR_TRY(qcr_runs_check_sampler(shard.stored.result));
    if (self->shard_count && !same_run(&shard.stored, &self->shards->stored))
        return QCR_FAIL(QCR_BAD_INPUT,
                        "%s: shard %d/%d is from another scenario than that in %s: its text, "
                        "tables, --set or number of shards differ",
                        path, share.shard, share.shards, self->shards->database->path);
    for (size_t i = 0; i < self->shard_count; i++)
        if (self->shards[i].stored.share.shard == share.shard)
            return QCR_FAIL(QCR_BAD_INPUT, "%s: shard %d/%d is given twice; it is also in %s", path,
                            share.shard, share.shards, self->shards[i].database->path);
    if (strcmp(shard.stored.result->provenance.state, "shard") != 0)
        return QCR_FAIL(
            QCR_BAD_INPUT,
            "%s: shard %d/%d is unfinished; finish it with `qcrsim resume %lld --db %s`", path,
            share.shard, share.shards, (long long)shard.run, path);
    QCR_PUSH(self->pool, self->shards, self->shard_count, shard);
    return QCR_OK;
}

static qcr_status survey(merger *self, qcr_database *database)
{
    int64_t *runs;
    size_t count;
    QCR_TRY(qcr_runs_numbers(self->pool, database, &runs, &count));
    for (size_t i = 0; i < count; i++) {
        QCR_SCRATCH(scratch);
        source own = {database, runs[i]};
        QCR_TRY(qcr_runs_load(&scratch, database, runs[i], true, &own.stored));
        if (own.stored.share.shards == 1) {
            QCR_PUSH(self->pool, self->whole, self->whole_count, own);
            continue;
        }
        qcr_pool_absorb(self->pool, &scratch);
        QCR_TRY(add_shard(self, own));
    }
    return QCR_OK;
}

static qcr_status check_complete(const merger *self)
{
    QCR_BUFFER(missing);
    const int shards = self->shard_count ? self->shards->stored.share.shards : 0;
    for (int shard = 1; shard <= shards && missing.size < 200; shard++) {
        size_t i = 0;
        while (i < self->shard_count && self->shards[i].stored.share.shard != shard)
            i++;
        if (i == self->shard_count)
            qcr_buffer_add_text(&missing,
                                qcr_label("%s%d/%d", missing.size ? ", " : "", shard, shards).text);
    }
    QCR_TRY(qcr_buffer_check(&missing));
    return missing.size ? QCR_FAIL(QCR_BAD_INPUT, "missing: shard %s", missing.bytes) : QCR_OK;
}

static qcr_status write_all(qcr_database *target, void *context)
{
    merger *self = context;
    for (size_t i = 0; i < self->whole_count; i++)
        QCR_TRY(qcr_runs_copy(self->whole[i].database, self->whole[i].run, target, &(int64_t){0}));
    if (self->shard_count == 0)
        return QCR_OK;
    const qcr_stored_run *first = &self->shards->stored;
    const qcr_share share = {1, 1, first->share.extended_to};
    /* Shards of an earlier sampler make the whole run one of that, which is then sampled afresh. */
    for (const source *shard = self->shards; shard < self->shards + self->shard_count; shard++)
        if (!qcr_run_is_by_sampler(shard->stored.result, QCR_SAMPLER))
            first->result->provenance.kernel = shard->stored.result->provenance.kernel;
    QCR_TRY(qcr_runs_add(target, first->scenario, share, first->result));
    self->joined = first->result->provenance.run;
    double seconds = 0;
    for (const source *shard = self->shards; shard < self->shards + self->shard_count; shard++) {
        QCR_SCRATCH(scratch);
        qcr_checkpoint *checkpoints;
        size_t count;
        QCR_TRY(qcr_runs_get_checkpoints(&scratch, shard->database, shard->run, 0,
                                         first->result->point_count, &checkpoints, &count));
        QCR_TRY(qcr_runs_put_checkpoints(target, self->joined, checkpoints, count));
        seconds += shard->stored.result->provenance.seconds;
    }
    first->result->provenance.seconds = seconds;
    first->result->provenance.state = "unfinished";
    first->result->outcome = (qcr_outcome){.p_value = NAN};
    return qcr_runs_update(target, first->result, share);
}

static bool same_file(const char *a, const char *b)
{
    struct stat left;
    struct stat right;
    return stat(a, &left) == 0 && stat(b, &right) == 0 && left.st_dev == right.st_dev &&
           left.st_ino == right.st_ino;
}

qcr_status qcr_merge(const char *const *paths, size_t count, const qcr_options *options,
                     qcr_result **result)
{
    QCR_SCRATCH(pool);
    merger self = {&pool};
    qcr_database *databases;
    options = qcr_options_or_defaults(options);
    *result = NULL;
    if (!options->store || options->ranks > 1)
        return QCR_FAIL(QCR_BAD_INPUT, "merging needs a store to merge into, and one process");
    QCR_NEW(&pool, databases, count + 1);
    for (size_t i = 0; i < count; i++) {
        if (same_file(paths[i], options->store))
            return QCR_FAIL(QCR_BAD_INPUT,
                            "%s: it is the store to merge into; name another with --db", paths[i]);
        for (size_t earlier = 0; earlier < i; earlier++)
            if (same_file(paths[i], paths[earlier]))
                return QCR_FAIL(QCR_BAD_INPUT, "%s: it is given twice", paths[i]);
        QCR_TRY(qcr_database_open(&pool, paths[i], false, &databases[i]));
        QCR_TRY(survey(&self, &databases[i]));
    }
    QCR_TRY(check_complete(&self));
    QCR_TRY(qcr_database_open(&pool, options->store, true, &databases[count]));
    QCR_TRY(qcr_database_transact(&databases[count], true, write_all, &self));
    return self.joined ? qcr_resume(self.joined, 0, options, result) : QCR_OK;
}
