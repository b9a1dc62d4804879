/* What qcr_options holds. */
#ifndef QCR_RUNNER_OPTIONS_H
#define QCR_RUNNER_OPTIONS_H

#include "base/work.h"
#include "qcrsim/run.h"

struct qcr_options {
    const char *store;
    int threads;
    qcr_progress *progress;
    void *progress_context;
    qcr_warning *warning;
    void *warning_context;
    qcr_warning *doubt;
    void *doubt_context;
    int shard, shards;
    int rank, ranks;
    qcr_gather *gather;
    void *gather_context;
    atomic_bool stop;
};

/* The defaults for NULL. */
const qcr_options *qcr_options_or_defaults(const qcr_options *self);

QCR_CHECKED qcr_status qcr_options_check(const qcr_options *self);

static inline qcr_work qcr_options_work(const qcr_options *self)
{
    return (qcr_work){&self->stop, self->threads};
}

#endif
