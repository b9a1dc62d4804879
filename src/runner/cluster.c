/* Every rank prepares every point and holds every tally, so all that they exchange is the replicas
 * that each has moved on. */
#include "runner/cluster.h"

#include <stdlib.h>
#include <string.h>

#include "runner/checkpoints.h"

/* What each rank's bytes start with. Then come its checkpoints, each followed by its tally. */
typedef struct {
    qcr_failure failure;
    uint64_t busy, checkpoints;
    uint64_t inputs, value;
} message_head;

static qcr_status gather(qcr_pool *pool, const qcr_options *options, const void *mine, size_t size,
                         char **all, size_t *total)
{
    *all = options->gather(options->gather_context, mine, size, total);
    return *all ? qcr_pool_adopt(pool, *all, free)
                : QCR_FAIL(QCR_FAILED, "the ranks could not exchange their results");
}

/* The failure of a rank that prints nothing itself says which rank it was. */
static void keep_first_failure(qcr_failure *first, const qcr_failure *other, int rank)
{
    if (other->status == QCR_OK || first->status != QCR_OK)
        return;
    *first = *other;
    if (rank > 0 && other->status != QCR_INTERRUPTED)
        qcr_format(first->message, sizeof first->message, "rank %d: %s", rank, other->message);
}

qcr_status qcr_cluster_agree(const qcr_options *options, qcr_status status, uint64_t inputs,
                             uint64_t *value)
{
    QCR_SCRATCH(scratch);
    message_head own = {.inputs = inputs, .value = *value};
    qcr_failure first = {0};
    char *all;
    size_t total;
    if (options->ranks == 1)
        return status;
    qcr_failure_keep(&own.failure, status);
    QCR_TRY(gather(&scratch, options, &own, sizeof own, &all, &total));
    if (total != (size_t)options->ranks * sizeof own)
        return QCR_FAIL(QCR_FAILED, "the ranks run different versions of qcrsim");
    const message_head *heads = (const message_head *)all;
    for (int rank = 0; rank < options->ranks; rank++)
        keep_first_failure(&first, &heads[rank].failure, rank);
    QCR_TRY(qcr_failure_raise(&first));
    for (int rank = 1; rank < options->ranks; rank++)
        if (heads[rank].inputs != heads->inputs)
            return QCR_FAIL(
                QCR_BAD_INPUT,
                "rank %d has another copy of the scenario, its tables, the store or qcrsim "
                "than rank 0; all ranks must see the same files",
                rank);
    *value = heads->value;
    return QCR_OK;
}

qcr_status qcr_options_agree(const qcr_options *self, qcr_status status)
{
    const qcr_options *options = qcr_options_or_defaults(self);
    if (options->ranks > 1 && !options->gather)
        return qcr_options_check(options);
    return qcr_cluster_agree(options, status, 0, &(uint64_t){0});
}

static qcr_status write_news(const qcr_group *self, qcr_status status, bool busy, qcr_buffer *news)
{
    QCR_SCRATCH(scratch);
    message_head own = {.busy = busy};
    qcr_checkpoint *checkpoints = NULL;
    size_t count = 0;
    qcr_failure_keep(&own.failure, status);
    if (self->sampling)
        qcr_failure_keep(&own.failure,
                         qcr_group_changes(&scratch, self, QCR_FOR_RANKS, &checkpoints, &count));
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
    const char *end = next + total;
    for (int rank = 0; next < end; rank++) {
        message_head other;
        memcpy(&other, next, sizeof other);
        next += sizeof other;
        keep_first_failure(&first, &other.failure, rank);
        *busy |= other.busy != 0;
        for (qcr_checkpoint checkpoint; other.checkpoints > 0; other.checkpoints--) {
            memcpy(&checkpoint, next, sizeof checkpoint);
            checkpoint.tally = next + sizeof checkpoint;
            next += sizeof checkpoint + checkpoint.size;
            QCR_TRY(qcr_group_restore(self, &checkpoint, 1));
        }
    }
    if (self->sampling)
        qcr_group_mark(self, QCR_FOR_RANKS);
    return qcr_failure_raise(&first);
}
