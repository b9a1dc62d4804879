#include "fit/plain.h"

#include <gsl/gsl_statistics_double.h>

#include "base/root.h"
#include "base/work.h"
#include "physics/junction_curve.h"
#include "qcrsim/constants.h"

enum { MOST_STEPS = 100, STENCIL = 6 };

/* In the units of junction_curve.h. */
typedef struct {
    qcr_lead lead;
    double series;  /* the resistance outside, over that of the junctions */
    double phonons; /* the heat that they take, over the difference of the temperatures⁵; or 0 */
    double bias;    /* at the point before */
} junction;

static bool is_zero(const qcr_waveform *waveform)
{
    return waveform->count == 0 || (waveform->count == 1 && waveform->corners->value == 0);
}

bool qcr_is_plain_junction(const qcr_settings *settings)
{
    const qcr_refrigerator_settings *own = &settings->refrigerator;
    return own->kind && !qcr_has_charge(settings) && !qcr_has_heating(settings) &&
           !settings->circuit.kind && settings->run.kind == QCR_STEADY &&
           is_zero(&settings->drive.ac_index) && is_zero(&settings->drive.ac_amplitude) &&
           !settings->charge_noise.kind && isnan(settings->feedback.count_time) &&
           (own->kind == QCR_JUNCTION || own->source_resistance == own->drain_resistance);
}

static qcr_status heat_surplus(void *context, double temperature, double *surplus)
{
    const junction *self = context;
    qcr_lead lead = self->lead;
    lead.temperature = temperature;
    *surplus = self->phonons * (pow(self->lead.temperature, 5) - pow(temperature, 5)) -
               qcr_junction_cooling_at(lead, self->bias);
    return QCR_OK;
}

/* With the electrons at the temperature at which their heat balances. */
static qcr_status heated_current(junction own, double bias, double *current)
{
    const double hottest = 2 * (1 + fabs(bias) + own.lead.temperature);
    double temperature;
    own.bias = bias;
    QCR_TRY(qcr_find_root(heat_surplus, &own, (const double[]){0, hottest}, 1e-13, &temperature));
    own.lead.temperature = temperature;
    *current = qcr_junction_current_at(own.lead, bias).current;
    return QCR_OK;
}

static qcr_status current_at(const junction *self, double bias, qcr_junction_current *found)
{
    static const double step = 1e-4;
    double sides[2];
    if (self->phonons == 0) {
        *found = qcr_junction_current_at(self->lead, bias);
        return QCR_OK;
    }
    QCR_TRY(heated_current(*self, bias - step, &sides[0]));
    QCR_TRY(heated_current(*self, bias + step, &sides[1]));
    *found = (qcr_junction_current){.current = (sides[0] + sides[1]) / 2,
                                    .slope = (sides[1] - sides[0]) / (2 * step)};
    return QCR_OK;
}

/* Solves bias + series × current = applied by Newton's method, from the tangent at the point
 * before. A step that leaves what is known to hold the root is replaced by bisection. */
static qcr_status divide_bias(junction *self, double applied, qcr_junction_current *at)
{
    const double furthest = self->series > 0 ? 0 : applied / fmax(1 + 2 * self->series, 0.1);
    double ends[2] = {fmin(applied, furthest), fmax(applied, furthest)};
    for (int step = 0; step < MOST_STEPS; step++) {
        const double excess = self->bias + self->series * at->current - applied;
        const double move = -excess / (1 + self->series * at->slope);
        if (step > 0 && fabs(move) < 1e-11)
            return QCR_OK;
        if (step > 0)
            ends[excess > 0] = self->bias;
        self->bias += move;
        if (!(self->bias >= ends[0] && self->bias <= ends[1]) || step % 8 == 7)
            self->bias = (ends[0] + ends[1]) / 2;
        QCR_TRY(current_at(self, self->bias, at));
    }
    return QCR_FAIL(QCR_FAILED, "no bias is left for the junctions with this series resistance");
}

static qcr_status sweep(junction own, const double *biases, size_t count,
                        qcr_junction_current *found)
{
    qcr_junction_current at = {0};
    for (size_t i = 0; i < count; i++) {
        QCR_TRY(own.series != 0 ? divide_bias(&own, biases[i], &at)
                                : current_at(&own, biases[i], &at));
        found[i] = at;
    }
    return QCR_OK;
}

/* Lagrange's polynomial through the knots at 0, 1, … STENCIL - 1. */
static qcr_junction_current interpolate(const qcr_junction_current *knots, double place)
{
    static const double divisors[STENCIL] = {-120, 24, -12, 12, -24, 120};
    qcr_junction_current sum = {0};
    for (int k = 0; k < STENCIL; k++) {
        double weight = 1 / divisors[k];
        for (int other = 0; other < STENCIL; other++)
            weight *= other == k ? 1 : place - other;
        sum.current += weight * knots[k].current;
        sum.slope += weight * knots[k].slope;
    }
    return sum;
}

/* Points that are much denser than the curve's sharpest bend are interpolated, to 1e-8. */
static qcr_status sweep_cheaply(junction own, const double *biases, size_t count,
                                qcr_junction_current *found)
{
    QCR_SCRATCH(scratch);
    const double step = exp2(floor(log2((own.lead.temperature + own.lead.dynes / 3) / 8)));
    double least;
    double most;
    gsl_stats_minmax(&least, &most, biases, 1, count);
    const double needed = (most - least) / step + STENCIL + 1;
    if (own.phonons != 0 || !(2 * needed < (double)count))
        return sweep(own, biases, count, found);

    const double before = STENCIL / 2.0 - 1;
    double *knots;
    qcr_junction_current *at_knots;
    QCR_NEW(&scratch, knots, (size_t)needed);
    QCR_NEW(&scratch, at_knots, (size_t)needed);
    for (size_t k = 0; k < (size_t)needed; k++)
        knots[k] = least + ((double)k - before) * step;
    QCR_TRY(sweep(own, knots, (size_t)needed, at_knots));
    for (size_t i = 0; i < count; i++) {
        const double place = (biases[i] - least) / step;
        found[i] = interpolate(at_knots + (size_t)place, before + place - floor(place));
    }
    return QCR_OK;
}

qcr_status qcr_plain_predict(const qcr_settings *settings, const qcr_curve *curve,
                             const double *instrument, const qcr_datum *points, double *model)
{
    QCR_SCRATCH(scratch);
    const qcr_refrigerator_settings *device = &settings->refrigerator;
    const double volts = device->gap / QCR_ELEMENTARY_CHARGE;
    const double kelvins = device->gap / QCR_BOLTZMANN;
    const double ohms = device->source_resistance;
    const double junctions = qcr_junctions(settings);
    const double gain = qcr_key_gain(settings, curve->x_key);
    const double series = instrument[QCR_SERIES_RESISTANCE];
    const double coupling = instrument[QCR_PHONON_COUPLING];
    const bool is_total = curve->x_key->offset == offsetof(qcr_settings, drive.total_bias);
    junction own = {.lead = {.dynes = device->dynes,
                             .temperature = device->temperature / kelvins,
                             .own_temperature = device->temperature / kelvins},
                    .series = series * gain / (is_total ? 1 : junctions) / ohms,
                    .phonons = coupling * pow(kelvins, 5) * ohms / (junctions * volts * volts)};
    double *biases;
    qcr_junction_current *found;
    QCR_TRY(qcr_stop_check());
    QCR_NEW(&scratch, biases, curve->count);
    QCR_NEW(&scratch, found, curve->count);
    for (size_t i = 0; i < curve->count; i++)
        biases[i] = gain * (points[i].x - instrument[QCR_VOLTAGE_OFFSET]) / volts;
    QCR_TRY(sweep_cheaply(own, biases, curve->count, found));
    for (size_t i = 0; i < curve->count; i++)
        model[i] = curve->y_unit == QCR_AMPERE
                       ? found[i].current * volts / ohms
                       : found[i].slope / (junctions * ohms + series * found[i].slope);
    return QCR_OK;
}
