/* A quantum dot with one level, which holds no electron or one: section III A of the paper. */
#include <math.h>

#include "physics/refrigerator.h"
#include "qcrsim/constants.h"

/* (γ_L/h) n_S(E) [1 - f(E)], section III A. */
static double dot_rate(const qcr_refrigerator *self, double energy)
{
    const double scaled = energy / self->gap;
    return self->unit_rate * qcr_density_of_states(self->lead, scaled) *
           qcr_vacancy(self->lead.temperature, scaled);
}

/* At zero temperature the rate has a step, where it has no slope. */
static qcr_tunnelling dot_tunnelling(const qcr_refrigerator *self, double energy)
{
    const double scaled = energy / self->gap;
    const double temperature = self->lead.temperature;
    const double vacancy = qcr_vacancy(temperature, scaled);
    double slope = qcr_density_slope(self->lead, scaled) * vacancy;
    if (temperature > 0)
        slope += qcr_density_of_states(self->lead, scaled) * vacancy *
                 qcr_vacancy(temperature, -scaled) / temperature;
    else if (energy == 0)
        slope = NAN;
    return (qcr_tunnelling){.rate = dot_rate(self, energy),
                            .slope = self->unit_rate * slope / self->gap};
}

static void dot_rate_range(const qcr_refrigerator *self, double low, double high, double range[2])
{
    low /= self->gap;
    high /= self->gap;
    const double nearest = low * high <= 0 ? 0 : fmin(fabs(low), fabs(high));
    const double farthest = fmax(fabs(low), fabs(high));
    const double densest = fmin(fmax(qcr_density_peak(self->lead.dynes), nearest), farthest);
    const double sparsest = fmin(qcr_density_of_states(self->lead, nearest),
                                 qcr_density_of_states(self->lead, farthest));
    range[0] = self->unit_rate * sparsest * qcr_vacancy(self->lead.temperature, low);
    range[1] = self->unit_rate * qcr_density_of_states(self->lead, densest) *
               qcr_vacancy(self->lead.temperature, high);
}

static double dot_energy_scale(const qcr_refrigerator *self, double energy)
{
    return fmax(self->lead.dynes * self->gap, fabs(energy - self->gap) / 10);
}

qcr_status qcr_dot_init(qcr_pool *pool, qcr_tunnel_cache *cache, const qcr_settings *settings,
                        qcr_refrigerator *self)
{
    (void)pool, (void)cache;
    const double charge = settings->initial.charge.number;
    if (charge < 0 || charge > 1)
        return QCR_REFUSE(settings, "initial.charge", "a dot's charge is 0 or 1");
    self->unit_rate = settings->refrigerator.tunnel_coupling / QCR_PLANCK;
    self->least_charge = 0;
    self->most_charge = 1;
    self->spin = 2;
    self->addition = settings->refrigerator.detuning;
    self->lever = 1;
    self->gate_name = "detuning";
    self->gate_unit = "J";
    for (int p = 0; p < self->passage_count; p++)
        if (self->passages[p].charge > 0)
            self->passages[p].weight = self->spin;
    self->rate = dot_rate;
    self->tunnelling = dot_tunnelling;
    self->rate_range = dot_rate_range;
    self->energy_scale = dot_energy_scale;
    return QCR_OK;
}
