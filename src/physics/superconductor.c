/* The tunnelling integral of section II A of the paper, for the density of states of Dynes and
 * others (Phys. Rev. Lett. 41, 1509).
 *
 * Its integrand has peaks as narrow as the Dynes parameter. Integrating by parts trades n_S for
 * its antiderivative N(ε) = Re √((ε + iγ)² - 1), which has no peak, and folding ε < 0 onto ε > 0
 * leaves, with x = ε/kT and y = E/kT ≥ 0,
 *
 *     h F/Δ = ∫₀^∞ dx N (1 - e^-2x) (1 + e^-y) / (1 + e^-(x+y))² / (4 cosh²((x - y)/2)).
 *
 * Every factor is positive, so the relative accuracy holds however small F is. N still has a
 * square-root corner at the gap, which x = x_gap ± u² smooths. For E < 0, detailed balance gives
 * F(-E) = e^(-E/kT) F(E). */
#include "physics/superconductor.h"

#include <complex.h>
#include <gsl/gsl_errno.h>
#include <gsl/gsl_integration.h>
#include <math.h>
#include <stdbool.h>

/* Beyond this many kT from E the kernel is below 1e-28. */
enum { THERMAL_REACH = 65 };
enum { INTERVALS = 100 };

/* √((ε + iγ)² - 1) for ε ≥ 0, given ε - 1 apart so that it keeps its digits near the gap. csqrt
 * guards against sizes that cannot occur here, and would take half the time of a table. */
static double complex quasiparticle_root(qcr_lead lead, double energy, double past_gap)
{
    const double real = past_gap * (energy + 1) - lead.dynes * lead.dynes;
    const double imaginary = 2 * lead.dynes * energy;
    if (lead.first_sampler)
        return csqrt(real + imaginary * I);
    const double larger = sqrt((sqrt(real * real + imaginary * imaginary) + fabs(real)) / 2);
    const double smaller = imaginary / (2 * larger);
    return real > 0 ? larger + smaller * I : smaller + larger * I;
}

double qcr_density_near_gap(qcr_lead lead, double size, double past_gap)
{
    const double complex root = quasiparticle_root(lead, size, past_gap);
    const double real = creal(root);
    const double imaginary = cimag(root);
    return (size * real + lead.dynes * imaginary) / (real * real + imaginary * imaginary);
}

double qcr_density_of_states(qcr_lead lead, double energy)
{
    return qcr_density_near_gap(lead, fabs(energy), fabs(energy) - 1);
}

double qcr_density_slope(qcr_lead lead, double energy)
{
    const double complex root = quasiparticle_root(lead, fabs(energy), fabs(energy) - 1);
    return -copysign(1, energy) * creal(1 / (root * root * root));
}

/* n_S' = -Re ((ε + iγ)² - 1)^(-3/2) vanishes where the bracket has the argument π/3. */
double qcr_density_peak(double dynes)
{
    return dynes / sqrt(3) + sqrt(1 + 4 * dynes * dynes / 3);
}

double qcr_vacancy(double temperature, double energy)
{
    return energy == 0 ? 0.5 : 1 / (1 + exp(-energy / temperature));
}

/* The integration variable is d = x - y, or u with d = gap + side u². */
typedef struct {
    qcr_lead lead;
    double y, gap;
    double side; /* 0 for d itself */
    gsl_integration_workspace *workspace;
    double error;
} integrand;

static double integrand_at(double variable, void *parameters)
{
    const integrand *self = parameters;
    const double past_gap =
        self->side != 0 ? self->side * variable * variable : variable - self->gap;
    const double d = self->side != 0 ? self->gap + past_gap : variable;
    const double x = fmax(self->y + d, 0);
    const double temperature = self->lead.temperature;
    const double states =
        creal(quasiparticle_root(self->lead, x * temperature, past_gap * temperature));
    const double tail = exp(-fabs(d));
    const double blocking = (1 + tail) * (1 + exp(-x - self->y));
    return states * -expm1(-2 * x) * tail / (blocking * blocking) *
           (self->side != 0 ? 2 * variable : 1);
}

/* Adds the error that GSL gives for it to function->error, whether or not it met its tolerance. */
static double integrate(integrand *function, double from, double to, double negligible)
{
    double integral = 0;
    double error = 0;
    const int status =
        gsl_integration_qag(&(gsl_function){integrand_at, function}, from, to, negligible, 1e-12,
                            INTERVALS, GSL_INTEG_GAUSS21, function->workspace, &integral, &error);
    const bool has_estimate = status == GSL_SUCCESS || status == GSL_EROUND ||
                              status == GSL_EMAXITER || status == GSL_ESING;
    function->error += has_estimate ? error : INFINITY;
    return integral;
}

/* A stretch of d on one side of the gap. */
static double integrate_stretch(integrand *function, double from, double to, double negligible)
{
    if (to <= from)
        return 0;
    const double near = fmin(fabs(from - function->gap), fabs(to - function->gap));
    const double far = fmax(fabs(from - function->gap), fabs(to - function->gap));
    function->side = near > to - from ? 0 : from >= function->gap ? 1 : -1;
    if (function->side == 0)
        return integrate(function, from, to, negligible);
    /* The Dynes parameter rounds the corner off on a scale that bisection alone could miss. */
    const double rounded =
        fmin(fmax(near, 30 * function->lead.dynes / function->lead.temperature), far);
    return integrate(function, sqrt(near), sqrt(rounded), negligible) +
           integrate(function, sqrt(rounded), sqrt(far), negligible);
}

double qcr_tunnelling_integral(qcr_lead lead, double energy)
{
    static const double stretches[][2] = {
        {0, 8}, {-8, 0}, {8, 24}, {-24, -8}, {24, THERMAL_REACH}, {-THERMAL_REACH, -24}};
    if (lead.temperature == 0)
        return energy > 0 ? creal(quasiparticle_root(lead, energy, energy - 1)) : 0;
    const double size = fabs(energy);
    integrand function = {.lead = lead,
                          .y = size / lead.temperature,
                          .gap = (1 - size) / lead.temperature,
                          .workspace = gsl_integration_workspace_alloc(INTERVALS)};
    if (!function.workspace)
        return NAN;
    double sum = 0;
    for (size_t i = 0; i < sizeof stretches / sizeof *stretches; i++) {
        const double from = fmax(stretches[i][0], -function.y);
        const double to = stretches[i][1];
        sum += integrate_stretch(&function, fmax(from, function.gap), to, 1e-13 * sum);
        sum += integrate_stretch(&function, from, fmin(to, function.gap), 1e-13 * sum);
    }
    gsl_integration_workspace_free(function.workspace);
    if (!(function.error <= 1e-9 * sum))
        return NAN;
    return sum * (1 + exp(-function.y)) * (energy < 0 ? exp(-function.y) : 1);
}
