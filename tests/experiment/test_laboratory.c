/* Each kind of device with each kind of measurement, and pulses behind a slow line. */
#include "qcrsim/constants.h"
#include "support/support.h"
#include <stdio.h>

static const char *const devices[][2] = {
    {"junction-iv", "sweep=null"},
    {"junction-iv", "sweep=null; refrigerator.kind=island; refrigerator.capacitance=5 fF"},
    {"self-cooling", "sweep=null"},
    {"damping-and-shift", "sweep=null; refrigerator.lead_temperature=0.3 K"},
    {"unequal-junctions", "sweep=null"},
    {"fluxonium", "sweep=null"},
    {"fluxonium",
     "refrigerator=null; refrigerator.kind=dot; refrigerator.gap=200 ueV; refrigerator.dynes=0.01; "
     "refrigerator.temperature=0.1 K; refrigerator.tunnel_coupling=1 ueV"},
    {"reset-through-resonator",
     "pulse=null; drive=null; initial=null; run=null; environment.temperature=0.1 K; "
     "coupled_qubit.levels=2; circuit.zeta=0.05"},
};

static const char *const measurements[] = {
    "drive.bias=170 uV; run.events=2e7; run.window=20 ns; rare.tails=electrons; rare.shots=1e4",
    "drive.bias=170 uV; run.events=2e7; timing.span=20 ns; timing.bins=8",
    "run.kind=shots; run.events=null; run.shots=5000; run.points=5; pulse.amplitude=175 uV; "
    "pulse.length=20 ns; pulse.edge=2 ns; drive.bias=null; drive.time_constant=3 ns; "
    "counting.distributions=yes",
};

/* The 24 runs together give a false alarm less than once in 40. */
TEST(every_device_agrees_in_every_measurement)
{
    for (size_t i = 0; i < QCR_LENGTH(devices) * QCR_LENGTH(measurements); i++) {
        char settings[600];
        const char *const *device = devices[i / QCR_LENGTH(measurements)];
        snprintf(settings, sizeof settings, "%s; %s; run.seed=1", device[1],
                 measurements[i % QCR_LENGTH(measurements)]);
        const qcr_outcome *outcome = qcr_result_outcome(run(shipped(device[0], settings)));
        if (outcome->verdict != QCR_AGREES)
            fail_msg("%s with %s: %s", device[0], settings, outcome->reason);
    }
}

TEST(a_pulse_is_its_corners)
{
    const qcr_result *corners = run(shipped("reset-dc", "run.shots=2000"));
    const qcr_result *pulse =
        run(shipped("reset-dc", "run.shots=2000; run.duration=null; pulse.amplitude=180 uV; "
                                "pulse.length=40 ns; pulse.edge=2 ns"));
    assert_close(row(pulse, "excited_population")->exact, row(corners, "excited_population")->exact,
                 1e-9);
    assert_true(row(pulse, "electrons_c1")->sampled == row(corners, "electrons_c1")->sampled);
}

/* Far above the gap a junction is ohmic, so its charge is the integral of the filtered step. */
TEST(the_time_constant_filters_the_bias)
{
    const double constants[] = {1e-15, 3e-9, 1e-5};
    for (size_t i = 0; i < QCR_LENGTH(constants); i++) {
        const double tau = constants[i];
        qcr_scenario *scenario = shipped(
            "junction-iv", "sweep=null; refrigerator.gap=0.1 neV; run.events=null; run.kind=shots; "
                           "run.shots=1e5; pulse.amplitude=10 uV; pulse.length=10 ns");
        assert_ok(qcr_scenario_set(scenario, "drive.time_constant", qcr_label("%g s", tau).text));
        const qcr_observable *electrons = row(run(scenario), "electrons_c1");
        const double charge = 10e-6 / 25e3 * (10e-9 + tau * expm1(-10e-9 / tau));
        assert_close(electrons->exact, charge / QCR_ELEMENTARY_CHARGE, 1e-6);
        assert_within_errors(electrons->sampled, charge / QCR_ELEMENTARY_CHARGE, electrons->error);
    }
}

TEST(rare_failures_behind_a_resonator)
{
    const qcr_result *result =
        run(shipped("reset-through-resonator",
                    "circuit.zeta=0.1; coupled_qubit.levels=2; pulse.length=100 ns; "
                    "run.shots=2000; run.points=3; rare.failure=yes; rare.shots=2000"));
    assert_agrees(result);
    assert_true(row(result, "failure_probability")->error > 0);
}

RUN_TESTS(CASE(every_device_agrees_in_every_measurement), CASE(a_pulse_is_its_corners),
          CASE(the_time_constant_filters_the_bias), CASE(rare_failures_behind_a_resonator))
