/* The Lamb shift that tunnelling gives to a circuit's lowest transition. */
#ifndef QCR_THEORY_FREQUENCY_SHIFT_H
#define QCR_THEORY_FREQUENCY_SHIFT_H

#include "result/exact.h"
#include "theory/operating_point.h"

/* δω(q, V) - δω(q, 0) over 2π, in Hz, of a circuit at a metal, for the whole q that is nearest to
 * the offset charge. Each alone diverges. */
QCR_CHECKED qcr_status qcr_frequency_shift(const qcr_operating_point *point, qcr_exact *shift);

#endif
