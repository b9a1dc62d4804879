/* Choosing which charges and levels of a device to keep. The ranges grow until the master equation
 * finds nothing at their edges, and are then cut back to where there is something. */
#ifndef QCR_MODEL_TRUNCATION_H
#define QCR_MODEL_TRUNCATION_H

#include "model/model.h"

/* Builds the model's device and network, and its initial state. */
QCR_CHECKED qcr_status qcr_truncate(qcr_pool *pool, qcr_model *model);

#endif
