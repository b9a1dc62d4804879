#include "experiment/plan.h"

#include "scenario/typed.h"
#include "theory/judgement.h"

static qcr_status prepare_steady(qcr_plan *self, uint64_t key, qcr_count *count)
{
    QCR_NEW(&self->pool, self->steady, 1);
    qcr_steady_study *study = self->steady;
    QCR_TRY(qcr_steady_study_init(&self->pool, &self->model, self->purpose != QCR_TO_SOLVE, key,
                                  study));
    *count = (qcr_count){study->exact.solved.solvable ? &study->exact.frozen : NULL,
                         study->exact.probabilities, 0, self->model.settings.run.window};
    self->jobs[0] = &study->job.job;
    self->first_stage =
        self->purpose == QCR_TO_SOLVE
            ? 0
            : (uint64_t)fmin(fmax(1e6, 100 * study->burn_in_events) / study->events_per_unit, 1e18);
    if (self->model.is_device && self->purpose != QCR_TO_REPLAY)
        return qcr_judge_steady(&self->model, &study->exact, &self->facts);
    return QCR_OK;
}

static qcr_status prepare_shots(qcr_plan *self, uint64_t key, qcr_count *count)
{
    QCR_NEW(&self->pool, self->shots, 1);
    qcr_shots_study *study = self->shots;
    QCR_TRY(qcr_shots_study_init(&self->pool, &self->model, study));
    *count = (qcr_count){qcr_band_fits(&self->model.network) ? &self->model.network : NULL,
                         self->model.starts, 0, self->model.settings.run.duration};
    self->jobs[0] = &study->job.job;
    self->first_stage = 4096;
    if (self->purpose != QCR_TO_SOLVE)
        QCR_TRY(qcr_shots_study_schedule(&self->pool, key, study));
    if (self->purpose == QCR_TO_REPLAY)
        return QCR_OK;
    QCR_TRY(qcr_shots_study_solve(&self->pool, study));
    if (self->purpose == QCR_TO_SAMPLE)
        QCR_TRY(qcr_shots_study_plan(&self->pool, study));
    return self->model.is_device ? qcr_judge_shots(&self->model, study->times, &self->facts)
                                 : QCR_OK;
}

static qcr_status prepare_rare(qcr_plan *self, uint64_t key, qcr_count count)
{
    if (!count.network)
        return QCR_REFUSE(
            &self->model.settings, "rare.tails",
            "the master equation steers the shots, and this network is too large for it");
    QCR_NEW(&self->pool, self->rare, 1);
    QCR_TRY(qcr_rare_study_init(&self->pool, &self->model, count, self->purpose != QCR_TO_SOLVE,
                                key, self->rare));
    if (self->rare->failure.job.replicas)
        self->jobs[self->job_count++] = &self->rare->failure.job;
    for (size_t i = 0; self->purpose != QCR_TO_SOLVE && i < self->rare->rung_count; i++)
        self->jobs[self->job_count++] = &self->rare->rungs[i].job.job;
    return QCR_OK;
}

qcr_status qcr_plan_prepare(const qcr_scenario *scenario, size_t index, qcr_tunnel_cache *cache,
                            qcr_purpose purpose, qcr_plan *self)
{
    const qcr_settings *settings = &self->model.settings;
    self->index = index;
    self->purpose = purpose;
    const bool first_sampler = purpose == QCR_TO_REPLAY && scenario->from_first_sampler;
    QCR_TRY(qcr_model_init(&self->pool, scenario, index, cache, first_sampler, &self->model,
                           &self->facts));
    const uint64_t key = qcr_stream_key((uint64_t)settings->run.seed, index);
    qcr_count count;
    QCR_TRY((settings->run.kind == QCR_STEADY ? prepare_steady : prepare_shots)(
        self, qcr_stream_key(key, 0), &count));
    self->job_count = purpose != QCR_TO_SOLVE;
    self->most_units = self->jobs[0]->total;
    self->precision = settings->run.precision;
    return settings->rare.failure || settings->rare.tails
               ? prepare_rare(self, qcr_stream_key(key, 1), count)
               : QCR_OK;
}

void qcr_plan_release(qcr_plan *self)
{
    qcr_point_clear(&self->facts);
    qcr_pool_release(&self->pool);
}

static double events_per_unit_of(const qcr_plan *self)
{
    return self->steady ? self->steady->events_per_unit : self->shots->events_per_shot;
}

double qcr_plan_events(const qcr_plan *self)
{
    const double steered = self->rare ? self->model.settings.rare.shots : 0;
    return ((double)self->most_units + (self->shots ? steered : 0)) *
           (events_per_unit_of(self) + 1);
}

bool qcr_plan_is_shorter(const qcr_plan *self, const qcr_point *stored)
{
    const qcr_fact *shots = qcr_point_find_fact(stored, "shots");
    double events = 0;
    if (qcr_job_done(self->jobs[0]) > self->most_units)
        return true;
    if (self->shots)
        return shots && shots->value > (double)self->most_units;
    /* The events of a run with a clock scatter about what was asked for. */
    for (size_t i = 0; i < stored->fact_count; i++)
        events += stored->facts[i].role == QCR_EVENT_COUNT ? stored->facts[i].value : 0;
    return qcr_job_done(self->jobs[0]) == 0 &&
           events > 1.1 * (double)self->most_units * events_per_unit_of(self);
}

qcr_status qcr_plan_extend(qcr_plan *self, double total)
{
    const double events_per_unit = events_per_unit_of(self);
    const double units = self->steady ? ceil(total / events_per_unit) : total;
    if (units * events_per_unit > 1.01 * QCR_MAX_EVENTS)
        return QCR_FAIL(QCR_BAD_INPUT, "that would be past the limit of %g events", QCR_MAX_EVENTS);
    if (self->shots && self->jobs[0]->replicas == self->most_units && self->most_units < 128)
        return QCR_FAIL(QCR_BAD_INPUT,
                        "a run of fewer than 128 shots cannot be extended; run it again with more");
    self->most_units = (uint64_t)units;
    self->precision = NAN;
    return QCR_OK;
}
