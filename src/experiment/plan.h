/* One point of a run: its model, its exact values and its jobs. */
#ifndef QCR_EXPERIMENT_PLAN_H
#define QCR_EXPERIMENT_PLAN_H

#include "experiment/experiment.h"

typedef struct {
    qcr_pool pool;
    size_t index;
    qcr_point facts; /* parameters, truncations and the theory column */
    qcr_model model;
    qcr_experiment *experiment;
    qcr_job **jobs; /* the first is the run proper; there are none if it is only solved */
    size_t job_count;
    /* The first job goes in stages if it is to stop at a precision. */
    double precision; /* NaN if it is not */
    uint64_t most_units;
} qcr_plan;

/* The plan must be zeroed and stay where it is. Release it whatever the status. */
QCR_CHECKED qcr_status qcr_plan_prepare(const qcr_scenario *scenario, size_t index,
                                        qcr_tunnel_cache *cache, qcr_purpose purpose,
                                        qcr_plan *self);

void qcr_plan_release(qcr_plan *self);

/* The same to replay a point, counted from 1, of any scenario with a seed. `pool` owns its copy. */
QCR_CHECKED qcr_status qcr_plan_prepare_replay(qcr_pool *pool, const qcr_scenario *scenario,
                                               size_t point, qcr_plan *self);

static inline bool qcr_plan_has_shots(const qcr_plan *self)
{
    return self->model.settings.run.kind == QCR_SHOTS;
}

/* Sets the events, or shots, to sample in all, in place of the scenario's number or precision. */
QCR_CHECKED qcr_status qcr_plan_extend(qcr_plan *self, double total);

/* About how many events it will sample. */
double qcr_plan_events(const qcr_plan *self);

/* Whether it would end with less than its checkpoints, or its `stored` result, already hold. */
bool qcr_plan_is_shorter(const qcr_plan *self, const qcr_point *stored);

/* Sets the first job's total to that of the stage that its replicas are in. */
void qcr_plan_find_stage(qcr_plan *self);

/* With all quotas done: moves on to another stage, unless this was the last. */
QCR_CHECKED qcr_status qcr_plan_next_stage(qcr_plan *self, bool *finished);

/* Replaces `point` by the result so far. `points` is the size of the sweep. */
QCR_CHECKED qcr_status qcr_plan_report(const qcr_plan *self, size_t points, qcr_point *point);

/* Adds to `point` what each of the first `shots` ended with. */
QCR_CHECKED qcr_status qcr_plan_outcomes(const qcr_plan *self, size_t shots, qcr_point *point);

/* Appends the events of one trajectory to `point`. `shot` counts from 1. */
QCR_CHECKED qcr_status qcr_plan_trace(const qcr_plan *self, uint64_t shot, bool rare,
                                      size_t most_events, qcr_point *point);

#endif
