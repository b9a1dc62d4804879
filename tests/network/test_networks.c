#include "base/buffer.h"
#include "base/pcg.h"
#include "support/support.h"

static const char *table_of(int states, int (*target)(int state, int jump, int states), int jumps)
{
    QCR_BUFFER(text);
    qcr_buffer_add_text(&text, "from,to,rate\n");
    for (int s = 0; s < states * jumps; s++)
        qcr_buffer_add_text(&text, qcr_label("%d,%d,%d\n", s / jumps,
                                             target(s / jumps, s % jumps, states), 1 + s % jumps)
                                       .text);
    return qcr_pool_copy(&test_pool, text.bytes, text.size + 1, 1);
}

static int around(int state, int jump, int states)
{
    return (state + (jump ? 1 : states - 1)) % states;
}

static int anywhere(int state, int jump, int states)
{
    return jump ? (int)(qcr_stream_key(state, jump) % states) : (state + 1) % states;
}

TEST(a_ring_of_1e5_states_is_banded_and_solved)
{
    const qcr_result *result = solve(listed(table_of(100000, around, 2), ""));
    assert_close(row(result, "state_mean")->exact, 49999.5, 1e-9);
}

TEST(a_network_too_large_to_solve_is_sampled_and_not_checked)
{
    const char *table = table_of(30000, anywhere, 3);
    const qcr_result *result = run(listed(table, "run.events=1e6"));
    assert_int_equal(qcr_result_outcome(result)->verdict, QCR_INCONCLUSIVE);
    assert_contains(qcr_result_outcome(result)->reason, "not checked");
    assert_true(isnan(row(result, "state_mean")->exact));
    assert_within_errors(row(result, "event_rate")->sampled, 6, row(result, "event_rate")->error);
    result = run(listed(
        table, "run.kind=shots; run.duration=2 s; run.shots=2000; run.points=3; initial.state=0"));
    assert_contains(qcr_result_outcome(result)->reason, "not checked");
    assert_within_errors((double)qcr_result_outcome(result)->events, 24000, sqrt(24000));
}

TEST(several_closed_classes_are_named)
{
    assert_refused(attempt(listed("from,to,rate\n0,1,1\n0,5,1\n1,2,1\n2,1,1\n", "")),
                   "2 closed classes");
    assert_true(strstr(qcr_last_error(), "{1, 2}") || strstr(qcr_last_error(), "{2, 1}"));
    assert_contains(qcr_last_error(), "{5}");
}

TEST(an_absorbing_state_is_a_steady_state)
{
    const qcr_result *result = run(listed("from,to,rate\n0,1,1\n1,0,1\n1,4,1\n", "run.events=1e5"));
    assert_close(row(result, "state_mean")->exact, 4, 1e-12);
    assert_close(row(result, "state_mean")->sampled, 4, 1e-3);
}

TEST(large_labels_keep_their_variance)
{
    const qcr_result *result =
        run(listed("from,to,rate\n1000000000000,1000000000001,1\n1000000000001,1000000000000,3\n",
                   "run.events=1e6"));
    assert_close(row(result, "state_variance")->exact, 3.0 / 16, 1e-12);
    assert_agrees(result);
}

RUN_TESTS(CASE(a_ring_of_1e5_states_is_banded_and_solved),
          CASE(a_network_too_large_to_solve_is_sampled_and_not_checked),
          CASE(several_closed_classes_are_named), CASE(an_absorbing_state_is_a_steady_state),
          CASE(large_labels_keep_their_variance))
