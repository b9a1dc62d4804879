#include "physics/refrigerator.h"

#include <math.h>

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

/* (γ_L/h) n_S(E) [1 - f(E)], section III A. */
static double dot_rate(const qcr_refrigerator *self, double energy)
{
    const double scaled = energy / self->gap;
    return self->unit_rate * qcr_density_of_states(self->lead.dynes, scaled) *
           qcr_vacancy(self->lead.temperature, scaled);
}

static void dot_rate_range(const qcr_refrigerator *self, double low, double high, double range[2])
{
    low /= self->gap;
    high /= self->gap;
    const double nearest = low * high <= 0 ? 0 : fmin(fabs(low), fabs(high));
    const double farthest = fmax(fabs(low), fabs(high));
    const double densest = fmin(fmax(qcr_density_peak(self->lead.dynes), nearest), farthest);
    const double sparsest = fmin(qcr_density_of_states(self->lead.dynes, nearest),
                                 qcr_density_of_states(self->lead.dynes, farthest));
    range[0] = self->unit_rate * sparsest * qcr_vacancy(self->lead.temperature, low);
    range[1] = self->unit_rate * qcr_density_of_states(self->lead.dynes, densest) *
               qcr_vacancy(self->lead.temperature, high);
}

static double dot_energy_scale(const qcr_refrigerator *self, double energy)
{
    return fmax(self->lead.dynes * self->gap, fabs(energy - self->gap) / 10);
}

qcr_status qcr_refrigerator_init(qcr_pool *pool, qcr_tunnel_cache *cache,
                                 const qcr_refrigerator_settings *settings, qcr_refrigerator *self)
{
    const qcr_lead lead = {settings->dynes, QCR_BOLTZMANN * settings->temperature / settings->gap};
    if (settings->kind == QCR_DOT) {
        *self = (qcr_refrigerator){
            lead,
            settings->gap,
            settings->tunnel_coupling / QCR_PLANCK,
            .bounded = true,
            .spin = 2,
            .addition = settings->detuning,
            .lever = 1,
            .rate = dot_rate,
            .rate_range = dot_rate_range,
            .energy_scale = dot_energy_scale,
        };
        return QCR_OK;
    }
    const double charging = settings->charging_energy; /* the energy is E_N (q - n_g)² */
    *self = (qcr_refrigerator){
        lead,
        settings->gap,
        QCR_VON_KLITZING / settings->tunnel_resistance * settings->gap / QCR_PLANCK,
        .spin = 1,
        .addition = charging * (1 - 2 * settings->offset_charge),
        .stiffness = 2 * charging,
        .lever = -2 * charging,
        .rising = true,
        .rate = island_rate,
        .rate_range = island_rate_range,
        .energy_scale = island_energy_scale,
    };
    return qcr_tunnel_table_get(pool, cache, lead, &self->table);
}

double qcr_charge_energy(const qcr_refrigerator *self, int charge, double gate)
{
    return charge * (self->addition + gate * self->lever + 0.5 * (charge - 1) * self->stiffness);
}
