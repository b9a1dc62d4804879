/* The goals' values at a position, and their derivatives. Corners have theirs from the adjoint, and
 * all else from differences. */
#include <math.h>
#include <string.h>

#include "inference/optimization.h"
#include "model/extent.h"

static const double difference_step = 1e-4; /* of a coordinate */
static const double corner_nudge = 1e-8;    /* as a share of a shape's range */

static qcr_status read_exactly(qcr_landscape *self, const qcr_assignment *assignments, size_t count,
                               double *values)
{
    const qcr_optimization *problem = self->problem;
    for (size_t member = 0; member < problem->members; member++) {
        QCR_TRIAL(trial);
        QCR_TRY(qcr_trial_init(&self->evaluator, assignments, count, member, &trial));
        for (size_t g = 0; g < problem->goal_count; g++)
            QCR_TRY(qcr_trial_read(&trial, problem->goals[g].name.text, values++, NULL));
        if (trial.has_device && problem->has_adjoint)
            qcr_evaluator_learn(&self->evaluator, &trial);
    }
    return QCR_OK;
}

static qcr_status build_member(qcr_landscape *self, const qcr_assignment *assignments,
                               size_t member, qcr_trial *trial)
{
    bool is_simple;
    QCR_TRY(
        qcr_trial_init(&self->evaluator, assignments, self->problem->freedom_count, member, trial));
    return qcr_trial_build(trial, &is_simple);
}

static qcr_status differentiate_shapes(const qcr_optimization *problem, qcr_stepped_shot *shot,
                                       const qcr_assignment *assignments, const char *name,
                                       double *gradient)
{
    QCR_SCRATCH(scratch);
    double *by_corner;
    QCR_NEW(&scratch, by_corner, problem->corners);
    for (size_t i = 0; i < problem->freedom_count; i++) {
        const qcr_freedom *own = &problem->freedoms[i];
        const double range = own->to - own->from;
        if (!own->corners)
            continue;
        QCR_TRY(
            qcr_stepped_shot_gradient(shot, name, assignments[i], corner_nudge * range, by_corner));
        for (size_t k = 0; k < own->count; k++)
            gradient[own->first + k] = by_corner[k + 1] * range;
    }
    return QCR_OK;
}

/* `gradient` may be NULL. Only its entries for corners are set. */
static qcr_status step_member(qcr_landscape *self, const qcr_assignment *assignments, size_t member,
                              double *values, double *gradient)
{
    QCR_TRIAL(trial);
    QCR_SCRATCH(scratch);
    const qcr_optimization *problem = self->problem;
    qcr_stepped_shot shot;
    QCR_TRY(build_member(self, assignments, member, &trial));
    QCR_TRY(qcr_stepped_shot_init(&scratch, &trial, self->grid, &shot));
    for (size_t g = 0; g < problem->goal_count; g++) {
        const char *name = problem->goals[g].name.text;
        const size_t row = member * problem->goal_count + g;
        const bool is_key = !qcr_stepped_shot_gives(&trial, name);
        QCR_TRY(is_key ? qcr_trial_read(&trial, name, &values[row], NULL)
                       : qcr_stepped_shot_value(&shot, name, &values[row]));
        if (gradient && !is_key)
            QCR_TRY(differentiate_shapes(problem, &shot, assignments, name,
                                         gradient + row * problem->dimensions));
    }
    return QCR_OK;
}

static qcr_status evaluate(qcr_landscape *self, const double *position, double *values,
                           double *gradient)
{
    QCR_SCRATCH(scratch);
    const qcr_optimization *problem = self->problem;
    qcr_assignment assignments[QCR_MAX_FREEDOMS];
    QCR_TRY(qcr_position_assign(&scratch, problem, position, assignments));
    if (self->grid.steps == 0)
        QCR_TRY(read_exactly(self, assignments, problem->freedom_count, values));
    for (size_t member = 0; self->grid.steps > 0 && member < problem->members; member++)
        QCR_TRY(step_member(self, assignments, member, values, gradient));
    for (size_t member = 0; member < problem->members; member++)
        for (size_t g = 0; g < problem->goal_count; g++)
            if (!isfinite(*values++))
                return QCR_FAIL(QCR_FAILED, "%s has no value here", problem->goals[g].name.text);
    return QCR_OK;
}

qcr_status qcr_landscape_values(qcr_landscape *self, const double *position, double *values)
{
    return evaluate(self, position, values, NULL);
}

/* A central difference, or a one-sided one at a bound or beside values that are refused. */
static qcr_status difference(qcr_landscape *self, const double *position, size_t dimension,
                             const double *values, double *gradient)
{
    QCR_SCRATCH(scratch);
    const size_t dimensions = self->problem->dimensions;
    const size_t rows = self->problem->members * self->problem->goal_count;
    const double *sides[2] = {values, values};
    double span = 0;
    double *moved;
    QCR_COPY(&scratch, moved, position, dimensions);
    for (int side = 0; side < 2; side++) {
        double *there;
        QCR_NEW(&scratch, there, rows);
        moved[dimension] = position[dimension] + (side ? -difference_step : difference_step);
        const qcr_status status = moved[dimension] < 0 || moved[dimension] > 1
                                      ? QCR_BAD_INPUT
                                      : qcr_landscape_values(self, moved, there);
        if (qcr_is_refusal(status))
            continue;
        QCR_TRY(status);
        sides[side] = there;
        span += difference_step;
    }
    for (size_t row = 0; row < rows; row++)
        gradient[row * dimensions + dimension] =
            span > 0 ? (sides[0][row] - sides[1][row]) / span : 0;
    return QCR_OK;
}

qcr_status qcr_landscape_gradient(qcr_landscape *self, const double *position, double *values,
                                  double *gradient)
{
    const qcr_optimization *problem = self->problem;
    memset(gradient, 0,
           problem->members * problem->goal_count * problem->dimensions * sizeof *gradient);
    QCR_TRY(evaluate(self, position, values, gradient));
    for (const qcr_freedom *own = problem->freedoms;
         own < problem->freedoms + problem->freedom_count; own++)
        for (size_t k = 0; k < own->count && !(own->corners && self->grid.steps > 0); k++)
            QCR_TRY(difference(self, position, own->first + k, values, gradient));
    return QCR_OK;
}

qcr_status qcr_landscape_choose_grid(qcr_pool *pool, qcr_landscape *self, const double *position,
                                     double fineness)
{
    QCR_SCRATCH(scratch);
    QCR_TRIAL(trial);
    qcr_assignment assignments[QCR_MAX_FREEDOMS];
    QCR_TRY(qcr_position_assign(&scratch, self->problem, position, assignments));
    QCR_TRY(build_member(self, assignments, 0, &trial));
    return qcr_step_grid_init(pool, &trial, self->problem->corners, fineness, &self->grid);
}

void qcr_candidate_set_values(const qcr_optimization *problem, const double *values,
                              qcr_candidate *self)
{
    for (size_t g = 0; g < problem->goal_count; g++) {
        const double sign = problem->goals[g].sign;
        double sum = 0;
        double worst = -INFINITY;
        for (size_t member = 0; member < problem->members; member++) {
            sum += values[member * problem->goal_count + g];
            worst = fmax(worst, sign * values[member * problem->goal_count + g]);
        }
        self->values[g] =
            problem->takes_mean && g == 0 ? sum / (double)problem->members : sign * worst;
    }
    self->is_valued = true;
}

qcr_status qcr_candidate_evaluate(const qcr_optimization *problem,
                                  const qcr_assignment *assignments, size_t count,
                                  qcr_candidate *self)
{
    QCR_SCRATCH(scratch);
    qcr_landscape landscape = {.problem = problem, .evaluator = problem->evaluator};
    double *values;
    QCR_NEW(&scratch, values, problem->members * problem->goal_count);
    QCR_TRY(read_exactly(&landscape, assignments, count, values));
    qcr_candidate_set_values(problem, values, self);
    return QCR_OK;
}

double qcr_goal_miss(const qcr_goal *self, double value)
{
    return self->sign * (value - self->bound) / self->size - self->slack;
}

double qcr_candidate_violation(const qcr_optimization *problem, const qcr_candidate *self)
{
    double worst = 0;
    for (size_t g = 1; g < problem->goal_count; g++)
        worst = fmax(worst, qcr_goal_miss(&problem->goals[g], self->values[g]));
    return worst;
}

bool qcr_candidate_beats(const qcr_optimization *problem, const qcr_candidate *self,
                         const qcr_candidate *other)
{
    if (!self->is_valued || !other->is_valued)
        return self->is_valued;
    const double own = qcr_candidate_violation(problem, self);
    const double others = qcr_candidate_violation(problem, other);
    if (own != others)
        return own < others;
    return problem->goals->sign * self->values[0] < problem->goals->sign * other->values[0];
}

void qcr_candidate_improve(const qcr_optimization *problem, const qcr_candidate *other,
                           qcr_candidate *self)
{
    if (!qcr_candidate_beats(problem, other, self))
        return;
    self->is_valued = true;
    memcpy(self->values, other->values, sizeof self->values);
    memcpy(self->position, other->position, problem->dimensions * sizeof *self->position);
}
