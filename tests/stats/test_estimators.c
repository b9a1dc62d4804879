#include "stats/binomial.h"
#include "stats/correlator.h"
#include "stats/counts.h"
#include "stats/cumulants.h"
#include "stats/jackknife.h"
#include "support/support.h"

TEST(the_jackknife_of_a_mean_is_students_interval)
{
    const double tallies[] = {1, 2, 1, 4, 0, 0, 1, 9, 1, 5};
    qcr_estimates mean;
    assert_ok(qcr_jackknife(&test_pool, (qcr_tallies){tallies, 2, 2, 5}, qcr_estimate_shares,
                            &(size_t){1}, 1, &mean));
    assert_close(mean.values[0], 5, 1e-15);
    assert_close(1.959964 * mean.errors[0], 3.182446 * sqrt(26.0 / 3 / 4), 1e-6);
}

/* Over all samples of five from a coin with chance 0.3, the mean of each estimate is the cumulant.
 */
TEST(cumulant_estimates_are_unbiased_about_a_billion)
{
    const double p = 0.3;
    const double expected[] = {1e9 + p, p * (1 - p), p * (1 - p) * (1 - 2 * p),
                               p * (1 - p) * (1 - 6 * p * (1 - p))};
    double means[QCR_POWERS] = {0};
    for (int sample = 0; sample < 32; sample++) {
        double sums[QCR_POWERS] = {0};
        double cumulants[QCR_POWERS];
        for (int i = 0; i < 5; i++)
            qcr_powers_add(sums, (sample >> i & 1) + 2, 1);
        qcr_cumulants(5, sums, 1e9 - 2, cumulants);
        for (int k = 0; k < QCR_POWERS; k++)
            means[k] += cumulants[k] * pow(p, __builtin_popcount(sample)) *
                        pow(1 - p, 5 - __builtin_popcount(sample));
    }
    for (int k = 0; k < QCR_POWERS; k++)
        assert_close(means[k], expected[k], 1e-11);
}

TEST(the_binomial_interval_is_right_at_zero_and_at_millions)
{
    double interval[2];
    qcr_binomial_interval(0, 1e9, interval);
    assert_true(interval[0] == 0);
    assert_close(interval[1], -log(0.025) / 1e9, 1e-5);
    qcr_binomial_interval(3, 10, interval);
    assert_close(interval[0], 0.0667395, 1e-5);
    assert_close(interval[1], 0.6524529, 1e-5);
    qcr_binomial_interval(5e7, 1e8, interval);
    assert_close(interval[1] - 0.5, 1.959964 * 5e-5, 1e-3);
}

TEST(skipping_empty_windows_changes_no_sum)
{
    const uint64_t runs[] = {1, 5, 1, 1, 64, 3, 1000, 2, 7};
    qcr_windows windows = {.doublings = 8};
    for (size_t k = 0; k < windows.doublings; k++)
        windows.lengths[k] =
            (qcr_count_layout){.counters = 1, .centres = {(double)k}, .bins = {{0, 1, 4}}};
    qcr_windows_lay_out(&windows);
    double *memories[] = {numbers(windows.memory), numbers(windows.memory)};
    double *tallies[] = {numbers(windows.width), numbers(windows.width)};
    for (size_t i = 0; i < QCR_LENGTH(runs); i++) {
        qcr_windows_add(&windows, (double[]){(double)i}, runs[i], memories[0], tallies[0]);
        for (uint64_t w = 0; w < runs[i]; w++)
            qcr_windows_add(&windows, (double[]){w ? 0 : (double)i}, 1, memories[1], tallies[1]);
    }
    assert_memory_equal(tallies[0], tallies[1], windows.width * sizeof(double));
    assert_close(tallies[0][windows.at[7]], floor(1084.0 / 128), 0);
}

TEST(skipping_empty_bins_changes_no_correlation)
{
    const qcr_correlator correlator = {.lags = 4, .centre = 1};
    const uint64_t gaps[] = {0, 2, 9, 1, 100, 4, 5};
    double memories[2][9] = {0};
    double tallies[2][6] = {0};
    for (size_t i = 0; i < QCR_LENGTH(gaps); i++) {
        for (size_t k = 0; k < 2; k++)
            qcr_correlator_add(&correlator, (double)i, memories[k], tallies[k]);
        qcr_correlator_add_zeros(&correlator, gaps[i], memories[0], tallies[0]);
        for (uint64_t b = 0; b < gaps[i]; b++)
            qcr_correlator_add(&correlator, 0, memories[1], tallies[1]);
    }
    assert_memory_equal(tallies[0], tallies[1], sizeof tallies[0]);
}

RUN_TESTS(CASE(the_jackknife_of_a_mean_is_students_interval),
          CASE(cumulant_estimates_are_unbiased_about_a_billion),
          CASE(the_binomial_interval_is_right_at_zero_and_at_millions),
          CASE(skipping_empty_windows_changes_no_sum),
          CASE(skipping_empty_bins_changes_no_correlation))
