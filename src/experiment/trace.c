/* Replaying one trajectory, event by event. */
#include "engine/replay.h"
#include "experiment/plan.h"
#include "measure/steering.h"
#include "scenario/typed.h"
#include <math.h>

typedef struct {
    qcr_recorder recorder;
    const qcr_network *network;
    const qcr_unravelling *unravelling; /* or NULL */
    qcr_superposition superposition;
    qcr_point *point;
    uint64_t shot;
    uint32_t state;
    size_t events, most_events;
    bool full;
} tracer;

static qcr_status add_event(tracer *self, double time, const char *kind, const char *place)
{
    const qcr_space *space = &self->network->space;
    const qcr_state *state = &self->network->states[self->state];
    qcr_point *point = self->point;
    qcr_event event = {.shot = self->shot,
                       .time = time,
                       .kind = kind,
                       .junction = place,
                       .charge = qcr_coordinate(space, state, "charge"),
                       .level =
                           qcr_coordinate(space, state, space->is_labelled ? "state" : "level"),
                       .photons = qcr_coordinate(space, state, "photons"),
                       .coherence = NAN};
    if (self->unravelling) {
        event.coherence =
            qcr_superposition_coherence(self->unravelling, &self->superposition, time);
        if (self->superposition.sign != 0)
            event.level = NAN;
    }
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
    QCR_TRY(add_event(self, time, self->network->space.kinds[channel->kind], channel->place));
    self->point->events[self->point->event_count - 1].is_detected =
        channel->steps[QCR_DETECTED] > 0;
    self->full = ++self->events >= self->most_events;
    return self->full ? QCR_INTERRUPTED : QCR_OK;
}

static qcr_status replay_failure(const qcr_setup *setup, tracer *self)
{
    QCR_SCRATCH(scratch);
    qcr_steered_job job;
    QCR_TRY(qcr_failure_job_start(&scratch, setup, &job));
    return qcr_shot_replay(&job.plan, job.job.key, self->shot - 1, &self->recorder);
}

static qcr_status check_number(const qcr_plan *self, uint64_t shot, bool rare)
{
    const qcr_settings *settings = &self->model.settings;
    if (rare && !settings->rare.failure)
        return QCR_FAIL(QCR_BAD_INPUT,
                        "this run steered no shots to fail; it needs `rare.failure: yes`");
    const double shots =
        rare ? settings->rare.shots : fmax(settings->run.shots, settings->source->extended_to);
    if (shot >= 1 && (!qcr_plan_has_shots(self) || (double)shot <= shots))
        return QCR_OK;
    return QCR_FAIL(QCR_BAD_INPUT, "there is no shot %llu; they are numbered from 1%s",
                    (unsigned long long)shot,
                    qcr_plan_has_shots(self) ? qcr_label(" to %.0f", shots).text : "");
}

qcr_status qcr_plan_trace(const qcr_plan *self, uint64_t shot, bool rare, size_t most_events,
                          qcr_point *point)
{
    const qcr_experiment *experiment = self->experiment;
    tracer own = {.recorder.record = record,
                  .network = &experiment->sampled,
                  .unravelling = experiment->setup->unravelling,
                  .point = point,
                  .shot = shot,
                  .most_events = most_events};
    QCR_TRY(check_number(self, shot, rare));
    const qcr_status status = rare ? replay_failure(experiment->setup, &own)
                                   : experiment->replay(experiment, shot, &own.recorder);
    if (own.full)
        return QCR_OK;
    QCR_TRY(status);
    return qcr_plan_has_shots(self)
               ? add_event(&own, self->model.settings.run.duration, "end", NULL)
               : QCR_OK;
}
