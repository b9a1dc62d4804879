#include "physics/circuit.h"

#include <gsl/gsl_sf_gamma.h>
#include <math.h>
#include <stdlib.h>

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

static qcr_status init_resonator(qcr_pool *pool, const qcr_circuit_settings *settings, int levels,
                                 double negligible, qcr_circuit *self)
{
    const double cutoff = negligible * fmin(settings->zeta, 1);
    const int needed = resonator_order(settings->zeta, levels - 1, cutoff);
    *self = (qcr_circuit){levels, (int)fmin(settings->max_photon_exchange, needed), true};
    const size_t stride = (size_t)self->order + 1;
    if (stride * levels > QCR_MAX_JUMPS)
        return QCR_FAIL(QCR_BAD_INPUT, "it needs more than the limit of %d jumps", QCR_MAX_JUMPS);
    QCR_NEW(pool, self->energy, levels);
    QCR_NEW(pool, self->squared, stride * levels);
    for (int m = 0; m < levels; m++)
        self->energy[m] = m * QCR_PLANCK * settings->frequency;
    for (int d = 0; d <= self->order; d++)
        qcr_resonator_squared(settings->zeta, d, levels - d, stride, self->squared + d);
    for (size_t i = 0; i < stride * levels; i++)
        self->squared[i] = self->squared[i] < cutoff ? 0 : self->squared[i];
    return QCR_OK;
}

static qcr_status init_qubit(qcr_pool *pool, const qcr_circuit_settings *settings,
                             qcr_circuit *self)
{
    const double energy[] = {0, QCR_PLANCK * settings->frequency};
    const double squared[] = {settings->m00_squared, settings->m01_squared, settings->m11_squared,
                              0};
    *self = (qcr_circuit){.levels = 2, .order = 1};
    QCR_COPY(pool, self->energy, energy, QCR_LENGTH(energy));
    QCR_COPY(pool, self->squared, squared, QCR_LENGTH(squared));
    return QCR_OK;
}

qcr_status qcr_circuit_init(qcr_pool *pool, const qcr_circuit_settings *settings, int levels,
                            double negligible, qcr_circuit *self)
{
    switch (settings->kind) {
    case QCR_RESONATOR:
        return init_resonator(pool, settings, levels, negligible, self);
    case QCR_TRANSMON:
        return qcr_transmon_init(pool, settings, self);
    default:
        return init_qubit(pool, settings, self);
    }
}

double qcr_circuit_squared(const qcr_circuit *self, int from, int to)
{
    if (to < 0 || to >= self->levels || abs(to - from) > self->order)
        return 0;
    return self->squared[(size_t)(from < to ? from : to) * (self->order + 1) + abs(to - from)];
}
