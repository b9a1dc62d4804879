/* A harmonic resonator, which a tunnelling electron displaces: section III A of the paper. */
#include <math.h>

#include "physics/circuit.h"
#include "physics/displacement.h"
#include "qcrsim/constants.h"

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
    const int order = (int)fmin(circuit->max_photon_exchange,
                                qcr_displacement_order(circuit->zeta, levels - 1, cutoff));
    const size_t stride = (size_t)order + 1;
    *self = (qcr_circuit){.levels = levels, .is_endless = true, .is_harmonic = true};
    QCR_TRY(qcr_elements_alloc(pool, levels, order, &self->tunnelling));
    QCR_NEW(pool, self->energy, levels);
    for (int m = 0; m < levels; m++)
        self->energy[m] = m * QCR_PLANCK * circuit->frequency;
    double *squared = self->tunnelling.values;
    for (int d = 0; d <= order; d++)
        qcr_resonator_squared(circuit->zeta, d, levels - d, stride, squared + d);
    for (size_t i = 0; i < stride * levels; i++)
        if (squared[i] < cutoff)
            squared[i] = 0;
    return QCR_OK;
}

const qcr_circuit_kind qcr_resonator = {.complete = complete, .init = init};
