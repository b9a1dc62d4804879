/* The heat balance of the normal metal. */
#include "base/balance.h"
#include "support/support.h"

static qcr_status three_roots(void *context, double x, double *value)
{
    (void)context;
    *value = -(x - 1) * (x - 2) * (x - 4);
    return QCR_OK;
}

TEST(the_balance_that_is_reached_is_told_from_the_others)
{
    const double starts[][2] = {{0, 1}, {1.5, 1}, {2.5, 4}, {30, 4}};
    for (size_t i = 0; i < QCR_LENGTH(starts); i++) {
        qcr_balances found;
        assert_ok(qcr_find_balances(
            (qcr_balance_problem){
                .surplus = three_roots, .start = starts[i][0], .least = 0.01, .limit = 100},
            &found));
        assert_close(found.reached, starts[i][1], 1e-10);
        assert_int_equal(found.other_count, 2);
        assert_close(found.reached + found.others[0] + found.others[1], 7, 1e-10);
    }
}

static double temperature_of(const char *settings)
{
    return row(solve(shipped("self-cooling", settings)), "electron_temperature")->exact;
}

TEST(without_tunnelling_the_phonons_take_the_load)
{
    const double heated = 0.5e-15 / (2e9 * 1e-20);
    assert_close(temperature_of("drive.bias=0; refrigerator.tunnel_resistance=1e17 Ohm"),
                 pow(pow(0.3, 5) + heated, 0.2), 1e-9);
    assert_close(
        temperature_of(
            "drive.bias=0; refrigerator.tunnel_resistance=1e17 Ohm; refrigerator.temperature=0"),
        pow(heated, 0.2), 1e-9);
    assert_close(temperature_of("drive.bias=0; heating.load=0"), 0.3, 1e-9);
    assert_true(temperature_of("drive.bias=0; heating.load=0; refrigerator.temperature=0") == 0);
}

TEST(the_reported_temperature_balances_the_reported_cooling)
{
    const char *heating =
        "heating.volume=0.01 um^3; heating.electron_phonon=2e9 W/m^3/K^5; drive.bias=%d uV";
    const char *devices[] = {"junction-iv", "unequal-junctions"};
    for (int i = 0; i < 6; i++) {
        const qcr_result *result =
            solve(shipped(devices[i % 2], qcr_label(heating, 60 + 120 * (i / 2)).text));
        const double temperature = row(result, "electron_temperature")->exact;
        assert_close(-row(result, "cooling_power")->exact, 2e-11 * (pow(temperature, 5) - 1e-5),
                     1e-6);
    }
}

TEST(a_shot_with_much_heat_gets_a_warning)
{
    const char *heating =
        "heating.electron_phonon=2e9 W/m^3/K^5; run.points=2; heating.volume=%s um^3";
    const qcr_result *small = solve(shipped("reset-dc", qcr_label(heating, "0.001").text));
    const qcr_result *large = solve(shipped("reset-dc", qcr_label(heating, "1").text));
    assert_contains(fact(small, "shot_heat")->text, "copper");
    assert_null(qcr_point_find_fact(qcr_result_point(large, 0), "shot_heat"));
    assert_close(row(large, "electron_temperature")->exact, 0.0998, 0.001);
}

TEST(heating_without_an_answer_is_refused)
{
    assert_refused(attempt(shipped("self-cooling", "drive.bias=0; heating.load=1 kW")), "300 K");
    assert_refused(attempt(shipped("maser", "heating.volume=1 um^3")), "heating.volume");
    assert_refused(attempt(shipped("island-qubit",
                                   "heating.volume=1 um^3; heating.electron_phonon=2e9 W/m^3/K^5; "
                                   "charge_noise.rms=0.1; charge_noise.correlation_time=1 us")),
                   "moving gate");
}

TEST(the_conductance_with_heating_is_the_slope_of_the_curve)
{
    const char *heating = "sweep=null; heating.volume=0.01 um^3; heating.electron_phonon=2e9 "
                          "W/m^3/K^5; drive.total_bias=%.3f uV";
    const char *devices[] = {"junction-iv", "unequal-junctions"};
    double largest_change = 0;
    for (int i = 0; i < 6; i++) {
        const qcr_result *at[3];
        const double bias = (1 + i % 2) * (double[]){100, 180, 260}[i / 2];
        for (int k = 0; k < 3; k++)
            at[k] = solve(shipped(devices[i % 2], qcr_label(heating, bias + 0.01 * (k - 1)).text));
        const double slope = (row(at[2], "current")->exact - row(at[0], "current")->exact) / 2e-8;
        assert_close(row(at[1], "conductance_with_heating")->exact, slope, 1e-5);
        largest_change = fmax(largest_change, row(at[1], "conductance")->exact / slope);
    }
    assert_true(largest_change > 2);
}

RUN_TESTS(CASE(the_balance_that_is_reached_is_told_from_the_others),
          CASE(without_tunnelling_the_phonons_take_the_load),
          CASE(the_reported_temperature_balances_the_reported_cooling),
          CASE(a_shot_with_much_heat_gets_a_warning), CASE(heating_without_an_answer_is_refused),
          CASE(the_conductance_with_heating_is_the_slope_of_the_curve))
