#include "fit/search.h"

#include "fit/minimise.h"
#include "fit/model.h"
#include "fit/noise.h"
#include "fit/start.h"
#include "qcrsim/constants.h"

/* The points of each curve that are used to search, and to compare rivals. */
enum { COSTLY_POINTS = 48, ROUGH_POINTS = 100, RIVAL_POINTS = 250 };

static const double as_good = 9; /* a rise of χ²: three errors */
static const double same = 0.03; /* a difference of a logarithm, or of a hundred steps */

static bool are_same(const qcr_fit_state *fit, const qcr_guess *first, const qcr_guess *second)
{
    for (size_t k = 0; k < fit->parameter_count; k++) {
        const double step = fit->parameters[k].step;
        const double a = first->values[k];
        const double b = second->values[k];
        if (!(fabs(step != 0 ? (a - b) / (100 * step) : log(a / b)) < same))
            return false;
    }
    return true;
}

static qcr_status add_distinct(const qcr_fit_state *fit, qcr_guess guess, qcr_guesses *list)
{
    for (size_t i = 0; i < list->count; i++)
        if (are_same(fit, &guess, &list->items[i]))
            return QCR_OK;
    QCR_PUSH(fit->pool, list->items, list->count, guess);
    return QCR_OK;
}

/* Moves a guess down to its minimum. χ² is infinite for one that the model refuses. */
static qcr_status descend(qcr_fit_state *fit, size_t held, bool is_near, qcr_guess *guess,
                          double *chi_squared)
{
    qcr_fit_set_values(fit, guess);
    const qcr_status status = qcr_fit_minimise(fit, held, is_near);
    *chi_squared = status == QCR_OK ? qcr_fit_chi_squared(fit) : INFINITY;
    *guess = qcr_fit_values(fit);
    return qcr_is_refusal(status) ? QCR_OK : status;
}

/* A temperature or a Dynes parameter that has slid towards 0 has no effect there, and no step
 * brings it back. This raises them to at least the given ones, the temperature in units of the gap.
 */
static qcr_guess lifted(const qcr_fit_state *fit, qcr_guess guess, double temperature, double dynes)
{
    const qcr_parameter *gap = qcr_fit_find(fit, "refrigerator.gap");
    const double kelvins = gap ? guess.values[gap - fit->parameters] / QCR_BOLTZMANN : 1;
    for (size_t k = 0; k < fit->parameter_count; k++) {
        if (fit->parameters[k].key == qcr_key_find("refrigerator.temperature"))
            guess.values[k] = fmax(guess.values[k], temperature * kelvins);
        if (fit->parameters[k].key == qcr_key_find("refrigerator.dynes"))
            guess.values[k] = fmax(guess.values[k], dynes);
    }
    return guess;
}

static qcr_status roughen(qcr_pool *pool, const qcr_fit_state *self, qcr_fit_state **rough)
{
    QCR_TRY(qcr_fit_thin(pool, self, qcr_fit_is_cheap(self) ? ROUGH_POINTS : COSTLY_POINTS, rough));
    qcr_fit_weigh_roughly(*rough);
    (*rough)->is_robust = true;
    return QCR_OK;
}

qcr_status qcr_fit_search(qcr_fit_state *self, qcr_guesses *rivals)
{
    QCR_SCRATCH(scratch);
    const qcr_parameter *gap = qcr_fit_find(self, "refrigerator.gap");
    qcr_fit_state *rough;
    qcr_start starts[QCR_MAX_STARTS];
    double costs[QCR_MAX_STARTS] = {0};
    size_t count;
    size_t best = 0;
    QCR_TRY(roughen(&scratch, self, &rough));
    QCR_TRY(qcr_fit_find_starts(rough, starts, &count));
    for (size_t i = 0; i < count; i++) {
        const size_t held =
            gap && starts[i].holds_gap ? (size_t)(gap - self->parameters) : QCR_NONE_HELD;
        QCR_TRY(descend(rough, held, false, &starts[i].guess, &costs[i]));
        best = costs[i] < costs[best] ? i : best;
    }
    for (size_t i = 0; i < count && count > 1; i++)
        if (costs[i] < 2 * costs[best] + as_good)
            QCR_TRY(add_distinct(self, starts[i].guess, rivals));

    qcr_guess found = starts[best].guess;
    if (qcr_fit_is_cheap(self)) {
        QCR_TRY(add_distinct(self, lifted(self, found, 0.06, 0), rivals));
        QCR_TRY(add_distinct(self, lifted(self, found, 0.01, 0.003), rivals));
        found = lifted(self, found, 0.01, 1e-5);
    }
    qcr_fit_set_values(self, &found);
    return qcr_fit_predict(self, &found, self->model);
}

/* One of the far values of a key: by factors, or by parts of its period. */
static double far_value(const qcr_parameter *own, size_t i)
{
    static const double factors[] = {0.3, 3, 0.05, 20};
    static const double turns[] = {0.125, 0.25, 0.375, -0.25};
    if (own->period != 0)
        return own->centre + turns[i] * own->period;
    return fmin(fmax(own->value * factors[i], own->least), own->most);
}

qcr_status qcr_fit_search_further(qcr_fit_state *self, qcr_guesses *rivals)
{
    QCR_SCRATCH(scratch);
    qcr_fit_state *rough;
    qcr_guess present = qcr_fit_values(self);
    double least;
    QCR_TRY(roughen(&scratch, self, &rough));
    QCR_TRY(descend(rough, QCR_NONE_HELD, false, &present, &least));
    QCR_TRY(add_distinct(self, present, rivals));
    for (size_t k = 0; k < self->parameter_count; k++) {
        const qcr_parameter *own = &self->parameters[k];
        /* The grid has already been over the keys of a costly I-V curve. */
        const bool was_tried =
            !qcr_fit_is_cheap(self) && qcr_curve_is_transport(self->curves) && own->period == 0 &&
            qcr_place_in_list("refrigerator.gap, refrigerator.dynes, refrigerator.temperature, "
                              "refrigerator.tunnel_resistance",
                              own->name.text);
        for (size_t i = 0; i < 4 && own->key && !was_tried; i++) {
            qcr_guess guess = present;
            double cost;
            guess.values[k] = far_value(own, i);
            QCR_TRY(descend(rough, QCR_NONE_HELD, false, &guess, &cost));
            if (cost < 2 * least + as_good)
                QCR_TRY(add_distinct(self, guess, rivals));
        }
    }
    return QCR_OK;
}

/* Most rivals fall into the fit's own minimum, or stay far above it. Some of the points show that.
 */
static qcr_status sift(const qcr_fit_state *self, qcr_guesses *rivals)
{
    QCR_SCRATCH(scratch);
    qcr_fit_state *thin;
    qcr_guess own = qcr_fit_values(self);
    qcr_guesses kept = {0};
    double least;
    QCR_TRY(qcr_fit_thin(&scratch, self, RIVAL_POINTS, &thin));
    QCR_TRY(descend(thin, QCR_NONE_HELD, true, &own, &least));
    for (qcr_guess *rival = rivals->items; rival < rivals->items + rivals->count; rival++) {
        double cost;
        if (are_same(self, rival, &own))
            continue;
        QCR_TRY(descend(thin, QCR_NONE_HELD, false, rival, &cost));
        if (cost < least + as_good * pow(self->inflation, 2) && !are_same(self, rival, &own))
            QCR_TRY(add_distinct(self, *rival, &kept));
    }
    *rivals = kept;
    return QCR_OK;
}

qcr_status qcr_fit_try_rivals(qcr_fit_state *self, qcr_guesses *rivals)
{
    QCR_SCRATCH(scratch);
    qcr_fit_state *other;
    double least = qcr_fit_chi_squared(self);
    if (rivals->count > 0)
        QCR_TRY(sift(self, rivals));
    QCR_TRY(qcr_fit_fork(&scratch, self, &other));
    for (qcr_guess *rival = rivals->items; rival < rivals->items + rivals->count; rival++) {
        double cost;
        QCR_TRY(descend(other, QCR_NONE_HELD, true, rival, &cost));
        if (!(cost < least - 0.5))
            continue;
        const qcr_guess before = qcr_fit_values(self);
        qcr_fit_set_values(self, rival);
        QCR_TRY(qcr_fit_predict(self, rival, self->model));
        *rival = before;
        least = cost;
    }
    return QCR_OK;
}
