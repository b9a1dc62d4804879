/* Stiff, slow and periodic networks. Reference numbers are from 120-digit arithmetic. */
#include <gsl/gsl_randist.h>

#include "base/buffer.h"
#include "base/pcg.h"
#include "support/support.h"

static const char blinking[] = "from,to,rate,n\n0,1,1e3,0\n1,0,1e3,0\n1,2,1e9,1\n2,1,1e9,0\n";

/* States 0 … size - 1, each leading to the next at `rate`. The jump out of 0 is counted. */
static qcr_scenario *ring(int size, const char *settings)
{
    QCR_BUFFER(table);
    qcr_buffer_add_text(&table, "from,to,rate,n\n");
    for (int s = 0; s < size; s++)
        qcr_buffer_add_text(&table, qcr_label("%d,%d,1e9,%d\n", s, (s + 1) % size, s == 0).text);
    return listed(table.bytes, settings);
}

TEST(a_slow_mode_does_not_spoil_short_windows)
{
    const qcr_result *result = solve(listed(blinking, "run.window=10 ns"));
    const qcr_series *scgf = series(result, "n_scgf");
    assert_close(row(result, "n_c4")->exact, -64.9066446, 1e-6);
    assert_close(row(result, "n_fano")->exact, 222222.7778, 1e-6);
    assert_close(scgf->x[5], -0.03949865169, 1e-6);
    assert_close(scgf->exact[5], -999.9741787, 1e-6);
}

TEST(a_slow_net_flow_is_not_lost_in_a_fast_gross_one)
{
    /* The cycle 0 → 1 → 2 → 0 counts once, and happens 0.5e-6 times a second. */
    const qcr_result *result = solve(listed(
        "from,to,rate,n\n0,1,1e9,1\n1,0,1e9,-1\n1,2,1e-6,0\n2,0,1e9,0\n", "run.window=1 ns"));
    for (int k = 1; k <= 4; k++)
        assert_close(row(result, qcr_label("n_c%d_rate", k).text)->exact, 0.5e-6, 1e-6);
    assert_close(row(result, "n_fano")->exact, 1, 1e-6);
    assert_contains(fact(solve(listed("from,to,rate,n\n0,1,1,1\n1,0,3,-1\n", "")), "no_fano")->text,
                    "n_fano is left out");
}

TEST(a_cumulant_that_cancels_is_left_out_with_the_reason)
{
    QCR_BUFFER(table);
    qcr_buffer_add_text(&table, "from,to,rate,n\n");
    for (int s = 1; s <= 1000; s++)
        qcr_buffer_add_text(&table, qcr_label("%d,%d,%d,1\n", s, s - 1, s).text);
    const qcr_result *result = solve(
        listed(table.bytes, "run.kind=shots; run.duration=30 s; run.points=2; initial.state=1000"));
    assert_close(row(result, "n_c1")->exact, 1000, 1e-9);
    assert_close(row(result, "state_mean")->exact, 1000 * exp(-30), 1e-6);
    assert_close(row(result, "state_variance")->exact, 1000 * exp(-30), 1e-6);
    assert_null(qcr_point_find(qcr_result_point(result, 0), "n_c4"));
    assert_contains(fact(result, "inexact")->text, "n_c4");
}

/* After 2e4 jumps on average the place on the ring is a Poisson number, modulo its size. */
TEST(a_fast_oscillation_is_not_damped)
{
    enum { SIZE = 400 };
    const qcr_series *states = series(
        solve(ring(SIZE, "run.kind=shots; run.duration=20 us; run.points=2; initial.state=0")),
        "state_distribution");
    for (unsigned s = 0; s < SIZE; s += 50) {
        double expected = 0;
        for (unsigned jumps = s; jumps < 40000; jumps += SIZE)
            expected += gsl_ran_poisson_pdf(jumps, 2e4);
        assert_close(states->exact[s], expected, 1e-6);
    }
}

TEST(counts_far_out_do_not_fold_into_the_distribution)
{
    /* Bursts of 11 come through a chain, so no single step shows the batch. */
    QCR_BUFFER(table);
    qcr_buffer_add_text(&table, "from,to,rate,n\n0,1,1,1\n");
    for (int s = 1; s <= 10; s++)
        qcr_buffer_add_text(&table, qcr_label("%d,%d,1e12,1\n", s, (s + 1) % 11).text);
    const qcr_series *counts =
        series(solve(listed(table.bytes, "run.window=3 s")), "n_distribution");
    for (size_t i = 0; i < counts->length && counts->x[i] < 100; i++) {
        if (fmod(counts->x[i], 11) == 0)
            assert_close(counts->exact[i], gsl_ran_poisson_pdf((unsigned)counts->x[i] / 11, 3),
                         1e-5);
        else
            assert_false(counts->exact[i] > 1e-8);
    }
    assert_true(counts->length > 100);
}

/* 60 runs: the coverage of correct intervals is below 50 once in 1,400. */
TEST(a_one_way_ring_is_burnt_in)
{
    const qcr_result *result =
        run(ring(100, "run.events=3e5; sweep.run.seed={from: 1, to: 60, points: 60}"));
    int covered = 0;
    for (size_t i = 0; qcr_result_point(result, i); i++) {
        const qcr_observable *mean = qcr_point_find(qcr_result_point(result, i), "state_mean");
        covered += fabs(mean->sampled - 49.5) < 1.96 * mean->error;
    }
    assert_in_range(covered, 50, 60);
    assert_agrees(result);
}

static void check_inconclusive_and_covered(const qcr_result *result)
{
    assert_int_equal(qcr_result_outcome(result)->verdict, QCR_INCONCLUSIVE);
    assert_contains(qcr_result_outcome(result)->reason, "a check needs at least");
    const qcr_series *states = series(result, "state_distribution");
    for (size_t s = 0; s < states->length; s++)
        assert_near(states->sampled[s], states->exact[s], 1.96 * states->error[s]);
    const qcr_observable *variance = row(result, "state_variance");
    assert_near(variance->sampled, variance->exact, 1.96 * variance->error);
}

TEST(a_run_shorter_than_a_relaxation_is_inconclusive)
{
    check_inconclusive_and_covered(run(listed(
        "from,to,rate,n\n0,1,1e9,1\n1,0,1e9,0\n1,2,1e-3,0\n2,1,1e-3,0\n", "run.events=1e6")));
    const qcr_result *wells = run(listed(
        "from,to,rate\n0,1,1\n1,0,1\n1,2,1e-12\n2,1,1e-12\n2,3,1\n3,2,1\n", "run.events=1e6"));
    assert_close(row(wells, "state_variance")->exact, 1.25, 1e-9);
    check_inconclusive_and_covered(wells);
}

TEST(no_bin_shows_zero_without_an_error)
{
    const qcr_result *results[] = {run(shipped("maser-counting", "run.events=1e7")),
                                   run(shipped("reset-dc", "run.shots=2000"))};
    size_t empty = 0;
    for (size_t r = 0; r < QCR_LENGTH(results); r++) {
        const qcr_series *own;
        for (size_t k = 0; (own = qcr_point_series(qcr_result_point(results[r], 0), k)); k++) {
            const bool of_bins = strstr(own->name, "distribution") || strstr(own->name, "arrival");
            for (size_t i = 0; of_bins && i < own->length; i++) {
                empty += own->sampled[i] == 0;
                assert_true(own->sampled[i] > 0 || (own->error[i] > 0 && own->reliable[i] == 0) ||
                            own->exact[i] == 0);
            }
        }
    }
    assert_true(empty > 1000);
}

/* There are 1e11 windows, and as many timing bins. One at a time they would take hours. */
TEST(empty_windows_and_bins_are_skipped)
{
    const qcr_result *result =
        run(listed("from,to,rate,n\n0,1,3e3,1\n1,0,1e3,0\n",
                   "run.events=2e5; run.window=1 ns; timing.span=16 ns; timing.bins=16"));
    assert_close(row(result, "n_c1")->exact, 750e-9, 1e-9);
    assert_true(row(result, "n_c1")->error < 0.005 * 750e-9);
    assert_agrees(result);
}

TEST(a_start_among_busy_states_does_not_run_for_ever)
{
    const qcr_result *result =
        run(listed("from,to,rate,n\n0,1,1e9,1\n1,0,1e9,0\n1,2,1e-3,0\n2,3,1,1\n3,2,1,0\n",
                   "run.events=1e5; run.window=1 us"));
    assert_true(qcr_result_outcome(result)->events < 1000000);
    assert_int_equal(qcr_result_outcome(result)->verdict, QCR_INCONCLUSIVE);
}

typedef struct {
    int from, to, count;
    double rate;
} listed_jump;

/* With `doubled`, each state has a twin that jumps alike, and the two swap at a rate of their own.
 * The counts cannot tell, but every matrix is another. */
static const qcr_result *solve_jumps(const listed_jump *jumps, int count, bool doubled,
                                     double swaps)
{
    QCR_BUFFER(table);
    qcr_buffer_add_text(&table, "from,to,rate,n\n");
    for (int twin = 0; twin <= 10 * doubled; twin += 10) {
        for (const listed_jump *jump = jumps; jump < jumps + count; jump++)
            qcr_buffer_add_text(&table, qcr_label("%d,%d,%.4g,%d\n", jump->from + twin,
                                                  jump->to + twin, jump->rate, jump->count)
                                            .text);
        if (doubled)
            qcr_buffer_add_text(&table, qcr_label("%d,%d,%g,0\n", twin, 10 - twin, swaps).text);
    }
    return solve(listed(table.bytes, "run.window=20 ns"));
}

TEST(random_stiff_networks_count_the_same_when_their_states_are_doubled)
{
    for (uint64_t number = 0; number < 40; number++) {
        qcr_pcg pcg = qcr_pcg_stream(4, number);
        const int states = 3 + (int)(number % 4);
        listed_jump jumps[12];
        for (int j = 0; j < 2 * states; j++) {
            const int to = j < states ? (j + 1) % states : (int)(qcr_pcg_next(&pcg) % states);
            const int count = j == 0 ? 1 : (int)(qcr_pcg_next(&pcg) % 3) - 1;
            jumps[j] = (listed_jump){j % states, to, count, pow(10, 1 + 8 * qcr_pcg_uniform(&pcg))};
        }
        const qcr_result *plain = solve_jumps(jumps, 2 * states, false, 0);
        const qcr_result *doubled =
            solve_jumps(jumps, 2 * states, true, pow(10, 10 * qcr_pcg_uniform(&pcg)));
        for (int k = 0; k < 8; k++) {
            const char *kind = k < 4 ? "" : "_rate";
            const qcr_short_text name = qcr_label("n_c%d%s", k % 4 + 1, kind);
            const double expected = row(plain, name.text)->exact;
            const double variance = row(plain, qcr_label("n_c2%s", kind).text)->exact;
            assert_near(row(doubled, name.text)->exact, expected,
                        2e-6 * (fabs(expected) + 1e-3 * variance));
        }
        const qcr_series *scgf = series(plain, "n_scgf");
        assert_int_equal(series(doubled, "n_scgf")->length, scgf->length);
        for (size_t i = 0; i < scgf->length; i++)
            assert_close(series(doubled, "n_scgf")->exact[i], scgf->exact[i], 1e-5);
        qcr_pool_release(&test_pool);
    }
}

RUN_TESTS(CASE(a_slow_mode_does_not_spoil_short_windows),
          CASE(a_slow_net_flow_is_not_lost_in_a_fast_gross_one),
          CASE(a_cumulant_that_cancels_is_left_out_with_the_reason),
          CASE(a_fast_oscillation_is_not_damped),
          CASE(counts_far_out_do_not_fold_into_the_distribution), CASE(a_one_way_ring_is_burnt_in),
          CASE(a_run_shorter_than_a_relaxation_is_inconclusive),
          CASE(no_bin_shows_zero_without_an_error), CASE(empty_windows_and_bins_are_skipped),
          CASE(a_start_among_busy_states_does_not_run_for_ever),
          CASE(random_stiff_networks_count_the_same_when_their_states_are_doubled))
