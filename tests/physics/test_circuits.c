/* Transmons, listed circuits and a qubit behind a resonator, and the states that they start in. */
#include "qcrsim/constants.h"
#include "support/support.h"

static const char *const coupled =
    "refrigerator: {kind: junction, gap: 200 ueV, dynes: 1e-3, temperature: 100 mK, "
    "tunnel_resistance: 20 kOhm}\n"
    "circuit: {kind: resonator, frequency: 5 GHz, zeta: 0.002}\n"
    "coupled_qubit: {frequency: 4 GHz, anharmonicity: -250 MHz, coupling: 10 MHz, t1: 30 us}\n"
    "environment: {decay_rate: 1e6 /s, temperature: 100 mK}\n"
    "drive: {bias: 0}\n";

static double boltzmann(double frequency, double temperature)
{
    return exp(-QCR_PLANCK * frequency / (QCR_BOLTZMANN * temperature));
}

TEST(every_circuit_has_its_gibbs_state_at_zero_bias)
{
    const qcr_series *levels =
        series(solve(shipped("fluxonium", "drive.bias=0")), "photon_distribution");
    assert_close(levels->exact[1] / levels->exact[0], boltzmann(0.6e9, 0.08), 1e-10);
    assert_close(levels->exact[2] / levels->exact[0], boltzmann(4.2e9, 0.08), 1e-10);

    levels = series(solve(shipped("unequal-junctions", "drive.bias=0")), "photon_distribution");
    assert_close(levels->exact[1] / levels->exact[0], boltzmann(4.5e9, 0.1), 1e-9);
    assert_close(levels->exact[2] / levels->exact[1], boltzmann(4.25e9, 0.1), 1e-9);

    /* The dressed levels are within 0.2 MHz of the bare ones. */
    const qcr_result *result = solve(parsed(coupled, ""));
    levels = series(result, "qubit_distribution");
    assert_close(levels->exact[1] / levels->exact[0], boltzmann(4e9, 0.1), 1e-4);
    assert_close(row(result, "photons_mean")->exact, 1 / (1 / boltzmann(5e9, 0.1) - 1), 1e-4);
    assert_near(row(result, "cooling_power")->exact, 0, 1e-28);
}

TEST(a_far_qubit_is_damped_by_the_square_of_g_over_delta)
{
    /* The junction sees the qubit's frequency, so the resonator to compare with has that. */
    const qcr_result *qubit = solve(parsed(coupled, "drive.bias=170 uV"));
    const qcr_result *resonator =
        solve(parsed(coupled, "drive.bias=170 uV; coupled_qubit=null; circuit.frequency=4 GHz"));
    assert_close(row(qubit, "qcr_damping_rate")->exact,
                 1e-4 * row(resonator, "qcr_damping_rate")->exact, 1e-3);
}

TEST(dressed_states_that_decay_faster_than_they_split_get_a_warning)
{
    const qcr_result *far = solve(parsed(coupled, "drive.bias=200 uV"));
    const qcr_result *near = solve(parsed(
        coupled, "drive.bias=200 uV; coupled_qubit.frequency=5 GHz; coupled_qubit.coupling=1 MHz"));
    assert_null(qcr_point_find_fact(qcr_result_point(far, 0), "secular"));
    assert_contains(fact(near, "secular")->text, "dressed states");
    assert_contains(fact(near, "labels")->text, "labels is 0.5,");
}

TEST(a_transmon_is_the_same_by_its_spectrum_and_by_its_energies)
{
    const qcr_result *measured = solve(shipped("unequal-junctions", ""));
    const double josephson = fact(measured, "circuit.josephson_energy")->value;
    const double charging = fact(measured, "circuit.charging_energy")->value;
    assert_close(sqrt(8 * josephson * charging) - charging, QCR_PLANCK * 4.5e9, 0.005);

    qcr_scenario *scenario =
        shipped("unequal-junctions", "circuit.frequency=null; circuit.anharmonicity=null");
    assert_ok(qcr_scenario_set(scenario, "circuit.josephson_energy",
                               qcr_label("%.17g J", josephson).text));
    assert_ok(
        qcr_scenario_set(scenario, "circuit.charging_energy", qcr_label("%.17g J", charging).text));
    const qcr_result *designed = solve(scenario);
    assert_close(fact(designed, "circuit.frequency")->value, 4.5e9, 1e-9);
    assert_close(fact(designed, "circuit.anharmonicity")->value, -250e6, 1e-8);
    assert_close(row(designed, "photons_mean")->exact, row(measured, "photons_mean")->exact, 1e-8);
}

TEST(a_listed_circuit_of_two_levels_is_a_qubit)
{
    const qcr_result *qubit = solve(shipped("island-qubit", "environment.t1=1 us"));
    const qcr_result *listed_levels =
        solve(shipped("island-qubit",
                      "environment.t1=1 us; circuit=null; circuit.kind=listed; circuit.energies=[1 "
                      "GHz, 6 GHz]; circuit.elements_squared=[[0.99, 0.01], [0.01, 0.97]]"));
    const char *names[] = {"excited_population", "current", "power", "t1", "t2"};
    for (size_t i = 0; i < QCR_LENGTH(names); i++)
        assert_close(row(listed_levels, names[i])->exact, row(qubit, names[i])->exact, 1e-9);
}

TEST(a_circuit_starts_thermal_or_coherent)
{
    const char *brief = "pulse.amplitude=0; run.duration=1e-15 s; %s";
    const qcr_result *coherent =
        solve(shipped("large-island", qcr_label(brief, "initial.coherent_photons=400").text));
    assert_close(row(coherent, "photons_mean")->exact, 400, 1e-8);
    assert_close(row(coherent, "photons_fano")->exact, 1, 1e-6);
    const qcr_result *warm = solve(
        shipped("large-island", qcr_label(brief, "initial=null; initial.temperature=2 K").text));
    assert_close(row(warm, "photons_mean")->exact, 1 / (1 / boltzmann(8e9, 2) - 1), 1e-8);
}

TEST(circuits_that_cannot_exist_are_refused)
{
    static const char *const cases[][3] = {
        {"fluxonium", "circuit.elements_squared=[[1,0,0],[0,1,-0.1],[0,-0.1,1]]",
         "elements_squared"},
        {"fluxonium", "circuit.elements_squared=[[0.9,0.2,0],[0.2,0.7,0],[0,0,1]]",
         "adds up to 1.1"},
        {"fluxonium", "circuit.elements_squared=[[0.9,0.1,0],[0.02,0.7,0],[0,0,1]]", "symmetric"},
        {"fluxonium", "circuit.elements_squared=[[0.9,0.1],[0.1,0.9]]", "3 "},
        {"fluxonium", "circuit.energies=[0, 3 GHz, 2 GHz]", "circuit.energies"},
        {"unequal-junctions", "circuit.anharmonicity=250 MHz", "negative"},
        {"unequal-junctions", "refrigerator.charging_energy=0", "charging_energy: 0"},
        {"junction-iv", "environment.t1=1 us", "circuit"},
        {"junction-iv", "charge_noise.rms=0.1", "charge_noise"},
        {"reset-through-resonator", "initial.level=plus", "coupled_qubit"},
        {"reset-dc", "initial.coherent_photons=3", "qubit"},
    };
    for (size_t i = 0; i < QCR_LENGTH(cases); i++)
        assert_refused(attempt(shipped(cases[i][0], cases[i][1])), cases[i][2]);
}

TEST(a_qubit_keeps_its_label_while_many_photons_ring_down)
{
    const qcr_result *result =
        solve(parsed("refrigerator: {kind: junction, gap: 200 ueV, dynes: 1e-6, temperature: 20 "
                     "mK, tunnel_resistance: 100 kOhm}\n"
                     "circuit: {kind: resonator, frequency: 4.7 GHz, zeta: 0.0001}\n"
                     "coupled_qubit: {josephson_energy: 10.351 GHz, charging_energy: 250 MHz, "
                     "coupling: 90 MHz, levels: 4}\n"
                     "run: {kind: shots, duration: 2 us, points: 2}\n",
                     "environment.decay_rate=5e6 /s; drive.bias=0; initial.level=0; "
                     "initial.coherent_photons=40"));
    assert_close(row(result, "excited_population")->exact, 3.558309e-4, 1e-3);
}

RUN_TESTS(CASE(every_circuit_has_its_gibbs_state_at_zero_bias),
          CASE(a_far_qubit_is_damped_by_the_square_of_g_over_delta),
          CASE(dressed_states_that_decay_faster_than_they_split_get_a_warning),
          CASE(a_transmon_is_the_same_by_its_spectrum_and_by_its_energies),
          CASE(a_listed_circuit_of_two_levels_is_a_qubit),
          CASE(a_circuit_starts_thermal_or_coherent), CASE(circuits_that_cannot_exist_are_refused),
          CASE(a_qubit_keeps_its_label_while_many_photons_ring_down))
