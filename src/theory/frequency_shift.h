/* The Lamb shift that tunnelling gives to a circuit's lowest transition. */
#ifndef QCR_THEORY_FREQUENCY_SHIFT_H
#define QCR_THEORY_FREQUENCY_SHIFT_H

#include "theory/operating_point.h"

/* δω(q = 0, V) - δω(q = 0, 0) over 2π, in Hz, of a circuit at a metal. Each alone diverges. It is
 * NaN if the quadrature cannot vouch for three digits. */
QCR_CHECKED qcr_status qcr_frequency_shift(const qcr_operating_point *point, double *shift);

#endif
