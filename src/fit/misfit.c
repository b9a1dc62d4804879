/* Weights need the noise, and the noise is seen only in the residuals of a fair model, so the two
 * are improved in turns. */
#include "fit/misfit.h"

#include <gsl/gsl_cdf.h>

#include "fit/minimise.h"
#include "fit/noise.h"

static const double low_misfit = 0.7; /* one that is too good to be chance is let pass above this */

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

/* The number of neighbouring residuals that move as one: 1 + 2 Σ of their correlations. Long lags
 * are sampled. */
static double correlation_length(const qcr_fit_state *self)
{
    const double total = qcr_fit_chi_squared(self);
    double length = 1;
    for (size_t lag = 1; lag < self->count; lag += 1 + lag / 64) {
        const size_t lags = 1 + lag / 64;
        double sum = 0;
        for (size_t i = lag; i < self->count; i++)
            sum += qcr_fit_residual(self, i) * qcr_fit_residual(self, i - lag);
        if (!(sum > 0))
            break;
        length += 2 * (double)lags * sum / total;
    }
    return length;
}

/* Given errors make χ² the test. Noise from second differences shares most of its scatter with χ²,
 * and their ratio scatters about as much as χ² itself, with a longer tail for few points. */
static void weigh_misfit(qcr_fit_state *self)
{
    const double freedom = freedom_of(self);
    const double chi_squared = qcr_fit_chi_squared(self);
    self->misfit = sqrt(chi_squared / freedom);
    if (estimates_noise(self)) {
        const double limit =
            gsl_cdf_tdist_Qinv(QCR_FIT_FALSE_ALARM, freedom / 2) * 0.7 / sqrt(freedom);
        self->describes = log(self->misfit) < limit;
        self->is_too_good = log(self->misfit) < -limit;
    } else {
        self->describes = gsl_cdf_chisq_Q(chi_squared, freedom) > QCR_FIT_FALSE_ALARM;
        self->is_too_good = gsl_cdf_chisq_P(chi_squared, freedom) < QCR_FIT_FALSE_ALARM;
    }
    self->is_too_good &= self->misfit < low_misfit;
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
    return qcr_fit_minimise(self, QCR_NONE_HELD, true);
}

qcr_status qcr_fit_converge(qcr_fit_state *self)
{
    QCR_TRY(weigh_and_minimise(self, QCR_FROM_SCATTER));
    QCR_TRY(weigh_and_minimise(self, QCR_FROM_SCATTER));
    if (self->is_robust)
        return QCR_OK;
    weigh_misfit(self);
    if (self->describes && estimates_noise(self))
        QCR_TRY(weigh_and_minimise(self, QCR_FROM_RESIDUALS));
    choose_inflation(self);
    return QCR_OK;
}
