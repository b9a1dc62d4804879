/* What is cut off must not matter, however the pulse is written. */
#include "base/buffer.h"
#include "experiment/plan.h"
#include "measure/shots_setup.h"
#include "model/build.h"
#include "scenario/typed.h"
#include "support/support.h"

#define PULSED_MASER                                                                       \
    "circuit.zeta=0.01; environment.decay_rate=1.2e8 /s; run.points=2; initial.charge=0; " \
    "run.shots=1000; "

/* A pulse of 200 ns, and long after it a ripple of 80 corners that cannot make a photon. */
static qcr_scenario *short_pulse(void)
{
    QCR_BUFFER(bias);
    qcr_scenario *scenario = shipped("maser-turn-on", PULSED_MASER "run.duration=32 us");
    qcr_buffer_add_text(&bias, "[[100 ns, 0 V], [100 ns, peak], [300 ns, peak], [300 ns, 0 V]");
    for (int k = 0; k <= 80; k++)
        qcr_buffer_add_text(&bias, qcr_label(", [%d ns, %d uV]", 20000 + 50 * k, k % 2).text);
    qcr_buffer_add_text(&bias, "]");
    assert_ok(qcr_scenario_set(scenario, "drive.bias", bias.bytes));
    return scenario;
}

/* The number is from an independent solver. */
TEST(a_short_pulse_among_many_corners_is_not_cut_off)
{
    const qcr_result *result = run(short_pulse());
    assert_close(row(result, "emitted_c1")->exact, 2147.571996, 1e-6);
    assert_true(fact(result, "boundary_bound")->value < 1e-11 &&
                fact(result, "boundary_visits")->value == 0);
    assert_agrees(result);
}

/* The first sampler's truncation misses that pulse. The sampler must notice by itself. */
TEST(the_sampler_notices_a_truncation_that_is_too_tight)
{
    qcr_model model;
    __attribute__((cleanup(qcr_plan_release))) qcr_plan plan = {0};
    __attribute__((cleanup(qcr_point_clear))) qcr_point point = {0};
    assert_ok(qcr_plan_prepare(shipped("maser-turn-on", PULSED_MASER "run.duration=100 ns"), 0,
                               NULL, QCR_TO_SAMPLE, &plan));
    qcr_scenario *guessed = short_pulse(); /* the first sampler went by its first guess */
    guessed->from_earlier_sampler = guessed->from_first_sampler = true;
    assert_ok(qcr_model_init(&test_pool, guessed, 0, NULL, true, &model, &point));
    const qcr_network *network = &plan.model.network;
    for (size_t j = 0; j < network->jump_count; j++)
        if (qcr_level(network->states[network->jumps[j].to]) >= model.device.extent.highest_level)
            qcr_shots_setup_of(plan.experiment->setup)->job.plan.crossings[j] |=
                QCR_REACHES_BOUNDARY;
    for (size_t r = 0; r < plan.jobs[0]->replicas; r++)
        assert_ok(qcr_job_advance(plan.jobs[0], r));
    assert_ok(qcr_plan_report(&plan, 1, &point));
    assert_int_equal(point.outcome.verdict, QCR_INCONCLUSIVE);
    assert_contains(point.outcome.reason, "the truncation may have changed the result");
}

/* Between the corners of `pulse` it adds `extra` more, on the straight line. */
static qcr_scenario *written(double pulse[4][2], int extra, double duration, int points)
{
    QCR_BUFFER(bias);
    qcr_scenario *scenario =
        shipped("reset-dc", "environment.t1=1 us; environment.temperature=1 K");
    for (int i = 0; i <= 3 * (extra + 1); i++) {
        const int left = i < 3 * (extra + 1) ? i / (extra + 1) : 2;
        const double share = (double)(i - left * (extra + 1)) / (extra + 1);
        qcr_buffer_add_text(
            &bias, qcr_label("%s[%.15g ns, %.15g uV]", i ? ", " : "[",
                             pulse[left][0] + share * (pulse[left + 1][0] - pulse[left][0]),
                             pulse[left][1] + share * (pulse[left + 1][1] - pulse[left][1]))
                       .text);
    }
    qcr_buffer_add_text(&bias, "]");
    assert_ok(qcr_scenario_set(scenario, "drive.bias", bias.bytes));
    assert_ok(qcr_scenario_set(scenario, "run.duration", qcr_label("%.15g ns", duration).text));
    assert_ok(qcr_scenario_set(scenario, "run.points", qcr_label("%d", points).text));
    return scenario;
}

TEST(the_way_a_pulse_is_written_changes_no_exact_value)
{
    const char *const names[] = {"excited_population", "charge_variance", "electrons_c1",
                                 "electrons_c2", "emitted_c1"};
    for (uint64_t number = 0; number < 3; number++) {
        qcr_pcg pcg = qcr_pcg_stream(5, number);
        const double top = 182 + 6 * qcr_pcg_uniform(&pcg);
        const double edge = 0.2 + 3 * qcr_pcg_uniform(&pcg);
        double pulse[4][2] = {{5, 0}, {5 + edge, top}, {70, top - 5}, {70 + edge, 0}};
        const qcr_result *plain = solve(written(pulse, 0, 80, 2));
        const qcr_result *cornered = solve(written(pulse, 30, 80, 7));
        const qcr_result *longer = solve(written(pulse, 30, 80 * 400, 401));
        for (size_t i = 0; i < QCR_LENGTH(names); i++) {
            assert_close(row(cornered, names[i])->exact, row(plain, names[i])->exact, 1e-6);
            assert_close(series(longer, names[i])->exact[1], row(plain, names[i])->exact, 1e-6);
        }
        /* The qubit heats up again long before the longer shot ends. */
        assert_close(row(longer, "time_to_10_percent")->exact,
                     row(plain, "time_to_10_percent")->exact, 1e-6);
    }
}

RUN_TESTS(CASE(a_short_pulse_among_many_corners_is_not_cut_off),
          CASE(the_sampler_notices_a_truncation_that_is_too_tight),
          CASE(the_way_a_pulse_is_written_changes_no_exact_value))
