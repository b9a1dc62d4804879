/* Meetings of the ranks of a cluster. Every rank prepares every point and holds every tally, so
 * all that they exchange is the replicas that each has moved on. */
#include <stdlib.h>
#include <string.h>

#include "study/session.h"

/* What each rank's bytes start with. Then come its checkpoints, each followed by its tally. */
typedef struct {
    qcr_failure failure;
    uint64_t busy, checkpoints;
} greeting;

static qcr_status gather(qcr_pool *pool, const qcr_options *options, const void *mine, size_t size,
                         char **all, size_t *total)
{
    *all = options->gather(options->gather_context, mine, size, total);
    return *all ? qcr_pool_adopt(pool, *all, free)
                : QCR_FAIL(QCR_FAILED, "the ranks could not exchange their results");
}

qcr_status qcr_cluster_agree(const qcr_options *options, uint64_t *value)
{
    QCR_SCRATCH(scratch);
    char *all;
    size_t total;
    if (options->ranks == 1)
        return QCR_OK;
    QCR_TRY(gather(&scratch, options, value, sizeof *value, &all, &total));
    memcpy(value, all, sizeof *value);
    return QCR_OK;
}

static qcr_status write_news(const qcr_group *self, qcr_status status, bool busy, qcr_buffer *news)
{
    QCR_SCRATCH(scratch);
    greeting own = {.busy = busy};
    qcr_checkpoint *checkpoints = NULL;
    size_t count = 0;
    qcr_failure_keep(&own.failure, status);
    if (self->sampling)
        qcr_failure_keep(&own.failure,
                         qcr_group_changes(&scratch, self, false, &checkpoints, &count));
    own.checkpoints = count;
    qcr_buffer_add(news, &own, sizeof own);
    for (size_t i = 0; i < count; i++) {
        qcr_buffer_add(news, &checkpoints[i], sizeof *checkpoints);
        qcr_buffer_add(news, checkpoints[i].tally, checkpoints[i].size);
    }
    return qcr_buffer_check(news);
}

qcr_status qcr_group_meet(qcr_group *self, qcr_status status, bool *busy)
{
    QCR_SCRATCH(scratch);
    QCR_BUFFER(news);
    qcr_failure first = {0};
    char *next;
    size_t total;
    if (self->session->options->ranks == 1)
        return status;
    QCR_TRY(write_news(self, status, *busy, &news));
    QCR_TRY(gather(&scratch, self->session->options, news.bytes, news.size, &next, &total));
    for (const char *end = next + total; next < end;) {
        greeting other;
        memcpy(&other, next, sizeof other);
        next += sizeof other;
        first = first.status == QCR_OK ? other.failure : first;
        *busy |= other.busy != 0;
        for (qcr_checkpoint checkpoint; other.checkpoints > 0; other.checkpoints--) {
            memcpy(&checkpoint, next, sizeof checkpoint);
            checkpoint.tally = next + sizeof checkpoint;
            next += sizeof checkpoint + checkpoint.size;
            QCR_TRY(qcr_group_restore(self, &checkpoint, 1));
        }
    }
    if (self->sampling)
        qcr_group_mark(self, false);
    return qcr_failure_raise(&first);
}
