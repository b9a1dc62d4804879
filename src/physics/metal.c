/* Tunnelling between a normal metal and a superconductor, to first order: section II A of the
 * paper. The heat is that of Giazotto and others, Rev. Mod. Phys. 78, 217. */
#include "physics/metal.h"

#include "qcrsim/constants.h"

/* (R_K/R_T) F(E), section II A of the paper. */
static double metal_rate(const qcr_refrigerator *self, double energy)
{
    return self->unit_rate * qcr_tunnel_table_at(self->table, energy / self->gap);
}

static void metal_rate_range(const qcr_refrigerator *self, double low, double high, double range[2])
{
    range[0] = metal_rate(self, low);
    range[1] = metal_rate(self, high);
}

static double metal_energy_scale(const qcr_refrigerator *self, double energy)
{
    const double size = fabs(energy) / self->gap;
    const double clearance = fmax(fmin(size, fabs(size - 1)) / 10, self->lead.dynes);
    return self->gap * (self->lead.temperature > 0 ? self->lead.temperature : clearance);
}

static qcr_tunnelling tunnelling(const qcr_refrigerator *self, double energy)
{
    double integrals[QCR_INTEGRALS];
    qcr_tunnel_table_integrals(self->table, energy / self->gap, integrals);
    return (qcr_tunnelling){.rate = self->unit_rate * integrals[QCR_RATE_INTEGRAL],
                            .slope = self->unit_rate * integrals[QCR_SLOPE_INTEGRAL] / self->gap,
                            .taken = self->unit_rate * integrals[QCR_HEAT_TAKEN] * self->gap,
                            .left = self->unit_rate * integrals[QCR_HEAT_LEFT] * self->gap};
}

qcr_status qcr_metal_init(qcr_pool *pool, qcr_tunnel_cache *cache, double resistance,
                          qcr_refrigerator *self)
{
    self->unit_rate = QCR_VON_KLITZING / resistance * self->gap / QCR_PLANCK;
    self->rising = self->is_metal = true;
    self->rate = metal_rate;
    self->tunnelling = tunnelling;
    self->rate_range = metal_rate_range;
    self->energy_scale = metal_energy_scale;
    return qcr_tunnel_table_get(pool, cache, self->lead, &self->table);
}
