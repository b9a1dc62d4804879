#include "base/root.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_roots.h>
#include <math.h>

#include "base/pool.h"

enum { MOST_STEPS = 200 };

typedef struct {
    qcr_function *function;
    void *context;
    qcr_status status;
} call;

/* GSL stops at a value that is not finite. */
static double evaluate(double x, void *context)
{
    call *self = context;
    double value = NAN;
    if (self->status == QCR_OK)
        self->status = self->function(self->context, x, &value);
    return self->status == QCR_OK ? value : NAN;
}

static void free_solver(void *solver)
{
    gsl_root_fsolver_free(solver);
}

qcr_status qcr_find_root(qcr_function *function, void *context, const double ends[2],
                         double tolerance, double *root)
{
    QCR_SCRATCH(scratch);
    const double allowed = tolerance * fmax(fabs(ends[0]), fabs(ends[1]));
    call own = {.function = function, .context = context};
    gsl_function wrapped = {.function = evaluate, .params = &own};
    gsl_root_fsolver *solver = gsl_root_fsolver_alloc(gsl_root_fsolver_brent);
    QCR_TRY(qcr_pool_adopt(&scratch, solver, free_solver));
    int status = gsl_root_fsolver_set(solver, &wrapped, ends[0], ends[1]);
    for (int step = 0; status == GSL_SUCCESS && step < MOST_STEPS; step++) {
        *root = gsl_root_fsolver_root(solver);
        if (gsl_root_fsolver_x_upper(solver) - gsl_root_fsolver_x_lower(solver) <= allowed)
            return QCR_OK;
        status = gsl_root_fsolver_iterate(solver);
    }
    QCR_TRY(own.status);
    return QCR_FAIL(QCR_FAILED, "no root was found between %g and %g", ends[0], ends[1]);
}
