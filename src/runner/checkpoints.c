#include "runner/checkpoints.h"

/* Checkpoints above this size are kept only once each byte stands for so many events. */
static const double small_bytes = 4e6;
static const double events_per_byte = 20;
static const double events_per_unit = 10; /* what a shot or a window costs by itself */

static qcr_status add_change(qcr_pool *pool, const qcr_job *job, qcr_checkpoint change,
                             qcr_checkpoint **checkpoints, size_t *count)
{
    QCR_BUFFER(bytes);
    const char *tally;
    qcr_job_pack(job, change.replica, &bytes);
    QCR_TRY(qcr_buffer_check(&bytes));
    QCR_COPY(pool, tally, bytes.bytes, bytes.size);
    change.tally = tally;
    change.size = bytes.size;
    QCR_PUSH(pool, *checkpoints, *count, change);
    return QCR_OK;
}

/* A shard is nothing but its checkpoints. */
static bool is_wanted(const qcr_group *self, const qcr_plan *plan, qcr_recipient recipient)
{
    double bytes = 0;
    double work = 0;
    if (recipient == QCR_FOR_RANKS || self->session->share.shards > 1)
        return true;
    for (size_t j = 0; j < plan->job_count; j++) {
        const qcr_job *job = plan->jobs[j];
        for (size_t r = 0; r < job->replicas; r++)
            if (job->done[r])
                bytes += (double)(job->width * sizeof(double));
        work += qcr_job_events(job) + events_per_unit * (double)qcr_job_done(job);
    }
    return bytes <= small_bytes || work >= events_per_byte * bytes;
}

static uint64_t *known_to(const qcr_member *member, qcr_recipient recipient, size_t job)
{
    return recipient == QCR_FOR_STORE ? member->saved[job] : member->shared[job];
}

qcr_status qcr_group_changes(qcr_pool *pool, const qcr_group *self, qcr_recipient recipient,
                             qcr_checkpoint **checkpoints, size_t *count)
{
    for (const qcr_member *member = self->members; member < self->members + self->count; member++) {
        if (!is_wanted(self, &member->plan, recipient))
            continue;
        for (size_t j = 0; j < member->plan.job_count; j++) {
            const qcr_job *job = member->plan.jobs[j];
            for (size_t r = 0; r < job->replicas; r++) {
                const qcr_checkpoint change = {
                    .point = member->plan.index, .job = j, .replica = r, .done = job->done[r]};
                if (change.done != known_to(member, recipient, j)[r])
                    QCR_TRY(add_change(pool, job, change, checkpoints, count));
            }
        }
    }
    return QCR_OK;
}

void qcr_group_mark(qcr_group *self, qcr_recipient recipient)
{
    for (qcr_member *member = self->members; member < self->members + self->count; member++) {
        if (!is_wanted(self, &member->plan, recipient))
            continue;
        for (size_t j = 0; j < member->plan.job_count; j++)
            for (size_t r = 0; r < member->plan.jobs[j]->replicas; r++)
                known_to(member, recipient, j)[r] = member->plan.jobs[j]->done[r];
    }
}

qcr_status qcr_group_restore(qcr_group *self, const qcr_checkpoint *checkpoints, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const qcr_checkpoint *own = &checkpoints[i];
        const qcr_plan *plan = &self->members[own->point - self->first].plan;
        if (own->job < plan->job_count)
            QCR_TRY(qcr_job_unpack(plan->jobs[own->job], own->replica, own->done, own->tally,
                                   own->size));
    }
    return QCR_OK;
}
