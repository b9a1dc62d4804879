/* The course of an optimisation. These landscapes have several optima and wide plains, so the whole
 * range is first sampled by a Sobol sequence, in which a shape is a straight line from one height
 * to another. Local searches then start from the best samples that lie apart.
 *
 * Each sample and each search is a task of its own, and they are compared in a fixed order. So the
 * result is the same for any number of threads. */
#include <gsl/gsl_qrng.h>
#include <math.h>
#include <string.h>

#include "base/search.h"
#include "base/work.h"
#include "inference/optimization.h"

enum { MOST_SAMPLES = 2048, BATCH = 32, SEARCHES_OF_SCALARS = 5, SEARCHES_OF_SHAPES = 2 };

static const double apart = 0.12; /* in some coordinate, for two starts */
static const double rough_fineness = 0.4;
static const double distinct = 0.01; /* the share by which two optima differ */

typedef struct {
    const qcr_optimization *problem;
    qcr_candidate *candidates; /* of this batch */
    qcr_failure *refusals;     /* of each sample; NULL for local searches */
} tasks;

typedef struct {
    qcr_optimization problem;
    qcr_optimum optimum;
    qcr_candidate *samples, *searches;
    qcr_progress *progress;
    void *context;
} search;

static void tell(const search *self, double share)
{
    if (self->progress)
        self->progress(self->context, share);
}

static qcr_status value_sample(const qcr_optimization *problem, qcr_candidate *sample)
{
    QCR_SCRATCH(scratch);
    qcr_landscape landscape = {.problem = problem, .evaluator = problem->evaluator};
    double *values;
    QCR_NEW(&scratch, values, problem->members * problem->goal_count);
    if (problem->has_adjoint)
        QCR_TRY(qcr_landscape_choose_grid(&scratch, &landscape, sample->position, rough_fineness));
    QCR_TRY(qcr_landscape_values(&landscape, sample->position, values));
    qcr_candidate_set_values(problem, values, sample);
    return QCR_OK;
}

static qcr_status do_task(void *context, size_t i)
{
    const tasks *self = context;
    const qcr_status status = self->refusals
                                  ? value_sample(self->problem, &self->candidates[i])
                                  : qcr_search_locally(self->problem, &self->candidates[i]);
    if (self->refusals && qcr_is_refusal(status))
        qcr_failure_keep(&self->refusals[i], status);
    return qcr_is_refusal(status) ? QCR_OK : status;
}

/* A shape takes two numbers of the sequence: its height, and its rise, which is mostly small. */
static void place_sample(const qcr_optimization *problem, const double *numbers, double *position)
{
    for (const qcr_freedom *own = problem->freedoms;
         own < problem->freedoms + problem->freedom_count; own++) {
        const double height = *numbers++;
        const double rise = own->corners ? 4 * pow(*numbers++ - 0.5, 3) : 0;
        for (size_t k = 0; k < own->count; k++)
            position[own->first + k] =
                fmin(fmax(height + rise * (((double)k + 0.5) / (double)own->count - 0.5), 0), 1);
    }
    qcr_position_limit_slew(problem, position);
}

static void free_sequence(void *sequence)
{
    gsl_qrng_free(sequence);
}

static qcr_status place_samples(search *self)
{
    const qcr_optimization *problem = &self->problem;
    unsigned dimensions = 0;
    for (size_t i = 0; i < problem->freedom_count; i++)
        dimensions += problem->freedoms[i].corners ? 2 : 1;
    self->optimum.samples =
        (size_t)fmin(ldexp(problem->corners ? 16 : 64, (int)dimensions), MOST_SAMPLES);
    gsl_qrng *sequence = gsl_qrng_alloc(gsl_qrng_sobol, dimensions);
    QCR_TRY(qcr_pool_adopt(problem->pool, sequence, free_sequence));
    QCR_NEW(problem->pool, self->samples, self->optimum.samples);
    for (size_t i = 0; i < self->optimum.samples; i++) {
        double numbers[2 * QCR_MAX_FREEDOMS];
        gsl_qrng_get(sequence, numbers);
        QCR_NEW(problem->pool, self->samples[i].position, problem->dimensions);
        place_sample(problem, numbers, self->samples[i].position);
    }
    return QCR_OK;
}

/* A bound of 0 has no size of its own, and gets a hundredth of the goal's median size. */
static qcr_status size_zero_bounds(search *self)
{
    QCR_SCRATCH(scratch);
    double *sizes;
    QCR_NEW(&scratch, sizes, self->optimum.samples);
    for (size_t g = 1; g < self->problem.goal_count; g++) {
        size_t count = 0;
        for (size_t i = 0; i < self->optimum.samples; i++)
            if (self->samples[i].is_valued && self->samples[i].values[g] != 0)
                sizes[count++] = fabs(self->samples[i].values[g]);
        count = qcr_sort_distinct(sizes, count);
        if (self->problem.goals[g].bound == 0 && count > 0)
            self->problem.goals[g].size = 0.01 * sizes[count / 2];
    }
    return QCR_OK;
}

/* If every sample is refused, that is the answer. */
static qcr_status sample_range(search *self)
{
    QCR_SCRATCH(scratch);
    const size_t count = self->optimum.samples;
    qcr_failure *refusals;
    bool has_some = false;
    QCR_NEW(&scratch, refusals, BATCH);
    for (size_t first = 0; first < count; first += BATCH) {
        tell(self, 0.3 * (double)first / (double)count);
        QCR_TRY(qcr_parallel(BATCH, do_task,
                             &(tasks){.problem = &self->problem,
                                      .candidates = self->samples + first,
                                      .refusals = refusals}));
        qcr_evaluator_tidy(&self->problem.evaluator);
    }
    for (size_t i = 0; i < count; i++)
        has_some |= self->samples[i].is_valued;
    QCR_TRY(size_zero_bounds(self));
    return has_some ? QCR_OK : qcr_failure_raise(refusals);
}

static bool lies_apart(const search *self, const qcr_candidate *sample)
{
    for (size_t i = 0; i < self->optimum.searches; i++) {
        double distance = 0;
        for (size_t d = 0; d < self->problem.dimensions; d++)
            distance = fmax(distance, fabs(sample->position[d] - self->searches[i].position[d]));
        if (distance < apart)
            return false;
    }
    return true;
}

static qcr_status choose_starts(search *self)
{
    const size_t wanted = self->problem.corners ? SEARCHES_OF_SHAPES : SEARCHES_OF_SCALARS;
    while (self->optimum.searches < wanted) {
        qcr_candidate best = {0};
        for (const qcr_candidate *sample = self->samples;
             sample < self->samples + self->optimum.samples; sample++)
            if (qcr_candidate_beats(&self->problem, sample, &best) && lies_apart(self, sample))
                best = *sample;
        if (!best.is_valued)
            break;
        if (self->optimum.searches == 0)
            self->optimum.start = best.position;
        QCR_COPY(self->problem.pool, best.position, best.position, self->problem.dimensions);
        QCR_PUSH(self->problem.pool, self->searches, self->optimum.searches, best);
    }
    return QCR_OK;
}

static double given_coordinate(const qcr_freedom *own, const qcr_trial *trial, size_t k)
{
    const qcr_settings *settings = &trial->model.settings;
    const qcr_fact *fact = qcr_point_find_fact(&trial->facts, own->key->name);
    if (!own->corners)
        return fact ? qcr_freedom_coordinate(own, fact->value) : NAN;
    const qcr_waveform *given =
        qcr_key_is_bias(own->key) ? &settings->drive.bias : &settings->drive.ac_index;
    const qcr_waveform programmed = {.corners = given->corners, .count = given->count};
    const qcr_instant when = {settings->run.duration * (double)(k + 1) / (double)(own->corners - 1),
                              0};
    return qcr_freedom_coordinate(own, qcr_waveform_at(&programmed, when) /
                                           qcr_key_gain(settings, own->key));
}

/* The scenario's own values, if it has them all, are the start that the optimum is compared with. A
 * search also begins as near to them as the bounds allow. */
static qcr_status start_as_given(search *self)
{
    QCR_TRIAL(trial);
    const qcr_optimization *problem = &self->problem;
    qcr_candidate start = {0};
    qcr_status status = qcr_trial_init(&problem->evaluator, NULL, 0, 0, &trial);
    if (status == QCR_OK)
        status = qcr_candidate_evaluate(problem, NULL, 0, &start);
    if (status != QCR_OK)
        return qcr_is_refusal(status) ? QCR_OK : status;
    self->optimum.start = NULL;

    start.is_valued = false;
    QCR_NEW(problem->pool, start.position, problem->dimensions);
    for (const qcr_freedom *own = problem->freedoms;
         own < problem->freedoms + problem->freedom_count; own++)
        for (size_t k = 0; k < own->count; k++)
            start.position[own->first + k] = fmin(fmax(given_coordinate(own, &trial, k), 0), 1);
    qcr_position_limit_slew(problem, start.position);
    QCR_PUSH(problem->pool, self->searches, self->optimum.searches, start);
    return QCR_OK;
}

static qcr_status search_near_starts(search *self)
{
    const size_t count = self->optimum.searches;
    const size_t threads = (size_t)qcr_work_threads();
    for (size_t first = 0; first < count; first += threads) {
        tell(self, 0.3 + 0.6 * (double)first / (double)count);
        QCR_TRY(qcr_parallel(
            first + threads < count ? threads : count - first, do_task,
            &(tasks){.problem = &self->problem, .candidates = self->searches + first}));
        qcr_evaluator_tidy(&self->problem.evaluator);
    }
    return QCR_OK;
}

static bool is_feasible(const search *self, const qcr_candidate *own)
{
    return own->is_valued && qcr_candidate_violation(&self->problem, own) == 0;
}

static void choose_best(search *self)
{
    qcr_optimum *optimum = &self->optimum;
    for (size_t i = 0; i < optimum->searches; i++) {
        const qcr_candidate *own = &self->searches[i];
        bool is_new = is_feasible(self, own);
        for (const qcr_candidate *other = self->searches; other < own; other++)
            is_new &= !is_feasible(self, other) ||
                      fabs(own->values[0] - other->values[0]) > distinct * fabs(own->values[0]);
        optimum->optima += is_new;
        if (qcr_candidate_beats(&self->problem, own, &optimum->best))
            optimum->best = *own;
    }
}

static qcr_status search_all(search *self)
{
    const qcr_status status = sample_range(self);
    QCR_TRY(status == QCR_INTERRUPTED ? QCR_OK : status);
    QCR_TRY(choose_starts(self));
    QCR_TRY(status);
    QCR_TRY(start_as_given(self));
    return search_near_starts(self);
}

qcr_status qcr_optimize_scenario(const qcr_scenario *scenario, qcr_progress *progress,
                                 void *context, qcr_point *report)
{
    QCR_SCRATCH(pool);
    search self = {.problem = {.pool = &pool, .scenario = scenario, .report = report},
                   .progress = progress,
                   .context = context};
    QCR_TRY(qcr_optimization_read(&self.problem));
    QCR_TRY(place_samples(&self));
    const qcr_status status = search_all(&self);
    self.optimum.is_interrupted = status == QCR_INTERRUPTED;
    choose_best(&self);
    if (status != QCR_OK && !(self.optimum.is_interrupted && self.optimum.best.is_valued))
        return status;
    tell(&self, 0.9);

    QCR_TRY(qcr_optimum_report(&self.problem, &self.optimum, report));
    return self.optimum.is_interrupted ? QCR_FAIL(QCR_INTERRUPTED, "interrupted") : QCR_OK;
}
