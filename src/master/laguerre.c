/* exp(hL) as a power series in z = 1 - R, where R = (1 - hL)^-1 is the resolvent.
 *
 * Since hL = -z/(1 - z), the coefficients are those of the generating function of the Laguerre
 * polynomials, exp(-z/(1 - z)) = Σ L_n^(-1)(1) z^n (NIST DLMF 18.12.13). All are at most 1 in size.
 * Between output points that are close together z is small, and a few terms do. */
#include <math.h>
#include <string.h>

#include "master/steppers.h"

enum { MOST_TERMS = 12 };

/* Many such steps follow each other, so each must be far better than the tolerance. */
static const double margin = 1e-4;

qcr_step_outcome qcr_laguerre_step(qcr_stepper *self, qcr_step step, const double *before,
                                   double *after)
{
    const size_t length = self->resolvent.length;
    double *term = self->room;
    double *resolved = term + length;
    double coefficient = 1;
    double previous = 0;
    if (!qcr_resolvent_factor(&self->resolvent, (qcr_instant){step.origin, 0},
                              fabs(step.to - step.from)))
        return (qcr_step_outcome){.accepted = false};
    memcpy(term, before, length * sizeof *term);
    memcpy(after, before, length * sizeof *after);
    for (int n = 0; n < MOST_TERMS; n++) {
        const double next = ((2 * n - 1) * coefficient - (n - 1) * previous) / (n + 1);
        previous = coefficient;
        coefficient = next;
        memcpy(resolved, term, length * sizeof *term);
        qcr_resolvent_apply(&self->resolvent, resolved);
        for (size_t i = 0; i < length; i++) {
            term[i] -= resolved[i];
            after[i] += coefficient * term[i];
        }
        const double error = qcr_resolvent_error(&self->resolvent, term, before, after);
        if (n > 0 && (error <= margin || error * self->resolvent.equation.tolerance < 1e-15))
            return (qcr_step_outcome){.accepted = true, .growth = 4};
    }
    return (qcr_step_outcome){.accepted = false};
}
