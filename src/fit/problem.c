#include "fit/problem.h"

#include <string.h>

#include "fit/columns.h"
#include "fit/data.h"
#include "fit/parameters.h"
#include "fit/plain.h"
#include "inference/task.h"

static const char table_options[] =
    "file, x, y, range, set, free, x_column, x_scale, x_shift, y_column, y_scale, y_shift, "
    "error_column, error_scale, column, scale, shift, sweep, voltage_offset, current_offset, "
    "series_resistance, offset";

static qcr_status apply_settings(qcr_curve *curve)
{
    const qcr_node *settings = qcr_node_child(curve->typed, "set");
    if (settings && settings->shape != QCR_MAP)
        return QCR_TASK_REFUSE(&curve->scenario, "fit.data",
                               "`set` should be as in {refrigerator.temperature: 50 mK}");
    for (size_t i = 0; settings && i < settings->count; i++) {
        const qcr_key *key;
        QCR_TRY(qcr_task_key(&curve->scenario, "fit.data", settings->children[i].key, &key));
        QCR_TRY(qcr_scenario_assign(&curve->scenario, key, &settings->children[i]));
    }
    return QCR_OK;
}

static qcr_status read_axes(qcr_curve *curve, const qcr_sheet *sheet)
{
    const qcr_node *x = qcr_curve_option(curve, "x");
    const qcr_node *y = qcr_curve_option(curve, "y");
    if (x && qcr_same_word(x->text, "current"))
        return QCR_TASK_REFUSE(&curve->scenario, "fit.x",
                               "it should be a key; a curve that was swept in current also has `x: "
                               "drive.total_bias` and `y: current`");
    QCR_TRY(
        qcr_task_key(&curve->scenario, "fit.x", x ? x->text : "drive.total_bias", &curve->x_key));
    if (!qcr_key_is_continuous(curve->x_key))
        return QCR_TASK_REFUSE(&curve->scenario, "fit.x", "%s does not take every number",
                               curve->x_key->name);
    if (!y && !qcr_curve_is_against_bias(curve))
        return QCR_TASK_REFUSE(&curve->scenario, "fit.y",
                               "it is missing; add a line such as `y: current`");
    curve->y_name = qcr_task_name(y ? y->text : qcr_guess_observable(sheet));
    curve->x_unit = qcr_evaluator_unit(&curve->evaluator, curve->x_key);
    return QCR_OK;
}

static qcr_status read_instrument(qcr_curve *curve)
{
    curve->instrument[QCR_SCALE] = 1;
    for (int k = 0; k < QCR_NAMED_INSTRUMENT_PARAMETERS; k++) {
        const qcr_short_text key = qcr_label("fit.%s", qcr_instrument_names[k]);
        const qcr_node *typed = qcr_curve_option(curve, qcr_instrument_names[k]);
        if (typed)
            QCR_TRY(qcr_task_quantity(&curve->scenario, key.text, typed->text,
                                      (qcr_quantity_rules){qcr_instrument_unit(k, curve)},
                                      &curve->instrument[k]));
    }
    return QCR_OK;
}

static qcr_status open_curve(qcr_fit_state *self, const qcr_node *typed, qcr_curve *curve,
                             qcr_sheet *sheet)
{
    curve->typed = typed;
    curve->name = qcr_table_reference(qcr_key_find("fit.data"), typed);
    if (!curve->name)
        return QCR_TASK_REFUSE(self->scenario, "fit.data", "a table is a name, or {file: name, …}");
    if (qcr_node_check_keys(typed, table_options) != QCR_OK)
        return QCR_TASK_REFUSE(self->scenario, "fit.data", "%s", qcr_last_error());
    QCR_TRY(qcr_scenario_vary(self->pool, self->scenario, &curve->scenario));
    curve->scenario.axis_count = 0; /* a sweep is for the runs to come */
    curve->evaluator = self->evaluator;
    curve->evaluator.scenario = &curve->scenario;
    QCR_TRY(apply_settings(curve));
    QCR_TRY(qcr_scenario_open_table(self->pool, self->scenario, curve->name, sheet));
    return read_axes(curve, sheet);
}

/* Gives a key that the scenario lacks its example for now. */
static qcr_status fill_in(qcr_pool *pool, qcr_scenario *scenario, const qcr_key *key,
                          const char *example, bool *is_given)
{
    qcr_node *node;
    *is_given = qcr_scenario_says(scenario, key);
    if (*is_given || !example)
        return QCR_OK;
    QCR_NEW(pool, node, 1);
    node->text = example;
    return qcr_scenario_assign(scenario, key, node);
}

/* Reads the starting values, and the unit of y, from the scenario as it stands. */
static qcr_status probe_curve(qcr_fit_state *self, size_t index)
{
    QCR_TRIAL(trial);
    qcr_curve *curve = &self->curves[index];
    bool is_given;
    double y;
    QCR_TRY(fill_in(self->pool, &curve->scenario, curve->x_key,
                    qcr_curve_is_against_bias(curve) ? "0.9 gap" : curve->x_key->example,
                    &is_given));
    for (qcr_parameter *own = self->parameters; own < self->parameters + self->parameter_count;
         own++)
        if (own->key && qcr_parameter_applies(own, index))
            QCR_TRY(fill_in(self->pool, &curve->scenario, own->key, own->key->example,
                            isnan(own->value) ? &own->is_given : &is_given));
    QCR_TRY(qcr_trial_init(&curve->evaluator, NULL, 0, 0, &trial));

    for (qcr_parameter *own = self->parameters; own < self->parameters + self->parameter_count;
         own++) {
        if (!own->key || !isnan(own->value) || !qcr_parameter_applies(own, index))
            continue;
        const qcr_fact *start = qcr_point_find_fact(&trial.facts, own->key->name);
        if (!start || isnan(start->value))
            return QCR_TASK_REFUSE(self->scenario, "fit.free", "%s needs a value to start from",
                                   own->key->name);
        own->value = start->value;
    }
    if (qcr_has_heating(&trial.model.settings) && strcmp(curve->y_name.text, "conductance") == 0) {
        curve->y_name = qcr_label("conductance_with_heating");
        QCR_TRY(qcr_point_remark(self->report, QCR_NOTE, "lock_in",
                                 "%s is fitted as conductance_with_heating, the slope of the I–V "
                                 "curve, which is what a lock-in measures",
                                 curve->name));
    }
    QCR_TRY(qcr_evaluator_admit(&curve->evaluator, &trial, curve->y_name.text, self->report));
    QCR_TRY(qcr_trial_read(&trial, curve->y_name.text, &y, &curve->y_unit));
    curve->is_plain = qcr_curve_is_transport(curve) && qcr_is_plain_junction(&trial.model.settings);
    return read_instrument(curve);
}

qcr_status qcr_fit_read(qcr_fit_state *self)
{
    const qcr_node *tables = qcr_task_node(self->scenario, "fit.data");
    qcr_sheet *sheets;
    self->curve_count = qcr_item_count(tables);
    if (self->curve_count == 0)
        return QCR_TASK_REFUSE(self->scenario, "fit.data",
                               "it is missing; add a section such as `fit: {data: iv.csv}`");
    QCR_NEW(self->pool, self->curves, self->curve_count);
    QCR_NEW(self->pool, sheets, self->curve_count);
    for (size_t c = 0; c < self->curve_count; c++)
        QCR_TRY(open_curve(self, qcr_item(tables, c), &self->curves[c], &sheets[c]));
    QCR_TRY(qcr_fit_list_parameters(self));
    for (size_t c = 0; c < self->curve_count; c++) {
        QCR_TRY(probe_curve(self, c));
        QCR_TRY(qcr_fit_read_points(self, &self->curves[c], &sheets[c]));
    }
    if (self->count < self->parameter_count + 3)
        return QCR_TASK_REFUSE(self->scenario, "fit.data",
                               "too few points: %zu, for %zu free parameters", self->count,
                               self->parameter_count);
    return qcr_fit_choose_coordinates(self);
}
