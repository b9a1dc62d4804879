/* Cumulants from sums of powers. The powers are of the distance from a fixed centre near the mean,
 * so that counts of a billion cost the higher cumulants no precision. */
#ifndef QCR_STATS_CUMULANTS_H
#define QCR_STATS_CUMULANTS_H

#include <stdbool.h>

enum { QCR_POWERS = 4 };

static inline void qcr_powers_add(double sums[QCR_POWERS], double distance, double times)
{
    const double square = distance * distance;
    sums[0] += times * distance;
    sums[1] += times * square;
    sums[2] += times * square * distance;
    sums[3] += times * square * square;
}

/* Fisher's k-statistics: unbiased estimates of cumulants 1 to 4 from `samples` values. NaN where
 * there are too few. */
void qcr_cumulants(double samples, const double sums[QCR_POWERS], double centre,
                   double cumulants[QCR_POWERS]);

/* The errors that those estimates should have from independent samples, given the true cumulants
 * (Kendall and Stuart, The Advanced Theory of Statistics, chapter 12). Cumulants 5 to 8 are taken
 * to go on as the second and the fourth do, which is so for counts that come in rare bursts. */
void qcr_cumulant_errors(double samples, const double cumulants[QCR_POWERS],
                         double errors[QCR_POWERS]);

/* The same for cumulants 3 and 4 if the `higher` ones are known. NaN where that leaves them in
 * doubt. */
typedef struct {
    double fifth, sixth, eighth;
    double sixth_error, eighth_error;
} qcr_high_cumulants;
double qcr_high_cumulant_error(double samples, const double cumulants[QCR_POWERS],
                               qcr_high_cumulants higher, int order);

/* With fewer samples, the error that they give to a third or fourth cumulant is too often small
 * when the value is. */
static inline bool qcr_too_few_for_cumulant(int order, double samples)
{
    return (order == 3 && samples < 1e3) || (order == 4 && samples < 1e4);
}

#endif
