/* exp(hL) as a polynomial in the resolvent R = (1 - hL/a)^-1.
 *
 * R maps the whole negative axis onto (0, 1], where exp(a (1 - 1/R)) is smooth. Its Chebyshev
 * series gains a factor of 1 + √2 with each term if a is the number of terms over √2 (J.-E.
 * Andersson's result on rational approximation with one pole, J. Approx. Theory 32, 85). So one
 * factorisation and some thirty solutions cross any number of decay times. Only drift, which
 * moves eigenvalues off the axis, limits the step, and it shows as growth of the last terms. An
 * oscillation of hundreds of radians in one step does not show, and would be damped; evolution.c
 * lets steps grow gradually for that reason. */
#include <gsl/gsl_chebyshev.h>
#include <math.h>
#include <string.h>

#include "base/work.h"
#include "master/steppers.h"

static double exponential_of_resolvent(double resolvent, void *pole)
{
    return exp(*(double *)pole * (1 - 1 / resolvent));
}

void qcr_chebyshev_init(qcr_stepper *self)
{
    double samples[QCR_MOST_TERMS + 1];
    self->terms = (size_t)fmin(
        ceil(log(1e-5 * self->resolvent.equation.tolerance) / -log(1 + M_SQRT2)), QCR_MOST_TERMS);
    self->pole = (double)self->terms * M_SQRT1_2;
    gsl_cheb_series series = {.c = self->coefficients, .order = self->terms, .f = samples};
    gsl_cheb_init(&series, &(gsl_function){exponential_of_resolvent, &self->pole}, 0, 1);
    /* The constant term is set so that probability is conserved exactly. */
    self->coefficients[0] = 1;
    for (size_t k = 1; k <= self->terms; k++)
        self->coefficients[0] -= self->coefficients[k];
}

qcr_step_outcome qcr_chebyshev_step(qcr_stepper *self, qcr_step step, const double *before,
                                    double *after)
{
    const size_t length = self->resolvent.length;
    double *older = self->room;
    double *newer = older + length;
    double *resolved = newer + length;
    if (!qcr_resolvent_factor(&self->resolvent, (qcr_instant){step.origin, 0},
                              fabs(step.to - step.from) / self->pole))
        return (qcr_step_outcome){false, 0.2};
    for (size_t i = 0; i < length; i++) {
        older[i] = 0;
        newer[i] = resolved[i] = before[i];
        after[i] = self->coefficients[0] * before[i];
    }
    for (size_t k = 1; k <= self->terms; k++) {
        const double twice = k > 1 ? 2 : 1;
        const double coefficient = self->coefficients[k];
        if (qcr_stop_check() != QCR_OK)
            return (qcr_step_outcome){false, 1};
        qcr_resolvent_apply(&self->resolvent, resolved);
#pragma omp simd
        for (size_t i = 0; i < length; i++) {
            const double next = twice * (2 * resolved[i] - newer[i]) - older[i];
            older[i] = newer[i];
            newer[i] = resolved[i] = next;
            after[i] += coefficient * next;
        }
    }
    /* The coefficients oscillate, so the last alone could be small by chance. */
    const double *last = &self->coefficients[self->terms];
    const double tail = 10 * fmax(fabs(last[0]), fmax(fabs(last[-1]), fabs(last[-2])) / 2);
    for (size_t i = 0; i < length; i++)
        resolved[i] = tail * (fabs(newer[i]) + fabs(older[i])) / 2;
    const double error = qcr_resolvent_error(&self->resolvent, resolved, before, after);
    return (qcr_step_outcome){error <= 1, error < 0.02  ? 4
                                          : error < 0.3 ? 1.3
                                          : error <= 1  ? 1
                                                        : 0.4};
}
