/* A metallic island between two junctions, with the charging energy E_N (q - n_g)²: section II A of
 * the paper. Without that energy the charge changes no rate, and is left out of the state. */
#include <string.h>

#include "physics/metal.h"

qcr_status qcr_island_init(qcr_pool *pool, qcr_tunnel_cache *cache, const qcr_settings *settings,
                           qcr_refrigerator *self)
{
    const qcr_refrigerator_settings *island = &settings->refrigerator;
    const double charging = island->charging_energy;
    for (qcr_passage *passage = self->passages; passage < self->passages + self->passage_count;
         passage++) {
        if (strcmp(passage->junction, "drain") == 0)
            passage->weight = island->source_resistance / island->drain_resistance;
        if (charging == 0)
            passage->charge = 0;
    }
    if (charging > 0) {
        self->least_charge = -INFINITY;
        self->most_charge = INFINITY;
        self->addition = charging * (1 - 2 * island->offset_charge);
        self->stiffness = 2 * charging;
        self->lever = -2 * charging;
        self->gate_name = "offset_charge";
        self->gate_unit = "";
    }
    return qcr_metal_init(pool, cache, island->source_resistance, self);
}
