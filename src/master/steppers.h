/* One step of the master equation. All methods are built on the resolvent alone, so they are
 * stable however widely the rates are spread. */
#ifndef QCR_MASTER_STEPPERS_H
#define QCR_MASTER_STEPPERS_H

#include "master/equation.h"

enum { QCR_MOST_TERMS = 40, QCR_MOST_STAGES = 8 };

typedef struct {
    qcr_resolvent resolvent;
    double *room; /* for QCR_MOST_STAGES + 1 vectors */
    double pole, coefficients[QCR_MOST_TERMS + 1];
    size_t terms;
} qcr_stepper;

typedef struct {
    double origin;   /* the earlier end of a stretch between corners */
    double from, to; /* offsets from it; `to` is the smaller in a backward step */
} qcr_step;

typedef struct {
    bool accepted;
    double growth; /* by which to scale the step next */
} qcr_step_outcome;

void qcr_chebyshev_init(qcr_stepper *self);

/* For rates that are constant during the step. */
qcr_step_outcome qcr_chebyshev_step(qcr_stepper *self, qcr_step step, const double *before,
                                    double *after);

/* The same for a step in which little happens, at a fraction of the cost. */
qcr_step_outcome qcr_laguerre_step(qcr_stepper *self, qcr_step step, const double *before,
                                   double *after);

/* For rates that change smoothly. */
qcr_step_outcome qcr_extrapolation_step(qcr_stepper *self, qcr_step step, const double *before,
                                        double *after);

#endif
