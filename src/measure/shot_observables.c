/* The observables of shots: against time, and at the end. */
#include <math.h>
#include <string.h>

#include "master/evolution.h"
#include "master/refinement.h"
#include "measure/shots_setup.h"
#include "model/moments.h"

/* What an observable's error should be, at one output point. */
typedef struct {
    qcr_moments moments; /* of its quantity */
    double spread;       /* its error from a single shot */
} expectation;

typedef struct {
    qcr_shots_setup *setup;
    const qcr_model *model;
    const qcr_observables *observables;
    /* At [point observables + observable]; NULL if they are not known. */
    qcr_exact *values;
    expectation *expectations;
} in_time;

static void read_point(const in_time *self, const double *readings, const double *probabilities,
                       qcr_exact *values, expectation *expectations)
{
    const size_t states = self->setup->solved.layered.network.state_count;
    for (size_t i = 0; i < self->observables->count; i++) {
        const qcr_definition *observable = &self->observables->list[i];
        const double *quantity = readings + observable->quantity * states;
        const qcr_moments moments = qcr_moments_of(quantity, probabilities, states);
        double variance = 0;
        for (size_t s = 0; s < states; s++) {
            const double influence = qcr_observable_influence(observable, moments, quantity[s]);
            if (probabilities[s] > 0)
                variance += probabilities[s] * influence * influence;
        }
        values[i] = qcr_observable_exact(observable, moments);
        expectations[i] = (expectation){.moments = moments, .spread = sqrt(variance)};
    }
}

/* It also leaves the expectations and the final probabilities behind. */
static qcr_status calculate_states(const void *context, qcr_equation equation, qcr_exact *values)
{
    QCR_SCRATCH(scratch);
    const in_time *self = context;
    const qcr_network *network = equation.network;
    const size_t count = self->observables->count;
    qcr_evolution evolution;
    double *readings;
    double *folded;
    QCR_NEW(&scratch, readings, network->state_count * self->observables->quantity_count);
    QCR_TRY(qcr_evolution_init(&scratch, equation, self->setup->solved.start, 0, &evolution));
    for (size_t k = 0; k < self->setup->grid.points; k++) {
        QCR_TRY(qcr_evolution_advance(&evolution, self->setup->grid.times[k]));
        if (k == 0 || network->drive->corner_count)
            QCR_TRY(qcr_observables_read(self->observables, self->model, network, 0,
                                         self->setup->grid.times[k], readings));
        read_point(self, readings, evolution.vector, values + k * count,
                   self->expectations + k * count);
    }
    QCR_TRY(qcr_solved_fold(&scratch, &self->setup->solved, evolution.vector, &folded));
    memcpy(self->setup->final_states, folded, self->model->network.state_count * sizeof *folded);
    return QCR_OK;
}

static qcr_status solve(qcr_pool *pool, void *context, size_t part)
{
    (void)part;
    in_time *self = context;
    const size_t count = self->observables->count;
    const size_t points = self->setup->grid.points;
    QCR_NEW(pool, self->values, points * count);
    QCR_NEW(pool, self->expectations, points * count);
    QCR_NEW(pool, self->setup->final_states, self->model->network.state_count);
    QCR_TRY(qcr_refine(calculate_states, self, &self->setup->solved.layered.network, points * count,
                       self->values));
    const qcr_definition *excited = qcr_observables_find(self->observables, "excited_population");
    if (excited)
        self->setup->failure =
            self->values[(points - 1) * count + (excited - self->observables->list)];
    return QCR_OK;
}

static qcr_status tabulate_readings(qcr_pool *pool, in_time *self)
{
    const qcr_model *model = self->model;
    const size_t slice = model->network.state_count * self->observables->quantity_count;
    const size_t gates = qcr_gate_values(&model->gate);
    const size_t slices = self->setup->job.course.slices =
        model->network.drive->corner_count ? self->setup->grid.points : 1;
    double *readings;
    QCR_NEW(pool, readings, gates * slices * slice);
    for (size_t i = 0; i < gates * slices; i++)
        QCR_TRY(qcr_observables_read(self->observables, model, &model->network,
                                     qcr_gate_value(&model->gate, i / slices),
                                     self->setup->grid.times[i % slices], readings + i * slice));
    self->setup->job.course.readings = readings;
    self->setup->job.course.quantities = self->observables->quantity_count;
    return QCR_OK;
}

/* Whole numbers near the means, or without exact values near those of the start. */
static qcr_status centre_quantities(qcr_pool *pool, in_time *self)
{
    const qcr_observables *observables = self->observables;
    const size_t states = self->model->network.state_count;
    double *centres;
    QCR_NEW(pool, centres, self->setup->grid.points * observables->quantity_count);
    for (size_t i = 0; i < observables->count; i++) {
        const size_t q = observables->list[i].quantity;
        if (observables->list[i].form == QCR_MEAN)
            continue;
        const double at_start = qcr_moments_of(self->setup->job.course.readings + q * states,
                                               qcr_model_start(self->model), states)
                                    .mean;
        for (size_t k = 0; k < self->setup->grid.points; k++)
            centres[k * observables->quantity_count + q] = round(
                self->expectations ? self->expectations[k * observables->count + i].moments.mean
                                   : at_start);
    }
    self->setup->job.course.quantity_centres = centres;
    return QCR_OK;
}

static qcr_status prepare(qcr_pool *pool, void *context)
{
    in_time *self = context;
    if (!qcr_setup_samples(&self->setup->base))
        return QCR_OK;
    QCR_TRY(tabulate_readings(pool, self));
    return centre_quantities(pool, self);
}

static void estimate(const void *context, const double *tally, double *values)
{
    const in_time *self = context;
    const qcr_course *course = &self->setup->job.course;
    for (size_t k = 0; k < course->grid->points; k++) {
        const qcr_course_point sums = qcr_course_point_of(course, tally, k);
        for (size_t i = 0; i < self->observables->count; i++) {
            const size_t q = self->observables->list[i].quantity;
            const double shift = sums.quantities[q][0] / sums.shots;
            const qcr_moments moments = {
                .mean = course->quantity_centres[k * course->quantities + q] + shift,
                .variance = fmax(sums.quantities[q][1] / sums.shots - shift * shift, 0)};
            *values++ = qcr_observable_value(&self->observables->list[i], moments);
        }
    }
}

static qcr_comparison compare(const in_time *self, qcr_estimates estimates, double shots,
                              size_t point, size_t i)
{
    const qcr_definition *observable = &self->observables->list[i];
    const size_t at = point * self->observables->count + i;
    qcr_comparison value =
        qcr_compare(estimates, at, self->values ? self->values[at] : QCR_NOT_KNOWN);
    if (observable->is_constant)
        return qcr_exact_only(value.exact);
    if (observable->is_share) {
        qcr_compare_as_share(&value, shots);
        return value;
    }
    if (!self->values)
        return value;
    const qcr_moments moments = self->expectations[at].moments;
    value.expected_error =
        fmax(self->expectations[at].spread / sqrt(shots),
             qcr_observable_second_order(observable, moments, sqrt(moments.variance / shots)));
    /* A ratio of a few excited shots has no Gaussian error. */
    value.unchecked =
        observable->form == QCR_FANO && moments.mean * shots < 100 * fmax(value.exact.value, 1);
    value.is_unreliable = value.unchecked;
    return value;
}

static qcr_status report_observables(const void *context, qcr_report *report)
{
    QCR_SCRATCH(scratch);
    const in_time *self = context;
    const qcr_shots_job *job = &self->setup->job;
    const size_t points = self->setup->grid.points;
    const double shots = qcr_shots_done(self->setup, report);
    qcr_estimates estimates = {0};
    qcr_comparison *values;
    QCR_NEW(&scratch, values, points);
    if (report->samples)
        QCR_TRY(qcr_jackknife(&scratch, qcr_job_tallies(&job->job, job->course.sums), estimate,
                              self, points * self->observables->count, &estimates));
    for (size_t i = 0; i < self->observables->count; i++) {
        const qcr_definition *observable = &self->observables->list[i];
        const char *name = observable->name.text;
        for (size_t k = 0; k < points; k++)
            values[k] = compare(self, estimates, shots, k, i);
        QCR_TRY(qcr_report_row(report, name, observable->unit, values[points - 1]));
        QCR_TRY(qcr_report_series(report, qcr_shots_series(self->setup, name, observable->unit),
                                  values));
        if (observable->is_headline && !observable->is_instantaneous_flow)
            qcr_report_headline(report, name);
    }
    return QCR_OK;
}

qcr_status qcr_measure_shot_observables(qcr_pool *pool, qcr_setup *setup)
{
    const qcr_model *model = setup->model;
    const size_t states = model->network.state_count * qcr_gate_values(&model->gate);
    size_t numbers = 1; /* for each state at each point */
    in_time *self;
    QCR_NEW(pool, self, 1);
    *self = (in_time){
        .setup = qcr_shots_setup_of(setup), .model = model, .observables = &model->observables};
    if (model->network.drive->corner_count)
        numbers += model->observables.quantity_count;
    if ((double)(self->setup->grid.points * states * numbers * sizeof(double)) >
        QCR_MAX_SAMPLER_BYTES)
        return QCR_REFUSE(
            &model->settings, "run.points",
            "%zu points of %zu states are past the limit of the sampler's memory; use fewer",
            self->setup->grid.points, states);
    return qcr_setup_add(pool, setup,
                         (qcr_measurement){.self = self,
                                           .parts = self->setup->solved.solvable,
                                           .solve = solve,
                                           .prepare = prepare,
                                           .report = report_observables});
}
