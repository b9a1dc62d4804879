/* The numbers are from an independent solver of the paper's equations. */
#include "support/support.h"

TEST(the_island_at_its_operating_points)
{
    const qcr_result *warm = solve(shipped("island-qubit", ""));
    assert_close(row(warm, "qcr_decay_rate")->theory, 80086409.47, 1e-8);
    assert_close(row(warm, "qcr_excitation_rate")->theory, 1076296.83, 1e-8);
    assert_close(row(warm, "charge_variance")->theory, 0.4279261586, 1e-6);
    assert_close(row(warm, "charge_relaxation_rate")->theory, 1284152940, 1e-6);
    assert_close(row(warm, "frequency_shift")->theory, 31902169.77, 1e-3);
    assert_contains(fact(warm, "condition")->text, "E_N/kT");
    const qcr_result *off =
        solve(shipped("island-qubit", "refrigerator.temperature=0.0043 gap; drive.bias=0 V"));
    assert_close(row(off, "excited_population")->exact, 3.610536548e-11, 1e-8);
    assert_close(row(off, "charge_gaussian_variance_error")->exact,
                 0.08051546706 / 0.004002443557 - 1, 1e-5);
    const qcr_result *ac =
        solve(shipped("island-qubit", "refrigerator.temperature=0.0043 gap; drive.bias=crossover - "
                                      "photon; drive.ac_frequency=1.5 GHz; drive.ac_index=4.5"));
    assert_close(row(ac, "qcr_excitation_rate")->theory, 12656.35377, 1e-8);
    assert_close(row(ac, "excited_population")->exact, 0.000164144958, 1e-7);
}

/* With little charging energy and weak coupling the paper's approximations become exact. */
TEST(the_closed_forms_hold_in_their_limit)
{
    const qcr_result *result = solve(shipped(
        "island-qubit",
        "refrigerator.capacitance=3 pF; circuit.m01_squared=1e-5; circuit.m11_squared=0.98"));
    const char *const names[] = {"t1",
                                 "t2",
                                 "t_phi",
                                 "charge_variance",
                                 "charge_variance_quartic",
                                 "charge_temperature",
                                 "excited_population"};
    const char *const modes[] = {"charge_mode_rates", "charge_mode_rates_second_order",
                                 "qubit_mode_rates"};
    for (size_t i = 0; i < QCR_LENGTH(names); i++)
        assert_close(row(result, names[i])->theory, row(result, names[i])->exact, 0.01);
    for (size_t i = 0; i < 9; i++)
        assert_close(series(result, modes[i / 3])->theory[i % 3],
                     series(result, modes[i / 3])->exact[i % 3], 0.01);
    assert_true(row(result, "charge_gaussian_distance")->exact < 1e-4 &&
                row(result, "factorisation_distance")->exact < 1e-3);
    assert_null(qcr_point_find_fact(qcr_result_point(result, 0), "condition"));
}

TEST(the_dot_pumps_and_cools)
{
    const qcr_result *maser = solve(shipped("maser", ""));
    assert_close(row(maser, "photons_mean")->theory, 988.1444833, 1e-4);
    assert_close(row(maser, "photons_fano")->theory, 0.8744762203, 1e-3);
    const qcr_result *cooler =
        solve(shipped("dot-cooling", "environment.temperature=0 K; drive.bias=gap + 0.25 photon"));
    assert_close(row(cooler, "slow_cooling_rate")->theory, row(cooler, "slow_cooling_rate")->exact,
                 0.005);
    assert_close(row(cooler, "fast_cooling_rate")->theory, row(cooler, "fast_cooling_rate")->exact,
                 0.005);
}

TEST(a_strained_model_is_warned_of)
{
    assert_contains(fact(solve(shipped("island-qubit", "refrigerator.tunnel_resistance=5 kOhm")),
                         "sequential_tunnelling")
                        ->text,
                    "R_K");
    assert_contains(
        fact(solve(shipped("dot-cooling", "refrigerator.tunnel_coupling=50 ueV")), "narrow_dot")
            ->text,
        "Andreev");
    const qcr_result *first =
        solve(shipped("maser", "environment.decay_rate=2e5 /s; circuit.max_photon_exchange=1"));
    const qcr_result *second = solve(shipped(
        "maser",
        "environment.decay_rate=2e5 /s; circuit.max_photon_exchange=1; initial.level=8000"));
    assert_int_equal(fact(first, "branches")->role, QCR_WARNING);
    assert_true(row(first, "photons_mean")->exact < 3670 &&
                row(second, "photons_mean")->exact > 7000);
}

TEST(the_shift_has_the_period_of_the_offset_charge)
{
    const char *settings =
        "refrigerator.capacitance=5 fF; drive.bias=185 uV; refrigerator.offset_charge=%g";
    const double offsets[] = {0.3, 1.3, -4.7, 0.7};
    double shifts[QCR_LENGTH(offsets)];
    for (size_t i = 0; i < QCR_LENGTH(offsets); i++) {
        shifts[i] = row(solve(shipped("island-qubit", qcr_label(settings, offsets[i]).text)),
                        "frequency_shift")
                        ->theory;
        assert_close(shifts[i], shifts[0], 1e-6);
    }
}

TEST(the_shift_has_no_holes_where_edges_meet)
{
    const char *device = "refrigerator: {kind: island, gap: 215 ueV, dynes: 4e-4, temperature: 170 "
                         "mK, tunnel_resistance: 6.1 kOhm, charging_energy: 0}\n"
                         "circuit: {kind: resonator, frequency: 4.67 GHz, zeta: 0.001}\n"
                         "environment: {decay_rate: 1e6 /s}\n";
    for (int quarters = 1; quarters <= 8; quarters++) {
        double shifts[2];
        for (int off = 0; off < 2; off++) {
            const qcr_short_text bias =
                qcr_label("drive.bias=%.15g uV", 53.75 * quarters + (off ? 1e-5 : 1e-12));
            shifts[off] = row(solve(parsed(device, bias.text)), "frequency_shift")->theory;
        }
        assert_close(shifts[0], shifts[1], 1e-5);
    }
}

RUN_TESTS(CASE(the_island_at_its_operating_points), CASE(the_closed_forms_hold_in_their_limit),
          CASE(the_dot_pumps_and_cools), CASE(a_strained_model_is_warned_of),
          CASE(the_shift_has_the_period_of_the_offset_charge),
          CASE(the_shift_has_no_holes_where_edges_meet))
