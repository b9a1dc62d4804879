/* At zero temperature the current is the real part of J(z) = √(z² - 1), with z = bias + i dynes.
 * Temperature averages that over the Fermi edge. J is analytic above the real axis, so the average
 * is a sum over the poles of the Fermi function, which stand at the Matsubara energies (n + ½)h
 * with h = 2πkT:
 *
 *     ⟨J⟩ = J(z + iNh) - ih Σ w_n J'(z + i(n + ½)h).
 *
 * The first term is the sum's tail from N on, as an integral. The weights w_n fall from 1 to 0
 * around N, and carry Euler and Maclaurin's corrections to that integral. */
#include "physics/junction_curve.h"

#include <complex.h>
#include <math.h>

enum { TAPER = 4 };             /* the terms on each side of N whose weights are corrected */
static const double clear = 24; /* the distance of the tail from the gap's edge, in units of h */

/* The central differences δ/24 - 17δ³/5760 + 367δ⁵/967680 - 27859δ⁷/464486400, term by term. */
static const double corrections[TAPER] = {
    1.0 / 24 + 3 * 17.0 / 5760 + 10 * 367.0 / 967680 + 35 * 27859.0 / 464486400,
    -17.0 / 5760 - 5 * 367.0 / 967680 - 21 * 27859.0 / 464486400,
    367.0 / 967680 + 7 * 27859.0 / 464486400,
    -27859.0 / 464486400,
};

static double weight_of(int n, int tail)
{
    if (n >= tail)
        return corrections[n - tail];
    return n < tail - TAPER ? 1 : 1 - corrections[tail - 1 - n];
}

static double complex cold_current(double complex z)
{
    return I * csqrt((1 - z) * (1 + z));
}

static double complex inverse_of(double complex z)
{
    return conj(z) / (creal(z) * creal(z) + cimag(z) * cimag(z));
}

/* The averages of J, of J', and of the integral of ε J', which is the energy that is carried. */
typedef struct {
    double current, slope, energy;
} averages;

static averages average(double dynes, double temperature, double bias, bool with_energy)
{
    const double h = 2 * M_PI * temperature;
    const double off_edge = fabs(bias) - 1;
    const double height = sqrt(fmax(pow(clear * h, 2) - off_edge * off_edge, 0)) - dynes;
    const int tail = (int)fmin(fmax(ceil(height / h), TAPER), clear);
    const double complex top = bias + I * (dynes + tail * h);
    const double complex cold = cold_current(top);
    averages sum = {.current = creal(cold), .slope = creal(top * inverse_of(cold))};
    if (with_energy)
        sum.energy = creal((top * cold + clog(top + cold)) / 2 - I * dynes * cold);
    for (int n = 0; h > 0 && n < tail + TAPER; n++) {
        const double complex z = bias + I * (dynes + (n + 0.5) * h);
        const double complex inverse = inverse_of(cold_current(z));
        const double weight = h * weight_of(n, tail);
        sum.current += weight * cimag(z * inverse);
        sum.slope -= weight * cimag(inverse * inverse * inverse);
        sum.energy += weight * cimag((z - I * dynes) * z * inverse);
    }
    return sum;
}

qcr_junction_current qcr_junction_current_at(qcr_lead lead, double bias)
{
    const averages own = average(lead.dynes, lead.temperature, bias, false);
    return (qcr_junction_current){.current = own.current, .slope = own.slope};
}

double qcr_junction_cooling_at(qcr_lead lead, double bias)
{
    const averages out = average(lead.dynes, lead.temperature, bias, true);
    const averages back = average(lead.dynes, lead.own_temperature, 0, true);
    return out.energy - back.energy - bias * out.current;
}
