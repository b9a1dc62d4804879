/* Replaying one trajectory, event by event. */
#include "experiment/plan.h"
#include "scenario/typed.h"

typedef struct {
    qcr_recorder recorder;
    const qcr_model *model;
    const qcr_network *network;
    const qcr_unravelling *unravelling; /* or NULL */
    qcr_superposition superposition;
    qcr_point *point;
    uint64_t shot;
    uint32_t state;
    size_t events, most_events;
    bool full;
} tracer;

static qcr_status add_event(tracer *self, double time, const char *kind, const char *junction)
{
    const qcr_state state = self->network->states[self->state];
    const bool coherent = self->unravelling && self->superposition.sign != 0;
    qcr_point *point = self->point;
    const qcr_event event = {self->shot,
                             time,
                             kind,
                             junction,
                             self->model->is_device ? (double)state.charge : NAN,
                             coherent ? NAN : state.level,
                             self->unravelling ? qcr_superposition_coherence(
                                                     self->unravelling, &self->superposition, time)
                                               : NAN};
    if (point->event_count >= QCR_MAX_TRACE_EVENTS)
        return QCR_FAIL(QCR_BAD_INPUT, "that is more than the limit of %d events to list or store",
                        QCR_MAX_TRACE_EVENTS);
    QCR_PUSH(&point->pool, point->events, point->event_count, event);
    return QCR_OK;
}

static qcr_status record(qcr_recorder *recorder, double time, uint32_t jump, uint32_t state)
{
    tracer *self = (tracer *)recorder;
    self->state = state;
    if (jump == QCR_NO_JUMP) {
        self->superposition = qcr_superposition_start(state);
        return add_event(self, time, "start", NULL);
    }
    const qcr_channel *channel = qcr_jump_channel(self->network, &self->network->jumps[jump]);
    if (self->unravelling)
        qcr_superposition_jump(self->unravelling, &self->superposition, time, jump);
    QCR_TRY(add_event(self, time, qcr_kind_names[channel->kind], channel->junction));
    self->full = ++self->events >= self->most_events;
    return self->full ? QCR_INTERRUPTED : QCR_OK;
}

static qcr_status trace_steady(const qcr_steady_job *job, tracer *self)
{
    self->network = job->network;
    if (self->shot > job->job.replicas)
        return QCR_FAIL(QCR_BAD_INPUT,
                        "this steady run has %zu trajectories; --shot picks one of them",
                        job->job.replicas);
    return qcr_steady_job_replay(job, self->shot - 1, &self->recorder);
}

static qcr_status trace_shot(const qcr_shot_plan *plan, uint64_t key, tracer *self)
{
    self->network = plan->network;
    QCR_TRY(qcr_shot_replay(plan, key, self->shot - 1, &self->recorder));
    return add_event(self, self->model->settings.run.duration, "end", NULL);
}

qcr_status qcr_plan_trace(const qcr_plan *self, uint64_t shot, bool rare, size_t most_events,
                          qcr_point *point)
{
    const qcr_settings *settings = &self->model.settings;
    tracer own = {{record}, &self->model, .point = point, .shot = shot, .most_events = most_events};
    qcr_status status;
    if (rare && !settings->rare.failure)
        return QCR_FAIL(QCR_BAD_INPUT,
                        "this run steered no shots to fail; it needs `rare.failure: yes`");
    const double shots =
        rare ? settings->rare.shots : fmax(settings->run.shots, settings->source->extended_to);
    if (shot < 1 || (self->shots && (double)shot > shots))
        return QCR_FAIL(QCR_BAD_INPUT, "there is no shot %llu; they are numbered from 1%s",
                        (unsigned long long)shot,
                        self->shots ? qcr_label(" to %.0f", shots).text : "");
    if (rare) {
        status = trace_shot(&self->rare->failure.plan, self->rare->failure.job.key, &own);
    } else if (self->shots) {
        own.unravelling = self->shots->job.unravelling;
        status = trace_shot(&self->shots->job.plan, self->shots->job.job.key, &own);
    } else {
        status = trace_steady(&self->steady->job, &own);
    }
    return own.full ? QCR_OK : status;
}
