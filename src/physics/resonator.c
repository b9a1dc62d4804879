/* A harmonic resonator. A tunnelling electron displaces it, so its matrix elements are those of the
 * displacement operator (Cahill and Glauber, Phys. Rev. 177, 1857; section III A of the paper). */
#include <gsl/gsl_sf_gamma.h>
#include <math.h>

#include "physics/circuit.h"
#include "qcrsim/constants.h"

/* M² = e^-ζ ζ^d m!/(m + d)! [L_m^d(ζ)]². The recurrence runs on p = L_m^d(ζ)/L_m^d(0) and on its
 * increments, which neither overflow nor cancel at small ζ. GSL's Laguerre function does both. */
void qcr_resonator_squared(double zeta, int d, int count, size_t stride, double *squared)
{
    double log_scale = -zeta + (d ? d * log(zeta) : 0) - gsl_sf_lnfact((unsigned)d);
    double p = 1;
    double increment = 0;
    for (int m = 0; m < count; m++) {
        const double amplitude = exp(log_scale / 2) * p;
        squared[m * stride] = amplitude * amplitude;
        increment = (m * increment - zeta * p) / (m + 1 + d);
        p += increment;
        log_scale += log1p((double)d / (m + 1));
    }
}

/* M² ≤ ζ^d (m + d)!/(m! d!²), which grows with m and, past its peak, falls with d for good. */
static int resonator_order(double zeta, int top, double negligible)
{
    int d = 0;
    for (double log_bound = 0; d < top; d++) {
        log_bound += log(zeta * (top + d + 1) / ((d + 1.0) * (d + 1)));
        if (log_bound < log(negligible) || zeta == 0)
            break;
    }
    return d;
}

static qcr_status complete(qcr_pool *pool, qcr_settings *settings, qcr_point *report)
{
    (void)pool;
    qcr_circuit_settings *circuit = &settings->circuit;
    const double ratio = circuit->capacitance_ratio;
    if (!isnan(circuit->impedance) && isnan(ratio))
        return qcr_settings_missing(settings, "circuit.capacitance_ratio", "0.33");
    if (isnan(circuit->impedance) && !isnan(ratio) &&
        !qcr_settings_overridden(settings, "circuit.zeta"))
        return QCR_REFUSE(settings, "circuit.capacitance_ratio",
                          "zeta already holds it; remove it, or give impedance in place of zeta");
    circuit->levels = INFINITY;
    return qcr_settings_derive(settings, "circuit.zeta",
                               M_PI * ratio * ratio * circuit->impedance / QCR_VON_KLITZING,
                               report);
}

static qcr_status init(qcr_pool *pool, const qcr_settings *settings, qcr_circuit_request request,
                       qcr_circuit *self)
{
    const qcr_circuit_settings *circuit = &settings->circuit;
    const int levels = request.levels;
    const double cutoff = request.negligible * fmin(circuit->zeta, 1);
    const int needed = resonator_order(circuit->zeta, levels - 1, cutoff);
    *self = (qcr_circuit){.levels = levels,
                          .order = (int)fmin(circuit->max_photon_exchange, needed),
                          .is_endless = true,
                          .is_harmonic = true};
    const size_t stride = (size_t)self->order + 1;
    if (stride * levels > QCR_MAX_JUMPS)
        return QCR_FAIL(QCR_BAD_INPUT, "it needs more than the limit of %d jumps", QCR_MAX_JUMPS);
    QCR_NEW(pool, self->energy, levels);
    QCR_NEW(pool, self->squared, stride * levels);
    for (int m = 0; m < levels; m++)
        self->energy[m] = m * QCR_PLANCK * circuit->frequency;
    for (int d = 0; d <= self->order; d++)
        qcr_resonator_squared(circuit->zeta, d, levels - d, stride, self->squared + d);
    for (size_t i = 0; i < stride * levels; i++)
        if (self->squared[i] < cutoff)
            self->squared[i] = 0;
    return QCR_OK;
}

const qcr_circuit_kind qcr_resonator = {.complete = complete, .init = init};
