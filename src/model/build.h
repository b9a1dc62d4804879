/* From one point of a scenario to its model. */
#ifndef QCR_MODEL_BUILD_H
#define QCR_MODEL_BUILD_H

#include "model/model.h"

/* The model must stay where it is. Its parameters and truncations go into `facts`. `to_replay` a
 * stored run, it is truncated and sampled as it was then. */
QCR_CHECKED qcr_status qcr_model_init(qcr_pool *pool, const qcr_scenario *scenario, size_t point,
                                      qcr_tunnel_cache *cache, bool to_replay, qcr_model *self,
                                      qcr_point *facts);

#endif
