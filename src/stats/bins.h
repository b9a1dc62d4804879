/* Equal bins along a line. */
#ifndef QCR_STATS_BINS_H
#define QCR_STATS_BINS_H

#include "base/pool.h"

/* Bin b holds the values from first + b width up to, but not including, the next bin's. */
typedef struct {
    double first, width;
    size_t count;
} qcr_bins;

/* `count` for a value outside them all. */
static inline size_t qcr_bin_of(qcr_bins bins, double value)
{
    const double place = (value - bins.first) / bins.width;
    return place >= 0 && place < (double)bins.count ? (size_t)(long)place : bins.count;
}

/* At most 512 bins of whole numbers that cover a range. */
qcr_bins qcr_bins_covering(double low, double high);

/* The middles of bins of whole numbers. */
QCR_CHECKED qcr_status qcr_bins_axis(qcr_pool *pool, qcr_bins bins, double **axis);

#endif
