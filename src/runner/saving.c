#include "runner/saving.h"

#include "runner/checkpoints.h"
#include "store/claim.h"

static const double checkpoint_seconds = 3;
static const double results_seconds = 1;  /* between two saves of a sweep's points */
static const double time_per_saving = 10; /* a slow store is written less often */

/* How long a save waits for a lock while there is work to do, and once that has failed. */
static const double patience = 1;
static const double patience_when_failing = 0.05;

/* A run of fewer events takes seconds, and is worth printing even if it cannot be stored. */
static const double short_run_events = 1e9;

typedef struct {
    qcr_group *group;
    size_t end;      /* of the points that have a result */
    qcr_pool *claim; /* of a new run, until its row is committed */
} saving;

static bool writes(const qcr_session *session)
{
    return session->options->store && session->options->rank == 0 && session->admitted;
}

static qcr_status write_run(qcr_database *database, void *context)
{
    QCR_SCRATCH(scratch);
    const saving *self = context;
    qcr_session *session = self->group->session;
    qcr_saved_run *saved = &session->saved;
    qcr_result *result = session->result;
    qcr_checkpoint *checkpoints = NULL;
    size_t count = 0;
    if (result->provenance.run) {
        QCR_TRY(qcr_runs_check_unchanged(database, result->provenance.run, saved->seconds,
                                         &saved->superseded));
    } else {
        QCR_TRY(qcr_runs_add(database, session->scenario, session->share, result));
        QCR_TRY(qcr_claim_take(self->claim, database->path, result->provenance.run));
    }
    const int64_t run = result->provenance.run;
    if (session->reopens)
        QCR_TRY(qcr_runs_reopen(database, run));
    if (session->reopens && session->restarts)
        QCR_TRY(qcr_runs_restart(database, result));
    QCR_TRY(qcr_group_changes(&scratch, self->group, QCR_FOR_STORE, &checkpoints, &count));
    QCR_TRY(qcr_runs_put_checkpoints(database, run, saved->checkpoints, saved->checkpoint_count));
    QCR_TRY(qcr_runs_put_checkpoints(database, run, checkpoints, count));
    QCR_TRY(qcr_runs_put_points(database, result, saved->unsaved, self->end));
    return qcr_runs_update(database, result, session->share);
}

static qcr_status try_to_write(qcr_group *group, size_t end, double seconds_to_wait)
{
    QCR_SCRATCH(claim);
    qcr_session *session = group->session;
    qcr_saved_run *saved = &session->saved;
    if (!saved->opened) {
        QCR_SCRATCH(opening);
        QCR_TRY(qcr_database_open_within(&opening, session->options->store, true, seconds_to_wait,
                                         &saved->database));
        qcr_pool_absorb(session->pool, &opening);
        saved->opened = true;
    }
    saved->database.patience = seconds_to_wait;
    QCR_TRY(qcr_database_transact(&saved->database, true, write_run,
                                  &(saving){.group = group, .end = end, .claim = &claim}));
    qcr_pool_absorb(session->pool, &claim);
    return QCR_OK;
}

static void forget_checkpoints(qcr_saved_run *saved)
{
    qcr_pool_release(&saved->pool);
    saved->checkpoints = NULL;
    saved->checkpoint_count = 0;
}

static void save(qcr_group *group, size_t end, double seconds_to_wait)
{
    qcr_session *session = group->session;
    qcr_saved_run *saved = &session->saved;
    qcr_provenance *run = &session->result->provenance;
    const int64_t number = run->run;
    const double began = qcr_seconds();
    run->seconds = began - session->began;
    saved->failure.status = QCR_OK;
    qcr_failure_keep(&saved->failure, try_to_write(group, end, seconds_to_wait));
    const double now = qcr_seconds();
    if (saved->failure.status != QCR_OK) {
        run->run = number;
        saved->due = now;
        return;
    }
    qcr_group_mark(group, QCR_FOR_STORE);
    forget_checkpoints(saved);
    saved->seconds = run->seconds;
    if (end > saved->unsaved)
        saved->unsaved = end;
    saved->due = now + fmin(time_per_saving * (now - began), 60);
    session->reopens = false;
}

/* Says so when the store begins to fail, and when it has recovered. */
static qcr_status save_and_go_on(qcr_group *group, size_t end)
{
    const qcr_options *options = group->session->options;
    const qcr_saved_run *saved = &group->session->saved;
    const bool was_failing = saved->failure.status != QCR_OK;
    char message[QCR_MESSAGE_SIZE + 100];
    save(group, end, was_failing ? patience_when_failing : patience);
    const bool is_failing = saved->failure.status != QCR_OK;
    if (saved->superseded)
        return qcr_failure_raise(&saved->failure);
    if (is_failing)
        qcr_format(message, sizeof message,
                   "%s; the work goes on unsaved, and saving will be tried again",
                   saved->failure.message);
    else
        qcr_format(message, sizeof message,
                   "the store can be written again, and the work so far is saved");
    if (is_failing != was_failing && options->warning)
        options->warning(options->warning_context, message);
    return QCR_OK;
}

static bool is_long(const qcr_group *group)
{
    double events = 0;
    for (const qcr_member *member = group->members; member < group->members + group->count;
         member++)
        if (member->active)
            events += qcr_plan_events(&member->plan);
    return events / (double)group->count * (double)group->session->result->point_count >
           short_run_events;
}

qcr_status qcr_save_start(qcr_group *group)
{
    qcr_session *session = group->session;
    qcr_saved_run *saved = &session->saved;

    if (!writes(session) || saved->started)
        return QCR_OK;
    saved->started = true;
    if (is_long(group) || session->share.shards > 1) {
        save(group, group->first, patience);
        if (saved->failure.status == QCR_OK)
            return QCR_OK;
        if (!saved->database.gave_up)
            return QCR_FAIL(saved->failure.status,
                            "nothing was sampled, since it could not be stored: %s",
                            saved->failure.message);
        saved->failure.status = QCR_OK;
    }
    return save_and_go_on(group, group->first);
}

qcr_status qcr_save_progress(qcr_group *group)
{
    const qcr_session *session = group->session;
    if (!writes(session) || qcr_seconds() < session->saved.due + checkpoint_seconds)
        return QCR_OK;
    return save_and_go_on(group, group->first);
}

qcr_status qcr_save_results(qcr_group *group, bool last)
{
    qcr_session *session = group->session;
    qcr_saved_run *saved = &session->saved;
    const size_t end = group->first + group->count;
    session->result->provenance.seconds = qcr_seconds() - session->began;
    if (!writes(session))
        return QCR_OK;
    if (last) {
        save(group, end, INFINITY);
        return QCR_OK;
    }
    if (group->first == 0 || qcr_seconds() >= saved->due + results_seconds)
        QCR_TRY(save_and_go_on(group, end));
    /* Finished points need checkpoints only to be extended, so a failing store piles none up. */
    if (saved->failure.status != QCR_OK && session->share.shards == 1) {
        forget_checkpoints(saved);
        return QCR_OK;
    }
    return qcr_group_changes(&saved->pool, group, QCR_FOR_STORE, &saved->checkpoints,
                             &saved->checkpoint_count);
}
