/* The course of a fit. Weights need the noise, and the noise is seen only in the residuals of a
 * fair model, so the two are improved in turns. */
#include "inference/fit.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

#include "inference/fitting.h"

/* The chance that a right model is said not to describe its data. As for a run's verdict, it leaves
 * a margin of five to the 1 in 1,000 that is promised. */
static const double false_alarm = 2e-4;

static double freedom_of(const qcr_fit_state *self)
{
    return (double)(self->count - self->parameter_count);
}

static bool estimates_noise(const qcr_fit_state *self)
{
    for (size_t c = 0; c < self->curve_count; c++)
        if (!self->curves[c].has_errors)
            return true;
    return false;
}

/* The number of neighbouring residuals that move as one: 1 + 2 Σ of their correlations. */
static double correlation_length(const qcr_fit_state *self)
{
    const double total = qcr_fit_chi_squared(self);
    double length = 1;
    for (size_t lag = 1; lag < self->count; lag++) {
        double sum = 0;
        for (size_t i = lag; i < self->count; i++)
            sum += (self->model[i] - self->data[i].y) / self->data[i].error *
                   (self->model[i - lag] - self->data[i - lag].y) / self->data[i - lag].error;
        if (!(sum > 0))
            break;
        length += 2 * sum / total;
    }
    return length;
}

/* Given errors make χ² the test. Noise from second differences shares most of its scatter with χ²,
 * and their ratio scatters about as much as χ² itself, with a longer tail for few points. */
static void weigh_misfit(qcr_fit_state *self)
{
    const double freedom = freedom_of(self);
    self->misfit = sqrt(qcr_fit_chi_squared(self) / freedom);
    if (estimates_noise(self))
        self->describes =
            log(self->misfit) < gsl_cdf_tdist_Qinv(false_alarm, freedom / 2) * 0.7 / sqrt(freedom);
    else
        self->describes = gsl_cdf_chisq_Q(qcr_fit_chi_squared(self), freedom) > false_alarm;
}

/* Noise that is estimated is uncertain itself, which Student's t allows for. Weights that follow
 * the residuals also make these look a little smaller than they are. */
static void choose_inflation(qcr_fit_state *self)
{
    const double freedom = freedom_of(self);
    const double scatter = sqrt(qcr_fit_chi_squared(self) / freedom);
    if (!self->describes)
        self->inflation = scatter * sqrt(correlation_length(self));
    else if (estimates_noise(self))
        self->inflation = fmax(scatter, 1) * gsl_cdf_tdist_Qinv(0.025, freedom / 3) /
                          gsl_cdf_ugaussian_Qinv(0.025);
    else
        self->inflation = 1;
}

static qcr_status weigh_and_minimise(qcr_fit_state *self, qcr_noise_source source)
{
    QCR_TRY(qcr_fit_estimate_noise(self, source));
    return qcr_fit_minimise(self, QCR_NONE_HELD, source != QCR_ROUGH_NOISE);
}

/* From values that are near the least χ². */
static qcr_status converge(qcr_fit_state *self)
{
    QCR_TRY(weigh_and_minimise(self, QCR_FROM_SCATTER));
    QCR_TRY(weigh_and_minimise(self, QCR_FROM_SCATTER));
    weigh_misfit(self);
    if (self->describes && estimates_noise(self))
        QCR_TRY(weigh_and_minimise(self, QCR_FROM_RESIDUALS));
    return QCR_OK;
}

typedef struct {
    qcr_fit_state *fits[5]; /* the first one, and two from each rival start */
    size_t count;
} rival_fits;

static qcr_status add_rival(rival_fits *self, const qcr_fit_state *fit, const double *start,
                            size_t held)
{
    qcr_fit_state **own = &self->fits[self->count++];
    QCR_TRY(qcr_fit_fork(fit->pool, fit, own));
    qcr_fit_set_values(*own, start);
    return qcr_fit_minimise(*own, held, false);
}

/* Searches from each start, first with its gap held, so that the search keeps to its kind of
 * explanation. The best of all becomes `self`. */
static qcr_status try_rivals(qcr_fit_state *self, const qcr_rival_starts *starts,
                             rival_fits *rivals)
{
    double values[QCR_MAX_PARAMETERS];
    size_t gap = 0;
    while (self->parameters[gap].key != qcr_key_find("refrigerator.gap"))
        gap++;
    qcr_fit_values(self, values);
    QCR_TRY(add_rival(rivals, self, values, QCR_NONE_HELD));
    for (size_t i = 0; i < starts->count; i++) {
        QCR_TRY(add_rival(rivals, self, starts->values[i], gap));
        qcr_fit_values(rivals->fits[rivals->count - 1], values);
        QCR_TRY(add_rival(rivals, self, values, QCR_NONE_HELD));
    }

    const qcr_fit_state *best = self;
    for (size_t i = 0; i < rivals->count; i++)
        if (qcr_fit_chi_squared(rivals->fits[i]) < qcr_fit_chi_squared(best) - 1)
            best = rivals->fits[i];
    if (best == self)
        return QCR_OK;
    qcr_fit_values(best, values);
    qcr_fit_set_values(self, values);
    QCR_TRY(qcr_fit_minimise(self, QCR_NONE_HELD, true));
    return converge(self);
}

qcr_status qcr_fit_scenario(const qcr_scenario *scenario, qcr_progress *progress, void *context,
                            qcr_point *report)
{
    QCR_SCRATCH(pool);
    qcr_fit_state *self;
    QCR_NEW(&pool, self, 1);
    self->pool = &pool;
    self->scenario = scenario;
    self->report = report;
    QCR_TRY(qcr_evaluator_init(&pool, scenario, &self->evaluator));
    QCR_TRY(qcr_fit_read(self));
    QCR_NEW(&pool, self->model, self->count);
    qcr_rival_starts starts;
    rival_fits rivals = {0};
    QCR_TRY(qcr_fit_guess(self, &starts));
    if (progress)
        progress(context, 0.2);
    QCR_TRY(weigh_and_minimise(self, QCR_ROUGH_NOISE));
    if (progress)
        progress(context, 0.5);
    QCR_TRY(converge(self));
    if (starts.count > 0)
        QCR_TRY(try_rivals(self, &starts, &rivals));
    choose_inflation(self);
    QCR_TRY(qcr_fit_find_errors(self));
    for (size_t i = 0; i < rivals.count; i++)
        qcr_fit_compare(self, rivals.fits[i]);
    return qcr_fit_report(self);
}
