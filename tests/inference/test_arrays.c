#include "support/support.h"

/* Far below the gap in temperature, and with next to no leak, I = √(V² - Δ²/e²)/R. */
TEST(a_curve_is_fitted_from_arrays)
{
    enum { POINTS = 60 };
    double volts[POINTS];
    double amperes[POINTS];
    double errors[POINTS];
    for (size_t i = 0; i < POINTS; i++) {
        volts[i] = 200e-6 + 5e-6 * (double)i;
        amperes[i] = sqrt(pow(volts[i], 2) - pow(180e-6, 2)) / 3e4;
        errors[i] = 1e-3 * amperes[i];
    }
    qcr_scenario *scenario =
        parsed("refrigerator: {kind: junction, temperature: 1 mK, dynes: 1e-7}\n"
               "fit: {x: drive.bias, y: current, free: [refrigerator.gap, "
               "refrigerator.tunnel_resistance]}",
               "");
    qcr_options *options;
    qcr_result *result;
    assert_ok(qcr_scenario_set_data(scenario, volts, amperes, errors, POINTS));
    assert_ok(qcr_options_alloc(&options));
    assert_ok(qcr_fit(scenario, options, &result));
    assert_close(fact(result, "fitted/refrigerator.tunnel_resistance/value")->value, 3e4, 1e-4);

    assert_ok(qcr_scenario_apply(scenario, result));
    assert_ok(qcr_scenario_set(scenario, "drive.bias", "300 uV"));
    assert_close(row(solve(scenario), "current")->exact, 240e-6 / 3e4, 1e-4);
    qcr_result_free(result);
    qcr_options_free(options);
}

RUN_TESTS(CASE(a_curve_is_fitted_from_arrays))
