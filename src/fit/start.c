/* The offsets come from the curve's symmetry. Then a coarse grid of gaps, temperatures, Dynes
 * parameters and series resistances is tried, each with the resistance that suits it. The
 * scenario's own values compete with those.
 *
 * A curve can have explanations between which no search leads: heat or leakage that rounds its
 * edge, a resistance that stretches it, or a gap that the sweep never reached. The best start of
 * each kind is kept. */
#include "fit/start.h"

#include "fit/model.h"
#include "qcrsim/constants.h"

enum { GAPS_TRIED = 32, COSTLY_GAPS_TRIED = 22 };
enum { COLD, WARM, LEAKY, STRETCHED, WARM_AND_STRETCHED, BELOW_GAP, KINDS };

/* A sweep has stayed below the gap if its current is this many times less than Ohm's law gives. */
static const double below_gap = 5;

/* All but the gap. The temperature is in units of that, and the resistance in those of a junction.
 */
typedef struct {
    double temperature, dynes, series;
    int kind;
} shape;

static const shape shapes[] = {
    {0.025, 2e-4, 0, COLD},
    {0.025, 0.02, 0, COLD},
    {0.07, 2e-4, 0, COLD},
    {0.07, 0.02, 0, COLD},
    {0.2, 2e-4, 0, WARM},
    {0.2, 0.02, 0, WARM},
    {0.4, 0.02, 0, WARM},
    {0.07, 0.15, 0, LEAKY},
    {0.04, 3e-3, 0.3, STRETCHED},
    {0.04, 0.03, 0.3, STRETCHED},
    {0.04, 0.01, 1.5, STRETCHED},
    {0.17, 0.01, 0.3, WARM_AND_STRETCHED},
    {0.17, 0.01, 1.5, WARM_AND_STRETCHED},
};
enum { COSTLY_SHAPES = 6 }; /* the first, for a model without a closed form */

typedef struct {
    qcr_guess guess;
    double distance;
} candidate;

typedef struct {
    qcr_fit_state *fit;
    const qcr_curve *curve;
    double zero; /* of y */
    candidate best[KINDS];
} guessing;

/* The middle of the stretch in which the curve is low, and its value there. A curve with one sign
 * of the bias shows no such middle. */
static void find_centre(const guessing *self, double *x, double *y)
{
    const qcr_datum *first = self->fit->data + self->curve->first;
    const qcr_datum *end = first + self->curve->count;
    double range[2] = {INFINITY, -INFINITY};
    double low[2] = {INFINITY, -INFINITY};
    for (const qcr_datum *at = first; at < end; at++) {
        range[0] = fmin(range[0], at->smooth);
        range[1] = fmax(range[1], at->smooth);
    }
    const bool is_current = self->curve->y_unit == QCR_AMPERE;
    const double middle = is_current ? 0 : range[0];
    const double width =
        is_current ? 0.2 * fmin(range[1], -range[0]) : 0.15 * (range[1] - range[0]);
    for (const qcr_datum *at = first; at < end; at++) {
        if (fabs(at->smooth - middle) < width) {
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
    *y = is_current && is_two_sided ? nearest->smooth : 0;
}

/* Scales the resistances so that the model has the size of the data, and returns the factor. */
static double match_size(const guessing *self, double series, qcr_guess *guess)
{
    const qcr_fit_state *fit = self->fit;
    const double resistance = qcr_curve_resistance(self->curve);
    double sizes[2] = {0};
    for (size_t i = self->curve->first; i < self->curve->first + self->curve->count; i++) {
        sizes[0] += fabs(fit->data[i].smooth - self->zero);
        sizes[1] += fabs(fit->model[i] - self->zero);
    }
    const double factor = sizes[0] / sizes[1];
    if (!isnormal(factor) ||
        !qcr_guess_set(guess, fit, "refrigerator.tunnel_resistance", resistance / factor))
        return 1;
    if (series > 0)
        qcr_guess_set(guess, fit, "series_resistance", series * resistance / factor);
    return factor;
}

/* Keeps a guess if it is the best of its kind so far. One that the model refuses is passed over.
 * Without a shape it is taken as it is. */
static qcr_status try_guess(guessing *self, qcr_guess guess, const shape *own)
{
    const qcr_fit_state *fit = self->fit;
    const qcr_status status = qcr_fit_predict(fit, &guess, fit->model);
    if (status != QCR_OK)
        return qcr_is_refusal(status) ? QCR_OK : status;

    const double factor = own ? match_size(self, own->series, &guess) : 1;
    double distance = 0;
    for (size_t i = self->curve->first; i < self->curve->first + self->curve->count; i++) {
        const double model = self->zero + factor * (fit->model[i] - self->zero);
        distance += pow(asinh((model - fit->data[i].y) / fit->data[i].error), 2);
    }
    const int kind = own ? own->kind : COLD;
    candidate *best =
        &self->best[factor > below_gap * (own ? 1 + own->series : 1) ? BELOW_GAP : kind];
    if (distance < best->distance)
        *best = (candidate){.guess = guess, .distance = distance};
    return QCR_OK;
}

/* The gaps span the sweep from twice its size down to where a few points are left. */
static qcr_status try_shape(guessing *self, qcr_guess guess, const shape *own)
{
    qcr_fit_state *fit = self->fit;
    const double resistance = qcr_curve_resistance(self->curve);
    const int gaps = qcr_fit_is_cheap(fit) ? GAPS_TRIED : COSTLY_GAPS_TRIED;
    if (own->series > 0 &&
        !qcr_guess_set(&guess, fit, "series_resistance", own->series * resistance))
        return QCR_OK;
    qcr_guess_set(&guess, fit, "refrigerator.dynes", own->dynes);
    qcr_guess_set(&guess, fit, "refrigerator.tunnel_resistance", resistance);
    for (int i = 0; i < gaps; i++) {
        const double gap = QCR_ELEMENTARY_CHARGE * 2 * self->curve->x_size * pow(0.82, i);
        qcr_guess_set(&guess, fit, "refrigerator.gap", gap);
        /* Of one ratio to the bit, so that all gaps share one table of rates. */
        qcr_guess_set(&guess, fit, "refrigerator.temperature",
                      own->temperature * gap / QCR_BOLTZMANN);
        QCR_TRY(try_guess(self, guess, own));
        qcr_evaluator_tidy(&fit->evaluator);
    }
    return QCR_OK;
}

/* Returns the scenario's values, with the offsets that the curve shows. */
static qcr_guess centre_guess(guessing *self)
{
    const double *instrument = self->curve->instrument;
    qcr_guess guess = qcr_fit_values(self->fit);
    double centre;
    find_centre(self, &centre, &self->zero);
    qcr_guess_set(&guess, self->fit, "voltage_offset", centre);
    if (!qcr_guess_set(&guess, self->fit, "current_offset", self->zero) &&
        !qcr_guess_set(&guess, self->fit, "offset", self->zero))
        self->zero = instrument[QCR_OFFSET] +
                     (self->curve->y_unit == QCR_AMPERE ? instrument[QCR_CURRENT_OFFSET] : 0);
    return guess;
}

/* Where the model is costly, a given start within a few rough errors of the points saves the grid.
 */
static size_t shapes_to_try(const guessing *self)
{
    const qcr_fit_state *fit = self->fit;
    bool is_fair = self->best[COLD].distance < 4 * (double)self->curve->count;
    for (size_t k = 0; k < fit->parameter_count; k++)
        is_fair &= fit->parameters[k].is_given || !fit->parameters[k].key;
    if (qcr_fit_is_cheap(fit))
        return QCR_LENGTH(shapes);
    return is_fair || !qcr_fit_find(fit, "refrigerator.gap") ? 0 : COSTLY_SHAPES;
}

qcr_status qcr_fit_find_starts(qcr_fit_state *self, qcr_start starts[QCR_MAX_STARTS], size_t *count)
{
    guessing own = {.fit = self, .curve = self->curves};
    starts[0] = (qcr_start){.guess = qcr_fit_values(self)};
    *count = 1;
    while (own.curve < self->curves + self->curve_count && !qcr_curve_is_transport(own.curve))
        own.curve++;
    if (own.curve == self->curves + self->curve_count)
        return QCR_OK;

    const qcr_guess centred = centre_guess(&own);
    for (size_t kind = 0; kind < KINDS; kind++)
        own.best[kind] = (candidate){.guess = centred, .distance = INFINITY};
    QCR_TRY(try_guess(&own, centred, NULL));
    for (size_t i = 0, tried = shapes_to_try(&own); i < tried; i++)
        QCR_TRY(try_shape(&own, centred, &shapes[i]));

    double least = INFINITY;
    for (size_t kind = 0; kind < KINDS; kind++)
        least = fmin(least, own.best[kind].distance);
    const double plausible =
        (qcr_fit_is_cheap(self) ? 3 : 1.5) * least + (double)own.curve->count / 4;
    const bool may_be_below = own.best[BELOW_GAP].distance < plausible;
    *count = isinf(least);
    for (size_t kind = 0; kind < KINDS; kind++)
        for (int holds = 0; own.best[kind].distance < plausible && holds <= may_be_below; holds++)
            starts[(*count)++] = (qcr_start){.guess = own.best[kind].guess, .holds_gap = holds};
    return QCR_OK;
}
