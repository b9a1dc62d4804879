/* Lists of ascending numbers: sorting, and a binary search with no branch that depends on the data.
 */
#ifndef QCR_BASE_SEARCH_H
#define QCR_BASE_SEARCH_H

#include <stddef.h>
#include <stdlib.h>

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

/* Sorts the values and drops those that repeat. Returns how many are left. */
static inline size_t qcr_sort_distinct(double *values, size_t count)
{
    size_t kept = 0;
    if (count > 0)
        qsort(values, count, sizeof *values, qcr_by_value);
    for (size_t i = 0; i < count; i++)
        if (kept == 0 || values[kept - 1] < values[i])
            values[kept++] = values[i];
    return kept;
}

#endif
