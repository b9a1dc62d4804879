/* What the instrument would read, for given values of the parameters. */
#include <math.h>
#include <string.h>

#include "base/root.h"
#include "inference/fitting.h"

typedef struct {
    qcr_trial trial;
    size_t moved;
    double resistance; /* in series, as it appears on the axis of x */
    double applied;    /* the bias before that */
    double ratio;      /* of the device's bias to that, at the point before */
} measuring;

void qcr_fit_values(const qcr_fit_state *self, double values[QCR_MAX_PARAMETERS])
{
    for (size_t k = 0; k < self->parameter_count; k++)
        values[k] = self->parameters[k].value;
}

void qcr_fit_set_values(qcr_fit_state *self, const double values[QCR_MAX_PARAMETERS])
{
    for (size_t k = 0; k < self->parameter_count; k++)
        self->parameters[k].value = values[k];
}

qcr_status qcr_fit_fork(qcr_pool *pool, const qcr_fit_state *self, qcr_fit_state **other)
{
    QCR_COPY(pool, *other, self, 1);
    QCR_NEW(pool, (*other)->model, self->count);
    (*other)->pool = pool;
    (*other)->slopes = NULL;
    return QCR_OK;
}

qcr_status qcr_fit_trial(const qcr_fit_state *self, size_t curve, const double *values, double x,
                         qcr_trial *trial, size_t *moved)
{
    qcr_assignment assignments[QCR_MAX_PARAMETERS + 1];
    const qcr_curve *own = &self->curves[curve];
    size_t count = 0;
    for (size_t k = 0; k < self->parameter_count; k++) {
        const qcr_parameter *parameter = &self->parameters[k];
        if (parameter->key && parameter->key != own->x_key &&
            qcr_parameter_applies(parameter, curve))
            assignments[count++] = (qcr_assignment){.key = parameter->key, .value = values[k]};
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
    *y *= instrument[QCR_SCALE];
    if (strcmp(curve->y_name.text, "current") == 0)
        *y += instrument[QCR_CURRENT_OFFSET];
    return isfinite(*y) ? QCR_OK
                        : QCR_FAIL(QCR_FAILED, "%s has no value at %s = %g", curve->y_name.text,
                                   curve->x_key->name, x);
}

static void release(measuring *self)
{
    qcr_trial_release(&self->trial);
}

static qcr_status predict_curve(const qcr_fit_state *self, size_t index, const double *values,
                                size_t stride, double *model)
{
    __attribute__((cleanup(release))) measuring own = {.ratio = 1};
    const qcr_curve *curve = &self->curves[index];
    double instrument[QCR_INSTRUMENT_PARAMETERS];
    memcpy(instrument, curve->instrument, sizeof instrument);
    for (size_t k = 0; k < self->parameter_count; k++)
        if (!self->parameters[k].key && qcr_parameter_applies(&self->parameters[k], index))
            instrument[self->parameters[k].instrument] = values[k];

    QCR_TRY(qcr_fit_trial(self, index, values, self->data[curve->first].x, &own.trial, &own.moved));
    own.resistance = instrument[QCR_SERIES_RESISTANCE];
    if (curve->x_key->offset == offsetof(qcr_settings, drive.bias))
        own.resistance /= qcr_junctions(&own.trial.model.settings);
    for (size_t i = curve->first; i < curve->first + curve->count; i += stride)
        QCR_TRY(measure(&own, curve, instrument, self->data[i].x, &model[i]));
    return QCR_OK;
}

qcr_status qcr_fit_predict(const qcr_fit_state *self, const double *values, size_t stride,
                           double *model)
{
    for (size_t c = 0; c < self->curve_count; c++)
        QCR_TRY(predict_curve(self, c, values, stride, model));
    return QCR_OK;
}
