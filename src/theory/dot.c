#include "theory/dot.h"

#include <gsl/gsl_sf_bessel.h>
#include <math.h>

#include "physics/displacement.h"
#include "qcrsim/constants.h"

qcr_dot_theory qcr_dot_theory_at(const qcr_operating_point *point)
{
    const double detuning = point->settings->refrigerator.detuning;
    const double elastic = point->m00_squared * qcr_both_junctions(point, 0);
    const double decay = point->m01_squared * qcr_both_junctions(point, point->photon);
    const double root = sqrt(9 * elastic * elastic + 2 * elastic * decay + decay * decay);
    const double fast = (3 * (elastic + decay) + root) / 2;
    return (qcr_dot_theory){
        elastic,
        decay,
        point->m01_squared * qcr_both_junctions(point, -point->photon),
        point->m01_squared * qcr_both_junctions(point, point->photon + detuning),
        point->m01_squared * qcr_both_junctions(point, point->photon - detuning),
        .slow_cooling_rate =
            2 * decay * (2 * elastic + decay) / fast, /* E₊E₋/E₋, which does not cancel */
        .fast_cooling_rate = fast,
        .cools = fabs(point->bias - point->refrigerator->gap) < point->photon,
    };
}

/* The rate of giving `photons` to the resonator, averaged over the sign of the detuning. */
static double pumping(const qcr_operating_point *point, int photons, double detuning)
{
    return (qcr_both_junctions(point, -photons * point->photon + detuning) +
            qcr_both_junctions(point, -photons * point->photon - detuning)) /
           2;
}

/* Solves (4/3) gain M²(m, m + 1) = γ m between whole m, and takes the width from the slope there.
 */
static qcr_photon_gaussian balance(const double *squared, int count, double gain, double loss)
{
    const double ratio = 3 * loss / (4 * gain);
    for (int m = 1; gain > 0 && ratio < squared[0] && m + 2 < count; m++) {
        const double surplus = squared[m] - ratio * m;
        const double next = squared[m + 1] - ratio * (m + 1);
        if (next > 0)
            continue;
        const double share = surplus / (surplus - next);
        const double slope = ((1 - share) * (squared[m + 1] - squared[m - 1]) +
                              share * (squared[m + 2] - squared[m])) /
                             2;
        return (qcr_photon_gaussian){m + share, 19.0 / 18 / (1 - slope / ratio)};
    }
    return (qcr_photon_gaussian){NAN, NAN};
}

/* For small ζ, M² of one photon is J₁²(2√(mζ)). It peaks where J₁' = 0, and its ratio to m has its
 * second peak where J₂ = 0. */
static void fill_limits(const qcr_operating_point *point, double gain, qcr_maser_theory *self)
{
    static const double first_peak = 1.8411837813406593; /* of J₁ */
    const qcr_refrigerator *dot = point->refrigerator;
    const double zeta = point->settings->circuit.zeta;
    const double root_dynes = sqrt(dot->lead.dynes);
    const double second = gsl_sf_bessel_zero_Jnu(2, 1);
    const double peak_squared = pow(gsl_sf_bessel_J1(first_peak), 2);
    const double strength = dot->unit_rate / (pow(3, 0.25) * root_dynes);
    self->first_threshold = (qcr_two_forms){4 * zeta * gain / 3, zeta * strength};
    self->second_threshold = (qcr_two_forms){self->first_threshold.defined *
                                                 pow(2 * gsl_sf_bessel_J1(second) / second, 2),
                                             0.017 * zeta * strength};
    self->max_power = (qcr_two_forms){4 * gain * peak_squared * point->photon / 3,
                                      0.34 * strength * point->photon};
    self->matching_decay_rate = (qcr_two_forms){self->first_threshold.defined * peak_squared * 4 /
                                                    (first_peak * first_peak),
                                                zeta * dot->unit_rate / (3.29 * root_dynes)};
}

qcr_status qcr_maser_theory_at(const qcr_operating_point *point, int most_photons,
                               qcr_maser_theory *self)
{
    QCR_SCRATCH(scratch);
    const qcr_settings *settings = point->settings;
    const qcr_refrigerator *dot = point->refrigerator;
    const double zeta = settings->circuit.zeta;
    const double loss = settings->environment.decay_rate;
    const double gain = pumping(point, 1, 0);
    const double d0 = 4 / pow(3, 0.75) * sqrt(dot->lead.dynes * dot->gap / (2 * point->photon));
    self->peak_bias = (qcr_two_forms){
        (dot->gap * qcr_density_peak(dot->lead.dynes) + point->photon) / QCR_ELEMENTARY_CHARGE,
        settings->symbols.peak / QCR_ELEMENTARY_CHARGE};
    self->d0 = (qcr_two_forms){pumping(point, 0, 0) / gain, d0};
    self->d1 = (qcr_two_forms){pumping(point, -1, 0) / gain, d0 * M_SQRT1_2};
    fill_limits(point, gain, self);

    double *squared;
    const int count = 2 * most_photons + 4;
    const double net_gain = pumping(point, 1, dot->addition) - pumping(point, -1, dot->addition);
    QCR_NEW(&scratch, squared, count);
    qcr_resonator_squared(zeta, 1, count, 1, squared);
    self->general = balance(squared, count, net_gain, loss);
    self->uncorrected = balance(squared, count, gain, loss);
    const double share = loss / self->first_threshold.defined;
    self->near_threshold =
        share < 1 ? (qcr_photon_gaussian){(1 - share) / zeta, 19.0 / 18 * share / (1 - share)}
                  : (qcr_photon_gaussian){NAN, NAN};
    const double x = sqrt(self->general.mean * zeta);
    const double phase = 4 * x + 9 / (24 * x);
    self->asymptotic_fano =
        x * x > 0.5 ? 19.0 / 27 / (1 + 4 * x * cos(phase) / (3 * (1 - sin(phase)))) : NAN;
    return QCR_OK;
}

double qcr_asymptotic_squared(double m_zeta)
{
    const double x = sqrt(m_zeta);
    return m_zeta < 0.2 ? m_zeta * (1 - m_zeta)
                        : pow(sin(2 * x - M_PI_4 + 9 / (48 * x)), 2) / (M_PI * x);
}

int qcr_stable_branches(const qcr_operating_point *point)
{
    enum { ORDERS = 12, STEPS = 300 };
    const qcr_settings *settings = point->settings;
    const int orders = (int)fmin(settings->circuit.max_photon_exchange, ORDERS);
    double net[ORDERS + 1];
    double bessel[ORDERS + 1];
    for (int d = 1; d <= orders; d++)
        net[d] = 4.0 / 3 * d *
                 (pumping(point, d, point->refrigerator->addition) -
                  pumping(point, -d, point->refrigerator->addition));
    int branches = 0;
    bool grows = true;
    for (int step = 1; step <= STEPS; step++) {
        const double argument = 0.05 * step; /* 2√(mζ) */
        double drift =
            -settings->environment.decay_rate * argument * argument / (4 * settings->circuit.zeta);
        gsl_sf_bessel_Jn_array(0, orders, argument, bessel);
        for (int d = 1; d <= orders; d++)
            drift += net[d] * bessel[d] * bessel[d];
        branches += grows && !(drift > 0);
        grows = drift > 0;
    }
    return branches;
}
