#include <complex.h>

#include "engine/feedback.h"
#include "engine/gate_noise.h"
#include "network/gate.h"
#include "physics/charge_noise.h"
#include "support/support.h"

#define SMALL_MASER "circuit.zeta=0.01; environment.decay_rate=1.2e8 /s; "

TEST(a_telegraph_fluctuator_agrees_with_the_enlarged_master_equation)
{
    const qcr_result *result =
        run(shipped("maser-noise",
                    SMALL_MASER "charge_noise.kind=telegraph; charge_noise.correlation_time=20 ns; "
                                "refrigerator.detuning=30 neV; run.events=1e7; run.window=50 ns; "
                                "counting.distributions=no"));
    assert_true(row(result, "photons_fano")->exact > 5);
    assert_agrees(result);
}

TEST(slow_noise_averages_the_steady_states_on_any_fine_grid)
{
    const double chosen = row(solve(shipped("maser-noise", "")), "photons_mean")->exact;
    assert_near(chosen, 504.6, 0.05);
    assert_close(
        row(solve(shipped("maser-noise", "charge_noise.resolution=2.5 neV")), "photons_mean")
            ->exact,
        chosen, 1e-4);
    assert_agrees(run(
        shipped("maser-noise", SMALL_MASER "charge_noise.correlation_time=10 us; run.events=3e7")));
}

TEST(fast_noise_converges_with_the_grid)
{
#define FAST                                                                                       \
    "refrigerator.temperature=50 mK; charge_noise.rms=0.4; charge_noise.correlation_time=100 ns; " \
    "run.events=3e6"
    const qcr_result *result = run(shipped("island-qubit", FAST));
    assert_close(
        row(result, "current")->exact,
        row(solve(shipped("island-qubit", FAST "; charge_noise.resolution=0.04")), "current")
            ->exact,
        1e-3);
    assert_agrees(result);
}

TEST(too_few_correlation_times_are_inconclusive)
{
    const qcr_outcome *outcome =
        qcr_result_outcome(run(shipped("maser-noise", SMALL_MASER "run.events=3e6")));
    assert_int_equal(outcome->verdict, QCR_INCONCLUSIVE);
    assert_contains(outcome->reason, "correlation times");
}

TEST(flicker_noise_falls_as_one_over_f)
{
    qcr_gate gate;
    const qcr_settings settings = {.charge_noise = {QCR_ONE_OVER_F, 1, NAN, 1, 1e6, NAN},
                                   .feedback.count_time = NAN};
    assert_ok(qcr_gate_init(&test_pool, &settings, 1, &gate));
    for (int k = 0; k < 9; k++) {
        const double f = 30 * pow(2.3, k);
        double density = 0;
        for (const qcr_fluctuator *chain = gate.fluctuators;
             chain < gate.fluctuators + gate.fluctuator_count; chain++) {
            const double variance = 1.0 / (double)gate.fluctuator_count;
            const double time =
                variance / (gate.step * gate.step) / chain->positions[chain->count / 2].up;
            density += 4 * variance * time / (1 + pow(2 * M_PI * f * time, 2));
        }
        assert_close(density, 1 / (f * log(1e6)), 0.05);
    }
    assert_agrees(run(shipped("maser-noise", SMALL_MASER
                              "charge_noise.kind=1/f; charge_noise.low_frequency=3 kHz; "
                              "charge_noise.high_frequency=20 kHz; run.events=6e7")));
}

TEST(noise_works_in_shots)
{
#define SHOTS "refrigerator.offset_charge=0.2; charge_noise.rms=0.2; run.shots=3e4; "
    assert_agrees(run(shipped("reset-offset-noise", SHOTS)));
    assert_agrees(run(shipped("reset-offset-noise", SHOTS
                              "charge_noise.kind=telegraph; charge_noise.correlation_time=5 ns")));
    const qcr_result *result = run(shipped("reset-offset-noise", SHOTS
                                           "charge_noise.kind=1/f; charge_noise.low_frequency=1 "
                                           "Hz; charge_noise.high_frequency=1 kHz"));
    assert_contains(qcr_result_outcome(result)->reason, "not checked");
    assert_within_errors(
        row(result, "excited_population")->sampled,
        row(solve(shipped("reset-offset-noise", SHOTS)), "excited_population")->exact,
        row(result, "excited_population")->error);
}

TEST(the_controller_climbs_after_its_delay_and_within_its_range)
{
    const qcr_feedback feedback = {
        .count_time = 1, .delay = 0.5, .gain = 10, .dither = 2, .range = 7};
    qcr_feedback_state controller = {0};
    qcr_pcg pcg = qcr_pcg_stream(1, 7);
    assert_int_equal(qcr_feedback_offset(&feedback, &controller), 2);
    qcr_feedback_advance(&feedback, &controller, 1, 120, &pcg);
    assert_int_equal(qcr_feedback_offset(&feedback, &controller), -2);
    qcr_feedback_advance(&feedback, &controller, 1, 80, &pcg);
    assert_true(qcr_feedback_setting(&controller) == 0 &&
                qcr_feedback_wait(&feedback, &controller) == 0.5);
    qcr_feedback_advance(&feedback, &controller, 0.5, 60, &pcg);
    assert_int_equal(qcr_feedback_setting(&controller), 4);
    qcr_feedback_advance(&feedback, &controller, 0.5, 60, &pcg);
    qcr_feedback_advance(&feedback, &controller, 1, 80, &pcg);
    qcr_feedback_advance(&feedback, &controller, 0.5, 0, &pcg);
    assert_int_equal(qcr_feedback_setting(&controller), 7);
}

TEST(feedback_restores_the_power_unless_the_amplifier_drowns_it)
{
#define LOCKED                                                                      \
    SMALL_MASER "charge_noise.correlation_time=50 us; feedback.count_time=0.1 us; " \
                "feedback.delay=0 s; feedback.gain=8; run.events=2e7"
    const double quiet = row(solve(shipped("maser", SMALL_MASER)), "power")->exact;
    const qcr_result *result = run(shipped("maser-feedback", LOCKED));
    assert_true(row(result, "power")->sampled > 0.85 * quiet &&
                row(result, "lock_share")->sampled > 0.9);
    assert_true(isnan(row(result, "power")->exact) &&
                series(result, "feedback_trace")->length > 100);
    assert_contains(qcr_result_outcome(result)->reason, "not checked");
    assert_true(
        row(run(shipped("maser-feedback", LOCKED "; feedback.amplifier_noise=1 pA/rtHz")), "power")
            ->sampled < 0.5 * quiet);
}

/* Periodograms of the sampled gate, under a Hann window, at two frequencies a decade apart. Each
 * mean of 1,600 is right to 2.5%; five of those and the 5% ripple of the sum make the bound. */
TEST(sampled_flicker_noise_falls_as_one_over_f)
{
    enum { SEGMENTS = 1600, SAMPLES = 512 };
    const double length = 0.4;
    const double frequencies[] = {15, 150};
    const qcr_settings settings = {.charge_noise = {QCR_ONE_OVER_F, 1, NAN, 1, 1e3, NAN},
                                   .feedback.count_time = NAN};
    qcr_gate gate;
    qcr_pcg pcg = qcr_pcg_stream(1, 9);
    double positions[QCR_MAX_FLUCTUATORS];
    double densities[2] = {0};
    assert_ok(qcr_gate_init(&test_pool, &settings, 1, &gate));
    qcr_gate_noise_start(&gate, &pcg, positions);
    double wait = qcr_gate_noise_wait(&gate, positions, &pcg);
    for (int segment = 0; segment < SEGMENTS; segment++) {
        double complex sums[2] = {0};
        for (int i = 0; i < SAMPLES; i++) {
            const double time = length * i / SAMPLES;
            wait -= length / SAMPLES;
            while (wait < 0) {
                qcr_gate_noise_hop(&gate, &pcg, positions);
                wait += qcr_gate_noise_wait(&gate, positions, &pcg);
            }
            const double value = gate.step * qcr_gate_noise_offset(&gate, positions) *
                                 pow(sin(M_PI * time / length), 2);
            for (size_t f = 0; f < 2; f++)
                sums[f] += value * cexp(2 * M_PI * frequencies[f] * time * I) / SAMPLES;
        }
        for (size_t f = 0; f < 2; f++)
            densities[f] += 2 * length * pow(cabs(sums[f]), 2) / (3.0 / 8) / SEGMENTS;
    }
    for (size_t f = 0; f < 2; f++)
        assert_close(densities[f], 1 / (frequencies[f] * log(1e3)), 0.175);
}

RUN_TESTS(CASE(a_telegraph_fluctuator_agrees_with_the_enlarged_master_equation),
          CASE(slow_noise_averages_the_steady_states_on_any_fine_grid),
          CASE(fast_noise_converges_with_the_grid),
          CASE(too_few_correlation_times_are_inconclusive), CASE(flicker_noise_falls_as_one_over_f),
          CASE(noise_works_in_shots),
          CASE(the_controller_climbs_after_its_delay_and_within_its_range),
          CASE(feedback_restores_the_power_unless_the_amplifier_drowns_it),
          CASE(sampled_flicker_noise_falls_as_one_over_f))
