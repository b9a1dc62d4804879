#include "physics/circuit.h"

#include <stdlib.h>

#include "qcrsim/constants.h"

static const qcr_circuit_kind *const kinds[] = {
    [QCR_QUBIT] = &qcr_qubit,
    [QCR_RESONATOR] = &qcr_resonator,
    [QCR_TRANSMON] = &qcr_transmon,
};

qcr_status qcr_circuit_complete(qcr_pool *pool, qcr_settings *settings, qcr_point *report)
{
    return kinds[settings->circuit.kind]->complete(pool, settings, report);
}

qcr_status qcr_circuit_init(qcr_pool *pool, const qcr_settings *settings,
                            qcr_circuit_request request, qcr_circuit *self)
{
    return kinds[settings->circuit.kind]->init(pool, settings, request, self);
}

double qcr_circuit_squared(const qcr_circuit *self, int from, int to)
{
    if (to < 0 || to >= self->levels || abs(to - from) > self->order)
        return 0;
    return self->squared[(size_t)(from < to ? from : to) * (self->order + 1) + abs(to - from)];
}
