#include "stats/bins.h"

#include <math.h>

enum { MOST_BINS = 512 };

qcr_bins qcr_bins_covering(double low, double high)
{
    const double values = ceil(high) - floor(low) + 1;
    if (!isfinite(values))
        return (qcr_bins){0};
    const double width = ceil(values / MOST_BINS);
    return (qcr_bins){.first = floor(low), .width = width, .count = (size_t)ceil(values / width)};
}

qcr_status qcr_bins_axis(qcr_pool *pool, qcr_bins bins, double **axis)
{
    QCR_NEW(pool, *axis, bins.count);
    for (size_t b = 0; b < bins.count; b++)
        (*axis)[b] = bins.first + (double)b * bins.width + (bins.width - 1) / 2;
    return QCR_OK;
}
