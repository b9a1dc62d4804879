/* The model's derivatives, by finite differences. Each needs new tables of rates, which is most of
 * the cost of a fit, so they are kept for as long as the parameters hardly move. */
#include "fit/slopes.h"

#include <string.h>

#include "base/work.h"
#include "fit/model.h"

static const double forward_step = 1e-5;
static const double central_step = 1e-4;
static const double little = 0.03; /* a move of a coordinate, or a relative change of the model */

struct qcr_slopes {
    double coordinates[QCR_MAX_PARAMETERS];
    double *model;
    double *derivatives; /* at [point parameters + parameter] */
};

typedef struct {
    const qcr_fit_state *fit;
    bool is_precise;
} differencing;

/* Where a step one way is refused, it takes the other. */
static qcr_status differentiate(void *context, size_t k)
{
    QCR_SCRATCH(scratch);
    const differencing *self = context;
    const qcr_fit_state *fit = self->fit;
    const qcr_parameter *own = &fit->parameters[k];
    const double step = self->is_precise ? central_step : forward_step;
    const double *sides[2] = {fit->model, fit->model};
    double span = 0;
    for (int side = 0; side < 2 && (self->is_precise || span == 0); side++) {
        qcr_guess guess = qcr_fit_values(fit);
        double *model;
        QCR_NEW(&scratch, model, fit->count);
        guess.values[k] =
            qcr_parameter_at(own, qcr_parameter_coordinate(own) + (side ? -step : step));
        const qcr_status status = qcr_fit_predict(fit, &guess, model);
        if (qcr_is_refusal(status))
            continue;
        QCR_TRY(status);
        sides[side] = model;
        span += step;
    }
    for (size_t i = 0; i < fit->count; i++)
        fit->slopes->derivatives[i * fit->parameter_count + k] =
            span > 0 ? (sides[0][i] - sides[1][i]) / span : 0;
    return QCR_OK;
}

static bool still_hold(const qcr_fit_state *self)
{
    for (size_t k = 0; k < self->parameter_count; k++)
        if (fabs(qcr_parameter_coordinate(&self->parameters[k]) - self->slopes->coordinates[k]) >
            little)
            return false;
    for (size_t i = 0; i < self->count; i++)
        if (fabs(self->model[i] - self->slopes->model[i]) >
            little * fabs(self->model[i]) + self->data[i].error)
            return false;
    return true;
}

qcr_status qcr_fit_jacobian(qcr_fit_state *self, bool is_precise, double *jacobian)
{
    const size_t width = self->parameter_count;
    const bool are_kept = self->slopes && !is_precise && still_hold(self);
    if (!self->slopes) {
        QCR_NEW(self->pool, self->slopes, 1);
        QCR_NEW(self->pool, self->slopes->model, self->count);
        QCR_NEW(self->pool, self->slopes->derivatives, self->count * width);
    }
    if (!are_kept) {
        QCR_TRY(qcr_parallel(width, differentiate,
                             &(differencing){.fit = self, .is_precise = is_precise}));
        memcpy(self->slopes->model, self->model, self->count * sizeof *self->model);
        for (size_t k = 0; k < width; k++)
            self->slopes->coordinates[k] = qcr_parameter_coordinate(&self->parameters[k]);
    }
    for (size_t cell = 0; cell < self->count * width; cell++)
        jacobian[cell] = self->slopes->derivatives[cell] / self->data[cell / width].error;
    return QCR_OK;
}
