/* The least χ², by GSL's Levenberg-Marquardt method. The coordinates are logarithms, or of a like
 * size. From afar they are all damped alike, so that one that the data say little of does not run
 * away. Near the least, each is damped by its own curvature, which takes far fewer steps. */
#include "fit/minimise.h"

#include <assert.h>
#include <gsl/gsl_blas.h>
#include <gsl/gsl_multifit_nlinear.h>

#include "fit/model.h"
#include "fit/slopes.h"

enum { MOST_STEPS = 150 };

/* A gain in χ² that is next to nothing, as a share of χ² per point: from afar, and near the least.
 */
static const double settled[] = {0.3, 0.003};

typedef struct {
    qcr_fit_state *fit;
    size_t held;
    bool is_near;
    bool is_current;   /* the fit's model belongs to its values */
    qcr_status status; /* of a failure that ends the search */
} search;

/* Sets the parameters, and the model with them. */
static qcr_status move_to(search *self, const gsl_vector *coordinates)
{
    qcr_fit_state *fit = self->fit;
    qcr_guess guess = qcr_fit_values(fit);
    for (size_t k = 0; k < fit->parameter_count; k++) {
        const qcr_parameter *own = &fit->parameters[k];
        const double value = qcr_parameter_at(own, gsl_vector_get(coordinates, k));
        if (k != self->held)
            guess.values[k] = fmin(fmax(value, own->least), own->most);
        self->is_current &= guess.values[k] == own->value;
    }
    qcr_fit_set_values(fit, &guess);
    if (self->is_current)
        return QCR_OK;
    qcr_evaluator_tidy(&fit->evaluator);
    QCR_TRY(qcr_fit_predict(fit, &guess, fit->model));
    self->is_current = true;
    return QCR_OK;
}

static double counted_residual(const qcr_fit_state *fit, size_t i)
{
    return fit->is_robust ? asinh(qcr_fit_residual(fit, i)) : qcr_fit_residual(fit, i);
}

/* Values that are refused get residuals so large that the step is taken back. */
static int residuals(const gsl_vector *coordinates, void *context, gsl_vector *out)
{
    search *self = context;
    const qcr_fit_state *fit = self->fit;
    const qcr_status status = self->status == QCR_OK ? move_to(self, coordinates) : self->status;
    for (size_t i = 0; i < fit->count; i++)
        gsl_vector_set(out, i, status == QCR_OK ? counted_residual(fit, i) : 1e100);
    if (!qcr_is_refusal(status))
        self->status = status;
    return self->status == QCR_OK ? GSL_SUCCESS : GSL_EFAILED;
}

/* Whether a parameter is at an end of its range, and χ² falls beyond that. */
static bool is_stopped(const qcr_fit_state *fit, size_t k, const gsl_matrix *jacobian)
{
    const qcr_parameter *own = &fit->parameters[k];
    double gradient = 0;
    if (own->value > own->least && own->value < own->most)
        return false;
    for (size_t i = 0; i < fit->count; i++)
        gradient += gsl_matrix_get(jacobian, i, k) * counted_residual(fit, i);
    return (gradient > 0) == (own->value <= own->least);
}

static int derivatives(const gsl_vector *coordinates, void *context, gsl_matrix *out)
{
    search *self = context;
    assert(out->tda == out->size2);
    if (self->status == QCR_OK)
        self->status = move_to(self, coordinates);
    if (self->status == QCR_OK)
        self->status = qcr_fit_jacobian(self->fit, false, out->data);
    for (size_t i = 0; i < out->size1 && self->fit->is_robust; i++) {
        gsl_vector_view row = gsl_matrix_row(out, i);
        gsl_vector_scale(&row.vector, 1 / hypot(1, qcr_fit_residual(self->fit, i)));
    }
    for (size_t k = 0; k < out->size2; k++) {
        gsl_vector_view column = gsl_matrix_column(out, k);
        if (k == self->held || is_stopped(self->fit, k, out))
            gsl_vector_set_zero(&column.vector);
    }
    return self->status == QCR_OK ? GSL_SUCCESS : GSL_EFAILED;
}

static void free_workspace(void *workspace)
{
    gsl_multifit_nlinear_free(workspace);
}

static double sum_of_squares(const gsl_multifit_nlinear_workspace *workspace)
{
    double sum;
    gsl_blas_ddot(gsl_multifit_nlinear_residual(workspace),
                  gsl_multifit_nlinear_residual(workspace), &sum);
    return sum;
}

/* A step past the end of a parameter's range has only moved it to that end. */
static void pull_back(const qcr_fit_state *fit, gsl_vector *coordinates)
{
    for (size_t k = 0; k < fit->parameter_count; k++) {
        const qcr_parameter *own = &fit->parameters[k];
        if (own->value <= own->least || own->value >= own->most)
            gsl_vector_set(coordinates, k, qcr_parameter_coordinate(own));
    }
}

/* It has converged when no step gains, or when two in a row gain next to nothing. */
static bool iterate(const search *self, gsl_multifit_nlinear_workspace *workspace)
{
    int idle = 0;
    for (int step = 0; step < MOST_STEPS && idle < 2; step++) {
        const double before = sum_of_squares(workspace);
        const int status = gsl_multifit_nlinear_iterate(workspace);
        if (status != GSL_SUCCESS)
            return status == GSL_ENOPROG;
        pull_back(self->fit, gsl_multifit_nlinear_position(workspace));
        const double after = sum_of_squares(workspace);
        idle =
            before - after < settled[self->is_near] * fmax(after / (double)self->fit->count, 1e-2)
                ? idle + 1
                : 0;
    }
    return idle == 2;
}

qcr_status qcr_fit_minimise(qcr_fit_state *self, size_t held, bool is_near)
{
    QCR_SCRATCH(scratch);
    search own = {.fit = self, .held = held, .is_near = is_near};
    double start[QCR_MAX_PARAMETERS];
    for (size_t k = 0; k < self->parameter_count; k++)
        start[k] = qcr_parameter_coordinate(&self->parameters[k]);
    gsl_vector_view coordinates = gsl_vector_view_array(start, self->parameter_count);
    QCR_TRY(move_to(&own, &coordinates.vector));

    gsl_multifit_nlinear_parameters method = gsl_multifit_nlinear_default_parameters();
    gsl_multifit_nlinear_fdf problem = {.f = residuals,
                                        .df = derivatives,
                                        .n = self->count,
                                        .p = self->parameter_count,
                                        .params = &own};
    method.scale = is_near ? gsl_multifit_nlinear_scale_more : gsl_multifit_nlinear_scale_levenberg;
    gsl_multifit_nlinear_workspace *workspace = gsl_multifit_nlinear_alloc(
        gsl_multifit_nlinear_trust, &method, self->count, self->parameter_count);
    QCR_TRY(qcr_pool_adopt(&scratch, workspace, free_workspace));
    self->has_converged =
        gsl_multifit_nlinear_init(&coordinates.vector, &problem, workspace) == GSL_SUCCESS &&
        iterate(&own, workspace);
    QCR_TRY(own.status);
    return move_to(&own, gsl_multifit_nlinear_position(workspace));
}
