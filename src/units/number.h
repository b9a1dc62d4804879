/* Numbers as people type and paste them: 1e-5, 1D-5, 1×10^-5, 10⁻⁵, 1_000, 0,5. */
#ifndef QCR_UNITS_NUMBER_H
#define QCR_UNITS_NUMBER_H

#include <stdbool.h>

#include "base/error.h"

enum { QCR_QUANTITY_LENGTH = 256 };

/* The digits are kept apart from the power of ten, so that a prefix costs no rounding:
 * 0.2 meV and 200 ueV are the same double. */
typedef struct {
    char digits[64];
    int exponent;
} qcr_numeral;

/* Rewrites typographic signs in ASCII: − as -, × as *, µ as u, Ω as Ohm, ⁻¹ as ^-1. */
QCR_CHECKED qcr_status qcr_spell_plainly(const char *text, char plain[QCR_QUANTITY_LENGTH]);

bool qcr_numeral_starts(const char *plain);

/* Reads an unsigned number at *cursor and moves past it. A comma is a decimal comma, unless it
 * could as well separate thousands; `decimal_comma` settles that. */
QCR_CHECKED qcr_status qcr_numeral_read(const char **cursor, bool decimal_comma,
                                        qcr_numeral *numeral);

/* The number times 10^shift. */
QCR_CHECKED qcr_status qcr_numeral_value(const qcr_numeral *self, int shift, double *value);

#endif
