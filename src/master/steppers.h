/* One step of the master equation. All methods but the last are built on the resolvent alone, so
 * they are stable however widely the rates are spread. */
#ifndef QCR_MASTER_STEPPERS_H
#define QCR_MASTER_STEPPERS_H

#include "master/generator.h"

enum { QCR_MOST_TERMS = 40, QCR_MOST_STAGES = 8 };

typedef struct {
    qcr_resolvent resolvent;
    double *room; /* for QCR_MOST_STAGES + 1 vectors */
    double pole, coefficients[QCR_MOST_TERMS + 1];
    size_t terms;

    qcr_generator *generator; /* NULL if it takes no explicit steps */
    double *moments;          /* of the profiles, in the last of those */
    /* When it last looked: the largest rate out of any state, and of the change of a rate. */
    double fastest_rate, change_rate;
} qcr_stepper;

typedef struct {
    double origin;         /* the earlier end of a stretch between corners */
    double from, to;       /* offsets from it; `to` is the smaller in a backward step */
    const double *corners; /* those that it spans, which only a Magnus step may */
    size_t corner_count;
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

/* For a drive that can integrate its profiles. */
QCR_CHECKED qcr_status qcr_magnus_init(qcr_pool *pool, qcr_stepper *self);

/* An explicit step for changing rates. It refuses one that is longer than the fastest decay. */
qcr_step_outcome qcr_magnus_step(qcr_stepper *self, qcr_step step, const double *before,
                                 double *after);

#endif
