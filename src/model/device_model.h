/* The model of a device. */
#ifndef QCR_MODEL_DEVICE_MODEL_H
#define QCR_MODEL_DEVICE_MODEL_H

#include "model/model.h"

/* Fills in a model whose settings are resolved. Its truncation goes into `facts`. */
QCR_CHECKED qcr_status qcr_device_model_init(qcr_pool *pool, qcr_tunnel_cache *cache,
                                             qcr_model *self, qcr_point *facts);

extern const qcr_marginal_definition qcr_photon_marginal, qcr_charge_marginal;

#endif
