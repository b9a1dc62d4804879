/* What is to be fitted to what: reading the section `fit`. */
#include <math.h>
#include <string.h>

#include "inference/fitting.h"
#include "inference/task.h"

const char *const qcr_instrument_names[] = {"voltage_offset", "current_offset", "series_resistance",
                                            "scale"};
static const qcr_unit instrument_units[] = {QCR_VOLT, QCR_AMPERE, QCR_OHM, QCR_PLAIN};

static const char table_options[] =
    "file, x, y, range, set, free, x_column, x_scale, x_shift, y_column, y_scale, y_shift, "
    "error_column, error_scale, column, scale, shift";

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
    for (size_t k = 0; k < QCR_INSTRUMENT_PARAMETERS; k++) {
        const qcr_short_text key = qcr_label("fit.%s", qcr_instrument_names[k]);
        const qcr_node *typed = qcr_task_node(&curve->scenario, key.text);
        if (typed)
            QCR_TRY(qcr_task_quantity(&curve->scenario, key.text, typed->text,
                                      (qcr_quantity_rules){instrument_units[k]},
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
    QCR_TRY(read_instrument(curve));
    QCR_TRY(qcr_scenario_open_table(self->pool, self->scenario, curve->name, sheet));
    return read_axes(curve, sheet);
}

static bool instrument_applies(int instrument, const qcr_curve *curve)
{
    if (instrument == QCR_CURRENT_OFFSET)
        return strcmp(curve->y_name.text, "current") == 0;
    return instrument == QCR_SCALE || qcr_curve_is_against_bias(curve);
}

static qcr_status identify_parameter(const qcr_fit_state *self, const char *name,
                                     qcr_parameter *own)
{
    bool is_used = false;
    own->instrument =
        qcr_place_in_list("voltage_offset, current_offset, series_resistance, scale", name) - 1;
    if (own->instrument < 0) {
        QCR_TRY(qcr_task_key(self->scenario, "fit.free", name, &own->key));
        if (!qcr_key_is_continuous(own->key))
            return QCR_TASK_REFUSE(self->scenario, "fit.free",
                                   "%s does not take every number, so it cannot be free", name);
    }
    own->unit = own->key ? qcr_evaluator_unit(&self->evaluator, own->key)
                         : instrument_units[own->instrument];
    for (size_t c = 0; c < self->curve_count; c++)
        if (qcr_parameter_applies(own, c))
            is_used |= own->key ? own->key != self->curves[c].x_key
                                : instrument_applies(own->instrument, &self->curves[c]);
    return is_used ? QCR_OK
                   : QCR_TASK_REFUSE(self->scenario, "fit.free", "%s has no part in these curves",
                                     name);
}

/* One that belongs to the second table alone is called "name[2]". */
static qcr_status add_parameter(qcr_fit_state *self, const char *typed, size_t curve)
{
    const qcr_short_text name = qcr_task_name(typed);
    qcr_parameter own = {.name = name, .curve = curve, .value = NAN};
    if (curve != QCR_ALL_CURVES)
        own.name = qcr_label("%.100s[%zu]", name.text, curve + 1);
    QCR_TRY(identify_parameter(self, name.text, &own));
    for (const qcr_parameter *other = self->parameters;
         other < self->parameters + self->parameter_count; other++)
        if (other->key == own.key && other->instrument == own.instrument &&
            qcr_parameter_applies(other, curve))
            return QCR_TASK_REFUSE(self->scenario, "fit.free", "%s is free twice", name.text);
    if (self->parameter_count == QCR_MAX_PARAMETERS)
        return QCR_TASK_REFUSE(self->scenario, "fit.free", "more than the limit of %d parameters",
                               QCR_MAX_PARAMETERS);
    self->parameters[self->parameter_count++] = own;
    return QCR_OK;
}

static qcr_status add_usual_parameters(qcr_fit_state *self)
{
    static const char *const names[] = {
        "refrigerator.gap",         "refrigerator.dynes",
        "refrigerator.temperature", "refrigerator.tunnel_resistance",
        "voltage_offset",           "current_offset"};
    const qcr_curve *curve = self->curves;
    if (!qcr_curve_is_transport(curve))
        return QCR_TASK_REFUSE(
            self->scenario, "fit.free",
            "it is missing; add a line such as `free: [refrigerator.temperature]`");
    for (size_t i = 0; i + !instrument_applies(QCR_CURRENT_OFFSET, curve) < QCR_LENGTH(names); i++)
        QCR_TRY(add_parameter(self, names[i], QCR_ALL_CURVES));
    return QCR_OK;
}

static qcr_status list_parameters(qcr_fit_state *self)
{
    const qcr_node *shared = qcr_task_node(self->scenario, "fit.free");
    for (size_t i = 0; i < qcr_item_count(shared); i++)
        QCR_TRY(add_parameter(self, qcr_item(shared, i)->text, QCR_ALL_CURVES));
    for (size_t c = 0; c < self->curve_count; c++) {
        const qcr_node *own = qcr_node_child(self->curves[c].typed, "free");
        for (size_t i = 0; i < qcr_item_count(own); i++)
            QCR_TRY(add_parameter(self, qcr_item(own, i)->text, c));
    }
    return self->parameter_count > 0 ? QCR_OK : add_usual_parameters(self);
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
        if (!isnan(own->value) || !qcr_parameter_applies(own, index))
            continue;
        const qcr_fact *start = own->key ? qcr_point_find_fact(&trial.facts, own->key->name) : NULL;
        if (own->key && (!start || isnan(start->value)))
            return QCR_TASK_REFUSE(self->scenario, "fit.free", "%s needs a value to start from",
                                   own->key->name);
        own->value = start ? start->value : curve->instrument[own->instrument];
    }
    if (qcr_has_heating(&trial.model.settings) && strcmp(curve->y_name.text, "conductance") == 0) {
        curve->y_name = qcr_label("conductance_with_heating");
        QCR_TRY(qcr_point_remark(self->report, QCR_NOTE, "lock_in",
                                 "%s is fitted as conductance_with_heating, the slope of the I–V "
                                 "curve, which is what a lock-in measures",
                                 curve->name));
    }
    QCR_TRY(qcr_evaluator_admit(&curve->evaluator, &trial, curve->y_name.text, self->report));
    return qcr_trial_read(&trial, curve->y_name.text, &y, &curve->y_unit);
}

/* A step is about a hundredth of what the parameter could be. */
static double instrument_step(const qcr_parameter *own, const qcr_curve *curve)
{
    switch (own->instrument) {
    case QCR_VOLTAGE_OFFSET:
        return 0.01 * curve->x_size;
    case QCR_CURRENT_OFFSET:
        return 0.01 * curve->y_size;
    case QCR_SERIES_RESISTANCE:
        if (!qcr_curve_is_transport(curve))
            return 100;
        return 0.01 * (curve->y_unit == QCR_AMPERE ? curve->x_size : 1) / curve->y_size;
    default:
        return 0.01 * fabs(own->value);
    }
}

/* A key that cannot be negative moves by its logarithm, a little past what is plausible. */
static qcr_status choose_coordinate(const qcr_fit_state *self, qcr_parameter *own)
{
    const qcr_key *key = own->key;
    own->least = key ? key->least : -INFINITY;
    own->most = key ? key->most : INFINITY;
    if (!key) {
        const qcr_curve *curve = self->curves + (own->curve == QCR_ALL_CURVES ? 0 : own->curve);
        while (!instrument_applies(own->instrument, curve))
            curve++;
        own->step = instrument_step(own, curve);
    } else if (key->least < 0) {
        own->step = own->value != 0 ? 0.01 * fabs(own->value)
                                    : fmax(1e-7 * key->high, own->unit == QCR_PLAIN ? 0.01 : 0);
    } else if (key->high > 0) {
        own->least = fmax(own->least, fmin(key->low / 1e4, own->value));
        own->most = fmin(own->most, fmax(key->high * 1e3, own->value));
    }
    if (own->step == 0 && !(own->value > 0))
        return QCR_TASK_REFUSE(self->scenario, "fit.free",
                               "%s needs a value other than 0 to start from", own->name.text);
    return QCR_OK;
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
    QCR_TRY(list_parameters(self));
    for (size_t c = 0; c < self->curve_count; c++) {
        QCR_TRY(probe_curve(self, c));
        QCR_TRY(qcr_fit_read_points(self, &self->curves[c], &sheets[c]));
    }
    if (self->count < self->parameter_count + 3)
        return QCR_TASK_REFUSE(self->scenario, "fit.data",
                               "too few points: %zu, for %zu free parameters", self->count,
                               self->parameter_count);
    for (size_t k = 0; k < self->parameter_count; k++)
        QCR_TRY(choose_coordinate(self, &self->parameters[k]));
    return QCR_OK;
}
