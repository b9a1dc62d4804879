/* Ornstein–Uhlenbeck noise on a grid is a birth–death chain whose rates obey detailed balance with
 * the Gaussian. Its variance is then right to rounding, and its correlation time to
 * (step/rms)²/16. 1/f noise is a sum of such chains of equal variance, two to a decade (Dutta and
 * Horn, Rev. Mod. Phys. 53, 497). */
#include "physics/charge_noise.h"

#include <assert.h>
#include <math.h>

static const double widths_kept = 5.5; /* leaves out 4e-8 of a Gaussian */
enum { LONGEST_REACH = 250 };

static qcr_fluctuator *add_fluctuator(qcr_gate *self)
{
    assert(self->fluctuator_count < QCR_MAX_FLUCTUATORS);
    return &self->fluctuators[self->fluctuator_count++];
}

static qcr_status add_gaussian(qcr_pool *pool, qcr_gate *self, double rms, double correlation_time)
{
    const double width = rms / self->step;
    const int reach = (int)ceil(widths_kept * width);
    const double hopping = width * width / correlation_time;
    qcr_fluctuator *chain = add_fluctuator(self);
    chain->count = 2 * (size_t)reach + 1;
    QCR_NEW(pool, chain->positions, chain->count);
    double total = 0;
    for (int k = -reach; k <= reach; k++)
        total += exp(-0.5 * k * k / (width * width));
    for (int k = -reach; k <= reach; k++)
        chain->positions[k + reach] = (qcr_gate_position){
            .offset = k,
            .weight = exp(-0.5 * k * k / (width * width)) / total,
            .up = k < reach ? hopping * exp(-(2 * k + 1) / (4 * width * width)) : 0,
            .down = k > -reach ? hopping * exp((2 * k - 1) / (4 * width * width)) : 0,
        };
    return QCR_OK;
}

static qcr_status add_telegraph(qcr_pool *pool, qcr_gate *self, double rms, double correlation_time)
{
    const int offset = (int)round(rms / self->step);
    const double flipping = 0.5 / correlation_time;
    const qcr_gate_position both[] = {{-offset, 0.5, flipping, 0}, {offset, 0.5, 0, flipping}};
    qcr_fluctuator *chain = add_fluctuator(self);
    chain->count = 2;
    QCR_COPY(pool, chain->positions, both, 2);
    return QCR_OK;
}

static double count_fluctuators(const qcr_settings *settings)
{
    if (settings->charge_noise.kind != QCR_ONE_OVER_F)
        return 1;
    return ceil(
        2 * log10(settings->charge_noise.high_frequency / settings->charge_noise.low_frequency) -
        1e-9);
}

static qcr_status add_noise(qcr_pool *pool, const qcr_settings *settings, qcr_gate *self)
{
    const int kind = settings->charge_noise.kind;
    const double rms = settings->charge_noise.rms;
    const double count = count_fluctuators(settings);
    const double low = settings->charge_noise.low_frequency;
    if (count > QCR_MAX_FLUCTUATORS)
        return QCR_REFUSE(settings, "charge_noise.high_frequency",
                          "the band may span %d decades at most", QCR_MAX_FLUCTUATORS / 2);
    for (int k = 0; k < count; k++) {
        const double knee =
            low * pow(settings->charge_noise.high_frequency / low, (k + 0.5) / count);
        double time = settings->charge_noise.correlation_time;
        if (kind == QCR_FROZEN)
            time = INFINITY;
        if (kind == QCR_ONE_OVER_F)
            time = 1 / (2 * M_PI * knee);
        if (k == 0)
            self->slowest = time;
        self->fastest = time;
        if (kind == QCR_TELEGRAPH)
            QCR_TRY(add_telegraph(pool, self, rms, time));
        else
            QCR_TRY(add_gaussian(pool, self, rms / sqrt(count), time));
    }
    return QCR_OK;
}

/* The largest step up to `step` that fits into `length` a whole number of times. */
static double dividing(double length, double step)
{
    return length / ceil(length / step - 1e-9);
}

qcr_status qcr_gate_init(qcr_pool *pool, const qcr_settings *settings, double scale, qcr_gate *self)
{
    *self = (qcr_gate){0};
    const double rms = settings->charge_noise.kind ? settings->charge_noise.rms : 0;
    const bool feedback = !isnan(settings->feedback.count_time);
    const bool telegraph = settings->charge_noise.kind == QCR_TELEGRAPH && rms > 0;
    if (rms == 0 && !feedback)
        return QCR_OK;
    const double dither = feedback ? settings->feedback.dither : 0;
    double range = feedback ? settings->feedback.range : 0;
    if (isnan(range))
        range = 4 * rms + 4 * dither;
    const double span = (telegraph ? rms : widths_kept * rms) + range + dither;
    const double finest = span / LONGEST_REACH;
    double step = settings->charge_noise.resolution;
    if (isnan(step)) {
        step = telegraph && !feedback ? rms : scale / 4;
        if (rms > 0 && !telegraph)
            step = fmin(step, rms / fmax(4, 2 * sqrt(count_fluctuators(settings))));
        self->coarse = step < finest;
        step = fmax(step, finest);
    }
    if (feedback)
        step = dividing(dither, step);
    self->step = telegraph ? dividing(rms, step) : step;
    if (self->step < finest / 4 ||
        (rms > 0 && self->step > 1.001 * rms / sqrt(count_fluctuators(settings))))
        return QCR_REFUSE(settings, feedback ? "feedback.dither" : "charge_noise.resolution",
                          "the gate needs a step below its noise and above 1/%d of its span of %g; "
                          "it would be %g",
                          4 * LONGEST_REACH, span, self->step);
    self->dither = (int)round(dither / self->step);
    self->range = (int)round(range / self->step);
    self->reach = (int)ceil(span / self->step - 1e-9);
    return rms > 0 ? add_noise(pool, settings, self) : QCR_OK;
}
