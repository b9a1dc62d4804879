/* Cumulants from sums of powers. The powers are of the distance from a fixed centre near the mean,
 * so that counts of a billion cost the higher cumulants no precision. */
#ifndef QCR_STATS_CUMULANTS_H
#define QCR_STATS_CUMULANTS_H

enum { QCR_POWERS = 4 };

static inline void qcr_powers_add(double sums[QCR_POWERS], double distance)
{
    const double square = distance * distance;
    sums[0] += distance;
    sums[1] += square;
    sums[2] += square * distance;
    sums[3] += square * square;
}

/* Fisher's k-statistics: unbiased estimates of cumulants 1 to 4 from `samples` values. NaN where
 * there are too few. */
void qcr_cumulants(double samples, const double sums[QCR_POWERS], double centre,
                   double cumulants[QCR_POWERS]);

/* The errors that those estimates should have, given the true cumulants. Cumulants 6 and 8 are
 * taken to be as large as the fourth, as they are for rare counts. */
void qcr_cumulant_errors(double samples, const double cumulants[QCR_POWERS],
                         double errors[QCR_POWERS]);

#endif
