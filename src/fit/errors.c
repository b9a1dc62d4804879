/* The errors of the parameters.
 *
 * The covariance is (JᵀJ)⁻¹, by the singular values of the Jacobian J. A direction in which J
 * vanishes is a combination that the data do not determine. Where an error is large, χ² need not be
 * a parabola. The parameter is then held two errors away, the others are fitted again, and the
 * error is widened if χ² rises by too little (the profile likelihood). */
#include "fit/errors.h"

#include <gsl/gsl_blas.h>
#include <gsl/gsl_fit.h>
#include <gsl/gsl_linalg.h>
#include <gsl/gsl_statistics_double.h>

#include "fit/minimise.h"
#include "fit/model.h"
#include "fit/slopes.h"

enum { MOST_RAISES = 20 };

static const double vanishing = 3e-6;      /* a singular value, beside columns of length 1 */
static const double without_effect = 1e-3; /* the length of a column */
static const double faint = 0.1;           /* the same */
static const double raise_factor = 5;
static const double worth_profiling = 0.05;
static const double widest_share = 0.5; /* of a positive value, for its error */
static const double least_feature = 30; /* in χ²; a search of all gaps can find less in noise */
static const double most_steps = 30;    /* for the error of any other */

static const char *const no_effect = "it has no effect on these data";
static const char *const too_small = "it is too small for these data to show";
static const char *const degenerate = "the data show it only in a combination with others";
static const char *const too_wide = "its error is over half of what it could be";
static const char *const ambiguous = "a quite different value fits them as well";
static const char *const featureless = "the curve is that of a resistor, within its noise";
static const char *const at_limit = "the fit drives it to the end of its range";

/* A positive parameter that has slid towards 0 has no slope there, though a larger value would move
 * the others. Its column becomes the change of the model at the least value that shows. */
static qcr_status raise_until_seen(qcr_fit_state *self, size_t k, gsl_vector *column)
{
    QCR_SCRATCH(scratch);
    qcr_parameter *own = &self->parameters[k];
    qcr_guess guess = qcr_fit_values(self);
    double *model;
    QCR_NEW(&scratch, model, self->count);
    for (int step = 0; step < MOST_RAISES && gsl_blas_dnrm2(column) < faint; step++) {
        guess.values[k] *= raise_factor;
        const qcr_status status = qcr_fit_predict(self, &guess, model);
        if (status != QCR_OK)
            return qcr_is_refusal(status) ? QCR_OK : status;
        for (size_t i = 0; i < self->count; i++)
            gsl_vector_set(column, i, (model[i] - self->model[i]) / self->data[i].error);
    }
    own->undetermined = gsl_blas_dnrm2(column) < faint ? no_effect : too_small;
    return QCR_OK;
}

/* Scales the columns to length 1, or to 0 if they have no effect. */
static qcr_status normalise_columns(qcr_fit_state *self, gsl_matrix *jacobian, double *lengths)
{
    for (size_t k = 0; k < self->parameter_count; k++) {
        qcr_parameter *own = &self->parameters[k];
        gsl_vector_view column = gsl_matrix_column(jacobian, k);
        if (own->step == 0 && gsl_blas_dnrm2(&column.vector) < faint)
            QCR_TRY(raise_until_seen(self, k, &column.vector));
        lengths[k] = gsl_blas_dnrm2(&column.vector);
        if (lengths[k] < without_effect * self->inflation)
            own->undetermined = no_effect;
        gsl_vector_scale(&column.vector, own->undetermined == no_effect ? 0 : 1 / lengths[k]);
    }
    return QCR_OK;
}

/* Leaves the covariance of the normalised coordinates in `correlations`. */
static qcr_status invert(qcr_fit_state *self, gsl_matrix *jacobian)
{
    const size_t count = self->parameter_count;
    double cells[QCR_MAX_PARAMETERS * QCR_MAX_PARAMETERS];
    double singular[QCR_MAX_PARAMETERS];
    double work[QCR_MAX_PARAMETERS];
    gsl_matrix_view directions = gsl_matrix_view_array(cells, count, count);
    gsl_vector_view values = gsl_vector_view_array(singular, count);
    gsl_vector_view room = gsl_vector_view_array(work, count);
    if (gsl_linalg_SV_decomp(jacobian, &directions.matrix, &values.vector, &room.vector) !=
        GSL_SUCCESS)
        return QCR_FAIL(QCR_FAILED, "the errors of the fit could not be found");
    for (size_t d = 0; d < count; d++) {
        for (size_t a = 0; a < count; a++) {
            if (singular[d] < vanishing && fabs(cells[a * count + d]) > 1e-3 &&
                !self->parameters[a].undetermined)
                self->parameters[a].undetermined = degenerate;
            for (size_t b = 0; b < count && singular[d] >= vanishing; b++)
                self->correlations[a][b] +=
                    cells[a * count + d] * cells[b * count + d] / pow(singular[d], 2);
        }
    }
    return QCR_OK;
}

static qcr_status find_covariance(qcr_fit_state *self)
{
    QCR_SCRATCH(scratch);
    const size_t count = self->parameter_count;
    double lengths[QCR_MAX_PARAMETERS] = {0};
    double spreads[QCR_MAX_PARAMETERS];
    double *cells;
    QCR_NEW(&scratch, cells, self->count * count);
    QCR_TRY(qcr_fit_jacobian(self, true, cells));
    gsl_matrix_view jacobian = gsl_matrix_view_array(cells, self->count, count);
    QCR_TRY(normalise_columns(self, &jacobian.matrix, lengths));
    QCR_TRY(invert(self, &jacobian.matrix));

    for (size_t k = 0; k < count; k++) {
        qcr_parameter *own = &self->parameters[k];
        spreads[k] = sqrt(self->correlations[k][k]);
        own->error =
            self->inflation * spreads[k] / lengths[k] * (own->step != 0 ? own->step : own->value);
    }
    for (size_t a = 0; a < count; a++)
        for (size_t b = 0; b < count; b++)
            self->correlations[a][b] /= spreads[a] * spreads[b];
    return QCR_OK;
}

static void judge(qcr_parameter *own)
{
    if (own->undetermined)
        return;
    if ((own->value <= own->least && !own->is_hidden) || own->value >= own->most)
        own->undetermined = at_limit;
    else if (!(own->error < (own->step != 0 ? most_steps * own->step : widest_share * own->value)))
        own->undetermined = too_wide;
}

/* The rise of χ² with one parameter held at a value. It is infinite where that is refused. */
static qcr_status profile_rise(const qcr_fit_state *self, size_t k, double value, double *rise)
{
    QCR_SCRATCH(scratch);
    qcr_fit_state *other;
    QCR_TRY(qcr_fit_fork(&scratch, self, &other));
    other->parameters[k].value = value;
    const qcr_status status = qcr_fit_minimise(other, k, true);
    *rise = status == QCR_OK
                ? (qcr_fit_chi_squared(other) - qcr_fit_chi_squared(self)) / pow(self->inflation, 2)
                : INFINITY;
    return qcr_is_refusal(status) ? QCR_OK : status;
}

/* A parabola would rise by 4. */
static qcr_status widen_by_profile(qcr_fit_state *self, size_t k)
{
    qcr_parameter *own = &self->parameters[k];
    double rises[2];
    QCR_TRY(profile_rise(self, k, own->value - 2 * own->error, &rises[0]));
    QCR_TRY(profile_rise(self, k, own->value + 2 * own->error, &rises[1]));
    const double least = fmin(rises[0], rises[1]);
    if (least < 4)
        own->error *= least > 0 ? 4 / least : INFINITY;
    return QCR_OK;
}

/* A rival counts if it is within three errors in χ², and further off than a parabola allows. */
static qcr_status compare(qcr_fit_state *self, const qcr_guess *rival)
{
    QCR_SCRATCH(scratch);
    qcr_fit_state *other;
    QCR_TRY(qcr_fit_fork(&scratch, self, &other));
    const qcr_status status = qcr_fit_predict(other, rival, other->model);
    if (status != QCR_OK)
        return qcr_is_refusal(status) ? QCR_OK : status;
    const double rise =
        (qcr_fit_chi_squared(other) - qcr_fit_chi_squared(self)) / pow(self->inflation, 2);
    for (size_t k = 0; k < self->parameter_count && rise < 9; k++) {
        qcr_parameter *own = &self->parameters[k];
        double distance = fabs(rival->values[k] - own->value);
        if (own->period != 0) /* its mirror image is the same device */
            distance = fmin(distance, fabs(remainder(rival->values[k] + own->value, own->period)));
        if (!own->undetermined && distance > 5 * own->error)
            own->undetermined = ambiguous;
    }
    return QCR_OK;
}

/* χ² of the best straight line through a current, or of the best constant conductance. */
static qcr_status fit_resistor(const qcr_fit_state *self, const qcr_curve *curve, double *cost)
{
    QCR_SCRATCH(scratch);
    const qcr_datum *points = self->data + curve->first;
    const size_t stride = sizeof *points / sizeof(double);
    double *weights;
    double line[5];
    QCR_NEW(&scratch, weights, curve->count);
    for (size_t i = 0; i < curve->count; i++)
        weights[i] = 1 / pow(points[i].error, 2);
    if (curve->y_unit == QCR_AMPERE) {
        gsl_fit_wlinear(&points->x, stride, weights, 1, &points->y, stride, curve->count, &line[0],
                        &line[1], &line[2], &line[3], &line[4], cost);
    } else {
        *cost = gsl_stats_wtss(weights, 1, &points->y, stride, curve->count);
    }
    return QCR_OK;
}

/* A gap that is free would be fitted to a bump in the noise of a straight line. */
static qcr_status require_feature(qcr_fit_state *self)
{
    double gain = -qcr_fit_chi_squared(self);
    for (const qcr_curve *curve = self->curves; curve < self->curves + self->curve_count; curve++) {
        double cost = INFINITY;
        if (qcr_curve_is_transport(curve) && qcr_fit_find(self, "refrigerator.gap"))
            QCR_TRY(fit_resistor(self, curve, &cost));
        gain += cost;
    }
    for (size_t k = 0; k < self->parameter_count && gain < least_feature; k++)
        self->parameters[k].undetermined = featureless;
    return QCR_OK;
}

qcr_status qcr_fit_find_errors(qcr_fit_state *self, const qcr_guesses *rivals)
{
    bool some_are_loose = false;
    QCR_TRY(find_covariance(self));
    QCR_TRY(require_feature(self));
    for (size_t k = 0; k < self->parameter_count; k++) {
        judge(&self->parameters[k]);
        some_are_loose |= self->parameters[k].undetermined != NULL;
    }

    /* Along a valley that curves, even a small error can be far too small. */
    for (size_t k = 0; k < self->parameter_count; k++) {
        qcr_parameter *own = &self->parameters[k];
        if (own->undetermined || own->step != 0 ||
            !(some_are_loose || own->error > worth_profiling * own->value))
            continue;
        QCR_TRY(widen_by_profile(self, k));
        judge(own);
    }
    for (size_t i = 0; i < rivals->count; i++)
        QCR_TRY(compare(self, &rivals->items[i]));
    return QCR_OK;
}
