/* A search of ascending numbers that usually takes one step. Their range is cut into equal bins,
 * and each bin knows where its numbers begin (Chen and Asau, AIIE Trans. 6, 163). */
#ifndef QCR_BASE_INDEX_H
#define QCR_BASE_INDEX_H

#include <stdint.h>

#include "base/pool.h"
#include "base/search.h"

typedef struct {
    const double *ascending;
    double bins_per_unit, last_bin;
    uint32_t *starts; /* of each bin, and then the count */
} qcr_index;

/* The numbers lie between 0 and `end`, and must outlive the index. */
QCR_CHECKED qcr_status qcr_index_init(qcr_pool *pool, const double *ascending, size_t count,
                                      double end, qcr_index *self);

static inline size_t qcr_index_bin(const qcr_index *self, double value)
{
    const double place = value * self->bins_per_unit;
    return (size_t)(int64_t)(place < self->last_bin ? place : self->last_bin);
}

/* How many of them are at or below `value`, which is not negative. */
static inline size_t qcr_index_count_up_to(const qcr_index *self, double value)
{
    const uint32_t *starts = self->starts + qcr_index_bin(self, value);
    return starts[0] + qcr_count_up_to(self->ascending + starts[0], starts[1] - starts[0], value);
}

#endif
