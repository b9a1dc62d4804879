/* One descent, by NLopt's SLSQP (Kraft, ACM Trans. Math. Softw. 20, 262).
 *
 * An excitation spans many decades, so NLopt sees each goal as a cost asinh(value/size): a
 * logarithm that also holds through zero. To lower the worst of several costs, it lowers one more
 * variable that must stay above them all. While a constraint is missed, those costs are the
 * constraints'. */
#include <math.h>
#include <nlopt.h>
#include <string.h>

#include "inference/optimization.h"

static const double margin = 1e-4;     /* by which NLopt aims inside a constraint */
static const double first_step = 0.03; /* of a coordinate */
static const double settled = 1e-6;    /* a change of the cost */
static const double refused_cost = 1e3;
enum { MOST_EVALUATIONS = 300 };

typedef struct {
    qcr_landscape *landscape;
    const qcr_optimization *problem;
    const double *offsets;
    qcr_candidate *best;
    bool seeks_feasibility;
    bool has_ceiling;            /* the further variable */
    size_t rows;                 /* of costs: the goals, for each member */
    double sizes[QCR_MAX_GOALS]; /* below which a goal's cost is linear */
    double stretch;              /* NLopt's variables, over the coordinates */
    nlopt_opt optimizer;
    qcr_status status;

    /* At the latest position. */
    double *position, *values, *gradient, *costs, *slopes, *nudged;
    bool is_known, has_slopes;
} descent;

/* A row of values is a goal of one member. Where the objective is the mean over the members, each
 * of its rows gets that mean. */
static void find_costs(descent *self)
{
    const qcr_optimization *problem = self->problem;
    const size_t dimensions = problem->dimensions;
    for (size_t row = 0; row < self->rows; row++) {
        const size_t g = row % problem->goal_count;
        const qcr_goal *goal = &problem->goals[g];
        const bool is_mean = problem->takes_mean && g == 0;
        const size_t first = is_mean ? 0 : row;
        const size_t end = is_mean ? self->rows : row + 1;
        const double weight = is_mean ? 1 / (double)problem->members : 1;
        double *slopes = self->slopes + row * dimensions;
        double value = 0;
        for (size_t own = first; own < end; own += problem->goal_count)
            value += weight * self->values[own];
        self->costs[row] = goal->sign * asinh(value / self->sizes[g]);
        if (g > 0)
            self->costs[row] +=
                margin -
                asinh((goal->sign * goal->bound + goal->slack * goal->size) / self->sizes[g]);
        for (size_t d = 0; d < dimensions; d++) {
            slopes[d] = 0;
            for (size_t own = first; own < end; own += problem->goal_count)
                slopes[d] += weight * goal->sign * self->gradient[own * dimensions + d] /
                             hypot(value, self->sizes[g]);
        }
    }
}

static void keep_if_best(descent *self)
{
    qcr_candidate here = {.position = self->position};
    qcr_candidate_set_values(self->problem, self->values, &here);
    qcr_candidate_improve(self->problem, &here, self->best);
    if (self->seeks_feasibility && qcr_candidate_violation(self->problem, &here) == 0)
        nlopt_force_stop(self->optimizer);
}

static void evaluate(descent *self, bool with_slopes)
{
    const qcr_optimization *problem = self->problem;
    const qcr_status status =
        with_slopes
            ? qcr_landscape_gradient(self->landscape, self->position, self->values, self->gradient)
            : qcr_landscape_values(self->landscape, self->position, self->values);
    self->is_known = true;
    self->has_slopes = with_slopes;
    if (status == QCR_OK) {
        for (size_t row = 0; row < self->rows; row++)
            self->values[row] += self->offsets[row];
        find_costs(self);
        keep_if_best(self);
        return;
    }
    for (size_t row = 0; row < self->rows; row++)
        self->costs[row] = refused_cost;
    memset(self->slopes, 0, self->rows * problem->dimensions * sizeof *self->slopes);
    if (!qcr_is_refusal(status)) {
        self->status = status;
        nlopt_force_stop(self->optimizer);
    }
}

/* NLopt asks for the objective and the constraints apart, at the same position. */
static void move_to(descent *self, const double *variables, bool with_slopes)
{
    for (size_t d = 0; d < self->problem->dimensions; d++) {
        const double coordinate = fmin(fmax(variables[d] / self->stretch, 0), 1);
        self->is_known &= fabs(coordinate - self->position[d]) < 1e-15;
        self->position[d] = coordinate;
    }
    if (self->status == QCR_OK && (!self->is_known || (with_slopes && !self->has_slopes)))
        evaluate(self, with_slopes);
}

static bool is_lowered(const descent *self, size_t row)
{
    return (row % self->problem->goal_count > 0) == self->seeks_feasibility;
}

/* Whether a cost is among NLopt's constraints. */
static bool is_held(const descent *self, size_t row)
{
    return row % self->problem->goal_count > 0 || (self->has_ceiling && !self->seeks_feasibility);
}

static double objective(unsigned count, const double *variables, double *gradient, void *context)
{
    descent *self = context;
    move_to(self, variables, gradient);
    for (size_t d = 0; gradient && d < count; d++)
        gradient[d] = self->has_ceiling ? d + 1 == count : self->slopes[d] / self->stretch;
    return self->has_ceiling ? variables[count - 1] : self->costs[0];
}

static void held_costs(unsigned rows, double *costs, unsigned count, const double *variables,
                       double *gradient, void *context)
{
    (void)rows;
    descent *self = context;
    const size_t dimensions = self->problem->dimensions;
    move_to(self, variables, gradient);
    for (size_t row = 0; row < self->rows; row++) {
        if (!is_held(self, row))
            continue;
        *costs++ = self->costs[row] - (is_lowered(self, row) ? variables[dimensions] : 0);
        for (size_t d = 0; gradient && d < count; d++)
            *gradient++ = d < dimensions ? self->slopes[row * dimensions + d] / self->stretch
                                         : -(double)is_lowered(self, row);
    }
}

/* They cost nothing, and are all but linear, so differences serve. */
static void slew_limits(unsigned rows, double *excesses, unsigned count, const double *variables,
                        double *gradient, void *context)
{
    static const double step = -1e-6;
    descent *self = context;
    move_to(self, variables, gradient);
    qcr_slew_excesses(self->problem, self->position, excesses);
    for (size_t d = 0; gradient && d < count; d++) {
        const bool is_coordinate = d < self->problem->dimensions;
        const double coordinate = is_coordinate ? self->position[d] : 0;
        if (is_coordinate) {
            self->position[d] += step;
            qcr_slew_excesses(self->problem, self->position, self->nudged);
            self->position[d] = coordinate;
        }
        for (size_t row = 0; row < rows; row++)
            gradient[row * count + d] =
                is_coordinate ? (self->nudged[row] - excesses[row]) / (step * self->stretch) : 0;
    }
}

static qcr_status prepare(qcr_pool *pool, descent *self)
{
    const qcr_optimization *problem = self->problem;
    self->rows = problem->members * problem->goal_count;
    self->seeks_feasibility = qcr_candidate_violation(problem, self->best) > QCR_NEAR_MISS;
    self->has_ceiling = self->seeks_feasibility || (problem->members > 1 && !problem->takes_mean);
    self->sizes[0] = fmax(1e-4 * fabs(self->best->values[0]), 1e-300);
    for (size_t g = 1; g < problem->goal_count; g++)
        self->sizes[g] = (problem->goals[g].bound == 0 ? 1 : 0.1) * problem->goals[g].size;
    QCR_COPY(pool, self->position, self->best->position, problem->dimensions);
    QCR_NEW(pool, self->values, self->rows);
    QCR_NEW(pool, self->gradient, self->rows * problem->dimensions);
    QCR_NEW(pool, self->costs, self->rows);
    QCR_NEW(pool, self->slopes, self->rows * problem->dimensions);
    QCR_NEW(pool, self->nudged, qcr_slew_limit_count(problem));
    return QCR_OK;
}

/* SLSQP's first step is the gradient itself. The variables are stretched to keep that short.
 * Returns the worst of the costs that are to be lowered. */
static double choose_stretch(descent *self)
{
    double steepest = 1e-6;
    double ceiling = -INFINITY;
    for (size_t row = 0; row < self->rows; row++) {
        if (is_lowered(self, row))
            ceiling = fmax(ceiling, self->costs[row]);
        for (size_t d = 0; d < self->problem->dimensions; d++)
            steepest = fmax(steepest, fabs(self->slopes[row * self->problem->dimensions + d]));
    }
    self->stretch = sqrt(steepest / first_step);
    return ceiling;
}

static qcr_status describe_to_nlopt(descent *self)
{
    QCR_SCRATCH(scratch);
    const size_t slew_rows = qcr_slew_limit_count(self->problem);
    nlopt_opt optimizer = self->optimizer;
    size_t held = 0;
    for (size_t row = 0; row < self->rows; row++)
        held += is_held(self, row);
    bool is_set = nlopt_set_min_objective(optimizer, objective, self) > 0 &&
                  nlopt_set_ftol_abs(optimizer, settled) > 0 &&
                  nlopt_set_xtol_abs1(optimizer, 1e-8 * self->stretch) > 0 &&
                  nlopt_set_maxeval(optimizer, MOST_EVALUATIONS) > 0;
    for (size_t d = 0; d < self->problem->dimensions; d++)
        is_set &= nlopt_set_lower_bound(optimizer, (int)d, 0) > 0 &&
                  nlopt_set_upper_bound(optimizer, (int)d, self->stretch) > 0;

    /* It stops only where its constraints hold to their tolerance. */
    double *tolerances;
    QCR_NEW(&scratch, tolerances, held + slew_rows);
    for (size_t row = 0; row < held + slew_rows; row++)
        tolerances[row] = row < held ? margin / 2 : 1e-8;
    is_set &= nlopt_add_inequality_mconstraint(optimizer, (unsigned)held, held_costs, self,
                                               tolerances) > 0;
    is_set &= nlopt_add_inequality_mconstraint(optimizer, (unsigned)slew_rows, slew_limits, self,
                                               tolerances + held) > 0;
    return is_set ? QCR_OK : QCR_OUT_OF_MEMORY;
}

static void destroy(void *optimizer)
{
    nlopt_destroy(optimizer);
}

/* However NLopt ends, the best position that it has tried is kept. */
qcr_status qcr_descend(qcr_landscape *landscape, const double *offsets, qcr_candidate *candidate)
{
    QCR_SCRATCH(scratch);
    descent self = {.landscape = landscape,
                    .problem = landscape->problem,
                    .offsets = offsets,
                    .best = candidate};
    const size_t dimensions = self.problem->dimensions;
    double *variables;
    double least;
    QCR_TRY(prepare(&scratch, &self));
    QCR_NEW(&scratch, variables, dimensions + 1);
    self.optimizer = nlopt_create(NLOPT_LD_SLSQP, (unsigned)dimensions + self.has_ceiling);
    QCR_TRY(qcr_pool_adopt(&scratch, self.optimizer, destroy));
    evaluate(&self, true);
    QCR_TRY(self.status);
    variables[dimensions] = choose_stretch(&self);
    for (size_t d = 0; d < dimensions; d++)
        variables[d] = self.position[d] * self.stretch;
    QCR_TRY(describe_to_nlopt(&self));
    if (nlopt_optimize(self.optimizer, variables, &least) == NLOPT_OUT_OF_MEMORY)
        return QCR_OUT_OF_MEMORY;
    return self.status;
}
