#include "theory/island.h"

#include <gsl/gsl_integration.h>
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

qcr_island_theory qcr_island_theory_at(const qcr_operating_point *point)
{
    const double elastic = qcr_both_junctions(point, 0);
    qcr_island_theory self = {
        .decay_rate = 2 * point->m01_squared * qcr_both_junctions(point, point->photon),
        .excitation_rate = 2 * point->m01_squared * qcr_both_junctions(point, -point->photon),
        .elastic_rate = (point->m00_squared + point->m11_squared) / 2 * elastic,
    };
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

typedef struct {
    const qcr_operating_point *point;
    double pole; /* J */
} principal_value;

/* What the bias adds to the rate of an electron that gains `energy`, in and out at q = 0. */
static double added_rate(const qcr_operating_point *point, double energy)
{
    const qcr_refrigerator *island = point->refrigerator;
    double sum = 0;
    for (int entering = -1; entering <= 1; entering += 2) {
        const double gain =
            energy - (entering > 0 ? island->addition : island->stiffness - island->addition);
        sum += qcr_both_junctions(point, gain) - 2 * island->rate(island, gain);
    }
    return sum;
}

/* PV ∫ g(E)/(E - pole) dE is the plain integral of [g(pole + u) - g(pole - u)]/u over u > 0. */
static double folded(double distance, void *parameters)
{
    const principal_value *self = parameters;
    const double u = distance * self->point->refrigerator->gap;
    return (added_rate(self->point, self->pole + u) - added_rate(self->point, self->pole - u)) /
           distance;
}

static void free_workspace(void *workspace)
{
    gsl_integration_workspace_free(workspace);
}

qcr_status qcr_frequency_shift(const qcr_operating_point *point, double *shift)
{
    enum { INTERVALS = 200 };
    QCR_SCRATCH(scratch);
    const qcr_refrigerator *island = point->refrigerator;
    const double poles[] = {0, -point->photon, point->photon};
    const double weights[] = {point->m00_squared - point->m11_squared, point->m01_squared,
                              -point->m01_squared};
    const double features =
        1 +
        (point->bias + point->photon + island->stiffness + fabs(island->addition)) / island->gap +
        10 * island->lead.temperature;
    gsl_integration_workspace *workspace = gsl_integration_workspace_alloc(INTERVALS);
    QCR_TRY(qcr_pool_adopt(&scratch, workspace, free_workspace));
    *shift = 0;
    /* The integrand falls as 1/u⁴, so 1e-5 of it lies beyond the last stretch. */
    const double ends[] = {0, features / 2, features, 4 * features, 40 * features};
    for (size_t p = 0; p < QCR_LENGTH(poles); p++) {
        for (size_t k = 0; k + 1 < QCR_LENGTH(ends); k++) {
            double part = 0;
            double error;
            gsl_integration_qag(&(gsl_function){folded, &(principal_value){point, poles[p]}},
                                ends[k], ends[k + 1],
                                1e-7 * island->unit_rate * pow(point->bias / island->gap, 2) +
                                    1e-11 * island->unit_rate,
                                1e-6, INTERVALS, GSL_INTEG_GAUSS21, workspace, &part, &error);
            *shift += weights[p] * part / (4 * M_PI * M_PI);
        }
    }
    return QCR_OK;
}
