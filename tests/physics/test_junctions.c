/* Junctions against thermodynamics and closed forms, none of which reads the program's rates. */
#include <complex.h>

#include "qcrsim/constants.h"
#include "support/support.h"

static const double gap = 200e-6 * QCR_ELEMENTARY_CHARGE;

static double exact(const qcr_result *result, const char *name)
{
    return row(result, name)->exact;
}

static const qcr_result *at_one_bias(const char *name, const char *settings)
{
    return solve(shipped(name, settings));
}

TEST(a_junction_far_above_the_gap_and_below_it)
{
    const char *cold = "refrigerator.temperature=0; refrigerator.dynes=1e-6; drive.bias=%s gap";
    const qcr_result *above = at_one_bias("junction-iv", qcr_label(cold, "2").text);
    const qcr_result *below = at_one_bias("junction-iv", qcr_label(cold, "0.6").text);
    assert_close(exact(above, "current"), 200e-6 * sqrt(3) / 25e3, 1e-9);
    assert_close(exact(above, "conductance"), 2 / sqrt(3) / 25e3, 1e-9);
    assert_close(exact(below, "current"), 1e-6 * 200e-6 * 0.6 / 0.8 / 25e3, 1e-8);
    assert_close(exact(below, "current_fano"), 1, 1e-9);
}

TEST(the_current_of_a_bare_junction_does_not_depend_on_its_lead)
{
    const qcr_result *even = at_one_bias("junction-iv", "drive.bias=185 uV");
    const qcr_result *hot =
        at_one_bias("junction-iv", "drive.bias=185 uV; refrigerator.lead_temperature=0.9 K");
    assert_close(exact(hot, "current"), exact(even, "current"), 1e-8);
    assert_true(exact(even, "cooling_power") > 0 && exact(hot, "cooling_power") < 0);
}

/* It holds for kT ≪ Δ, and its factor is known to two digits. */
TEST(the_best_cooling_power_is_the_known_one)
{
    const qcr_result *result = at_one_bias(
        "junction-iv",
        "refrigerator.temperature=0.002 gap; refrigerator.dynes=1e-9; drive.bias=0.99868 gap");
    assert_close(exact(result, "cooling_power"), 0.59 * pow(200e-6, 2) / 25e3 * pow(0.002, 1.5),
                 0.01);
}

/* The heat that a cold junction leaves in the metal is ∫ n_S(ε) (eV - ε) dε/e²R_T. */
TEST(the_heat_at_zero_temperature)
{
    const qcr_result *result = at_one_bias(
        "junction-iv", "refrigerator.temperature=0; refrigerator.dynes=1e-9; drive.bias=2 gap");
    const double heat = sqrt(3) - acosh(2) / 2;
    assert_close(exact(result, "cooling_power"), -heat * pow(200e-6, 2) / 25e3, 1e-7);
}

/* With a tiny gap both sides are normal and at one temperature, so they share the heat equally: the
 * work of the bias, less what goes into the line. */
TEST(the_first_law_holds)
{
    const char *devices[] = {"unequal-junctions", "damping-and-shift", "fluxonium"};
    const double junctions[] = {2, 1, 1};
    for (size_t i = 0; i < QCR_LENGTH(devices); i++) {
        const qcr_result *result = at_one_bias(
            devices[i],
            "refrigerator.gap=0.1 neV; drive.bias=20 uV; environment.decay_rate=1e8 /s");
        const double work = junctions[i] * 20e-6 * exact(result, "current");
        assert_true(fabs(exact(result, "power")) > 1e-5 * work);
        assert_close(-2 * exact(result, "cooling_power") + exact(result, "power"), work, 1e-8);
    }
}

TEST(unequal_junctions_carry_one_current)
{
    const qcr_result *forward = at_one_bias("unequal-junctions", "");
    const qcr_result *swapped = at_one_bias(
        "unequal-junctions",
        "refrigerator.source_resistance=35 kOhm; refrigerator.drain_resistance=20 kOhm");
    assert_close(exact(swapped, "current"), exact(forward, "current"), 1e-9);
    assert_close(exact(swapped, "charge_mean"), -exact(forward, "charge_mean"), 1e-9);
    assert_true(exact(forward, "charge_mean") > 0.1);
}

TEST(the_conductance_is_the_slope_of_the_current)
{
    const char *devices[] = {"unequal-junctions", "damping-and-shift", "dot-cooling", "fluxonium"};
    const char *extras[] = {"", "drive.ac_frequency=10 GHz; drive.ac_index=0.7"};
    for (size_t i = 0; i < 2 * QCR_LENGTH(devices); i++) {
        const qcr_result *results[3];
        for (int k = 0; k < 3; k++)
            results[k] = at_one_bias(devices[i / 2], qcr_label("drive.total_bias=%.4f uV; %s",
                                                               170 + 0.001 * (k - 1), extras[i % 2])
                                                         .text);
        const double slope = (exact(results[2], "current") - exact(results[0], "current")) / 2e-9;
        assert_close(exact(results[1], "conductance"), slope, 1e-5);
    }
}

TEST(a_large_island_tends_to_one_without_charging_energy)
{
    const char *common =
        "refrigerator.kind=island; drive.bias=170 uV; refrigerator.charging_energy=%s";
    const qcr_result *large = at_one_bias("damping-and-shift", qcr_label(common, "0.05 ueV").text);
    const qcr_result *endless = at_one_bias("damping-and-shift", qcr_label(common, "0").text);
    const char *names[] = {"current", "qcr_damping_rate", "cooling_power", "photons_mean"};
    for (size_t i = 0; i < QCR_LENGTH(names); i++)
        assert_close(exact(large, names[i]), exact(endless, names[i]), 0.005);
    assert_contains(fact(endless, "no_charge")->text, "R_T C_N");
}

/* √(z - Δ) √(z + Δ), averaged over the thermal window; in units of the gap. */
static double complex smeared_root(double energy, double temperature, double dynes)
{
    enum { STEPS = 400000 };
    double complex sum = 0;
    for (int k = -STEPS; k <= STEPS; k++) {
        const double x = 30.0 * k / STEPS;
        const double complex z = energy + x * temperature + I * dynes;
        sum += csqrt(z - 1) * csqrt(z + 1) * (30.0 / STEPS) / (4 * pow(cosh(x / 2), 2));
    }
    return sum;
}

TEST(damping_and_shift_at_small_zeta_follow_the_closed_form)
{
    const double temperature = QCR_BOLTZMANN * 0.12 / gap;
    const double photon = QCR_PLANCK * 5e9 / gap;
    const double scale = 1e-6 * QCR_VON_KLITZING / 25e3 * gap / QCR_PLANCK;
    const double biases[] = {0, 0.3, 0.85, 1, 1.1, 3};
    double at_zero = 0;
    for (size_t i = 0; i < QCR_LENGTH(biases); i++) {
        const qcr_result *result = at_one_bias(
            "damping-and-shift", qcr_label("circuit.zeta=1e-6; drive.bias=%g gap", biases[i]).text);
        const double complex above = smeared_root(biases[i] + photon, temperature, 1e-3);
        const double complex below = smeared_root(biases[i] - photon, temperature, 1e-3);
        const double curvature =
            cimag(above + below - 2 * smeared_root(biases[i], temperature, 1e-3));
        if (i == 0)
            at_zero = curvature;
        assert_close(exact(result, "qcr_damping_rate"), scale * creal(above - below), 1e-5);
        assert_close(row(result, "frequency_shift")->theory,
                     scale * (curvature - at_zero) / (4 * M_PI), 1e-4);
    }
}

TEST(only_a_blockade_strains_the_model)
{
    const char *ordinary[] = {
        "refrigerator.tunnel_resistance=10 kOhm",
        "refrigerator.tunnel_resistance=30 kOhm; refrigerator.temperature=10 mK",
        "refrigerator.tunnel_resistance=1 kOhm; refrigerator.charging_energy=0"};
    for (size_t i = 0; i < QCR_LENGTH(ordinary); i++)
        assert_null(
            qcr_point_find_fact(qcr_result_point(at_one_bias("island-qubit", ordinary[i]), 0),
                                "sequential_tunnelling"));
    const qcr_result *strained = at_one_bias(
        "island-qubit", "refrigerator.tunnel_resistance=10 kOhm; refrigerator.capacitance=1 fF");
    assert_contains(fact(strained, "sequential_tunnelling")->text, "Coulomb blockade");
}

RUN_TESTS(CASE(a_junction_far_above_the_gap_and_below_it),
          CASE(the_current_of_a_bare_junction_does_not_depend_on_its_lead),
          CASE(the_best_cooling_power_is_the_known_one), CASE(the_heat_at_zero_temperature),
          CASE(the_first_law_holds), CASE(unequal_junctions_carry_one_current),
          CASE(the_conductance_is_the_slope_of_the_current),
          CASE(a_large_island_tends_to_one_without_charging_energy),
          CASE(damping_and_shift_at_small_zeta_follow_the_closed_form),
          CASE(only_a_blockade_strains_the_model))
