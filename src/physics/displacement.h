/* The matrix elements of the displacement exp √ζ(a† - a) between the levels of a resonator. */
#ifndef QCR_PHYSICS_DISPLACEMENT_H
#define QCR_PHYSICS_DISPLACEMENT_H

#include <stddef.h>

/* ⟨m + d|D|m⟩ for m from 0 to count - 1, `stride` apart. ⟨m|D|m + d⟩ is (-1)^d times that. */
void qcr_displacement(double zeta, int d, int count, size_t stride, double *amplitudes);

/* Their squares. */
void qcr_resonator_squared(double zeta, int d, int count, size_t stride, double *squared);

/* The largest d whose squared elements reach `negligible`, among the levels up to `top`. */
int qcr_displacement_order(double zeta, int top, double negligible);

#endif
