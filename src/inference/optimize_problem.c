/* What is to be optimised: reading the section `optimize`. */
#include <math.h>
#include <string.h>

#include "inference/optimization.h"
#include "inference/task.h"
#include "scenario/sweep.h"

enum { MOST_CORNERS = 400, MOST_MEMBERS = 200 };

/* A ratio of its ends, from which a range is searched in the logarithm. */
static const double wide_range = 30;

#define REFUSE(self, key, ...) QCR_TASK_REFUSE((self)->scenario, key, __VA_ARGS__)

static qcr_status read_spread(qcr_optimization *self)
{
    const qcr_node *spread = qcr_task_node(self->scenario, "optimize.spread");
    const qcr_node *robust = qcr_task_node(self->scenario, "optimize.robust");
    const qcr_node *over = qcr_task_node(self->scenario, "optimize.over");
    if (spread && spread->shape != QCR_MAP)
        return REFUSE(self, "optimize.spread", "it should be as in {drive.gain: [0.98, 1, 1.02]}");
    if (robust && !qcr_place_in_list("mean, worst", qcr_task_name(robust->text).text))
        return REFUSE(self, "optimize.robust", "it should be mean or worst");
    self->takes_mean = robust && qcr_same_word(robust->text, "mean");
    for (size_t i = 0; spread && i < spread->count; i++) {
        const qcr_key *key;
        QCR_TRY(qcr_task_key(self->scenario, "optimize.spread", spread->children[i].key, &key));
        if (qcr_node_child(over, key->name))
            return REFUSE(
                self, "optimize.spread",
                "%s is also under `over`; an error of the amplitude is a spread of drive.gain",
                key->name);
        QCR_TRY(qcr_sweep_add(&self->spread, key, (qcr_entry){&spread->children[i]}));
    }
    self->members = qcr_sweep_points(&self->spread);
    return self->members <= MOST_MEMBERS
               ? QCR_OK
               : REFUSE(self, "optimize.spread", "more than the limit of %d members", MOST_MEMBERS);
}

/* Gives each free key its upper bound, so that the scenario is whole. A key that is free replaces a
 * sweep of it. */
static qcr_status name_freedoms(qcr_optimization *self, const qcr_node *over, qcr_scenario *whole)
{
    for (size_t i = 0; i < over->count; i++) {
        qcr_freedom *own = &self->freedoms[self->freedom_count++];
        const char *ends[2];
        qcr_node *upper;
        QCR_TRY(qcr_task_key(self->scenario, "optimize.over", over->children[i].key, &own->key));
        if (!qcr_key_is_continuous(own->key))
            return REFUSE(self, "optimize.over", "%s does not take every number; sweep it instead",
                          own->key->name);
        if (qcr_node_check_keys(&over->children[i], "from, to, scale, corners, slew_rate") !=
            QCR_OK)
            return REFUSE(self, "optimize.over", "%s: %s", own->key->name, qcr_last_error());
        QCR_TRY(qcr_task_ends(self->scenario, "optimize.over", &over->children[i], ends));
        QCR_NEW(self->pool, upper, 1);
        upper->text = ends[1];
        own->unit = qcr_evaluator_unit(&self->evaluator, own->key);
        QCR_TRY(qcr_scenario_assign(whole, own->key, upper));
    }
    if (whole->axis_count > 0)
        return REFUSE(self, "optimize.over",
                      "the scenario sweeps %s; remove that with `--set sweep=null`, or move it to "
                      "optimize.spread",
                      whole->axes->key->name);
    return QCR_OK;
}

/* "100 uV/ns" */
static qcr_status read_slew_rate(const qcr_optimization *self, const char *typed,
                                 qcr_quantity_rules rules, qcr_freedom *own)
{
    const char *slash = strrchr(typed, '/');
    double step = NAN;
    double time = NAN;
    const bool is_read = slash &&
                         qcr_quantity_read(qcr_label("%.*s", (int)(slash - typed), typed).text,
                                           rules, &step) == QCR_OK &&
                         qcr_quantity_read(qcr_label("1 %.20s", slash + 1).text,
                                           (qcr_quantity_rules){QCR_SECOND}, &time) == QCR_OK;
    own->slew_rate = step / time;
    return is_read && own->slew_rate > 0
               ? QCR_OK
               : REFUSE(self, "optimize.over",
                        "slew_rate: cannot use '%.60s'; it should be as in 100 uV/ns", typed);
}

static qcr_status read_shape(qcr_optimization *self, const qcr_node *typed,
                             const qcr_settings *settings, qcr_freedom *own)
{
    const char *slew_rate = qcr_node_text(typed, "slew_rate");
    double corners;
    QCR_TRY(qcr_task_quantity(self->scenario, "optimize.over", qcr_node_text(typed, "corners"),
                              (qcr_quantity_rules){QCR_PLAIN}, &corners));
    if (own->key->type != QCR_KEY_WAVEFORM || settings->run.kind != QCR_SHOTS)
        return REFUSE(self, "optimize.over",
                      "`corners` needs a waveform, such as drive.bias, and `run.kind: shots`");
    if (corners != floor(corners) || corners < 3 || corners > MOST_CORNERS)
        return REFUSE(self, "optimize.over",
                      "corners should be a whole number from 3 to the limit of %d", MOST_CORNERS);
    if (!qcr_settings_given(settings, "run.duration"))
        return REFUSE(self, "optimize.over",
                      "a free shape needs run.duration, as a value or under `over`");
    own->corners = (size_t)corners;
    own->count = own->corners - 2;
    if (own->corners > self->corners)
        self->corners = own->corners;
    if (slew_rate && own->from * own->to > 0)
        return REFUSE(self, "optimize.over",
                      "with a slew_rate the range should include 0, where the shape starts");
    return slew_rate ? read_slew_rate(self, slew_rate,
                                      (qcr_quantity_rules){own->unit, &settings->symbols}, own)
                     : QCR_OK;
}

static qcr_status read_freedom(qcr_optimization *self, const qcr_node *typed,
                               const qcr_settings *settings, qcr_freedom *own)
{
    const qcr_quantity_rules rules = {own->unit, &settings->symbols};
    const char *scale = qcr_node_text(typed, "scale");
    const char *ends[2];
    QCR_TRY(qcr_task_ends(self->scenario, "optimize.over", typed, ends));
    QCR_TRY(qcr_task_quantity(self->scenario, "optimize.over", ends[0], rules, &own->from));
    QCR_TRY(qcr_task_quantity(self->scenario, "optimize.over", ends[1], rules, &own->to));
    if (!(own->from < own->to) || own->from < own->key->least)
        return REFUSE(self, "optimize.over", "%s: `from` should be below `to`, and at least %g",
                      own->key->name, own->key->least);
    own->first = self->dimensions;
    own->count = 1;
    own->slew_rate = NAN;
    if (qcr_node_child(typed, "corners"))
        QCR_TRY(read_shape(self, typed, settings, own));
    else if (qcr_node_child(typed, "slew_rate"))
        return REFUSE(self, "optimize.over", "slew_rate needs `corners`");
    self->dimensions += own->count;

    const bool can_be_logarithmic = own->from > 0 && !own->corners;
    own->is_logarithmic = scale ? !qcr_same_word(scale, "linear")
                                : can_be_logarithmic && own->to >= wide_range * own->from;
    if (scale && own->is_logarithmic && !(qcr_same_word(scale, "log") && can_be_logarithmic))
        return REFUSE(self, "optimize.over", "%s: scale is linear, or log for a scalar above 0",
                      own->key->name);
    return QCR_OK;
}

/* The time to a level is not there for all values of the keys, so its unit comes from its name. */
static qcr_status add_goal(qcr_optimization *self, qcr_trial *trial, const char *key,
                           const char *name, double sign)
{
    if (self->goal_count == QCR_MAX_GOALS)
        return REFUSE(self, key, "more than the limit of %d constraints", QCR_MAX_GOALS - 1);
    qcr_goal *goal = &self->goals[self->goal_count++];
    double value;
    bool is_simple;
    *goal = (qcr_goal){.name = qcr_task_name(name), .sign = sign, .unit = QCR_SECOND};
    if (qcr_starts_with(goal->name.text, "time_to_"))
        return QCR_OK;
    QCR_TRY(qcr_trial_build(trial, &is_simple));
    const qcr_definition *observable =
        qcr_observables_find(&trial->model.observables, goal->name.text);
    if (observable) {
        goal->unit = qcr_unit_named(observable->unit);
        return QCR_OK;
    }
    QCR_TRY(qcr_evaluator_admit(&self->evaluator, trial, goal->name.text, self->report));
    const qcr_observable *row = qcr_point_find(&trial->solution, goal->name.text);
    if (!row)
        return qcr_trial_read(trial, goal->name.text, &value, &goal->unit);
    goal->unit = qcr_unit_named(row->unit);
    return QCR_OK;
}

static qcr_status read_constraints(qcr_optimization *self, qcr_trial *trial, const char *key,
                                   double sign)
{
    const qcr_node *bounds = qcr_task_node(self->scenario, key);
    if (bounds && bounds->shape != QCR_MAP)
        return REFUSE(self, key, "it should be as in {excited_population: 1%%}");
    for (size_t i = 0; bounds && i < bounds->count; i++) {
        QCR_TRY(add_goal(self, trial, key, bounds->children[i].key, sign));
        qcr_goal *goal = &self->goals[self->goal_count - 1];
        QCR_TRY(qcr_task_quantity(self->scenario, key, bounds->children[i].text,
                                  (qcr_quantity_rules){goal->unit, &trial->model.settings.symbols},
                                  &goal->bound));
        goal->size = goal->bound == 0 ? 1 : fabs(goal->bound);
    }
    return QCR_OK;
}

/* No search can hit one number, so two bounds that leave no room are each given some. */
static qcr_status loosen_equal_bounds(qcr_optimization *self)
{
    for (qcr_goal *upper = self->goals + 1; upper < self->goals + self->goal_count; upper++) {
        for (qcr_goal *lower = upper + 1; lower < self->goals + self->goal_count; lower++) {
            if (upper->sign == lower->sign || strcmp(upper->name.text, lower->name.text) != 0)
                continue;
            const double room = upper->bound - lower->bound;
            if (room < -1e-12 * upper->size)
                return REFUSE(self, "optimize.at_least", "%s: it is above the bound of at_most",
                              lower->name.text);
            if (room < QCR_EQUALITY_SLACK * fabs(upper->bound) || room == 0)
                upper->slack = lower->slack = QCR_EQUALITY_SLACK;
        }
    }
    return QCR_OK;
}

static qcr_status read_goals(qcr_optimization *self, qcr_trial *trial)
{
    const qcr_node *least = qcr_task_node(self->scenario, "optimize.minimize");
    const qcr_node *most = qcr_task_node(self->scenario, "optimize.maximize");
    if (!least == !most)
        return REFUSE(self, "optimize.minimize",
                      "give it or `maximize`, as in `minimize: excited_population`");
    QCR_TRY(least ? add_goal(self, trial, "optimize.minimize", least->text, 1)
                  : add_goal(self, trial, "optimize.maximize", most->text, -1));
    QCR_TRY(read_constraints(self, trial, "optimize.at_most", 1));
    QCR_TRY(read_constraints(self, trial, "optimize.at_least", -1));
    QCR_TRY(loosen_equal_bounds(self));

    QCR_TRY(qcr_trial_build(trial, &self->has_adjoint));
    self->has_adjoint &= self->corners > 0;
    for (const qcr_goal *goal = self->goals; goal < self->goals + self->goal_count; goal++)
        self->has_adjoint &=
            qcr_key_find(goal->name.text) || qcr_stepped_shot_gives(trial, goal->name.text);
    return QCR_OK;
}

qcr_status qcr_optimization_read(qcr_optimization *self)
{
    QCR_TRIAL(trial);
    const qcr_node *over = qcr_task_node(self->scenario, "optimize.over");
    qcr_scenario whole;
    if (!over || over->shape != QCR_MAP || over->count == 0 || over->count > QCR_MAX_FREEDOMS)
        return REFUSE(self, "optimize.over",
                      "it should have 1 to %d keys, as in `over: {pulse.amplitude: {from: 150 uV, "
                      "to: 250 uV}}`",
                      QCR_MAX_FREEDOMS);
    QCR_TRY(qcr_scenario_vary(self->pool, self->scenario, &self->spread));
    QCR_TRY(qcr_evaluator_init(self->pool, &self->spread, &self->evaluator));
    QCR_TRY(qcr_scenario_vary(self->pool, self->scenario, &whole));
    QCR_TRY(name_freedoms(self, over, &whole));
    self->spread.axis_count = 0;
    QCR_TRY(read_spread(self));

    const qcr_evaluator of_whole = {.scenario = &whole, .cache = self->evaluator.cache};
    QCR_TRY(qcr_trial_init(&of_whole, NULL, 0, 0, &trial));
    self->duration = trial.model.settings.run.duration;
    for (size_t i = 0; i < over->count; i++)
        QCR_TRY(read_freedom(self, &over->children[i], &trial.model.settings, &self->freedoms[i]));
    return read_goals(self, &trial);
}
