#include <gsl/gsl_randist.h>

#include "support/support.h"

TEST(one_jump_counts_as_poisson)
{
    const qcr_result *result =
        run(listed("from,to,rate,n\n0,0,3,1\n", "run.window=1 s; run.events=1e6; timing.span=2 s"));
    const qcr_series *counts = series(result, "n_distribution");
    const qcr_series *waits = series(result, "n_waiting_time");
    for (int k = 1; k <= 4; k++)
        assert_close(row(result, qcr_label("n_c%d", k).text)->exact, 3, 1e-8);
    for (size_t i = 0; i < 12; i++)
        assert_close(counts->exact[i], gsl_ran_poisson_pdf((unsigned)counts->x[i], 3), 1e-6);
    assert_close(waits->exact[0], 1 - exp(-6 * waits->x[0]), 1e-8);
    assert_close(series(result, "g2")->exact[0], 1, 1e-8);
    assert_close(series(result, "current_noise")->exact[5], 6, 1e-8);
    assert_agrees(result);
}

/* The windows are a tenth of the correlation time, so their own Fano factor is far off. */
TEST(the_long_time_fano_factor_has_no_bias_from_the_window)
{
    const qcr_result *result = run(shipped("two-barriers", "run.window=0.025 ns; run.events=1e6"));
    const qcr_observable *fano = row(result, "electrons_fano");
    assert_close(fano->exact, (9.0 + 1) / 16, 1e-10);
    assert_true(row(result, "electrons_c2")->exact / row(result, "electrons_c1")->exact > 0.95 &&
                fano->error < 0.01);
    assert_within_errors(fano->sampled, fano->exact, fano->error);
    assert_agrees(result);
}

TEST(a_bias_that_cannot_be_avoided_is_announced)
{
    const qcr_result *result = run(
        shipped("maser-counting", "run.window=1 ns; run.events=2e5; counting.distributions=no"));
    assert_contains(fact(result, "long_time")->text, "may be biased");
}

/* The numbers are from an independent solver. */
TEST(the_masers_windows_match_their_references)
{
    const qcr_result *result = run(shipped("maser-counting", ""));
    assert_close(row(result, "electrons_c2")->exact, 315.0923442, 1e-6);
    assert_close(row(result, "electrons_c4")->exact, 42.34548479, 1e-5);
    assert_close(row(result, "emitted_c3")->exact, 341.3452822, 1e-5);
    assert_true(series(result, "electrons_scgf")->x[0] < 0 &&
                row(result, "electrons_emitted_covariance")->error > 0);
    assert_agrees(result);
}

TEST(windows_of_a_billion_counts_keep_their_cumulants)
{
    const qcr_result *result =
        run(listed("from,to,rate,n\n0,0,1000,1\n1,0,1,0\n0,0,1,1000000000\n",
                   "run.window=1 s; run.events=2e7; counting.distributions=no"));
    assert_close(row(result, "n_c4")->exact, 1e36, 1e-7);
    assert_agrees(result);
    assert_close(row(solve(shipped("two-barriers", "run.window=2 s")), "electrons_c4")->exact,
                 2 * row(solve(shipped("two-barriers", "")), "electrons_c4_rate")->exact, 1e-6);
}

TEST(thermal_light_is_bunched_whatever_the_detector)
{
    const qcr_result *result = run(
        shipped("island-resonator",
                "refrigerator.capacitance=15 fF; refrigerator.temperature=300 mK; drive.bias=0 V; "
                "environment.decay_rate=1e8 /s; counting.efficiency=0.25; timing.span=40 ns; "
                "run.events=3e6"));
    const qcr_series *g2 = series(result, "g2");
    assert_close(row(result, "g2_zero")->exact, 2, 1e-9);
    assert_true(g2->sampled[0] > 1.9 && g2->sampled[63] < 1.1);
    assert_agrees(result);
}

TEST(a_detector_thins_the_photons)
{
    const qcr_result *result = solve(
        shipped("maser", "counting.efficiency=0.25; run.window=10 ns; counting.distributions=no"));
    assert_close(row(result, "detected_c1")->exact, row(result, "emitted_c1")->exact / 4, 1e-9);
    assert_close(row(result, "detected_fano")->exact - 1,
                 (row(result, "emission_fano")->exact - 1) / 4, 1e-7);
}

/* S = 4kTG, with the voltage 2V across the whole device. */
TEST(the_noise_at_zero_bias_is_johnson_and_nyquists)
{
    const double conductance =
        row(solve(shipped("island-qubit", "drive.bias=1 nV; refrigerator.temperature=0.3 K")),
            "current")
            ->exact /
        2e-9;
    const qcr_result *result = run(shipped(
        "island-qubit",
        "drive.bias=0 V; refrigerator.temperature=0.3 K; timing.span=20 us; run.events=1e7"));
    assert_close(series(result, "current_noise_ideal")->exact[0],
                 4 * QCR_BOLTZMANN * 0.3 * conductance, 1e-7);
    assert_agrees(result);
}

TEST(the_island_obeys_the_fluctuation_theorem)
{
    const qcr_result *result =
        run(shipped("island-tails", "drive.bias=2 uV; refrigerator.temperature=0.3 K; "
                                    "run.window=20 us; run.events=1e7; rare.shots=4e4"));
    const qcr_series *tails = series(result, "electrons_tails");
    const size_t zero = (size_t)-tails->x[0];
    const double per_electron = 2 * QCR_ELEMENTARY_CHARGE * 2e-6 / (QCR_BOLTZMANN * 0.3);
    assert_true(tails->x[zero] == 0 && tails->exact[0] < 1e-12 &&
                tails->exact[tails->length - 1] < 1e-12);
    assert_close(log(tails->exact[zero + 40] / tails->exact[zero - 40]), 40 * per_electron, 0.01);
    assert_within_errors(log(tails->sampled[zero + 40] / tails->sampled[zero - 40]),
                         40 * per_electron,
                         hypot(tails->error[zero + 40] / tails->sampled[zero + 40],
                               tails->error[zero - 40] / tails->sampled[zero - 40]));
    assert_agrees(result);
}

TEST(a_failure_of_1e_10_is_measured_and_explained)
{
    const qcr_scenario *scenario = shipped("reset-rare", "run.shots=1e4; rare.shots=2e4");
    const qcr_result *result = run(scenario);
    const qcr_observable *failure = row(result, "failure_probability");
    assert_true(failure->exact < 2e-10 && failure->error < 0.01 * failure->exact &&
                fact(result, "effective_sample_size")->value > 1e4);
    assert_within_errors(failure->sampled, failure->exact, failure->error);
    assert_within_errors(row(result, "failed_never_decayed")->sampled,
                         row(result, "never_decayed_share")->exact / failure->exact,
                         row(result, "failed_never_decayed")->error);
    assert_true(row(result, "excited_population")->sampled == 0 &&
                row(result, "excited_population_upper")->sampled > 3e-4);
    qcr_table *trace;
    assert_ok(qcr_trace(scenario, 1,
                        (uint64_t)qcr_strtod(fact(result, "typical_failures")->text, NULL), true, 0,
                        &trace));
    assert_true(qcr_table_number(trace, qcr_table_rows(trace) - 1, 4) == 1);
    qcr_table_free(trace);
}

TEST(a_wrong_clock_or_rate_shows_in_the_steered_shots)
{
    const char *const faults[] = {"selftest.jump=clock; selftest.factor=0.9",
                                  "selftest.jump=absorbing; selftest.factor=0.98"};
    for (size_t i = 0; i < QCR_LENGTH(faults); i++) {
        const qcr_observable *failure =
            row(run(shipped(
                    "reset-rare",
                    qcr_label("run.shots=1000; run.points=2; rare.shots=2e4; %s", faults[i]).text)),
                "failure_probability");
        assert_true(fabs(failure->sampled - failure->exact) > 6 * failure->error);
    }
    const char *const in_tails[] = {"selftest.jump=clock; selftest.factor=1", "selftest.jump=clock",
                                    "selftest.jump=elastic"};
    for (size_t i = 0; i < QCR_LENGTH(in_tails); i++) {
        const qcr_series *tails =
            series(run(shipped("island-tails",
                               qcr_label("run.events=1e5; rare.shots=1e5; selftest.factor=0.9; %s",
                                         in_tails[i])
                                   .text)),
                   "electrons_tails");
        size_t far_off = 0;
        for (size_t b = 0; b < tails->length; b++)
            far_off += tails->exact[b] < 1e-6 &&
                       fabs(tails->sampled[b] - tails->exact[b]) > 6 * tails->error[b];
        /* With the factor 1 it is correct, and has a bin that far off once in a million. */
        assert_int_equal(far_off > 0, i > 0);
    }
}

/* The qubit's levels conduct differently and swap slowly. The number is from 60-digit arithmetic.
 */
TEST(a_slow_qubit_does_not_spoil_short_windows)
{
    const qcr_result *result = solve(shipped(
        "island-qubit", "drive.bias=260 uV; circuit.m01_squared=1e-6; circuit.m11_squared=0.5; "
                        "run.window=10 ns; counting.distributions=no"));
    assert_close(row(result, "electrons_c4")->exact, -7472813.166, 1e-6);
}

TEST(a_count_that_the_state_fixes_has_no_long_time_rates)
{
    const qcr_result *result = solve(shipped("island-tails", "rare=null"));
    for (int k = 1; k <= 4; k++)
        assert_true(row(result, qcr_label("exchanged_c%d_rate", k).text)->exact == 0);
    /* The jump from the state that is left for good does not matter; a slow second way round does.
     */
    const char *table = "from,to,rate,n\n2,0,1,7\n0,1,1e9,1\n1,0,1e9,-1\n1,0,%g,0\n";
    const qcr_result *fixed = solve(listed(qcr_label(table, 0.0).text, "run.window=1 ns"));
    const qcr_result *free = solve(listed(qcr_label(table, 1e-3).text, "run.window=1 ns"));
    assert_true(row(fixed, "n_c2_rate")->exact == 0);
    assert_close(row(free, "n_c2_rate")->exact, 5e-4, 1e-6);
}

RUN_TESTS(CASE(one_jump_counts_as_poisson),
          CASE(the_long_time_fano_factor_has_no_bias_from_the_window),
          CASE(a_bias_that_cannot_be_avoided_is_announced),
          CASE(the_masers_windows_match_their_references),
          CASE(windows_of_a_billion_counts_keep_their_cumulants),
          CASE(thermal_light_is_bunched_whatever_the_detector), CASE(a_detector_thins_the_photons),
          CASE(the_noise_at_zero_bias_is_johnson_and_nyquists),
          CASE(the_island_obeys_the_fluctuation_theorem),
          CASE(a_failure_of_1e_10_is_measured_and_explained),
          CASE(a_wrong_clock_or_rate_shows_in_the_steered_shots),
          CASE(a_slow_qubit_does_not_spoil_short_windows),
          CASE(a_count_that_the_state_fixes_has_no_long_time_rates))
