/* The state in which a device starts. */
#include <gsl/gsl_sf_gamma.h>
#include <math.h>

#include "physics/device.h"
#include "qcrsim/constants.h"

/* A Gibbs state is kept out to this many kT, where it is 1e-19 of its peak. */
static const double thermal_reach = 44;

static int within_limits(double size)
{
    return (int)fmin(ceil(size), QCR_MAX_STATES);
}

/* kT for the circuit. The charge is always at the temperature of its electrons. */
static double circuit_thermal(const qcr_settings *settings)
{
    const double given = settings->initial.temperature;
    return QCR_BOLTZMANN * (isnan(given) ? settings->refrigerator.temperature : given);
}

int qcr_initial_level(const qcr_settings *settings)
{
    if (!isnan(settings->initial.coherent_photons))
        return (int)settings->initial.coherent_photons;
    if (settings->initial.level.word || qcr_has_coupled_qubit(settings))
        return 0;
    return (int)settings->initial.level.number;
}

/* The most photons that a resonator starts with. A Poisson distribution is below 1e-19 there. */
static double most_photons(const qcr_settings *settings)
{
    const double mean = settings->initial.coherent_photons;
    if (!isnan(mean))
        return mean + 9.5 * sqrt(mean) + 15;
    if (settings->initial.level.word || qcr_has_coupled_qubit(settings))
        return thermal_reach * circuit_thermal(settings) / settings->symbols.photon;
    return settings->initial.level.number;
}

qcr_extent qcr_initial_extent(const qcr_settings *settings, const qcr_refrigerator *refrigerator,
                              double gate_reach)
{
    const double thermal = QCR_BOLTZMANN * refrigerator->temperature;
    qcr_extent extent = {0};
    if (isfinite(settings->circuit.levels))
        extent.highest_level = (int)settings->circuit.levels - 1;
    else
        extent.highest_level = within_limits(most_photons(settings)) + 12;
    if (!qcr_charge_is_endless(refrigerator)) {
        extent.lowest_charge = (int)refrigerator->least_charge;
        extent.highest_charge = (int)refrigerator->most_charge;
        return extent;
    }
    const double offset = settings->refrigerator.offset_charge;
    const double width = sqrt(2 * thermal_reach * thermal / refrigerator->stiffness) + gate_reach;
    const double given = settings->initial.charge.number; /* fmax passes over NaN */
    extent.lowest_charge = -within_limits(fmax(width - offset, -given)) - 2;
    extent.highest_charge = within_limits(fmax(width + offset, given)) + 2;
    return extent;
}

/* Without heat, energies that differ by rounding alone share the probability. */
static double boltzmann(double excess, double thermal, double scale)
{
    return thermal > 0 ? exp(-excess / thermal) : excess <= 1e-12 * scale;
}

static double poisson(double mean, int photons)
{
    if (mean == 0)
        return photons == 0;
    return exp(photons * log(mean) - mean - gsl_sf_lnfact((unsigned)photons));
}

/* The weight that initial.level gives to a level, whose number is also that of its energy. */
static double weight_of_level(const qcr_settings *settings, const qcr_circuit *circuit, int level)
{
    switch (settings->initial.level.word) {
    case QCR_THERMAL:
        return boltzmann(circuit->energy[level], circuit_thermal(settings), 0);
    case QCR_PLUS:
        return level < 2;
    default:
        return level == settings->initial.level.number;
    }
}

static double weight_of_circuit(const qcr_settings *settings, const qcr_circuit *circuit,
                                qcr_state state)
{
    const double coherent = settings->initial.coherent_photons;
    const int level = qcr_circuit_level(circuit, state);
    if (circuit->sublevels == 1)
        return isnan(coherent) ? weight_of_level(settings, circuit, level)
                               : poisson(coherent, level);

    const int qubit = (int)state.at[QCR_SUBLEVEL];
    const double of_qubit = weight_of_level(settings, circuit, qubit);
    if (!isnan(coherent))
        return of_qubit * poisson(coherent, qcr_level(state));
    return of_qubit *
           boltzmann(circuit->energy[level] - circuit->energy[qubit], circuit_thermal(settings), 0);
}

void qcr_initial_state(const qcr_settings *settings, const qcr_refrigerator *refrigerator,
                       const qcr_device *device, double gate, double *probabilities)
{
    const qcr_number_or_word charge = settings->initial.charge;
    const double thermal = QCR_BOLTZMANN * refrigerator->temperature;
    double lowest = INFINITY;
    for (int q = device->extent.lowest_charge; q <= device->extent.highest_charge; q++)
        lowest = fmin(lowest, qcr_charge_energy(refrigerator, q, gate));
    double total = 0;
    for (size_t s = 0; s < device->network.state_count; s++) {
        const qcr_state state = device->network.states[s];
        const double charging = qcr_charge_energy(refrigerator, qcr_charge(state), gate) - lowest;
        const double ways = qcr_charge(state) == 1 ? refrigerator->spin : 1;
        double of_charge = qcr_charge(state) == charge.number;
        if (charge.word)
            of_charge = ways * boltzmann(charging, thermal, refrigerator->stiffness + fabs(lowest));
        probabilities[s] = of_charge * weight_of_circuit(settings, &device->circuit, state);
        total += probabilities[s];
    }
    for (size_t s = 0; s < device->network.state_count; s++)
        probabilities[s] /= total;
}
