/* Draws one of the numbers from 0 on, such as a starting state, in proportion to its weight. */
#ifndef QCR_ENGINE_URN_H
#define QCR_ENGINE_URN_H

#include "base/index.h"
#include "base/pcg.h"

typedef struct {
    uint32_t *outcomes; /* those that are possible */
    qcr_index ends;     /* the running sum of their weights, without the last */
    double total;
} qcr_urn;

/* The weights need not be normalised. */
QCR_CHECKED qcr_status qcr_urn_fill(qcr_pool *pool, const double *weights, size_t count,
                                    qcr_urn *self);

static inline uint32_t qcr_urn_draw(const qcr_urn *self, qcr_pcg *pcg)
{
    return self->outcomes[qcr_index_count_up_to(&self->ends, qcr_pcg_uniform(pcg) * self->total)];
}

#endif
