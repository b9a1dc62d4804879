/* A normal metal behind a tunnel junction, as an island and a single junction both have. */
#ifndef QCR_PHYSICS_METAL_H
#define QCR_PHYSICS_METAL_H

#include "physics/refrigerator.h"

/* Gives a refrigerator the rates of a junction of that resistance. */
QCR_CHECKED qcr_status qcr_metal_init(qcr_pool *pool, qcr_tunnel_cache *cache, double resistance,
                                      qcr_refrigerator *self);

#endif
