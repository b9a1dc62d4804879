/* Starting values for an I-V curve or its derivative.
 *
 * The offsets come from the curve's symmetry. Then a coarse grid of gaps, temperatures and Dynes
 * parameters is tried on some of the points, each with the resistance that suits it. The scenario's
 * own values compete with those.
 *
 * A curve that is nearly straight has two explanations: a small gap that is smeared out, or the
 * leak of a gap that the sweep never reached. No search leads from one to the other, so the best
 * start of each kind is kept. */
#include <math.h>
#include <string.h>

#include "inference/fitting.h"
#include "qcrsim/constants.h"

enum { POINTS_TRIED = 48, GAPS_TRIED = 22 };

/* A sweep has stayed below the gap if its current is this many times less than Ohm's law gives. */
static const double below_gap = 5;

typedef struct {
    double values[QCR_MAX_PARAMETERS], distance;
} candidate;

typedef struct {
    qcr_fit_state *fit;
    const qcr_curve *curve;
    size_t stride;
    double zero;       /* of y */
    candidate best[2]; /* of those whose gap the sweep reaches, and of those where it does not */
} guessing;

/* Sets every parameter that is this key, or this part of the instrument. */
static bool set(const qcr_fit_state *fit, const char *name, double value, double *values)
{
    bool is_free = false;
    for (size_t k = 0; k < fit->parameter_count; k++) {
        const qcr_parameter *own = &fit->parameters[k];
        if (strcmp(own->key ? own->key->name : qcr_instrument_names[own->instrument], name) != 0)
            continue;
        values[k] = fmin(fmax(value, own->least), own->most);
        is_free = true;
    }
    return is_free;
}

/* The middle of the stretch in which the curve is low, and its value there. A curve with one sign
 * of the bias shows no such middle. */
static void find_centre(const guessing *self, double *x, double *y)
{
    const qcr_datum *first = self->fit->data + self->curve->first;
    const qcr_datum *end = first + self->curve->count;
    double range[2] = {INFINITY, -INFINITY};
    double low[2] = {INFINITY, -INFINITY};
    for (const qcr_datum *at = first; at < end; at++) {
        range[0] = fmin(range[0], at->y);
        range[1] = fmax(range[1], at->y);
    }
    const bool is_current = self->curve->y_unit == QCR_AMPERE;
    const double middle = is_current ? 0 : range[0];
    const double width =
        is_current ? 0.2 * fmin(range[1], -range[0]) : 0.15 * (range[1] - range[0]);
    for (const qcr_datum *at = first; at < end; at++) {
        if (fabs(at->y - middle) < width) {
            low[0] = fmin(low[0], at->x);
            low[1] = fmax(low[1], at->x);
        }
    }
    const bool is_two_sided =
        low[0] < 0 && low[1] > 0 && fabs(low[0] + low[1]) < 0.5 * (low[1] - low[0]);
    *x = is_two_sided ? (low[0] + low[1]) / 2 : 0;
    const qcr_datum *nearest = first;
    for (const qcr_datum *at = first; at < end; at++)
        if (fabs(at->x - *x) < fabs(nearest->x - *x))
            nearest = at;
    *y = is_current && is_two_sided ? nearest->y : 0;
}

/* Keeps the values if they are the best so far. The distance counts decades, down to a thousandth
 * of the largest y. Values that the model refuses are passed over. */
static qcr_status try_values(guessing *self, double *values, double resistance)
{
    const qcr_fit_state *fit = self->fit;
    const size_t first = self->curve->first;
    const size_t end = first + self->curve->count;
    const qcr_status status = qcr_fit_predict(fit, values, self->stride, fit->model);
    if (status != QCR_OK)
        return qcr_is_refusal(status) ? QCR_OK : status;

    double sizes[2] = {0};
    for (size_t i = first; i < end; i += self->stride) {
        sizes[0] += fabs(fit->data[i].y - self->zero);
        sizes[1] += fabs(fit->model[i] - self->zero);
    }
    double factor = sizes[0] / sizes[1];
    if (isnan(resistance) || !isfinite(factor) ||
        !set(fit, "refrigerator.tunnel_resistance", resistance / factor, values))
        factor = 1;

    const double floor = 1e-3 * self->curve->y_size;
    double distance = 0;
    for (size_t i = first; i < end; i += self->stride)
        distance += pow(asinh((fit->data[i].y - self->zero) / floor) -
                            asinh(factor * (fit->model[i] - self->zero) / floor),
                        2);
    candidate *best = &self->best[factor > below_gap];
    if (distance < best->distance) {
        best->distance = distance;
        memcpy(best->values, values, sizeof best->values);
    }
    return QCR_OK;
}

static qcr_status try_grid(guessing *self, const double *start)
{
    static const double temperatures[] = {0.025, 0.07, 0.2}; /* in units of the gap */
    static const double dynes[] = {2e-4, 0.02};
    const qcr_fit_state *fit = self->fit;
    const double resistance =
        (self->curve->y_unit == QCR_AMPERE ? self->curve->x_size : 1) / self->curve->y_size;
    for (size_t i = 0; i < QCR_LENGTH(temperatures) * QCR_LENGTH(dynes) * GAPS_TRIED; i++) {
        const size_t lead = i / GAPS_TRIED;
        const double gap =
            QCR_ELEMENTARY_CHARGE * 2 * self->curve->x_size * pow(0.82, (double)(i % GAPS_TRIED));
        double values[QCR_MAX_PARAMETERS];
        memcpy(values, start, sizeof values);
        if (!set(fit, "refrigerator.gap", gap, values))
            return QCR_OK;
        /* Of one ratio to the bit, so that all gaps share one table of rates. */
        set(fit, "refrigerator.temperature", temperatures[lead / 2] * gap / QCR_BOLTZMANN, values);
        set(fit, "refrigerator.dynes", dynes[lead % 2], values);
        set(fit, "refrigerator.tunnel_resistance", resistance, values);
        QCR_TRY(try_values(self, values, resistance));
        qcr_evaluator_tidy(&self->fit->evaluator);
    }
    return QCR_OK;
}

qcr_status qcr_fit_guess(qcr_fit_state *self, qcr_rival_starts *rivals)
{
    guessing own = {.fit = self, .curve = self->curves};
    own.best[0].distance = own.best[1].distance = INFINITY;
    rivals->count = 0;
    while (own.curve < self->curves + self->curve_count && !qcr_curve_is_transport(own.curve))
        own.curve++;
    if (own.curve == self->curves + self->curve_count)
        return QCR_OK;
    own.stride = 1 + own.curve->count / POINTS_TRIED;

    double start[QCR_MAX_PARAMETERS] = {0};
    double centre;
    bool are_given = true;
    qcr_fit_values(self, start);
    find_centre(&own, &centre, &own.zero);
    set(self, "voltage_offset", centre, start);
    if (!set(self, "current_offset", own.zero, start))
        own.zero = own.curve->y_unit == QCR_AMPERE ? own.curve->instrument[QCR_CURRENT_OFFSET] : 0;
    memcpy(own.best[0].values, start, sizeof start);
    QCR_TRY(try_values(&own, start, NAN));
    for (size_t k = 0; k < self->parameter_count; k++)
        are_given &= self->parameters[k].is_given || !self->parameters[k].key;

    /* A start within a third, at a typical point, is as good as the grid would find. */
    if (!are_given || own.best[0].distance > 0.1 * POINTS_TRIED)
        QCR_TRY(try_grid(&own, start));
    const size_t first = own.best[1].distance < own.best[0].distance;
    const double plausible = 4 * own.best[first].distance + 1;
    for (size_t kind = 0; kind < 2 && own.best[1].distance < plausible; kind++)
        if (own.best[kind].distance < plausible)
            memcpy(rivals->values[rivals->count++], own.best[kind].values, sizeof start);
    return QCR_OK;
}
