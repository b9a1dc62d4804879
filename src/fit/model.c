#include "fit/model.h"

#include <string.h>

#include "base/root.h"
#include "fit/plain.h"

typedef struct {
    qcr_trial trial;
    size_t moved;
    double resistance; /* in series, as it appears on the axis of x */
    double applied;    /* the bias before that */
    double ratio;      /* of the device's bias to that, at the point before */
} measuring;

qcr_status qcr_fit_trial(const qcr_fit_state *self, size_t curve, const qcr_guess *guess, double x,
                         qcr_trial *trial, size_t *moved)
{
    qcr_assignment assignments[QCR_MAX_PARAMETERS + 1];
    const qcr_curve *own = &self->curves[curve];
    size_t count = 0;
    for (size_t k = 0; k < self->parameter_count; k++) {
        const qcr_parameter *parameter = &self->parameters[k];
        if (parameter->key && parameter->key != own->x_key &&
            qcr_parameter_applies(parameter, curve))
            assignments[count++] =
                (qcr_assignment){.key = parameter->key, .value = guess->values[k]};
    }
    assignments[count] = (qcr_assignment){.key = own->x_key, .value = x};
    *moved = count;
    return qcr_trial_init(&own->evaluator, assignments, count + 1, 0, trial);
}

/* By how much the device at this bias, and the resistance, would take more than is applied. */
static qcr_status excess_voltage(void *context, double bias, double *excess)
{
    measuring *self = context;
    double current;
    QCR_TRY(qcr_trial_move(&self->trial, self->moved, bias));
    QCR_TRY(qcr_trial_read(&self->trial, "current", &current, NULL));
    *excess = bias + self->resistance * current - self->applied;
    return QCR_OK;
}

/* Leaves the trial at the device's share of the bias. The excess rises about as fast as the bias,
 * or faster, so one step from the share of the point before brackets it. */
static qcr_status divide_bias(measuring *self)
{
    const double guess = self->ratio * self->applied;
    double excess;
    double beyond;
    double bias = guess;
    QCR_TRY(excess_voltage(self, guess, &excess));
    if (fabs(excess) > 1e-13 * fabs(guess) && guess != 0) {
        double other = guess - 1.5 * excess;
        QCR_TRY(excess_voltage(self, other, &beyond));
        if (beyond * excess > 0)
            other = guess - 10 * excess;
        QCR_TRY(qcr_find_root(excess_voltage, self,
                              (const double[]){fmin(guess, other), fmax(guess, other)}, 1e-12,
                              &bias));
        self->ratio = bias / self->applied;
    }
    return qcr_trial_move(&self->trial, self->moved, bias);
}

static qcr_status measure(measuring *self, const qcr_curve *curve, const double *instrument,
                          double x, double *y)
{
    const bool is_bias = qcr_curve_is_against_bias(curve);
    self->applied = is_bias ? x - instrument[QCR_VOLTAGE_OFFSET] : x;
    if (is_bias && self->resistance != 0)
        QCR_TRY(divide_bias(self));
    else
        QCR_TRY(qcr_trial_move(&self->trial, self->moved, self->applied));
    QCR_TRY(qcr_trial_read(&self->trial, curve->y_name.text, y, NULL));
    if (is_bias && curve->y_unit == QCR_SIEMENS)
        *y /= 1 + instrument[QCR_SERIES_RESISTANCE] * *y;
    return QCR_OK;
}

static void release(measuring *self)
{
    qcr_trial_release(&self->trial);
}

void qcr_fit_instrument(const qcr_fit_state *self, size_t curve, const qcr_guess *guess,
                        double instrument[QCR_INSTRUMENT_PARAMETERS])
{
    const qcr_curve *own = &self->curves[curve];
    memcpy(instrument, own->instrument, sizeof own->instrument);
    for (size_t k = 0; k < self->parameter_count; k++)
        if (!self->parameters[k].key && qcr_parameter_applies(&self->parameters[k], curve))
            instrument[self->parameters[k].instrument] = guess->values[k];
    if (strcmp(own->y_name.text, "current") == 0)
        instrument[QCR_OFFSET] += instrument[QCR_CURRENT_OFFSET];
    if (!qcr_curve_is_against_bias(own))
        instrument[QCR_VOLTAGE_OFFSET] = 0;
}

static qcr_status predict_curve(const qcr_fit_state *self, size_t index, const qcr_guess *guess,
                                double *model)
{
    __attribute__((cleanup(release))) measuring own = {.ratio = 1};
    const qcr_curve *curve = &self->curves[index];
    const qcr_datum *points = self->data + curve->first;
    const qcr_settings *settings = &own.trial.model.settings;
    double instrument[QCR_INSTRUMENT_PARAMETERS];
    qcr_fit_instrument(self, index, guess, instrument);

    QCR_TRY(qcr_fit_trial(self, index, guess, points->x, &own.trial, &own.moved));
    own.resistance = instrument[QCR_SERIES_RESISTANCE];
    if (curve->x_key->offset == offsetof(qcr_settings, drive.bias))
        own.resistance /= qcr_junctions(settings);
    if (curve->is_plain)
        QCR_TRY(qcr_plain_predict(settings, curve, instrument, points, model));
    for (size_t i = 0; i < curve->count; i++) {
        if (!curve->is_plain)
            QCR_TRY(measure(&own, curve, instrument, points[i].x, &model[i]));
        model[i] = instrument[QCR_SCALE] * model[i] + instrument[QCR_OFFSET];
        if (!isfinite(model[i]))
            return QCR_FAIL(QCR_FAILED, "%s has no value at %s = %g", curve->y_name.text,
                            curve->x_key->name, points[i].x);
    }
    return QCR_OK;
}

qcr_status qcr_fit_predict(const qcr_fit_state *self, const qcr_guess *guess, double *model)
{
    for (size_t c = 0; c < self->curve_count; c++)
        QCR_TRY(predict_curve(self, c, guess, model + self->curves[c].first));
    return QCR_OK;
}
