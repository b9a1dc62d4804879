#include "experiment/plan.h"
#include "measure/steady_setup.h"
#include "support/support.h"

/* The numbers are from an independent solver. */
TEST(steady_states_match_their_references)
{
    static const struct {
        const char *scenario, *settings, *name;
        double value;
    } references[] = {
        {"maser", "", "photons_mean", 967.6761702},
        {"maser", "", "current", 1.034860014e-09},
        {"maser", "", "emission_fano", 0.87507652},
        {"maser", "environment.decay_rate=3.6e7 /s", "photons_fano", 14.18434148},
        {"maser", "environment.decay_rate=1.2e6 /s; circuit.max_photon_exchange=null",
         "photons_fano", 0.268727817},
        {"maser", "environment.decay_rate=1.2e6 /s; refrigerator.detuning=20 neV", "power",
         8.164913225e-15},
        {"island-qubit", "", "current", 6.547485128e-11},
        {"island-resonator",
         "circuit.zeta=0.001; refrigerator.temperature=0.043 gap; circuit.max_photon_exchange=3",
         "photons_mean", 0.20525762},
    };
    for (size_t i = 0; i < QCR_LENGTH(references); i++)
        assert_close(
            row(solve(shipped(references[i].scenario, references[i].settings)), references[i].name)
                ->exact,
            references[i].value, 1e-7);
}

TEST(the_maser_agrees_and_its_parts_add_up)
{
    const qcr_result *result = run(shipped("maser", "run.events=2e7"));
    assert_agrees(result);
    assert_int_equal(qcr_result_outcome(result)->events, 20000000);
    assert_close(fact(result, "elastic")->value + fact(result, "emitting")->value +
                     fact(result, "absorbing")->value + fact(result, "line_loss")->value,
                 2e7, 0);
    assert_close(row(result, "current_elastic")->sampled +
                     row(result, "current_emitting")->sampled +
                     row(result, "current_absorbing")->sampled,
                 row(result, "current")->sampled, 1e-12);
    assert_true(fact(result, "burn_in_events")->value > 1e4);
}

TEST(a_rate_that_is_wrong_by_one_percent_disagrees)
{
    const char *const faults[][2] = {{"maser", "selftest.jump=line_loss"},
                                     {"island-qubit", "selftest.jump=elastic"},
                                     {"reset-dc", "selftest.jump=absorbing; run.shots=5e5"}};
    for (size_t i = 0; i < QCR_LENGTH(faults); i++)
        assert_int_equal(qcr_result_outcome(
                             run(shipped(faults[i][0],
                                         qcr_label("%s; selftest.factor=1.01", faults[i][1]).text)))
                             ->verdict,
                         QCR_DISAGREES);
}

TEST(too_few_events_are_inconclusive)
{
    const char *const runs[][2] = {
        {"maser", "run.events=1"},
        {"maser", "run.events=1e5"},
        {"island-qubit", "run.events=500"},
        {"reset-dc", "run.shots=1"},
        {"reset-dc", "run.shots=50"},
        {"island-qubit", "run.events=1e6; refrigerator.temperature=10 mK; drive.bias=0 V"}};
    for (size_t i = 0; i < QCR_LENGTH(runs); i++) {
        const qcr_outcome *outcome = qcr_result_outcome(run(shipped(runs[i][0], runs[i][1])));
        assert_int_equal(outcome->verdict, QCR_INCONCLUSIVE);
        assert_contains(outcome->reason, "too few");
    }
}

TEST(a_run_stops_at_its_precision)
{
    const qcr_result *result = run(shipped("island-qubit", "run.precision=0.02"));
    assert_true(row(result, "excited_population")->error <=
                0.02 * row(result, "excited_population")->sampled);
    assert_true(qcr_result_outcome(result)->events < 30000000);
    assert_contains(fact(result, "precision")->text, "was reached");
    result = run(shipped("reset-dc", "run.precision=0.02"));
    assert_in_range((uint64_t)fact(result, "shots")->value, 20000, 60000);
}

TEST(no_scatter_is_not_precision)
{
    const qcr_result *result = run(shipped(
        "island-qubit",
        "run.precision=0.1; run.events=5e6; refrigerator.temperature=10 mK; drive.bias=0 V"));
    assert_int_equal(qcr_result_outcome(result)->events, 5000000);
    assert_contains(fact(result, "precision")->text, "was not reached");
    assert_true(row(result, "excited_population")->error >
                row(result, "excited_population")->exact);
}

TEST(a_failed_point_spares_the_rest_of_a_sweep)
{
    const qcr_result *result =
        run(shipped("island-qubit", "run.events=1e6; sweep.refrigerator.dynes=[-1, 1e-5, 1e-5]"));
    assert_contains(qcr_result_outcome(result)->failure, "1 of 3 points failed");
    assert_agrees(result);
    const qcr_observable *twins[] = {qcr_point_find(qcr_result_point(result, 1), "current"),
                                     qcr_point_find(qcr_result_point(result, 2), "current")};
    assert_true(twins[0]->exact == twins[1]->exact && twins[0]->sampled != twins[1]->sampled);
    assert_close(qcr_result_outcome(result)->p_value,
                 fmin(3 * fmin(qcr_point_outcome(qcr_result_point(result, 1))->p_value,
                               qcr_point_outcome(qcr_result_point(result, 2))->p_value),
                      1),
                 1e-15);
}

/* A maser's photon number is forgotten every 80 ns, so the error of its mean is 60 times that of
 * independent events. The root mean square of 40 errors, each from 16 replicas or more, is right to
 * 3%, and the scatter of 40 means to 11%. Both bounds are four of those: a false alarm in 8,000. */
TEST(the_error_of_a_correlated_mean_is_what_the_master_equation_expects)
{
    enum { RUNS = 40 };
    const qcr_scenario *scenario = shipped(
        "maser", "run.events=1e7; run.replicas=16; sweep.run.seed={from: 1, to: 40, points: 40}");
    const qcr_result *result = run(scenario);
    __attribute__((cleanup(qcr_plan_release))) qcr_plan plan = {0};
    assert_ok(qcr_plan_prepare(scenario, 0, NULL, QCR_TO_SAMPLE, &plan));
    qcr_scatter scatter;
    qcr_scatter unused;
    assert_ok(qcr_steady_exact_scatter(&qcr_steady_setup_of(plan.experiment->setup)->exact, 0,
                                       &scatter, &unused));
    const double expected =
        qcr_scatter_error(scatter, (qcr_averaging){fact(result, "simulated_time")->value, 16, 8});
    const double student = 2.1314 / 1.96;
    double errors = 0;
    double misses = 0;
    for (size_t i = 0; i < RUNS; i++) {
        const qcr_observable *mean = qcr_point_find(qcr_result_point(result, i), "photons_mean");
        errors += pow(mean->error / student, 2) / RUNS;
        misses += pow(mean->sampled - mean->exact, 2) / RUNS;
    }
    assert_close(sqrt(errors), expected, 0.12);
    assert_close(sqrt(misses), expected, 0.44);
}

RUN_TESTS(CASE(steady_states_match_their_references), CASE(the_maser_agrees_and_its_parts_add_up),
          CASE(a_rate_that_is_wrong_by_one_percent_disagrees),
          CASE(too_few_events_are_inconclusive), CASE(a_run_stops_at_its_precision),
          CASE(no_scatter_is_not_precision), CASE(a_failed_point_spares_the_rest_of_a_sweep),
          CASE(the_error_of_a_correlated_mean_is_what_the_master_equation_expects))
