/* A metallic island with the charging energy E_N (q - n_g)², section II A of the paper. */
#include <math.h>

#include "physics/refrigerator.h"
#include "qcrsim/constants.h"

/* (R_K/R_T) F(E), section II A of the paper. */
static double island_rate(const qcr_refrigerator *self, double energy)
{
    return self->unit_rate * qcr_tunnel_table_at(self->table, energy / self->gap);
}

static void island_rate_range(const qcr_refrigerator *self, double low, double high,
                              double range[2])
{
    range[0] = island_rate(self, low);
    range[1] = island_rate(self, high);
}

static double island_energy_scale(const qcr_refrigerator *self, double energy)
{
    const double size = fabs(energy) / self->gap;
    const double clearance = fmax(fmin(size, fabs(size - 1)) / 10, self->lead.dynes);
    return self->gap * (self->lead.temperature > 0 ? self->lead.temperature : clearance);
}

qcr_status qcr_island_init(qcr_pool *pool, qcr_tunnel_cache *cache, const qcr_settings *settings,
                           qcr_refrigerator *self)
{
    const qcr_refrigerator_settings *island = &settings->refrigerator;
    const double charging = island->charging_energy;
    self->unit_rate = QCR_VON_KLITZING / island->tunnel_resistance * island->gap / QCR_PLANCK;
    self->least_charge = -INFINITY;
    self->most_charge = INFINITY;
    self->spin = 1;
    self->addition = charging * (1 - 2 * island->offset_charge);
    self->stiffness = 2 * charging;
    self->lever = -2 * charging;
    self->gate_name = "offset_charge";
    self->gate_unit = "";
    self->rising = true;
    self->rate = island_rate;
    self->rate_range = island_rate_range;
    self->energy_scale = island_energy_scale;
    return qcr_tunnel_table_get(pool, cache, self->lead, &self->table);
}
