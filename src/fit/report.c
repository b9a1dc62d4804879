#include "fit/report.h"

#include <string.h>

#include "fit/model.h"
#include "inference/task.h"
#include "qcrsim/constants.h"

enum { DIGITS = 7 }; /* of a value in the fitted scenario */

static qcr_status report_hidden(const qcr_fit_state *self, const qcr_parameter *own)
{
    const qcr_short_text size =
        qcr_label("it is %s ± %s", qcr_quantity_write(own->value, own->unit, 2).text,
                  qcr_quantity_write(own->error, own->unit, 2).text);
    return qcr_point_remark(
        self->report, QCR_NOTE, "series",
        "the data show no series resistance (%s), but the errors allow for one; "
        "if you know it, give `fit.series_resistance` for smaller errors",
        own->undetermined ? own->undetermined : size.text);
}

/* Against the sweeps of a table, a parameter is a row like a run's. */
static qcr_status add_row(const qcr_fit_state *self, const char *name, const char *unit,
                          double value, double error)
{
    qcr_observable row = qcr_empty_row(name, unit);
    row.sampled = value;
    row.error = error;
    return self->sweep_count ? qcr_point_put(self->report, row) : QCR_OK;
}

static qcr_status report_parameter(const qcr_fit_state *self, const qcr_parameter *own)
{
    qcr_point *report = self->report;
    const char *name = own->name.text;
    const char *unit = qcr_unit_name(own->unit);
    if (own->is_hidden)
        return report_hidden(self, own);
    if (own->undetermined) {
        QCR_TRY(
            qcr_point_infer_text(report, qcr_label("undetermined/%s", name), own->undetermined));
        return qcr_point_remark(report, QCR_WARNING, "undetermined",
                                "the data do not determine %s: %s", name, own->undetermined);
    }
    QCR_TRY(add_row(self, name, unit, own->value, own->error));
    QCR_TRY(qcr_point_infer(report, qcr_label("fitted/%s/value", name), unit, own->value));
    QCR_TRY(qcr_point_infer(report, qcr_label("fitted/%s/error", name), unit, own->error));
    QCR_TRY(qcr_point_infer_text(report, qcr_label("fitted/%s/unit", name), unit));
    for (size_t k = 0; k < self->parameter_count; k++)
        if (!self->parameters[k].undetermined && !self->parameters[k].is_hidden)
            QCR_TRY(qcr_point_infer(
                report, qcr_label("correlations/%s/%s", name, self->parameters[k].name.text), "",
                self->correlations[own - self->parameters][k]));
    return QCR_OK;
}

static qcr_status report_noise(const qcr_fit_state *self, const qcr_curve *curve)
{
    const qcr_noise noise = curve->noise;
    const qcr_short_text of_x =
        qcr_label(", and %s in %s", qcr_quantity_write(noise.of_x, curve->x_unit, 2).text,
                  curve->x_key->name);
    if (curve->has_errors)
        return QCR_OK;
    return qcr_point_remark(
        self->report, QCR_NOTE, "noise",
        "the noise of %s, from its own scatter, is %s plus %.2g%% of the value%s", curve->name,
        qcr_quantity_write(noise.floor < 1e-9 * curve->y_size ? 0 : noise.floor, curve->y_unit, 2)
            .text,
        noise.share < 1e-9 ? 0 : 100 * noise.share, noise.of_x > 0 ? of_x.text : "");
}

/* The data are its sampled column, and the model its exact one. */
static qcr_status report_curve(const qcr_fit_state *self, size_t index)
{
    const qcr_curve *curve = &self->curves[index];
    const qcr_short_text name = self->curve_count > 1
                                    ? qcr_label("%.60s_%zu", curve->y_name.text, index + 1)
                                    : curve->y_name;
    const qcr_series shape = {.name = name.text,
                              .unit = qcr_unit_name(curve->y_unit),
                              .axis = curve->x_key->name,
                              .axis_unit = qcr_unit_name(curve->x_unit),
                              .length = curve->count};
    qcr_series *series;
    QCR_TRY(qcr_point_put_series(self->report, shape, QCR_X | QCR_VALUES | QCR_ERRORS | QCR_EXACT,
                                 &series));
    for (size_t i = 0; i < curve->count; i++) {
        const qcr_datum datum = self->data[curve->first + i];
        series->x[i] = datum.x;
        series->sampled[i] = datum.y;
        series->error[i] = datum.error;
        series->exact[i] = self->model[curve->first + i];
    }
    double instrument[QCR_INSTRUMENT_PARAMETERS];
    const qcr_guess found = qcr_fit_values(self);
    qcr_fit_instrument(self, index, &found, instrument);
    QCR_TRY(qcr_point_infer(self->report, qcr_label("curves/%s/x_offset", name.text),
                            shape.axis_unit, instrument[QCR_VOLTAGE_OFFSET]));
    QCR_TRY(qcr_point_infer(self->report, qcr_label("curves/%s/y_offset", name.text), shape.unit,
                            instrument[QCR_OFFSET]));
    QCR_TRY(qcr_point_infer_text(self->report, qcr_label("curves/%s/errors", name.text),
                                 curve->has_errors ? "given" : "estimated"));
    return report_noise(self, curve);
}

static qcr_status report_quality(const qcr_fit_state *self)
{
    qcr_point *report = self->report;
    QCR_TRY(qcr_point_infer(report, qcr_label("misfit"), "", self->misfit));
    QCR_TRY(qcr_point_add_method(report, "data_points", "", (double)self->count));
    QCR_TRY(qcr_point_add_method(report, "error_inflation", "", self->inflation));
    if (!self->has_converged)
        QCR_TRY(qcr_point_remark(
            report, QCR_WARNING, "convergence",
            "the search has not converged; give values to start from, or free fewer keys"));
    if (self->is_too_good)
        return qcr_point_remark(
            report, QCR_WARNING, "low_misfit",
            "the residuals are only %.2g times the noise. The points' errors are too large, or not "
            "independent, or the curve is computed, so the errors of the fit are in doubt",
            self->misfit);
    if (self->describes)
        return QCR_OK;
    return qcr_point_remark(
        report, QCR_WARNING, "misfit",
        "the model does not describe the data: the residuals are %.3g times the noise. The errors "
        "have been made %.3g times larger, and still cover no fault of the model itself",
        self->misfit, self->inflation);
}

static bool is_undetermined(const qcr_fit_state *self, const char *key)
{
    for (const qcr_parameter *own = self->parameters;
         own < self->parameters + self->parameter_count; own++)
        if (own->undetermined && own->key && strcmp(own->key->name, key) == 0)
            return true;
    return false;
}

/* The offset is told from the gap by the curve's symmetry, so both of its edges are needed. */
static qcr_status report_one_side(const qcr_fit_state *self, const qcr_settings *settings)
{
    const qcr_parameter *gap = qcr_fit_find(self, "refrigerator.gap");
    const qcr_parameter *offset = qcr_fit_find(self, "voltage_offset");
    bool has_side[2] = {false, false};
    if (!gap || !offset || (gap->undetermined && !offset->undetermined))
        return QCR_OK;
    for (const qcr_curve *curve = self->curves; curve < self->curves + self->curve_count; curve++) {
        const double edge =
            gap->value / QCR_ELEMENTARY_CHARGE / qcr_key_gain(settings, curve->x_key);
        for (size_t i = 0; i < curve->count && qcr_curve_is_against_bias(curve); i++) {
            const double x = self->data[curve->first + i].x;
            has_side[x > 0] |= fabs(x) > edge / 2;
        }
    }
    if (has_side[0] == has_side[1])
        return QCR_OK;
    return qcr_point_remark(
        self->report, QCR_WARNING, "one_sided",
        "the sweep is one-sided, so the gap is traded against the voltage offset, "
        "and any fault of the model moves both; sweep both signs, or give "
        "`fit.voltage_offset` and leave it out of `fit.free`");
}

/* The device of the first curve, and what it was taken to be. */
static qcr_status report_device(const qcr_fit_state *self)
{
    QCR_TRIAL(trial);
    const qcr_settings *settings = &trial.model.settings;
    const qcr_guess found = qcr_fit_values(self);
    size_t moved;
    QCR_TRY(qcr_fit_trial(self, 0, &found, self->data->x, &trial, &moved));
    QCR_TRY(report_one_side(self, settings));
    for (const qcr_fact *fact = trial.facts.facts;
         fact < trial.facts.facts + trial.facts.fact_count; fact++)
        if (fact->role == QCR_PARAMETER && strcmp(fact->name, self->curves->x_key->name) != 0 &&
            !is_undetermined(self, fact->name))
            QCR_TRY(qcr_point_add_fact(self->report, *fact));
    if (!qcr_curve_is_transport(self->curves) || qcr_has_charge(settings) ||
        qcr_has_heating(settings))
        return QCR_OK;
    return qcr_point_remark(
        self->report, QCR_NOTE, "assumed",
        "the electrons are taken to stay at one temperature, and the device to be %s",
        qcr_junctions(settings) == 1 ? "one junction"
                                     : "two equal junctions in series, without charging energy; "
                                       "the gap and the resistance are those of one");
}

static qcr_status add_setting(const qcr_fit_state *self, const char *key, const char *value)
{
    return qcr_point_infer_text(self->report, qcr_label("settings/%s", key), value);
}

/* What to set, to make the scenario that of the fitted device and ready to run. */
static qcr_status report_settings(const qcr_fit_state *self)
{
    const qcr_curve *curve = self->curves;
    QCR_TRY(add_setting(self, "fit", "null"));
    for (const qcr_parameter *own = self->parameters;
         own < self->parameters + self->parameter_count; own++)
        if (own->key && qcr_parameter_applies(own, 0))
            QCR_TRY(add_setting(self, own->key->name,
                                qcr_quantity_write(own->value, own->unit, DIGITS).text));
    const qcr_node *own_settings = qcr_node_child(curve->typed, "set");
    for (size_t i = 0; own_settings && i < own_settings->count; i++)
        if (own_settings->children[i].shape == QCR_SCALAR &&
            !qcr_point_find_fact(self->report,
                                 qcr_label("settings/%s", own_settings->children[i].key).text))
            QCR_TRY(
                add_setting(self, own_settings->children[i].key, own_settings->children[i].text));
    if (qcr_scenario_says(self->scenario, curve->x_key))
        return QCR_OK;
    if (qcr_curve_is_against_bias(curve))
        return add_setting(self, "drive.bias", "0.9 gap");
    return add_setting(
        self, curve->x_key->name,
        qcr_quantity_write(self->data[curve->count / 2].x, curve->x_unit, DIGITS).text);
}

qcr_status qcr_fit_report(const qcr_fit_state *self)
{
    QCR_TRY(report_quality(self));
    for (size_t k = 0; k < self->parameter_count; k++)
        QCR_TRY(report_parameter(self, &self->parameters[k]));
    QCR_TRY(add_row(self, "misfit", "", self->misfit, NAN));
    QCR_TRY(report_device(self));
    for (size_t c = 0; c < self->curve_count; c++)
        QCR_TRY(report_curve(self, c));
    return report_settings(self);
}
