#include "engine/urn.h"

qcr_status qcr_urn_fill(qcr_pool *pool, const double *weights, size_t count, qcr_urn *self)
{
    double *ends;
    size_t possible = 0;
    *self = (qcr_urn){0};
    QCR_NEW(pool, ends, count);
    QCR_NEW(pool, self->outcomes, count);
    for (uint32_t s = 0; s < count; s++) {
        if (weights[s] > 0) {
            self->total += weights[s];
            ends[possible] = self->total;
            self->outcomes[possible++] = s;
        }
    }
    if (possible == 0)
        return QCR_FAIL(QCR_FAILED, "there is no state to start from");
    return qcr_index_init(pool, ends, possible - 1, self->total, &self->ends);
}
