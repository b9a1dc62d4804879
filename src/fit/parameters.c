#include "fit/parameters.h"

#include <string.h>

#include "inference/task.h"

qcr_unit qcr_instrument_unit(int instrument, const qcr_curve *curve)
{
    const qcr_unit units[] = {QCR_VOLT, QCR_AMPERE, QCR_OHM, QCR_PLAIN, curve->y_unit};
    return units[instrument];
}

static bool instrument_applies(int instrument, const qcr_curve *curve)
{
    if (instrument == QCR_CURRENT_OFFSET)
        return strcmp(curve->y_name.text, "current") == 0;
    return instrument == QCR_SCALE || instrument == QCR_OFFSET || qcr_curve_is_against_bias(curve);
}

/* -1 if the name is that of no part of the instrument. */
static int instrument_named(const char *name)
{
    for (int k = 0; k < QCR_NAMED_INSTRUMENT_PARAMETERS; k++)
        if (strcmp(qcr_instrument_names[k], name) == 0)
            return k;
    return -1;
}

static qcr_status identify_parameter(const qcr_fit_state *self, const char *name,
                                     qcr_parameter *own)
{
    bool is_used = false;
    own->instrument = instrument_named(name);
    if (own->instrument < 0) {
        QCR_TRY(qcr_task_key(self->scenario, "fit.free", name, &own->key));
        if (!qcr_key_is_continuous(own->key))
            return QCR_TASK_REFUSE(self->scenario, "fit.free",
                                   "%s does not take every number, so it cannot be free", name);
        own->unit = qcr_evaluator_unit(&self->evaluator, own->key);
    }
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
    if (self->parameter_count == QCR_MAX_FREE_PARAMETERS)
        return QCR_TASK_REFUSE(self->scenario, "fit.free", "more than the limit of %d parameters",
                               QCR_MAX_FREE_PARAMETERS);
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

qcr_status qcr_fit_list_parameters(qcr_fit_state *self)
{
    const qcr_node *shared = qcr_task_node(self->scenario, "fit.free");
    for (size_t i = 0; i < qcr_item_count(shared); i++)
        QCR_TRY(add_parameter(self, qcr_item(shared, i)->text, QCR_ALL_CURVES));
    for (size_t c = 0; c < self->curve_count; c++) {
        const qcr_node *own = qcr_node_child(self->curves[c].typed, "free");
        for (size_t i = 0; i < qcr_item_count(own); i++)
            QCR_TRY(add_parameter(self, qcr_item(own, i)->text, c));
    }
    self->has_usual_parameters = self->parameter_count == 0;
    return self->has_usual_parameters ? add_usual_parameters(self) : QCR_OK;
}

/* A step is about a hundredth of what the parameter could be. */
static double instrument_step(const qcr_parameter *own, const qcr_curve *curve)
{
    switch (own->instrument) {
    case QCR_VOLTAGE_OFFSET:
        return 0.01 * curve->x_size;
    case QCR_CURRENT_OFFSET:
    case QCR_OFFSET:
        return 0.01 * curve->y_size;
    case QCR_SERIES_RESISTANCE:
        return qcr_curve_is_transport(curve) ? 0.01 * qcr_curve_resistance(curve) : 100;
    default:
        return 0.01 * fabs(own->value);
    }
}

static qcr_status refuse_zero(const qcr_fit_state *self, const qcr_parameter *own)
{
    return QCR_TASK_REFUSE(self->scenario, "fit.free",
                           "%s needs a value other than 0 to start from", own->name.text);
}

/* It starts from its value in the first curve that it has a part in. */
static qcr_status place_instrument(const qcr_fit_state *self, qcr_parameter *own)
{
    own->least = -INFINITY;
    own->most = INFINITY;
    for (size_t c = self->curve_count; c-- > 0;) {
        const qcr_curve *curve = &self->curves[c];
        if (!qcr_parameter_applies(own, c) || !instrument_applies(own->instrument, curve))
            continue;
        if (own->step != 0 && own->unit != qcr_instrument_unit(own->instrument, curve))
            return QCR_TASK_REFUSE(self->scenario, "fit.free",
                                   "curves in different units cannot share an offset; put it under "
                                   "each table's own `free`");
        own->unit = qcr_instrument_unit(own->instrument, curve);
        own->value = curve->instrument[own->instrument];
        own->step = instrument_step(own, curve);
    }
    return own->step != 0 ? QCR_OK : refuse_zero(self, own);
}

/* A key that cannot be negative moves by its logarithm, a little past what is plausible. */
static qcr_status place_key(const qcr_fit_state *self, qcr_parameter *own)
{
    const qcr_key *key = own->key;
    own->least = key->least;
    own->most = key->most;
    if (key == qcr_key_find("refrigerator.offset_charge")) {
        own->step = 0.01;
        own->period = 1;
        own->centre = own->value;
    } else if (key->least < 0) {
        own->step = own->value != 0 ? 0.01 * fabs(own->value)
                                    : fmax(1e-7 * key->high, own->unit == QCR_PLAIN ? 0.01 : 0);
    } else if (key->high > 0) {
        own->least = fmax(own->least, fmin(key->low / 1e4, own->value));
        own->most = fmin(own->most, fmax(key->high * 1e3, own->value));
    }
    return own->step != 0 || own->value > 0 ? QCR_OK : refuse_zero(self, own);
}

qcr_status qcr_fit_choose_coordinates(qcr_fit_state *self)
{
    for (qcr_parameter *own = self->parameters; own < self->parameters + self->parameter_count;
         own++)
        QCR_TRY(own->key ? place_key(self, own) : place_instrument(self, own));
    return QCR_OK;
}

qcr_status qcr_fit_add_series(qcr_fit_state *self)
{
    const char *name = qcr_instrument_names[QCR_SERIES_RESISTANCE];
    if (qcr_fit_find(self, name) || self->count < self->parameter_count + 4)
        return QCR_OK;
    for (const qcr_curve *curve = self->curves; curve < self->curves + self->curve_count; curve++)
        if (!qcr_curve_is_transport(curve) || qcr_curve_option(curve, name))
            return QCR_OK;
    qcr_parameter *own = &self->parameters[self->parameter_count++];
    *own = (qcr_parameter){.name = qcr_label("%s", name),
                           .instrument = QCR_SERIES_RESISTANCE,
                           .curve = QCR_ALL_CURVES};
    self->tries_series = true;
    self->slopes = NULL;
    QCR_TRY(place_instrument(self, own));
    own->least = 0;
    return QCR_OK;
}
