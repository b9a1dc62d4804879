#include "runner/session.h"

#include "runner/checkpoints.h"
#include "runner/cluster.h"
#include "runner/saving.h"

/* Points to a group, for each thread of each rank. */
enum { SOLVED_TOGETHER = 128, SAMPLED_TOGETHER = 2, LARGEST_GROUP = 4096 };

static bool samples(const qcr_session *self)
{
    return self->result->provenance.kernel;
}

static qcr_status prepare_member(qcr_group *self, size_t index, qcr_member *member)
{
    const qcr_session *session = self->session;
    qcr_plan *plan = &member->plan;
    QCR_TRY(qcr_stop_check());
    QCR_TRY(qcr_plan_prepare(session->scenario, index, session->cache,
                             samples(session) ? QCR_TO_SAMPLE : QCR_TO_SOLVE, plan));
    if (session->share.extended_to)
        QCR_TRY(qcr_plan_extend(plan, (double)session->share.extended_to));
    if (session->share.shards > 1 && !isnan(plan->precision))
        return QCR_REFUSE(&plan->model.settings, "run.precision",
                          "a shard cannot know when the whole is precise; give a fixed length");
    if (session->share.shards > 1 && (size_t)session->share.shards > plan->jobs[0]->replicas)
        return QCR_REFUSE(&plan->model.settings, "run.replicas",
                          "%d shards need as many replicas, and this run has %zu; set more",
                          session->share.shards, plan->jobs[0]->replicas);
    QCR_NEW(&plan->pool, member->shared, plan->job_count);
    QCR_NEW(&plan->pool, member->saved, plan->job_count);
    for (size_t j = 0; j < plan->job_count; j++) {
        QCR_NEW(&plan->pool, member->shared[j], plan->jobs[j]->replicas);
        QCR_NEW(&plan->pool, member->saved[j], plan->jobs[j]->replicas);
    }
    member->active = plan->job_count > 0;
    return QCR_OK;
}

/* A stopped run that had to start again may not have caught up with the result that it has. */
static bool is_behind(const qcr_member *member, const qcr_point *stored)
{
    double events = 0;
    for (size_t j = 0; j < member->plan.job_count; j++)
        events += qcr_job_events(member->plan.jobs[j]);
    return member->active && events < (double)stored->outcome.events;
}

/* A point that fails keeps what was known of it, and says why. */
static qcr_status report_member(void *context, size_t i)
{
    const qcr_group *self = context;
    qcr_member *member = &self->members[i];
    qcr_point *point = &self->session->result->points[self->first + i];
    if (point->final || is_behind(member, point))
        return QCR_OK;
    if (member->failure.status == QCR_OK)
        qcr_failure_keep(&member->failure,
                         qcr_plan_report(&member->plan, self->session->result->point_count, point));
    if (member->failure.status == QCR_NO_MEMORY || member->failure.status == QCR_INTERRUPTED)
        return qcr_failure_raise(&member->failure);
    if (member->failure.status != QCR_OK) {
        qcr_point_clear(point);
        QCR_TRY(qcr_point_merge(point, &member->plan.facts));
        QCR_TRY(qcr_pool_text(&point->pool, member->failure.message, &point->outcome.failure));
    }
    if (self->session->restarts)
        QCR_TRY(qcr_point_remark(point, QCR_WARNING, "afresh",
                                 "an earlier version began this run, and the sampler has changed "
                                 "since; it was sampled afresh"));
    if (self->session->inferred)
        QCR_TRY(qcr_point_merge(point, self->session->inferred));
    point->present = true;
    point->final = !member->active;
    if (member->plan.job_count == 0)
        qcr_plan_release(&member->plan);
    return QCR_OK;
}

/* Only what would stop any point stops the run. A point that is only solved is done at once. */
static qcr_status prepare_task(void *context, size_t i)
{
    qcr_group *self = context;
    qcr_member *member = &self->members[i];
    if (self->session->result->points[self->first + i].final)
        return QCR_OK;
    qcr_status status = prepare_member(self, self->first + i, member);
    /* A solver that was stopped may have given up on a part, and not failed. */
    if (qcr_stop_check() != QCR_OK)
        status = QCR_INTERRUPTED;
    if (status == QCR_INTERRUPTED || status == QCR_NO_MEMORY)
        return status;
    qcr_failure_keep(&member->failure, status);
    member->plan.job_count = member->active ? member->plan.job_count : 0;
    return member->active ? QCR_OK : report_member(self, i);
}

static qcr_status load_checkpoints(qcr_group *self)
{
    QCR_SCRATCH(scratch);
    const qcr_session *session = self->session;
    qcr_checkpoint *checkpoints = NULL;
    size_t count = 0;
    if (session->resumes && samples(session))
        QCR_TRY(qcr_runs_get_checkpoints(&scratch, &session->saved.database,
                                         session->result->provenance.run, self->first,
                                         self->first + self->count, &checkpoints, &count));
    QCR_TRY(qcr_group_restore(self, checkpoints, count));
    qcr_group_mark(self, QCR_FOR_RANKS);
    qcr_group_mark(self, QCR_FOR_STORE);
    for (qcr_member *member = self->members; member < self->members + self->count; member++) {
        if (!member->active)
            continue;
        qcr_plan_find_stage(&member->plan);
        if (session->reopens &&
            qcr_plan_is_shorter(&member->plan, &session->result->points[member->plan.index]) &&
            session->share.extended_to)
            return QCR_FAIL(
                QCR_BAD_INPUT,
                "the run is already longer than that; give the new total, not what to add");
    }
    return QCR_OK;
}

static void release_group(qcr_group *self)
{
    for (size_t i = 0; self->members && i < self->count; i++)
        qcr_plan_release(&self->members[i].plan);
}

/* Nothing is written until one point is known to be good. */
static qcr_status admit(qcr_group *self)
{
    qcr_session *session = self->session;
    for (size_t i = 0; i < self->count; i++) {
        session->admitted |= self->members[i].failure.status == QCR_OK;
        if (session->first_failure.status == QCR_OK)
            session->first_failure = self->members[i].failure;
    }
    const bool last = self->first + self->count == session->result->point_count;
    return last && !session->admitted ? qcr_failure_raise(&session->first_failure) : QCR_OK;
}

static qcr_status report_group(qcr_group *self)
{
    QCR_WORK((
        (qcr_work){NULL, qcr_work_threads()})); /* what was sampled is reported even after a stop */
    return qcr_parallel(self->count, report_member, self);
}

static qcr_status work_on(qcr_session *session, size_t first, size_t count)
{
    QCR_SCRATCH(scratch);
    __attribute__((cleanup(release_group))) qcr_group self = {session, first, count};
    bool busy = false;
    QCR_NEW(&scratch, self.members, count);
    qcr_status status = qcr_parallel(count, prepare_task, &self);
    if (status == QCR_OK)
        status = load_checkpoints(&self);
    status = qcr_group_meet(&self, status, &busy);
    if (status == QCR_INTERRUPTED && first > 0) {
        /* The points before this group may not have been saved yet. */
        qcr_group none = {.session = session, .first = first};
        QCR_TRY(qcr_save_results(&none, true));
        return QCR_FAIL(QCR_INTERRUPTED, "interrupted");
    }
    QCR_TRY(status);
    QCR_TRY(admit(&self));
    self.sampling = true;
    status = qcr_group_sample(&self);
    QCR_TRY(status == QCR_INTERRUPTED ? QCR_OK : status);
    qcr_failure stop = {0};
    qcr_failure_keep(&stop, status);
    status = report_group(&self);
    if (status == QCR_OK)
        status = qcr_session_sum_up(session);
    if (status == QCR_OK)
        status = qcr_save_results(&self, stop.status != QCR_OK ||
                                             first + count == session->result->point_count);
    QCR_TRY(qcr_group_meet(&self, status, &busy));
    return qcr_failure_raise(&stop);
}

qcr_status qcr_session_work(qcr_session *self)
{
    const size_t points = self->result->point_count;
    /* All ranks must cut the same groups, whatever their threads. */
    const size_t workers =
        self->options->ranks > 1 ? (size_t)self->options->ranks : (size_t)qcr_work_threads();
    const size_t most = (size_t)fmin(
        (double)workers * (samples(self) ? SAMPLED_TOGETHER : SOLVED_TOGETHER), LARGEST_GROUP);
    const size_t size = samples(self) || points > 10 * most ? most : (points + 9) / 10 + workers;
    for (size_t first = 0; first < points; first += size) {
        QCR_TRY(work_on(self, first, first + size < points ? size : points - first));
        if (self->options->progress)
            self->options->progress(self->options->progress_context,
                                    fmin((double)(first + size) / (double)points, 1));
    }
    return samples(self) ? QCR_OK : qcr_stop_check();
}
