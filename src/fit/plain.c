#include "fit/plain.h"

#include "base/root.h"
#include "base/work.h"
#include "physics/junction_curve.h"
#include "qcrsim/constants.h"

enum { MOST_STEPS = 100 };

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

qcr_status qcr_plain_predict(const qcr_settings *settings, const qcr_curve *curve,
                             const double *instrument, const qcr_datum *points, double *model)
{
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
    qcr_junction_current at = {0};
    QCR_TRY(qcr_stop_check());
    for (size_t i = 0; i < curve->count; i++) {
        const double applied = gain * (points[i].x - instrument[QCR_VOLTAGE_OFFSET]) / volts;
        QCR_TRY(series != 0 ? divide_bias(&own, applied, &at) : current_at(&own, applied, &at));
        model[i] = curve->y_unit == QCR_AMPERE ? at.current * volts / ohms
                                               : at.slope / (junctions * ohms + series * at.slope);
    }
    return QCR_OK;
}
