#include "fit/causes.h"

#include <gsl/gsl_cdf.h>

#include "fit/minimise.h"
#include "fit/misfit.h"
#include "fit/model.h"
#include "qcrsim/constants.h"

enum { POINTS_FOR_HEATING = 80 };

static const double explained = 0.75; /* the share of a misfit that a cause must take away */

static bool is_reversed(const qcr_fit_state *self, const qcr_curve *curve)
{
    const qcr_datum *points = self->data + curve->first;
    double sum_x = 0;
    double sum_y = 0;
    double product = 0;
    for (size_t i = 0; i < curve->count; i++) {
        const double y = points[i].smooth * curve->instrument[QCR_SCALE];
        sum_x += points[i].x;
        sum_y += y;
        product += points[i].x * y;
    }
    if (curve->y_unit == QCR_SIEMENS)
        return sum_y < 0 && !qcr_fit_find(self, "offset") && curve->instrument[QCR_OFFSET] == 0;
    return product < 0 && product < sum_x * sum_y / (double)curve->count;
}

qcr_status qcr_fit_turn_signs(qcr_fit_state *self)
{
    for (const qcr_curve *curve = self->curves; curve < self->curves + self->curve_count; curve++) {
        if (!qcr_curve_is_transport(curve) || !is_reversed(self, curve))
            continue;
        for (size_t i = curve->first; i < curve->first + curve->count; i++) {
            self->data[i].y *= -1;
            self->data[i].smooth *= -1;
        }
        QCR_TRY(qcr_point_remark(
            self->report, QCR_NOTE, "sign", "the %s of %s %s, so its sign has been turned",
            curve->y_name.text, curve->name,
            curve->y_unit == QCR_SIEMENS ? "is negative" : "falls with the bias"));
    }
    return QCR_OK;
}

static void drop_series(qcr_fit_state *self)
{
    self->parameter_count -= self->tries_series;
    self->tries_series = false;
    self->slopes = NULL;
}

/* The best fit without the series resistance, from the present values and from the rivals. */
static qcr_status fit_without_series(qcr_fit_state *self, const qcr_guesses *rivals,
                                     qcr_guess *best, double *least)
{
    QCR_SCRATCH(scratch);
    qcr_fit_state *other;
    const double enough = qcr_fit_chi_squared(self) + 4 * pow(self->inflation, 2);
    QCR_TRY(qcr_fit_fork(&scratch, self, &other));
    drop_series(other);
    *least = INFINITY;
    for (size_t i = 0; i <= rivals->count && *least > enough; i++) {
        if (i > 0)
            qcr_fit_set_values(other, &rivals->items[i - 1]);
        QCR_TRY(qcr_fit_minimise(other, QCR_NONE_HELD, true));
        if (qcr_fit_chi_squared(other) < *least) {
            *least = qcr_fit_chi_squared(other);
            *best = qcr_fit_values(other);
        }
    }
    return QCR_OK;
}

/* A resistance that is too small to be seen can still move the others by many errors. It therefore
 * stays free, unless the user has said which parameters are. */
qcr_status qcr_fit_settle_series(qcr_fit_state *self, qcr_guesses *rivals)
{
    qcr_parameter *series = &self->parameters[self->parameter_count - 1];
    qcr_guess without = {0};
    double cost;
    if (!self->tries_series)
        return QCR_OK;
    QCR_TRY(fit_without_series(self, rivals, &without, &cost));
    const double gain = (cost - qcr_fit_chi_squared(self)) / pow(self->inflation, 2);
    const double expected = (double)(self->count - self->parameter_count);
    const bool explains = self->describes || qcr_fit_chi_squared(self) - expected <
                                                 (1 - explained) * (cost - expected);
    if (explains && gain > gsl_cdf_chisq_Qinv(QCR_FIT_FALSE_ALARM, 1))
        return qcr_point_remark(
            self->report, QCR_NOTE, "series",
            "a series resistance is fitted too, since it lowers χ² by %.3g; give "
            "`fit.series_resistance: 0` to do without",
            gain);
    series->is_hidden = self->has_usual_parameters && self->describes;
    if (series->is_hidden)
        return QCR_OK;
    drop_series(self);
    qcr_fit_set_values(self, &without);
    QCR_TRY(qcr_fit_predict(self, &without, self->model));
    return qcr_fit_converge(self);
}

/* The least χ² with the electrons' temperature set by their heat balance, and its ΣV in W/K⁵. It
 * starts where the phonons take the Joule heat of the gap at several temperatures. */
static qcr_status fit_with_heating(qcr_fit_state *self, double *least, double *coupling)
{
    const qcr_curve *curve = self->curves;
    const double watts = curve->x_size * curve->x_size / qcr_curve_resistance(curve);
    const double kelvins = QCR_ELEMENTARY_CHARGE * curve->x_size / QCR_BOLTZMANN;
    const size_t last = self->parameter_count++;
    self->parameters[last] = (qcr_parameter){
        .instrument = QCR_PHONON_COUPLING, .curve = QCR_ALL_CURVES, .least = 1e-30, .most = 1};
    qcr_guess start = qcr_fit_values(self);
    *least = INFINITY;
    for (int i = 0; i < 3; i++) {
        start.values[last] = watts / pow(0.03 * pow(2.5, i) * kelvins, 5);
        qcr_fit_set_values(self, &start);
        const qcr_status status = qcr_fit_minimise(self, QCR_NONE_HELD, false);
        if (qcr_is_refusal(status))
            continue;
        QCR_TRY(status);
        if (qcr_fit_chi_squared(self) < *least) {
            *least = qcr_fit_chi_squared(self);
            *coupling = self->parameters[last].value;
        }
    }
    return QCR_OK;
}

qcr_status qcr_fit_suggest_heating(const qcr_fit_state *self)
{
    QCR_SCRATCH(scratch);
    qcr_fit_state *thin;
    double heated;
    double coupling = NAN;
    if (self->describes || !qcr_fit_is_cheap(self))
        return QCR_OK;
    QCR_TRY(qcr_fit_thin(&scratch, self, POINTS_FOR_HEATING, &thin));
    QCR_TRY(qcr_fit_minimise(thin, QCR_NONE_HELD, true));
    const double expected = (double)(thin->count - thin->parameter_count);
    const double excess = qcr_fit_chi_squared(thin) - expected;
    drop_series(thin);
    QCR_TRY(fit_with_heating(thin, &heated, &coupling));
    if (excess < gsl_cdf_chisq_Qinv(QCR_FIT_FALSE_ALARM, 1) ||
        heated - expected > (1 - explained) * excess)
        return QCR_OK;
    return qcr_point_remark(
        self->report, QCR_WARNING, "heating",
        "self-heating would explain the misfit, which falls to about %.2g with it. Set "
        "`heating.volume`, and add it to `fit.free`: it is near %.2g um^3 if "
        "`heating.electron_phonon` is 2e9 W/m^3/K^5",
        sqrt(heated / expected), coupling / 2e-9);
}
