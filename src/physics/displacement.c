/* The elements are Laguerre polynomials (Cahill and Glauber, Phys. Rev. 177, 1857). */
#include "physics/displacement.h"

#include <gsl/gsl_sf_gamma.h>
#include <math.h>

/* M² = e^-ζ ζ^d m!/(m + d)! [L_m^d(ζ)]². The recurrence runs on p = L_m^d(ζ)/L_m^d(0) and on its
 * increments, which neither overflow nor cancel at small ζ. GSL's Laguerre function does both. */
void qcr_displacement(double zeta, int d, int count, size_t stride, double *amplitudes)
{
    double log_scale = -zeta + (d ? d * log(zeta) : 0) - gsl_sf_lnfact((unsigned)d);
    double p = 1;
    double increment = 0;
    for (int m = 0; m < count; m++) {
        amplitudes[m * stride] = exp(log_scale / 2) * p;
        increment = (m * increment - zeta * p) / (m + 1 + d);
        p += increment;
        log_scale += log1p((double)d / (m + 1));
    }
}

/* M² ≤ ζ^d (m + d)!/(m! d!²), which grows with m and, past its peak, falls with d for good. */
int qcr_displacement_order(double zeta, int top, double negligible)
{
    int d = 0;
    for (double log_bound = 0; d < top; d++) {
        log_bound += log(zeta * (top + d + 1) / ((d + 1.0) * (d + 1)));
        if (log_bound < log(negligible) || zeta == 0)
            break;
    }
    return d;
}

void qcr_resonator_squared(double zeta, int d, int count, size_t stride, double *squared)
{
    qcr_displacement(zeta, d, count, stride, squared);
    for (int m = 0; m < count; m++)
        squared[m * stride] *= squared[m * stride];
}
