/* The master equation in time, under any drive. No step crosses a corner of the drive. */
#ifndef QCR_MASTER_EVOLUTION_H
#define QCR_MASTER_EVOLUTION_H

#include "master/steppers.h"

/* The tolerance of exact values. Their error is about a tenth of it. */
#define QCR_EXACT_TOLERANCE 1e-8

typedef struct {
    double time;
    /* Without a field, the probabilities and then what was lost. With one, or going backward, it is
     * rescaled at each step, and `logarithm` has the Taylor series of the logarithm of the scale.
     */
    double *vector;
    double complex logarithm[QCR_ORDERS];
    bool stop_when_negligible; /* stands still once a complex vector has fallen to nothing */
    qcr_stepper stepper;
    double *trial, *low, *high, *weights;
    double steps[2]; /* the next to try, for constant and for changing rates */
} qcr_evolution;

/* Starts from a real value for each state. */
QCR_CHECKED qcr_status qcr_evolution_init(qcr_pool *pool, qcr_equation equation,
                                          const double *start, double time, qcr_evolution *self);

/* Tells it the rates at which the cumulants will grow, which makes for longer steps. */
void qcr_evolution_expect(qcr_evolution *self, const double rates[QCR_ORDERS]);

/* `time` is later, or for a backward equation earlier. */
QCR_CHECKED qcr_status qcr_evolution_advance(qcr_evolution *self, double time);

/* The k-th cumulant of the counter so far, under the equation's tilt; for k = 0, ln ⟨e^(sn)⟩. */
double qcr_evolution_cumulant(const qcr_evolution *self, int k);

#endif
