#include "theory/island.h"

#include <math.h>

#include "qcrsim/constants.h"

/* Five-point differences, on a thirtieth of the scale on which the rate bends. */
static void expand_in_charging(const qcr_operating_point *point, qcr_island_theory *self)
{
    const double step = point->refrigerator->energy_scale(point->refrigerator, point->bias) / 30;
    const double ratio = point->settings->refrigerator.charging_energy / step;
    double rate[5];
    for (int k = 0; k < 5; k++)
        rate[k] = qcr_both_junctions(point, (k - 2) * step);
    self->b = ratio * (8 * (rate[3] - rate[1]) - (rate[4] - rate[0])) / (12 * rate[2]);
    self->c = ratio * ratio * (16 * (rate[3] + rate[1]) - (rate[4] + rate[0]) - 30 * rate[2]) /
              (12 * rate[2]);
}

/* The conductance of all its junctions, as a share of that of two equal ones. */
static double share_of_pair(const qcr_operating_point *point)
{
    const qcr_refrigerator *refrigerator = point->refrigerator;
    double share = 0;
    for (int i = 0; i < refrigerator->passage_count; i++)
        share += refrigerator->passages[i].weight / QCR_MAX_PASSAGES;
    return qcr_has_charge(point->settings) && share != 1 ? NAN : share;
}

qcr_island_theory qcr_island_theory_at(const qcr_operating_point *point)
{
    const double share = share_of_pair(point);
    const double elastic = share * qcr_both_junctions(point, 0);
    qcr_island_theory self = {
        .decay_rate = 2 * share * point->m01_squared * qcr_both_junctions(point, point->photon),
        .excitation_rate =
            2 * share * point->m01_squared * qcr_both_junctions(point, -point->photon),
        .elastic_rate = (point->m00_squared + point->m11_squared) / 2 * elastic,
    };
    self.b = self.c = NAN;
    if (qcr_has_charge(point->settings) && !isnan(share))
        expand_in_charging(point, &self);
    self.charge_variance = 1 / (4 * self.b);
    self.charge_temperature =
        point->settings->refrigerator.charging_energy / (2 * self.b * QCR_BOLTZMANN);
    self.charge_relaxation_rate = qcr_charge_mode_rate(&self, 1, false);
    const double up = self.excitation_rate + point->line_up;
    const double down = self.decay_rate + point->line_down;
    const double contrast = sqrt(point->m00_squared) - sqrt(point->m11_squared);
    self.t1 = 1 / (up + down);
    self.t_phi = 1 / (elastic * contrast * contrast + point->settings->environment.dephasing_rate);
    self.t2 = 1 / (1 / (2 * self.t1) + 1 / self.t_phi);
    self.excited_population = up / (up + down);
    self.photons_mean = down > up ? up / (down - up) : NAN;
    return self;
}

double qcr_charge_mode_rate(const qcr_island_theory *self, int j, bool second_order)
{
    return (4 * self->b * j - (second_order ? 2 * self->c * j * (j + 1) : 0)) * self->elastic_rate;
}

double qcr_quartic_exponent(const qcr_island_theory *self, double q)
{
    const double b = self->b;
    return -2 * b * (1 - b * b / 3) * q * q - 4 * pow(b, 3) * pow(q, 4) / 3;
}
