/* Two levels, with the matrix elements that the scenario gives. */
#include <math.h>

#include "physics/circuit.h"
#include "qcrsim/constants.h"

static qcr_status complete(qcr_pool *pool, qcr_settings *settings, qcr_point *report)
{
    (void)pool;
    qcr_circuit_settings *circuit = &settings->circuit;
    circuit->levels = 2;
    if (fmax(circuit->m00_squared, circuit->m11_squared) + circuit->m01_squared > 1.001)
        return qcr_point_remark(report, QCR_WARNING, "implausible",
                                "the squared matrix elements of one level add up to more than 1");
    return QCR_OK;
}

static qcr_status init(qcr_pool *pool, const qcr_settings *settings, qcr_circuit_request request,
                       qcr_circuit *self)
{
    (void)request;
    const qcr_circuit_settings *circuit = &settings->circuit;
    const double energy[] = {0, QCR_PLANCK * circuit->frequency};
    const double squared[] = {circuit->m00_squared, circuit->m01_squared, circuit->m11_squared, 0};
    *self = (qcr_circuit){.levels = 2, .tunnelling.order = 1};
    QCR_COPY(pool, self->energy, energy, QCR_LENGTH(energy));
    QCR_COPY(pool, self->tunnelling.values, squared, QCR_LENGTH(squared));
    return QCR_OK;
}

const qcr_circuit_kind qcr_qubit = {.complete = complete, .init = init};
