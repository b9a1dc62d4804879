/* The tunnelling integrals, interpolated: a thousand times faster than quadrature, and right to
 * 1e-10. A table may be shared by threads. */
#ifndef QCR_PHYSICS_TUNNEL_TABLE_H
#define QCR_PHYSICS_TUNNEL_TABLE_H

#include "base/pool.h"
#include "physics/tunnel_integrals.h"
#include <stdbool.h>

typedef struct qcr_tunnel_table qcr_tunnel_table;

/* Keeps the tables of the first few leads that are asked for, for the points of a sweep. */
typedef struct {
    qcr_pool pool;
    qcr_tunnel_table *tables[256];
    size_t count;
    /* Its tables serve one thread, which will ask for the same few energies again and again. They
     * remember the first few hundred, and interpolate only beyond those. */
    bool is_for_few_energies;
} qcr_tunnel_cache;

/* The table from the cache, or else a new one that `pool` owns. `cache` may be NULL. */
QCR_CHECKED qcr_status qcr_tunnel_table_get(qcr_pool *pool, qcr_tunnel_cache *cache, qcr_lead lead,
                                            qcr_tunnel_table **table);

/* hF/Δ. */
double qcr_tunnel_table_at(qcr_tunnel_table *self, double energy);

/* As qcr_tunnel_integrals. */
void qcr_tunnel_table_integrals(qcr_tunnel_table *self, double energy,
                                double integrals[QCR_INTEGRALS]);

#endif
