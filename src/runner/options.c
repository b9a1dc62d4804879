#include "runner/options.h"

#include <stdlib.h>

static const qcr_options defaults = {.shard = 1, .shards = 1, .ranks = 1};

const qcr_options *qcr_options_or_defaults(const qcr_options *self)
{
    return self ? self : &defaults;
}

qcr_status qcr_options_check(const qcr_options *self)
{
    if (self->threads < 0 || self->threads > QCR_MAX_THREADS)
        return QCR_FAIL(QCR_BAD_INPUT, "the number of threads should be from 1 to %d",
                        QCR_MAX_THREADS);
    if (self->shard < 1 || self->shard > self->shards)
        return QCR_FAIL(QCR_BAD_INPUT, "there is no shard %d of %d; they are numbered from 1",
                        self->shard, self->shards);
    if (self->rank < 0 || self->rank >= self->ranks || (self->ranks > 1 && !self->gather))
        return QCR_FAIL(QCR_BAD_INPUT,
                        "a cluster needs a rank from 0 to ranks - 1, and a way to gather");
    return QCR_OK;
}

qcr_status qcr_options_alloc(qcr_options **options)
{
    *options = malloc(sizeof **options);
    if (!*options)
        return QCR_OUT_OF_MEMORY;
    **options = defaults;
    return QCR_OK;
}

void qcr_options_free(qcr_options *self)
{
    free(self);
}

void qcr_options_set_store(qcr_options *self, const char *path)
{
    self->store = path;
}

void qcr_options_set_threads(qcr_options *self, int threads)
{
    self->threads = threads;
}

void qcr_options_set_progress(qcr_options *self, qcr_progress *progress, void *context)
{
    self->progress = progress;
    self->progress_context = context;
}

void qcr_options_set_warning(qcr_options *self, qcr_warning *warning, void *context)
{
    self->warning = warning;
    self->warning_context = context;
}

void qcr_options_set_doubt(qcr_options *self, qcr_warning *doubt, void *context)
{
    self->doubt = doubt;
    self->doubt_context = context;
}

void qcr_options_set_shard(qcr_options *self, int shard, int shards)
{
    self->shard = shard;
    self->shards = shards;
}

void qcr_options_set_cluster(qcr_options *self, int rank, int ranks, qcr_gather *gather,
                             void *context)
{
    self->rank = rank;
    self->ranks = ranks;
    self->gather = gather;
    self->gather_context = context;
}

void qcr_options_interrupt(qcr_options *self)
{
    atomic_store(&self->stop, true);
}
