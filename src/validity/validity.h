/* Where the model ends, whatever is done to solve it. Each of its conditions has a value that
 * should be small, and a limit at which the error that it stands for is about 5%. docs/model.md
 * lists them.
 */
#ifndef QCR_VALIDITY_VALIDITY_H
#define QCR_VALIDITY_VALIDITY_H

#include "model/model.h"

/* Adds the value and the limit of each condition that applies, and a warning for each that is
 * broken. `probabilities` are typical of the model's states. */
QCR_CHECKED qcr_status qcr_validity_report(const qcr_model *model, const double *probabilities,
                                           qcr_point *point);

/* The value of the condition of that name; NULL if it does not apply to the point. */
const qcr_fact *qcr_validity_value(const qcr_point *point, const char *name);

/* The name of the broken condition at `index`, counted from 0; NULL past the last. */
const char *qcr_validity_broken(const qcr_point *point, size_t index);

#endif
