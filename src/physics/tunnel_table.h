/* The tunnelling integral, interpolated: a thousand times faster than quadrature, and right to
 * 1e-10. A table fills in as it is used, may be shared by threads, and gives the same bits in
 * whatever order it was filled. */
#ifndef QCR_PHYSICS_TUNNEL_TABLE_H
#define QCR_PHYSICS_TUNNEL_TABLE_H

#include "base/pool.h"
#include "physics/superconductor.h"

typedef struct qcr_tunnel_table qcr_tunnel_table;

/* Keeps the tables of the first few leads that are asked for, for the points of a sweep. */
typedef struct {
    qcr_pool pool;
    qcr_tunnel_table *tables[256];
    size_t count;
} qcr_tunnel_cache;

/* The table from the cache, or else a new one that `pool` owns. `cache` may be NULL. */
QCR_CHECKED qcr_status qcr_tunnel_table_get(qcr_pool *pool, qcr_tunnel_cache *cache, qcr_lead lead,
                                            qcr_tunnel_table **table);

/* As qcr_tunnelling_integral. */
double qcr_tunnel_table_at(qcr_tunnel_table *self, double energy);

#endif
