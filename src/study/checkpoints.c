/* The replicas of a group on their way to the store, and back. */
#include "study/session.h"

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

qcr_status qcr_group_changes(qcr_pool *pool, const qcr_group *self, bool to_save,
                             qcr_checkpoint **checkpoints, size_t *count)
{
    *checkpoints = NULL;
    *count = 0;
    for (const qcr_member *member = self->members; member < self->members + self->count; member++) {
        for (size_t j = 0; j < member->plan.job_count; j++) {
            const qcr_job *job = member->plan.jobs[j];
            for (size_t r = 0; r < job->replicas; r++)
                if (job->done[r] != (to_save ? member->saved : member->shared)[j][r])
                    QCR_TRY(add_change(pool, job,
                                       (qcr_checkpoint){member->plan.index, j, r, job->done[r]},
                                       checkpoints, count));
        }
    }
    return QCR_OK;
}

void qcr_group_mark(qcr_group *self, bool saved)
{
    for (qcr_member *member = self->members; member < self->members + self->count; member++)
        for (size_t j = 0; j < member->plan.job_count; j++)
            for (size_t r = 0; r < member->plan.jobs[j]->replicas; r++)
                (saved ? member->saved : member->shared)[j][r] = member->plan.jobs[j]->done[r];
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

typedef struct {
    qcr_group *group;
    size_t end;
} saving;

static qcr_status write_group(qcr_database *database, void *context)
{
    QCR_SCRATCH(scratch);
    const saving *self = context;
    const qcr_session *session = self->group->session;
    qcr_result *result = session->result;
    qcr_checkpoint *checkpoints;
    size_t count;
    if (!result->provenance.run)
        QCR_TRY(qcr_runs_add(database, session->scenario, session->share, result));
    if (session->reopens)
        QCR_TRY(qcr_runs_reopen(database, result->provenance.run));
    if (session->reopens && session->restarts)
        QCR_TRY(qcr_runs_restart(database, result));
    QCR_TRY(qcr_group_changes(&scratch, self->group, true, &checkpoints, &count));
    QCR_TRY(qcr_runs_put_checkpoints(database, result->provenance.run, checkpoints, count));
    QCR_TRY(qcr_runs_put_points(database, result, session->unsaved, self->end));
    return qcr_runs_update(database, result, session->share);
}

static qcr_status save(qcr_group *self, size_t end)
{
    qcr_session *session = self->session;
    if (!session->opened)
        QCR_TRY(
            qcr_database_open(session->pool, session->options->store, true, &session->database));
    session->opened = true;
    return qcr_database_transact(&session->database, true, write_group, &(saving){self, end});
}

void qcr_group_save(qcr_group *self, size_t end)
{
    qcr_session *session = self->session;
    qcr_provenance *run = &session->result->provenance;
    const int64_t number = run->run;
    run->seconds = qcr_seconds() - session->began;
    if (!session->options->store || session->options->rank > 0 || !session->admitted)
        return;
    session->store_failure.status = QCR_OK;
    qcr_failure_keep(&session->store_failure, save(self, end));
    if (session->store_failure.status != QCR_OK) {
        run->run = number;
        return;
    }
    qcr_group_mark(self, true);
    session->unsaved = end > session->unsaved ? end : session->unsaved;
    session->reopens = false;
}
