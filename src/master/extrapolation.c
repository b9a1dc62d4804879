/* Implicit Euler in 1, 2, 3, … substeps, extrapolated to substeps of no length (Aitken and
 * Neville's scheme; Hairer and Wanner, Solving Ordinary Differential Equations II, section
 * IV.9). The order rises until two orders agree. */
#include <math.h>
#include <string.h>

#include "master/steppers.h"

static bool take_substeps(qcr_resolvent *resolvent, qcr_step step, int substeps, double *vector)
{
    const double substep = (step.to - step.from) / substeps;
    for (int k = 1; k <= substeps; k++) {
        const qcr_instant when = {step.origin, k == substeps ? step.to : step.from + k * substep};
        if (!qcr_resolvent_factor(resolvent, when, fabs(substep)))
            return false;
        qcr_resolvent_apply(resolvent, vector);
    }
    return true;
}

qcr_step_outcome qcr_extrapolation_step(qcr_stepper *self, qcr_step step, const double *before,
                                        double *after)
{
    const size_t length = self->resolvent.length;
    double *correction = self->room + QCR_MOST_STAGES * length;
    for (int stage = 1; stage <= QCR_MOST_STAGES; stage++) {
        memcpy(after, before, length * sizeof *after);
        if (!take_substeps(&self->resolvent, step, stage, after))
            break;
        for (int order = 1; order < stage; order++) {
            double *previous = self->room + (order - 1) * length;
            const double weight = (double)(stage - order) / order;
            for (size_t i = 0; i < length; i++) {
                correction[i] = weight * (after[i] - previous[i]);
                previous[i] = after[i];
                after[i] += correction[i];
            }
        }
        memcpy(self->room + (stage - 1) * length, after, length * sizeof *after);
        if (stage >= 3 && qcr_resolvent_error(&self->resolvent, correction, before, after) <= 1)
            return (qcr_step_outcome){true, stage < 6    ? 2
                                            : stage == 6 ? 1.3
                                            : stage == 7 ? 1.05
                                                         : 0.8};
    }
    return (qcr_step_outcome){false, 0.4};
}
