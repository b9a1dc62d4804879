/* The exact side of a run of shots: a few evolutions of the master equation, side by side. */
#include "base/work.h"
#include "network/derive.h"
#include "study/reset.h"

qcr_status qcr_shots_study_init(qcr_pool *pool, const qcr_model *model, qcr_shots_study *self)
{
    const double duration = model->settings.run.duration;
    self->model = model;
    self->points = (size_t)model->settings.run.points;
    self->coherent = model->settings.initial.level.word == QCR_PLUS;
    self->re_excited = NAN;
    const size_t states = model->network.state_count * qcr_gate_values(&model->gate);
    const size_t bytes =
        sizeof(double) * (model->network.drive->corner_count ? 1 + QCR_READINGS : 1);
    if ((double)(self->points * states * bytes) > QCR_MAX_SAMPLER_BYTES)
        return QCR_REFUSE(
            &model->settings, "run.points",
            "%zu points of %zu states are past the limit of the sampler's memory; use fewer",
            self->points, states);
    qcr_observables_init(model, &self->observables);
    qcr_counts_exact_clear(&self->counts);
    QCR_NEW(pool, self->times, self->points);
    QCR_NEW(pool, self->moments, self->points);
    for (size_t k = 0; k < self->points; k++) {
        self->times[k] =
            k + 1 < self->points ? duration * (double)k / (double)(self->points - 1) : duration;
        for (size_t i = 0; i < sizeof(qcr_moment) / sizeof(double); i++)
            ((double *)&self->moments[k])[i] = NAN;
    }
    double excitation = 0;
    for (size_t s = 0; s < model->network.state_count; s++)
        excitation += model->network.states[s].level != 0 ? qcr_model_start(model)[s] : 0;
    self->resets = model->is_device && excitation > 1e-3;
    return QCR_OK;
}

static void read_moment(const qcr_shots_study *self, const double *readings,
                        const double *probabilities, qcr_moment *moment)
{
    const size_t states = self->solved.layered.network.state_count;
    qcr_averages averages;
    qcr_averages gradient;
    qcr_readings_average(readings, probabilities, states, averages.readings);
    for (size_t i = 0; i < self->observables.count; i++) {
        moment->values[i] = qcr_observable_value(&self->observables.list[i], &averages);
        qcr_observable_gradient(&self->observables.list[i], &averages, &gradient);
        const double mean = qcr_readings_along(&gradient, averages.readings);
        double variance = 0;
        for (size_t s = 0; s < states; s++)
            variance +=
                probabilities[s] > 0
                    ? probabilities[s] *
                          pow(qcr_readings_along(&gradient, readings + s * QCR_READINGS) - mean, 2)
                    : 0;
        moment->spreads[i] = sqrt(variance);
    }
}

static qcr_status solve_states(qcr_pool *pool, qcr_shots_study *self)
{
    QCR_SCRATCH(scratch);
    const qcr_network *network = &self->solved.layered.network;
    qcr_evolution evolution;
    double *readings;
    QCR_NEW(&scratch, readings, network->state_count * QCR_READINGS);
    QCR_TRY(qcr_evolution_init(&scratch, (qcr_equation){network, .tolerance = QCR_EXACT_TOLERANCE},
                               self->solved.start, 0, &evolution));
    for (size_t k = 0; k < self->points; k++) {
        QCR_TRY(qcr_evolution_advance(&evolution, self->times[k]));
        if (k == 0 || network->drive->corner_count)
            QCR_TRY(qcr_readings_fill(self->model, network, 0, self->times[k], readings));
        read_moment(self, readings, evolution.vector, &self->moments[k]);
    }
    return qcr_solved_fold(pool, &self->solved, evolution.vector, &self->final_states);
}

static qcr_status solve_counter(qcr_shots_study *self, size_t counter)
{
    QCR_SCRATCH(scratch);
    const qcr_equation equation = {&self->solved.layered.network, counter, .order = QCR_ORDERS - 1,
                                   .tolerance = 10 * QCR_EXACT_TOLERANCE};
    qcr_evolution evolution;
    QCR_TRY(qcr_evolution_init(&scratch, equation, self->solved.start, 0, &evolution));
    for (size_t k = 0; k < self->points; k++) {
        QCR_TRY(qcr_evolution_advance(&evolution, self->times[k]));
        for (int order = 0; order < QCR_ORDERS; order++)
            self->counts.cumulants[counter][order] = self->moments[k].cumulants[counter][order] =
                qcr_evolution_cumulant(&evolution, order);
    }
    return QCR_OK;
}

static qcr_status solve_coherence(qcr_shots_study *self)
{
    QCR_SCRATCH(scratch);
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
                               (qcr_equation){&coherent, .tolerance = QCR_EXACT_TOLERANCE}, start,
                               0, &evolution));
    for (size_t k = 0; k < self->points; k++) {
        QCR_TRY(qcr_evolution_advance(&evolution, self->times[k]));
        self->moments[k].coherence = 0;
        for (size_t s = 0; s < coherent.state_count; s++)
            self->moments[k].coherence += fmax(evolution.vector[s], 0);
    }
    return QCR_OK;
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
        return self->resets ? qcr_reset_solve_arrivals(self) : QCR_OK;
    case COHERENCE:
        return self->coherent ? solve_coherence(self) : QCR_OK;
    default:
        return self->model->counts[part] ? solve_counter(self, part) : QCR_OK;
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
