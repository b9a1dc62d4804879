#include "base/buffer.h"
#include "experiment/plan.h"
#include "support/support.h"

/* The numbers are from an independent solver. */
TEST(shots_match_their_references)
{
    static const struct {
        const char *scenario, *settings, *name;
        double value;
    } references[] = {
        {"reset-dc", "run.shots=1e5", "excited_population", 0.09508531825},
        {"reset-ac", "run.shots=1e5; drive.ac_index=4.5; run.duration=40 ns", "excited_population",
         0.09961608273},
        {"ramsey", "run.duration=60 ns", "coherence", 0.5809077448},
        {"transmon-leakage",
         "run.shots=1e5; circuit.levels=4; circuit.capacitance_ratio=0.3333; run.duration=32 ns; "
         "drive.bias=[[0 ns, 0 uV], [1 ns, 180 uV], [31 ns, 180 uV], [32 ns, 0 uV]]",
         "excited_population", 0.3566613995},
        {"maser-turn-on", "initial.charge=0; run.shots=2000; run.duration=300 ns; run.points=4",
         "photons_fano", 87.99615944},
    };
    for (size_t i = 0; i < QCR_LENGTH(references); i++) {
        const qcr_result *result = run(shipped(references[i].scenario, references[i].settings));
        assert_close(row(result, references[i].name)->exact, references[i].value, 1e-6);
        assert_agrees(result);
    }
}

TEST(a_short_pulse_after_a_long_wait_is_not_missed)
{
    const qcr_result *result =
        run(shipped("reset-dc", "run.shots=1e5; run.points=2; run.duration=200 us; "
                                "drive.bias=[[100000 ns, 0 uV], [100000.5 ns, 190 uV], [100004.5 "
                                "ns, 190 uV], [100005 ns, 0 uV]]"));
    assert_close(row(result, "excited_population")->exact, 0.5181727126, 1e-5);
    assert_agrees(result);
}

/* At zero temperature and bias nothing at all can happen to the ground state. The pulse is
 * 2e-12 of the wait before it. */
TEST(a_rate_that_starts_at_zero_thaws_even_after_a_thousand_seconds)
{
#define COLD "run.shots=2e4; refrigerator.temperature=0 K; initial.level=0; run.points=2"
    const qcr_result *early = run(
        shipped("reset-dc", COLD "; run.duration=2 ns; drive.bias=[[0 s, 0 V], [2 ns, 300 uV]]"));
    qcr_scenario *waits = shipped("reset-dc", COLD);
    assert_ok(qcr_scenario_set(waits, "drive.bias", "[[1000 s, 0 V], [1000 s + 2 ns, 300 uV]]"));
    assert_ok(qcr_scenario_set(waits, "run.duration", "1000 s + 2 ns"));
    const qcr_result *late = run(waits);
    assert_true(row(early, "electrons_c1")->sampled > 10);
    assert_close(row(late, "electrons_c1")->exact, row(early, "electrons_c1")->exact, 1e-3);
    assert_agrees(early);
    assert_agrees(late);
}

TEST(the_number_of_points_changes_no_shot)
{
    const qcr_result *few = run(shipped("reset-dc", "run.shots=2e4; run.points=2"));
    const qcr_result *many = run(shipped("reset-dc", "run.shots=2e4; run.points=301"));
    const char *const names[] = {"excited_population", "charge_variance", "electrons_c2",
                                 "time_to_10_percent", "re_excited_share"};
    assert_int_equal(qcr_result_outcome(few)->events, qcr_result_outcome(many)->events);
    for (size_t i = 0; i < QCR_LENGTH(names); i++) {
        assert_true(row(few, names[i])->sampled == row(many, names[i])->sampled);
        assert_close(row(few, names[i])->exact, row(many, names[i])->exact, 1e-7);
    }
}

/* State 1 has no way out. Recording the state after the next jump would give 1 at every point. */
TEST(a_point_shows_the_state_at_its_time_and_a_dead_end_is_no_error)
{
    const qcr_series *decayed =
        series(run(listed("from,to,rate\n0,1,1\n",
                          "run.kind=shots; run.duration=2 s; run.points=5; initial.state=0")),
               "state_mean");
    assert_true(decayed->sampled[0] == 0 && decayed->x[4] == 2);
    for (size_t k = 1; k < 5; k++)
        assert_within_errors(decayed->sampled[k], 1 - exp(-decayed->x[k]), decayed->error[k]);
}

TEST(reset_times_follow_a_plain_decay)
{
    const qcr_result *result = run(shipped(
        "reset-dc", "run.shots=2e5; drive.bias=0 V; circuit.m01_squared=0; environment.t1=5 ns"));
    const char *const names[] = {"time_to_10_percent", "time_to_1_percent", "time_to_1_permille"};
    for (size_t i = 0; i < QCR_LENGTH(names); i++) {
        assert_close(row(result, names[i])->exact, 5e-9 * M_LN10 * (double)(i + 1), 1e-6);
        assert_within_errors(row(result, names[i])->sampled, row(result, names[i])->exact,
                             row(result, names[i])->error);
    }
    assert_close(series(result, "first_arrival")->exact[1], 1 - exp(-0.88 / 5), 1e-7);
    assert_true(row(result, "re_excited_share")->sampled == 0);
}

TEST(a_superposition_dephases_through_a_pulse)
{
    const qcr_result *result = run(shipped(
        "ramsey", "circuit.m11_squared=0.6; circuit.m01_squared=0.1; run.duration=12 ns; "
                  "environment.dephasing_rate=2e7 /s; "
                  "drive.bias=[[0 ns, 150 uV], [6 ns, 185 uV], [6 ns, 170 uV], [12 ns, 160 uV]]"));
    assert_true(row(result, "coherence")->exact < 0.5 && row(result, "coherence")->error < 0.003);
    assert_agrees(result);
}

TEST(a_start_in_the_steady_state_stays_there)
{
    const qcr_result *result = run(shipped(
        "reset-dc",
        "run.shots=1e4; initial.level=null; initial.bias=gap - photon; drive.bias=gap - photon"));
    assert_close(row(result, "excited_population")->exact, 0.01368790733, 1e-7);
    assert_agrees(result);
}

TEST(a_noisy_oscilloscope_trace_is_followed)
{
    QCR_BUFFER(text);
    qcr_pcg pcg = qcr_pcg_stream(1, 6);
    qcr_buffer_add_text(&text, "time (ps),bias (uV)\n");
    for (int k = 0; k < 2000; k++)
        qcr_buffer_add_text(&text, qcr_label("%d,%.3f\n", 10 * k,
                                             (k / 300 % 2 ? 0 : 180) + 10 * qcr_pcg_uniform(&pcg))
                                       .text);
    qcr_scenario *scenario =
        shipped("reset-dc", "run.shots=5e4; run.duration=20 ns; drive.bias=scope.csv");
    assert_ok(qcr_scenario_attach(scenario, "scope.csv", text.bytes));
    assert_agrees(run(scenario));
}

TEST(replayed_shots_add_up_to_the_run)
{
    enum { SHOTS = 1500 };
    const qcr_scenario *scenario = shipped("reset-dc", "run.shots=1500");
    const qcr_result *result = run(scenario);
    __attribute__((cleanup(qcr_plan_release))) qcr_plan plan = {0};
    __attribute__((cleanup(qcr_point_clear))) qcr_point all = {0};
    assert_ok(qcr_plan_prepare(scenario, 0, NULL, QCR_TO_REPLAY, &plan));
    for (uint64_t shot = 1; shot <= SHOTS; shot++)
        assert_ok(qcr_plan_trace(&plan, shot, false, SIZE_MAX, &all));
    double excited = 0;
    double electrons = 0;
    for (const qcr_event *event = all.events; event < all.events + all.event_count; event++) {
        excited += strcmp(event->kind, "end") == 0 ? event->level : 0;
        electrons += event->junction && strcmp(event->junction, "source") == 0
                         ? event->charge - event[-1].charge
                         : 0;
    }
    assert_int_equal(all.event_count, qcr_result_outcome(result)->events + 2 * SHOTS);
    assert_close(excited / SHOTS, row(result, "excited_population")->sampled, 1e-14);
    assert_close(electrons / SHOTS, row(result, "electrons_c1")->sampled, 1e-14);
}

/* Five counters move and two do not. Each is a multiple of the first, in every shot and at every
 * point, and they run far enough that their sums start anew many times. */
TEST(every_counter_is_tallied_in_its_own_place)
{
    static const struct {
        const char *name;
        double step;
    } counters[] = {{"b", -2}, {"d", 3}, {"e", 50}, {"g", -7}};
    const qcr_result *result =
        run(listed("from,to,rate,a,still,b,d,e,quiet,g\n0,1,100,1,0,-2,3,50,0,-7\n"
                   "1,0,300,0,0,0,0,0,0,0\n",
                   "run.kind=shots; run.duration=1 s; run.shots=5000; initial.state=0"));
    for (int k = 1; k <= 4; k++) {
        const qcr_series *first = series(result, qcr_label("a_c%d", k).text);
        for (size_t c = 0; c < QCR_LENGTH(counters); c++) {
            const qcr_series *own = series(result, qcr_label("%s_c%d", counters[c].name, k).text);
            for (size_t point = 0; point < first->length; point++)
                assert_near(own->sampled[point] / pow(counters[c].step, k), first->sampled[point],
                            1e-6);
        }
    }
    assert_agrees(result);
}

RUN_TESTS(CASE(every_counter_is_tallied_in_its_own_place), CASE(shots_match_their_references),
          CASE(a_short_pulse_after_a_long_wait_is_not_missed),
          CASE(a_rate_that_starts_at_zero_thaws_even_after_a_thousand_seconds),
          CASE(the_number_of_points_changes_no_shot),
          CASE(a_point_shows_the_state_at_its_time_and_a_dead_end_is_no_error),
          CASE(reset_times_follow_a_plain_decay), CASE(a_superposition_dephases_through_a_pulse),
          CASE(a_start_in_the_steady_state_stays_there),
          CASE(a_noisy_oscilloscope_trace_is_followed), CASE(replayed_shots_add_up_to_the_run))
