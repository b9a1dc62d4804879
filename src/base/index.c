#include "base/index.h"

enum { BINS_PER_NUMBER = 16, MOST_BINS = 1024 };

qcr_status qcr_index_init(qcr_pool *pool, const double *ascending, size_t count, double end,
                          qcr_index *self)
{
    const size_t bins =
        count < MOST_BINS / BINS_PER_NUMBER ? 1 + count * BINS_PER_NUMBER : MOST_BINS;
    *self = (qcr_index){
        .ascending = ascending, .bins_per_unit = (double)bins / end, .last_bin = (double)bins - 1};
    QCR_NEW(pool, self->starts, bins + 1);
    for (size_t i = 0; i < count; i++)
        self->starts[qcr_index_bin(self, ascending[i]) + 1]++;
    for (size_t bin = 0; bin < bins; bin++)
        self->starts[bin + 1] += self->starts[bin];
    return QCR_OK;
}
