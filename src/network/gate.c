/* The distribution of a sum of independent fluctuators is the convolution of theirs. */
#include "network/gate.h"

qcr_status qcr_gate_weights(qcr_pool *pool, const qcr_gate *self, double **weights)
{
    const size_t values = qcr_gate_values(self);
    QCR_NEW(pool, *weights, values);
    (*weights)[self->reach] = 1;
    for (const qcr_fluctuator *chain = self->fluctuators;
         chain < self->fluctuators + self->fluctuator_count; chain++) {
        const double *before = *weights;
        QCR_NEW(pool, *weights, values);
        for (size_t g = 0; g < values; g++)
            for (const qcr_gate_position *at = chain->positions;
                 at < chain->positions + chain->count; at++)
                (*weights)[qcr_gate_index(self, (int)g - self->reach + at->offset)] +=
                    before[g] * at->weight;
    }
    return QCR_OK;
}
