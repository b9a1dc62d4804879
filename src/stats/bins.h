/* Equal bins along a line. */
#ifndef QCR_STATS_BINS_H
#define QCR_STATS_BINS_H

#include <stddef.h>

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

#endif
