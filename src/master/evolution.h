/* The master equation in time, under any drive. No step crosses a corner of the drive, unless the
 * equation allows that. */
#ifndef QCR_MASTER_EVOLUTION_H
#define QCR_MASTER_EVOLUTION_H

#include "master/steppers.h"
#include "result/exact.h"

/* A tolerance for probabilities. They come out right to about this share of their size, or to
 * 1e-16. Anything that is a difference of such numbers needs refinement.h. */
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
    double too_long;  /* for a short step, since the last corner */
    bool past_corner; /* the last stretch ended at one */
    double steps[2];  /* the next to try, for constant and for changing rates */
} qcr_evolution;

/* Whether a drive has so many corners that spanning them saves any time to speak of. */
static inline bool qcr_spanning_pays(const qcr_drive *drive)
{
    return drive->integrate && drive->corner_count >= 4096;
}

/* Starts from a real value for each state. */
QCR_CHECKED qcr_status qcr_evolution_init(qcr_pool *pool, qcr_equation equation,
                                          const double *start, double time, qcr_evolution *self);

/* `time` is later, or for a backward equation earlier. */
QCR_CHECKED qcr_status qcr_evolution_advance(qcr_evolution *self, double time);

/* The mean rate of jumps near the end of the last step, for an equation without a field. */
double qcr_evolution_event_rate(const qcr_evolution *self);

/* The largest rate out of any state, just after `time`. */
double qcr_evolution_fastest_rate(qcr_evolution *self, double time);

/* The k-th cumulant of the counter so far, under the equation's tilt; for k = 0, ln ⟨e^(sn)⟩. */
double qcr_evolution_cumulant(const qcr_evolution *self, int k);

/* All of them, up to the equation's order, as results for qcr_refine. */
void qcr_evolution_cumulants(const qcr_evolution *self, qcr_exact cumulants[QCR_ORDERS]);

#endif
