/* What lies around an optimum: how far each scalar may be off, and what holds a target out of
 * reach. */
#include <math.h>
#include <stdlib.h>

#include "base/buffer.h"
#include "base/root.h"
#include "base/work.h"
#include "inference/optimization.h"

static const double allowed_loss = 0.1;
static const double nudge = 0.01; /* of a fixed key, as a share */
enum { MOST_NAMED = 3 };

typedef struct {
    const qcr_optimization *problem;
    const qcr_candidate *best;
    const qcr_freedom *freedom;
    double limits[QCR_MAX_FREEDOMS][2]; /* below and above; NaN where the range ends first */
} tolerances;

/* By how much more than is allowed the objective is worse, or a constraint is missed. */
static qcr_status excess_loss(void *context, double coordinate, double *excess)
{
    QCR_SCRATCH(scratch);
    const tolerances *self = context;
    const qcr_optimization *problem = self->problem;
    qcr_assignment assignments[QCR_MAX_FREEDOMS];
    qcr_candidate there;
    QCR_COPY(&scratch, there.position, self->best->position, problem->dimensions);
    there.position[self->freedom->first] = coordinate;
    QCR_TRY(qcr_position_assign(&scratch, problem, there.position, assignments));
    const qcr_status status =
        qcr_candidate_evaluate(problem, assignments, problem->freedom_count, &there);
    *excess = 1;
    if (status != QCR_OK)
        return qcr_is_refusal(status) ? QCR_OK : status;
    const double loss = problem->goals->sign * (there.values[0] - self->best->values[0]) /
                        fmax(fabs(self->best->values[0]), 1e-300);
    *excess = fmin(fmax(loss, qcr_candidate_violation(problem, &there)) - allowed_loss, 1);
    return QCR_OK;
}

/* Task 2i looks below freedom i, and task 2i + 1 above it, in steps that grow. */
static qcr_status find_limit(void *context, size_t task)
{
    tolerances *all = context;
    tolerances own = {
        .problem = all->problem, .best = all->best, .freedom = &all->problem->freedoms[task / 2]};
    const double centre = own.best->position[own.freedom->first];
    double *limit = &all->limits[task / 2][task % 2];
    double inner = centre;
    *limit = NAN;
    for (int k = 0; !own.freedom->corners && inner != (double)(task % 2); k++) {
        const double outer = fmin(fmax(centre + (task % 2 ? 0.002 : -0.002) * pow(3, k), 0), 1);
        double excess;
        QCR_TRY(excess_loss(&own, outer, &excess));
        if (excess > 0) {
            QCR_TRY(qcr_find_root(excess_loss, &own,
                                  (const double[]){fmin(inner, outer), fmax(inner, outer)},
                                  2e-3 * fabs(outer - centre), &inner));
            *limit = qcr_freedom_value(own.freedom, inner);
            break;
        }
        inner = outer;
    }
    return QCR_OK;
}

qcr_status qcr_optimum_report_tolerances(const qcr_optimization *problem, const qcr_candidate *best,
                                         qcr_point *report)
{
    static const char *const sides[] = {"below", "above"};
    tolerances self = {.problem = problem, .best = best};
    QCR_TRY(qcr_parallel(2 * problem->freedom_count, find_limit, &self));
    for (size_t task = 0; task < 2 * problem->freedom_count; task++) {
        const qcr_freedom *own = &problem->freedoms[task / 2];
        const double distance = fabs(self.limits[task / 2][task % 2] -
                                     qcr_freedom_value(own, best->position[own->first]));
        if (!isnan(distance))
            QCR_TRY(qcr_point_infer(
                report, qcr_label("optimum/tolerances/%s/%s", own->key->name, sides[task % 2]),
                qcr_unit_name(own->unit), distance));
    }
    return QCR_OK;
}

typedef struct {
    const char *key;
    double effect; /* the relative change of a goal, over that of the key */
} sensitivity;

static int by_effect(const void *a, const void *b)
{
    const double first = fabs(((const sensitivity *)a)->effect);
    const double second = fabs(((const sensitivity *)b)->effect);
    return (first < second) - (first > second);
}

/* Whether the scenario gives a number for a key, and the search has left that alone. */
static bool is_fixed_number(const qcr_optimization *problem, const qcr_trial *trial,
                            const qcr_fact *fact)
{
    const qcr_key *key = fact->role == QCR_PARAMETER ? qcr_key_find(fact->name) : NULL;
    if (!key || !qcr_key_is_continuous(key) || !(fabs(fact->value) > 0))
        return false;
    const qcr_node *typed = qcr_scenario_entry(problem->scenario, key).value;
    return typed && typed == qcr_scenario_entry(&trial->scenario, key).value;
}

/* At an optimum the free keys need not follow a small change of a fixed one. */
static qcr_status list_sensitivities(qcr_pool *pool, const qcr_optimization *problem,
                                     const qcr_candidate *best, size_t goal, sensitivity **list,
                                     size_t *count)
{
    QCR_TRIAL(trial);
    qcr_assignment assignments[QCR_MAX_FREEDOMS + 1];
    QCR_TRY(qcr_position_assign(pool, problem, best->position, assignments));
    QCR_TRY(qcr_trial_init(&problem->evaluator, assignments, problem->freedom_count, 0, &trial));
    for (const qcr_fact *fact = trial.facts.facts;
         fact < trial.facts.facts + trial.facts.fact_count; fact++) {
        if (!is_fixed_number(problem, &trial, fact))
            continue;
        const qcr_key *key = qcr_key_find(fact->name);
        qcr_candidate there;
        assignments[problem->freedom_count] =
            (qcr_assignment){.key = key, .value = fact->value * (1 + nudge)};
        const qcr_status status =
            qcr_candidate_evaluate(problem, assignments, problem->freedom_count + 1, &there);
        QCR_TRY(qcr_is_refusal(status) ? QCR_OK : status);
        if (status == QCR_OK)
            QCR_PUSH(
                pool, *list, *count,
                (sensitivity){key->name, (there.values[goal] / best->values[goal] - 1) / nudge});
    }
    if (*count > 0)
        qsort(*list, *count, sizeof **list, by_effect);
    return QCR_OK;
}

qcr_status qcr_optimum_report_limits(const qcr_optimization *problem, const qcr_candidate *best,
                                     qcr_point *report)
{
    QCR_SCRATCH(scratch);
    QCR_BUFFER(named);
    sensitivity *list = NULL;
    size_t count = 0;
    size_t g = 1;
    while (qcr_goal_miss(&problem->goals[g], best->values[g]) <
           qcr_candidate_violation(problem, best))
        g++;
    const qcr_goal *goal = &problem->goals[g];
    QCR_TRY(qcr_point_remark(
        report, QCR_WARNING, "optimum_out_of_reach",
        "the target is out of reach: %s should be at %s %s, and the best that was found is %s",
        goal->name.text, goal->sign > 0 ? "most" : "least",
        qcr_quantity_write(goal->bound, goal->unit, 4).text,
        qcr_quantity_write(best->values[g], goal->unit, 4).text));
    QCR_TRY(list_sensitivities(&scratch, problem, best, g, &list, &count));
    for (size_t i = 0; i < count && i < MOST_NAMED; i++)
        qcr_buffer_add_text(
            &named, qcr_label("%s%+.2g%% for %s", i ? ", " : "", list[i].effect, list[i].key).text);
    QCR_TRY(qcr_buffer_check(&named));
    return count ? qcr_point_remark(report, QCR_NOTE, "optimum_limits",
                                    "what limits %s, besides any active bound, shows in how it "
                                    "changes when a key is 1%% larger: by %s",
                                    goal->name.text, named.bytes)
                 : QCR_OK;
}
