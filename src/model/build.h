/* From one point of a scenario to its model. */
#ifndef QCR_MODEL_BUILD_H
#define QCR_MODEL_BUILD_H

#include "model/model.h"

/* The model must stay where it is. Its parameters and truncations go into `facts`. To replay a run
 * of the `first_sampler`, it is truncated as it was then. */
QCR_CHECKED qcr_status qcr_model_init(qcr_pool *pool, const qcr_scenario *scenario, size_t point,
                                      qcr_tunnel_cache *cache, bool first_sampler, qcr_model *self,
                                      qcr_point *facts);

#endif
