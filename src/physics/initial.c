/* The state in which a device starts. */
#include <math.h>

#include "physics/device.h"
#include "qcrsim/constants.h"

/* A Gibbs state is kept out to this many kT, where it is 1e-19 of its peak. */
static const double thermal_reach = 44;

static int within_limits(double size)
{
    return (int)fmin(ceil(size), QCR_MAX_STATES);
}

qcr_extent qcr_initial_extent(const qcr_settings *settings, const qcr_refrigerator *refrigerator,
                              double gate_reach)
{
    const double thermal = QCR_BOLTZMANN * settings->refrigerator.temperature;
    qcr_extent extent = {0};
    if (isfinite(settings->circuit.levels)) {
        extent.highest_level = (int)settings->circuit.levels - 1;
    } else {
        const double top = settings->initial.level.word
                               ? thermal_reach * thermal / settings->symbols.photon
                               : settings->initial.level.number;
        extent.highest_level = within_limits(top) + 12;
    }
    if (!qcr_charge_is_endless(refrigerator)) {
        extent.lowest_charge = (int)refrigerator->least_charge;
        extent.highest_charge = (int)refrigerator->most_charge;
    } else {
        const double offset = settings->refrigerator.offset_charge;
        const double width =
            sqrt(2 * thermal_reach * thermal / refrigerator->stiffness) + gate_reach;
        const double given = settings->initial.charge.number; /* fmax passes over NaN */
        extent.lowest_charge = -within_limits(fmax(width - offset, -given)) - 2;
        extent.highest_charge = within_limits(fmax(width + offset, given)) + 2;
    }
    return extent;
}

/* Without heat, energies that differ by rounding alone share the probability. */
static double boltzmann(double excess, double thermal, double scale)
{
    return thermal > 0 ? exp(-excess / thermal) : excess <= 1e-12 * scale;
}

void qcr_initial_state(const qcr_settings *settings, const qcr_refrigerator *refrigerator,
                       const qcr_device *device, double gate, double *probabilities)
{
    const qcr_number_or_word level = settings->initial.level;
    const qcr_number_or_word charge = settings->initial.charge;
    const double thermal = QCR_BOLTZMANN * settings->refrigerator.temperature;
    double lowest = INFINITY;
    for (int q = device->extent.lowest_charge; q <= device->extent.highest_charge; q++)
        lowest = fmin(lowest, qcr_charge_energy(refrigerator, q, gate));
    double total = 0;
    for (size_t s = 0; s < device->network.state_count; s++) {
        const qcr_state state = device->network.states[s];
        const double charging = qcr_charge_energy(refrigerator, qcr_charge(state), gate) - lowest;
        const double ways = qcr_charge(state) == 1 ? refrigerator->spin : 1;
        const double of_charge =
            charge.word
                ? ways * boltzmann(charging, thermal, refrigerator->stiffness + fabs(lowest))
                : qcr_charge(state) == charge.number;
        const double of_level =
            level.word == QCR_THERMAL
                ? boltzmann(device->circuit.energy[qcr_level(state)], thermal, 0)
            : level.word == QCR_PLUS ? qcr_level(state) < 2
                                     : qcr_level(state) == level.number;
        total += probabilities[s] = of_charge * of_level;
    }
    for (size_t s = 0; s < device->network.state_count; s++)
        probabilities[s] /= total;
}
