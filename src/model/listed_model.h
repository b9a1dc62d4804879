/* The model of a user's table of jumps. */
#ifndef QCR_MODEL_LISTED_MODEL_H
#define QCR_MODEL_LISTED_MODEL_H

#include "model/model.h"

/* Fills in a model whose settings are resolved. */
QCR_CHECKED qcr_status qcr_listed_model_init(qcr_pool *pool, qcr_model *self, qcr_point *facts);

#endif
