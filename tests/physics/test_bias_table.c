#include "physics/bias_table.h"
#include "support/support.h"

static const double thermal = 4e-6;

/* A rate with a threshold at 200 µV above a leak, and one that falls by 43 decades. */
static void two_profiles(const void *context, double volts, double *values)
{
    (void)context;
    values[0] = 1e3 + 1e9 * log1p(exp((volts - 200e-6) / thermal));
    values[1] = 1e9 * exp(-(volts + 100e-6) / thermal);
}

TEST(a_table_keeps_the_relative_accuracy_of_each_rate)
{
    const qcr_bias_functions functions = {two_profiles, NULL, 2, {-100e-6, 300e-6}, thermal, true};
    qcr_bias_table *table;
    assert_ok(qcr_bias_table_alloc(&test_pool, functions, &table));
    for (int i = 0; i <= 9973; i++) {
        const double volts = 300e-6 - 400e-6 * i / 9973;
        double expected[2];
        double values[2];
        two_profiles(NULL, volts, expected);
        assert_true(qcr_bias_table_at(table, volts, 0, 2, values));
        assert_close(values[0], expected[0], 1e-9);
        assert_close(values[1], expected[1], 1e-9);
        if (i == 0)
            continue; /* it may round into the next panel, which has not been asked for yet */
        assert_close(qcr_bias_table_estimate(table, volts, 0), expected[0], 1.2e-3);
        assert_close(qcr_bias_table_estimate(table, volts, 1), expected[1], 1.2e-3);
    }
    assert_false(qcr_bias_table_at(table, 1e-3, 0, 1, numbers(1)));
    assert_true(isnan(qcr_bias_table_estimate(table, 1e-3, 0)));
    assert_true(isnan(qcr_bias_table_estimate(table, -1e-3, 0)));
}

RUN_TESTS(CASE(a_table_keeps_the_relative_accuracy_of_each_rate))
