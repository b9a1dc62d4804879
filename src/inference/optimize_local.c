/* A local search: descents, until one gains next to nothing.
 *
 * A shape descends on a stepped shot, which is only nearly right. So each descent starts from exact
 * values, and adds the difference to those of the grid. A grid that is too far off is made finer.
 */
#include <math.h>
#include <string.h>

#include "inference/optimization.h"

static const double least_gain = 1e-3; /* of a descent, as a share */
static const double grid_error = 0.02; /* that is allowed, as a share of a value */
static const double finest = 16;
enum { MOST_DESCENTS = 8 };

typedef struct {
    qcr_landscape landscape;
    double fineness;
    double *exact, *offsets; /* of every member, at the latest position */
} local_search;

static qcr_status value_exactly(local_search *self, qcr_candidate *candidate)
{
    self->landscape.grid.steps = 0;
    QCR_TRY(qcr_landscape_values(&self->landscape, candidate->position, self->exact));
    qcr_candidate_set_values(self->landscape.problem, self->exact, candidate);
    return QCR_OK;
}

static qcr_status fit_grid(qcr_pool *pool, local_search *self, const double *position)
{
    const qcr_optimization *problem = self->landscape.problem;
    while (true) {
        bool is_close = true;
        QCR_TRY(qcr_landscape_choose_grid(pool, &self->landscape, position, self->fineness));
        QCR_TRY(qcr_landscape_values(&self->landscape, position, self->offsets));
        for (size_t row = 0; row < problem->members * problem->goal_count; row++) {
            self->offsets[row] = self->exact[row] - self->offsets[row];
            is_close &= fabs(self->offsets[row]) <= grid_error * fabs(self->exact[row]);
        }
        if (is_close || self->fineness >= finest)
            return QCR_OK;
        self->fineness *= 2;
    }
}

static bool is_about(double a, double b)
{
    return fabs(a - b) <= least_gain * fabs(b);
}

static bool has_settled(const qcr_optimization *problem, const qcr_candidate *before,
                        const qcr_candidate *after)
{
    const double missed_before = qcr_candidate_violation(problem, before);
    const double missed_after = qcr_candidate_violation(problem, after);
    if (missed_after > 0)
        return missed_before > QCR_NEAR_MISS && is_about(1 + missed_after, 1 + missed_before);
    return missed_before <= QCR_NEAR_MISS && is_about(after->values[0], before->values[0]);
}

qcr_status qcr_search_locally(const qcr_optimization *problem, qcr_candidate *candidate)
{
    QCR_SCRATCH(scratch);
    local_search self = {.landscape = {.problem = problem, .evaluator = problem->evaluator},
                         .fineness = 1};
    qcr_candidate latest = {0};
    QCR_COPY(&scratch, latest.position, candidate->position, problem->dimensions);
    QCR_NEW(&scratch, self.exact, problem->members * problem->goal_count);
    QCR_NEW(&scratch, self.offsets, problem->members * problem->goal_count);
    QCR_TRY(value_exactly(&self, &latest));
    qcr_candidate_set_values(problem, self.exact, candidate);

    for (int descents = 0; descents < MOST_DESCENTS; descents++) {
        const qcr_candidate before = latest;
        if (problem->has_adjoint)
            QCR_TRY(fit_grid(&scratch, &self, latest.position));
        qcr_status status = qcr_descend(&self.landscape, self.offsets, &latest);
        qcr_position_limit_slew(problem, latest.position);
        if (status == QCR_OK)
            status = value_exactly(&self, &latest);
        if (status == QCR_OK || status == QCR_INTERRUPTED)
            qcr_candidate_improve(problem, &latest, candidate);
        QCR_TRY(status);
        if (has_settled(problem, &before, &latest))
            break;
    }
    return QCR_OK;
}
