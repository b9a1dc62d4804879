#include "experiment/plan.h"

#include "model/build.h"
#include "scenario/source.h"
#include "scenario/sweep.h"
#include "scenario/typed.h"
#include <math.h>

static qcr_experiment_maker *const experiments[] = {
    [QCR_STEADY] = qcr_steady_experiment_make,
    [QCR_SHOTS] = qcr_shots_experiment_make,
};

qcr_status qcr_plan_prepare(const qcr_scenario *scenario, size_t index, qcr_tunnel_cache *cache,
                            qcr_purpose purpose, qcr_plan *self)
{
    const qcr_settings *settings = &self->model.settings;
    self->index = index;
    QCR_TRY(qcr_model_init(&self->pool, scenario, index, cache, purpose == QCR_TO_REPLAY,
                           &self->model, &self->facts));
    const qcr_setup setup = {.model = &self->model,
                             .purpose = purpose,
                             .key = qcr_stream_key((uint64_t)settings->run.seed, index)};
    QCR_TRY(experiments[settings->run.kind](&self->pool, setup, &self->facts, &self->experiment));
    self->jobs = self->experiment->setup->jobs;
    self->job_count = self->experiment->setup->job_count;
    self->most_units = self->job_count ? self->jobs[0]->total : 0;
    self->precision = settings->run.precision;
    return QCR_OK;
}

qcr_status qcr_plan_prepare_replay(qcr_pool *pool, const qcr_scenario *scenario, size_t point,
                                   qcr_plan *self)
{
    qcr_scenario *captured;
    QCR_TRY(qcr_sweep_check_point(scenario, point));
    if (!qcr_scenario_entry(scenario, qcr_key_find("run.seed")).value)
        return QCR_FAIL(QCR_BAD_INPUT, "%s: there is nothing to replay without run.seed",
                        scenario->path);
    QCR_TRY(qcr_scenario_snapshot(pool, scenario, &captured));
    return qcr_plan_prepare(captured, point - 1, NULL, QCR_TO_REPLAY, self);
}

void qcr_plan_release(qcr_plan *self)
{
    qcr_point_clear(&self->facts);
    qcr_pool_release(&self->pool);
}

double qcr_plan_events(const qcr_plan *self)
{
    double units = (double)self->most_units;
    if (qcr_plan_has_shots(self) && self->job_count > 1)
        units += self->model.settings.rare.shots;
    return units * (self->experiment->events_per_unit + 1);
}

bool qcr_plan_is_shorter(const qcr_plan *self, const qcr_point *stored)
{
    const qcr_fact *shots = qcr_point_find_fact(stored, "shots");
    double events = 0;
    if (qcr_job_done(self->jobs[0]) > self->most_units)
        return true;
    if (qcr_plan_has_shots(self))
        return shots && shots->value > (double)self->most_units;
    /* The events of a run with a clock scatter about what was asked for. */
    for (size_t i = 0; i < stored->fact_count; i++)
        if (stored->facts[i].role == QCR_EVENT_COUNT)
            events += stored->facts[i].value;
    return qcr_job_done(self->jobs[0]) == 0 &&
           events > 1.1 * (double)self->most_units * self->experiment->events_per_unit;
}

qcr_status qcr_plan_extend(qcr_plan *self, double total)
{
    const double events_per_unit = self->experiment->events_per_unit;
    const double units = qcr_plan_has_shots(self) ? total : ceil(total / events_per_unit);
    if (units * events_per_unit > 1.01 * QCR_MAX_EVENTS)
        return QCR_FAIL(QCR_BAD_INPUT, "that would be past the limit of %g events", QCR_MAX_EVENTS);
    if (qcr_plan_has_shots(self) && self->jobs[0]->replicas == self->most_units &&
        self->most_units < 128)
        return QCR_FAIL(QCR_BAD_INPUT,
                        "a run of fewer than 128 shots cannot be extended; run it again with more");
    self->most_units = (uint64_t)units;
    self->precision = NAN;
    return QCR_OK;
}
