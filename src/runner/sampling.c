/* Sharing the blocks of a group among threads, ranks and shards. */
#include "runner/cluster.h"
#include "runner/saving.h"
#include "runner/session.h"

/* Between two looks at the store. Ranks learn of each other's stops only then. */
static const double meeting_seconds = 0.5;
static const double progress_seconds = 0.1;
enum { BLOCKS_PER_THREAD = 64 }; /* between two looks at the clock */

typedef struct {
    qcr_job *job;
    size_t replica;
} replica_task;

typedef struct {
    qcr_group *group;
    replica_task *tasks, *turn; /* all that this process samples, and those whose turn it is */
    size_t count, next;
    double last_progress;
} sampler;

static bool in_shard(const qcr_session *session, size_t replica)
{
    return replica % (size_t)session->share.shards == (size_t)session->share.shard - 1;
}

static qcr_status list_strands(qcr_pool *pool, sampler *self)
{
    const qcr_session *session = self->group->session;
    size_t dealt = 0;
    for (const qcr_member *member = self->group->members;
         member < self->group->members + self->group->count; member++)
        for (size_t j = 0; j < member->plan.job_count; j++)
            for (size_t r = 0; r < member->plan.jobs[j]->replicas; r++)
                if (in_shard(session, r) &&
                    dealt++ % (size_t)session->options->ranks == (size_t)session->options->rank)
                    QCR_PUSH(pool, self->tasks, self->count,
                             (replica_task){member->plan.jobs[j], r});
    QCR_NEW(pool, self->turn, self->count);
    return QCR_OK;
}

static qcr_status advance(void *context, size_t i)
{
    const replica_task *own = &((sampler *)context)->turn[i];
    QCR_TRY(qcr_stop_check());
    return qcr_job_advance(own->job, own->replica);
}

/* One block each of the next tasks that have work. They take turns, so that a run that is
 * stopped has sampled its replicas about equally. */
static qcr_status take_turn(sampler *self, bool *busy)
{
    const size_t most = BLOCKS_PER_THREAD * (size_t)qcr_work_threads();
    size_t count = 0;
    for (size_t looked = 0; looked < self->count && count < most; looked++) {
        const replica_task own = self->tasks[self->next++ % self->count];
        if (own.job->done[own.replica] < qcr_job_quota(own.job, own.replica))
            self->turn[count++] = own;
    }
    *busy = count > 0;
    return qcr_parallel(count, advance, self);
}

static void show_progress(sampler *self)
{
    const qcr_session *session = self->group->session;
    if (!session->options->progress || qcr_seconds() - self->last_progress < progress_seconds)
        return;
    double share = 0;
    for (const replica_task *own = self->tasks; own < self->tasks + self->count; own++)
        share += (double)own->job->done[own->replica] /
                 fmax((double)qcr_job_quota(own->job, own->replica), 1) / (double)self->count;
    self->last_progress = qcr_seconds();
    session->options->progress(session->options->progress_context,
                               ((double)self->group->first + share * (double)self->group->count) /
                                   (double)session->result->point_count);
}

static qcr_status sample_until(sampler *self, double deadline, bool *busy)
{
    do {
        QCR_TRY(take_turn(self, busy));
        show_progress(self);
    } while (*busy && qcr_seconds() < deadline);
    return QCR_OK;
}

static qcr_status end_stage(void *context, size_t i)
{
    qcr_member *member = &((qcr_group *)context)->members[i];
    bool finished = true;
    if (member->active)
        QCR_TRY(qcr_plan_next_stage(&member->plan, &finished));
    member->active = !finished;
    return QCR_OK;
}

static bool any_active(const qcr_group *self)
{
    for (size_t i = 0; i < self->count; i++)
        if (self->members[i].active)
            return true;
    return false;
}

qcr_status qcr_group_sample(qcr_group *self)
{
    QCR_SCRATCH(scratch);
    sampler own = {.group = self, .last_progress = qcr_seconds()};
    qcr_status status = list_strands(&scratch, &own);
    if (status == QCR_OK && any_active(self))
        status = qcr_save_start(self);
    while (any_active(self)) {
        bool busy = false;
        if (status == QCR_OK)
            status = sample_until(&own, qcr_seconds() + meeting_seconds, &busy);
        QCR_TRY(qcr_group_meet(self, status, &busy));
        if (!busy)
            QCR_TRY(qcr_group_meet(self, qcr_parallel(self->count, end_stage, self), &busy));
        status = any_active(self) ? qcr_save_progress(self) : QCR_OK;
    }
    return status;
}
