/* Binary search with no branch that depends on the data. */
#ifndef QCR_BASE_SEARCH_H
#define QCR_BASE_SEARCH_H

#include <stddef.h>

/* How many of `count` ascending values are at or below `value`. */
static inline size_t qcr_count_up_to(const double *ascending, size_t count, double value)
{
    size_t first = 0;
    for (size_t span = count + 1; span > 1; span -= span / 2)
        first += span / 2 & -(size_t)(ascending[first + span / 2 - 1] <= value);
    return first;
}

/* For qsort. */
static inline int qcr_by_value(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

#endif
