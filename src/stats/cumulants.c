/* Fisher's k-statistics and their variances (Kendall and Stuart, The Advanced Theory of Statistics,
 * chapter 12). */
#include "stats/cumulants.h"

#include <math.h>

void qcr_cumulants(double samples, const double sums[QCR_POWERS], double centre,
                   double cumulants[QCR_POWERS])
{
    const double n = samples;
    const double mean = sums[0] / n;
    const double second = sums[1] / n - mean * mean;
    const double third = sums[2] / n - mean * (3 * second + mean * mean);
    const double fourth = sums[3] / n - mean * (4 * third + mean * (6 * second + mean * mean));
    cumulants[0] = centre + mean;
    cumulants[1] = n > 1 ? n / (n - 1) * second : NAN;
    cumulants[2] = n > 2 ? n * n / ((n - 1) * (n - 2)) * third : NAN;
    cumulants[3] = n > 3 ? n * n * ((n + 1) * fourth - 3 * (n - 1) * second * second) /
                               ((n - 1) * (n - 2) * (n - 3))
                         : NAN;
}

/* The variance of the estimate of cumulant `order`, times the number of samples. */
static double unit_variance(const double cumulants[QCR_POWERS], qcr_high_cumulants high, int order)
{
    const double c2 = fabs(cumulants[1]);
    const double c3 = cumulants[2];
    const double c4 = cumulants[3];
    const double variances[] = {
        c2,
        c4 + 2 * c2 * c2,
        high.sixth + 9 * c4 * c2 + 9 * c3 * c3 + 6 * pow(c2, 3),
        high.eighth + 16 * c2 * high.sixth + 48 * c3 * high.fifth + 34 * c4 * c4 +
            72 * c4 * c2 * c2 + 144 * c3 * c3 * c2 + 24 * pow(c2, 4),
    };
    return variances[order - 1];
}

void qcr_cumulant_errors(double samples, const double cumulants[QCR_POWERS],
                         double errors[QCR_POWERS])
{
    const double c2 = fabs(cumulants[1]);
    const double c4 = cumulants[3];
    const double burst_squared = c4 > c2 && c2 > 0 ? c4 / c2 : 1;
    const double c6 = fabs(c4) * burst_squared;
    /* The guess leaves out the term 16 c₂c₆ of the fourth. */
    const qcr_high_cumulants guess = {.sixth = c6, .eighth = c6 * burst_squared - 16 * c2 * c6};
    for (int k = 1; k <= QCR_POWERS; k++)
        errors[k - 1] = sqrt(fmax(unit_variance(cumulants, guess, k), 0) / samples);
}

double qcr_high_cumulant_error(double samples, const double cumulants[QCR_POWERS],
                               qcr_high_cumulants higher, int order)
{
    const double variance = unit_variance(cumulants, higher, order);
    const double doubt = order == 4 ? higher.eighth_error : higher.sixth_error;
    return variance > 4 * doubt ? sqrt(variance / samples) : NAN;
}
