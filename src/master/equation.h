/* The master equation, with or without a counting field (Bagrets and Nazarov, Phys. Rev. B 67,
 * 085316), and its resolvent.
 *
 * With the field s on a counter, the vector holds ⟨e^(sn); state⟩. Three kinds of field share one
 * layout, so the time steppers need not tell them apart:
 *   - real, with the Taylor coefficients in s up to some order, one block of states after another;
 *   - complex, with real and imaginary parts side by side;
 *   - none, where one more entry collects the probability of the jumps that lead nowhere. */
#ifndef QCR_MASTER_EQUATION_H
#define QCR_MASTER_EQUATION_H

#include "linalg/solver.h"
#include "master/couplings.h"

typedef struct {
    const qcr_network *network;
    size_t counter;
    double tilt, phase; /* s = tilt + i phase */
    int order;          /* for a real field, and forward only */
    bool backward;      /* evolves a function of the final state back in time */
    double tolerance;   /* of each time step */
    double gate;
    /* For planning, where an error costs only time: skips the short steps after each corner that
     * guard against fast oscillations. */
    bool rough;
    /* Lets one step span many close corners of the drive. That blurs its fastest ripple, and no
     * estimate of a step's error shows by how much. So it is only for planning and for checks. */
    bool spans_corners;
    /* The error that is always allowed in a state on a boundary; 0 for that of any other state. */
    double boundary_floor;
} qcr_equation;

typedef struct {
    qcr_equation equation;
    size_t states, length;
    /* Taken off the generator, order by order, to keep the vector from growing. */
    double complex gauge[QCR_ORDERS];
    double step;
    qcr_solver solver;
    double *profiles, *excess, *loss;
    bool has_constant_rates; /* they never change, and have been taken from the drive */
    double *floors; /* a smaller entry of a vector is held to the error of one of this size */
    qcr_couplings *couplings; /* if there are higher orders */
    double work;              /* multiplications so far */
} qcr_resolvent;

static inline bool qcr_equation_has_field(const qcr_equation *self)
{
    return self->tilt != 0 || self->phase != 0 || self->order > 0;
}

QCR_CHECKED qcr_status qcr_resolvent_init(qcr_pool *pool, qcr_equation equation,
                                          qcr_resolvent *self);

/* Factors 1 - step (L - gauge) with the rates of one instant. False if it has no positive pivots.
 */
bool qcr_resolvent_factor(qcr_resolvent *self, qcr_instant when, double step);

/* Applies its inverse in place: one implicit Euler step. */
void qcr_resolvent_apply(qcr_resolvent *self, double *vector);

/* The size of an `error` made between two vectors, in units of what the tolerance allows. */
double qcr_resolvent_error(const qcr_resolvent *self, const double *error, const double *before,
                           const double *after);

#endif
