/* The exact side of a run of shots: a few evolutions of the master equation, side by side. */
#include <string.h>

#include "base/work.h"
#include "master/refinement.h"
#include "measure/reset.h"
#include "network/derive.h"

qcr_status qcr_shots_study_init(qcr_pool *pool, const qcr_model *model, qcr_shots_study *self)
{
    const double duration = model->settings.run.duration;
    self->model = model;
    self->points = (size_t)model->settings.run.points;
    self->coherent = model->settings.initial.level.word == QCR_PLUS;
    qcr_observables_init(model, &self->observables);
    const size_t states = model->network.state_count * qcr_gate_values(&model->gate);
    const size_t bytes =
        sizeof(double) *
        (model->network.drive->corner_count ? 1 + self->observables.quantity_count : 1);
    if ((double)(self->points * states * bytes) > QCR_MAX_SAMPLER_BYTES)
        return QCR_REFUSE(
            &model->settings, "run.points",
            "%zu points of %zu states are past the limit of the sampler's memory; use fewer",
            self->points, states);
    qcr_counts_exact_clear(&self->counts);
    QCR_TRY(qcr_time_grid_init(pool, self->points, duration, &self->grid));
    self->times = self->grid.times;
    double excitation = 0;
    for (size_t s = 0; s < model->network.state_count; s++)
        excitation += model->network.states[s].level != 0 ? qcr_model_start(model)[s] : 0;
    self->resets = model->is_device && excitation > 1e-3;
    return QCR_OK;
}

static void read_point(const qcr_shots_study *self, const double *readings,
                       const double *probabilities, qcr_exact *values,
                       qcr_expectation *expectations)
{
    const size_t states = self->solved.layered.network.state_count;
    for (size_t i = 0; i < self->observables.count; i++) {
        const qcr_definition *observable = &self->observables.list[i];
        const double *quantity = readings + observable->quantity * states;
        const qcr_moments moments = qcr_moments_of(quantity, probabilities, states);
        double variance = 0;
        for (size_t s = 0; s < states; s++) {
            const double influence = qcr_observable_influence(observable, moments, quantity[s]);
            variance += probabilities[s] > 0 ? probabilities[s] * influence * influence : 0;
        }
        values[i] = qcr_observable_exact(observable, moments);
        expectations[i] = (qcr_expectation){.moments = moments, .spread = sqrt(variance)};
    }
}

/* It also leaves the expectations and the final probabilities in the study. */
static qcr_status calculate_states(const void *context, double tolerance, qcr_exact *values)
{
    QCR_SCRATCH(scratch);
    const qcr_shots_study *self = context;
    const qcr_network *network = &self->solved.layered.network;
    const size_t count = self->observables.count;
    qcr_evolution evolution;
    double *readings;
    double *folded;
    QCR_NEW(&scratch, readings, network->state_count * self->observables.quantity_count);
    QCR_TRY(qcr_evolution_init(&scratch, (qcr_equation){.network = network, .tolerance = tolerance},
                               self->solved.start, 0, &evolution));
    for (size_t k = 0; k < self->points; k++) {
        QCR_TRY(qcr_evolution_advance(&evolution, self->times[k]));
        if (k == 0 || network->drive->corner_count)
            QCR_TRY(qcr_observables_read(&self->observables, self->model, network, 0,
                                         self->times[k], readings));
        read_point(self, readings, evolution.vector, values + k * count,
                   self->expectations + k * count);
    }
    QCR_TRY(qcr_solved_fold(&scratch, &self->solved, evolution.vector, &folded));
    memcpy(self->final_states, folded, self->model->network.state_count * sizeof *folded);
    return QCR_OK;
}

static qcr_status calculate_coherence(const void *context, double tolerance, qcr_exact *coherence)
{
    QCR_SCRATCH(scratch);
    const qcr_shots_study *self = context;
    const qcr_network *network = &self->model->network;
    qcr_network coherent;
    qcr_evolution evolution;
    uint32_t *twin;
    double *start;
    QCR_TRY(qcr_network_twins(&scratch, network, &twin));
    QCR_TRY(qcr_network_coherence(&scratch, network, twin, &coherent));
    QCR_NEW(&scratch, start, coherent.state_count);
    for (size_t s = 0, kept = 0; s < network->state_count; s++)
        if (network->states[s].level == 0)
            start[kept++] = 2 * self->model->starts[s];
    QCR_TRY(qcr_evolution_init(&scratch,
                               (qcr_equation){.network = &coherent, .tolerance = tolerance}, start,
                               0, &evolution));
    for (size_t k = 0; k < self->points; k++) {
        QCR_TRY(qcr_evolution_advance(&evolution, self->times[k]));
        coherence[k] = qcr_exactly(0);
        for (size_t s = 0; s < coherent.state_count; s++)
            coherence[k].value += evolution.vector[s];
    }
    return QCR_OK;
}

qcr_exact qcr_shots_study_failure(const qcr_shots_study *self)
{
    for (size_t i = 0; self->values && i < self->observables.count; i++)
        if (self->observables.list[i].is_share)
            return self->values[(self->points - 1) * self->observables.count + i];
    return QCR_NOT_KNOWN;
}

static qcr_status solve_states(qcr_pool *pool, qcr_shots_study *self)
{
    const size_t count = self->points * self->observables.count;
    QCR_NEW(pool, self->values, count);
    QCR_NEW(pool, self->expectations, count);
    QCR_NEW(pool, self->final_states, self->model->network.state_count);
    return qcr_refine(calculate_states, self, count, self->values);
}

static qcr_status solve_counter(qcr_pool *pool, qcr_shots_study *self, size_t counter)
{
    const qcr_count count = {
        .network = &self->solved.layered.network, .start = self->solved.start, .counter = counter};
    QCR_NEW(pool, self->cumulants[counter], self->points * QCR_ORDERS);
    QCR_TRY(qcr_count_cumulants_at(&count, self->times, self->points, self->cumulants[counter]));
    memcpy(self->counts.cumulants[counter],
           self->cumulants[counter] + (self->points - 1) * QCR_ORDERS,
           sizeof self->counts.cumulants[counter]);
    return QCR_OK;
}

static qcr_status solve_coherence(qcr_pool *pool, qcr_shots_study *self)
{
    QCR_NEW(pool, self->coherence, self->points);
    return qcr_refine(calculate_coherence, self, self->points, self->coherence);
}

enum { DECAY = QCR_MAX_COUNTERS, STATES, ARRIVALS, COHERENCE, PARTS };

typedef struct {
    qcr_shots_study *study;
    qcr_pool pools[PARTS];
} parts;

static qcr_status solve_part(void *context, size_t part)
{
    qcr_shots_study *self = ((parts *)context)->study;
    qcr_pool *pool = &((parts *)context)->pools[part];
    switch (part) {
    case STATES:
        return solve_states(pool, self);
    case DECAY:
        return self->resets ? qcr_reset_solve_decay(pool, self) : QCR_OK;
    case ARRIVALS:
        return self->resets ? qcr_reset_solve_arrivals(pool, self) : QCR_OK;
    case COHERENCE:
        return self->coherent ? solve_coherence(pool, self) : QCR_OK;
    default:
        return self->model->counts[part] ? solve_counter(pool, self, part) : QCR_OK;
    }
}

qcr_status qcr_shots_study_solve(qcr_pool *pool, qcr_shots_study *self)
{
    QCR_TRY(qcr_model_solved_network(pool, self->model, NULL, &self->solved));
    if (!self->solved.solvable)
        return self->resets ? qcr_reset_solve_decay(pool, self) : QCR_OK;
    parts all = {self};
    const qcr_status status = qcr_parallel(PARTS, solve_part, &all);
    for (size_t part = 0; part < PARTS; part++)
        qcr_pool_absorb(pool, &all.pools[part]);
    QCR_TRY(status);
    const qcr_count count = {&self->solved.layered.network, self->solved.start, 0,
                             self->model->settings.run.duration};
    return qcr_counts_exact_complete(pool, self->model, count, &self->counts);
}
