/* Windows are not independent. The error of their mean follows exactly from the long-time
 * variance (Sokal, Monte Carlo Methods in Statistical Mechanics, section 3). For the higher
 * cumulants the errors of independent samples are corrected in two ways.
 *
 * A regular train of counts makes neighbouring windows anticorrelated, and the errors shrink with
 * that of the mean. Rare, long episodes, as when an emitter blinks, add an error of their own: a
 * run of length T holds about T c₂²/c₄ of them, by the long-time rates, and a cumulant that they
 * dominate is known to one part in the root of that number. They cannot move cumulant k by more
 * than the error of the mean times the (k - 1)-th power of the counts in one window. */
#include "stats/window_errors.h"

#include <math.h>

qcr_window_errors qcr_window_errors_expect(double windows, const double cumulants[QCR_POWERS],
                                           const double long_time[QCR_POWERS])
{
    const double mean = cumulants[0];
    const double variance = cumulants[1];
    qcr_window_errors errors;
    qcr_cumulant_errors(windows, cumulants, errors.cumulants);
    const double of_mean = sqrt(fmin(long_time[1] / windows, variance));
    const double regularity = fmin(of_mean / errors.cumulants[0], 1);
    const double episodes = windows * long_time[1] * long_time[1] / fabs(long_time[3]);
    const double burst = fmax(fmax(fabs(mean), sqrt(fabs(cumulants[3]) / variance)), 1);
    double from_episodes[QCR_POWERS] = {0};
    errors.cumulants[0] = of_mean;
    for (int k = 1; k < QCR_POWERS; k++) {
        from_episodes[k] = fmin(fabs(cumulants[k]) / sqrt(episodes), of_mean * pow(burst, k));
        errors.cumulants[k] = fmax(regularity * errors.cumulants[k], from_episodes[k]);
    }
    /* By the delta method, with Cov(k₁, k₂) = c₃/n. Single counts move c₁ and c₂ together. */
    const double ratio = variance / mean;
    const double spread = cumulants[3] + 2 * variance * variance - 2 * ratio * cumulants[2] +
                          ratio * ratio * variance;
    const double beyond_single_counts = fmax(1 - fabs(mean) / variance, 0);
    errors.fano = fmax(regularity * sqrt(fmax(spread, 0) / windows),
                       beyond_single_counts * from_episodes[1]) /
                  fabs(mean);
    return errors;
}
