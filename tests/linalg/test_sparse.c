/* The sparse solver, against the band and against closed forms. */
#include <stdlib.h>

#include "linalg/solver.h"
#include "master/steady.h"
#include "support/support.h"

/* A square lattice with a drift up both axes. Its steady state goes as drift^(x + y). */
static const qcr_network *lattice(int side, double drift)
{
    qcr_buffer table = {0};
    qcr_buffer_add_text(&table, "from,to,rate,n\n");
    for (int s = 0; s < side * side; s++) {
        const double speed = 1 + s % 7;
        if (s % side + 1 < side)
            qcr_buffer_add_text(&table, qcr_label("%d,%d,%g,1\n%d,%d,%g,0\n", s, s + 1,
                                                  drift * speed, s + 1, s, speed)
                                            .text);
        if (s / side + 1 < side)
            qcr_buffer_add_text(
                &table, qcr_label("%d,%d,%g,0\n%d,%d,1,0\n", s, s + side, drift, s + side, s).text);
    }
    const qcr_network *network = network_of(table.bytes);
    free(table.bytes);
    return network;
}

TEST(the_smallest_probabilities_keep_their_digits)
{
    enum { SIDE = 150 };
    static const double drifts[] = {1, 0.25, 4, 1000};
    for (size_t d = 0; d < QCR_LENGTH(drifts); d++) {
        const qcr_network *network = lattice(SIDE, drifts[d]);
        const double ratio = fmin(drifts[d], 1 / drifts[d]);
        const double line = ratio == 1 ? SIDE : (1 - pow(ratio, SIDE)) / (1 - ratio);
        qcr_steady steady;
        assert_ok(qcr_steady_init(&test_pool, network, &steady));
        assert_non_null(steady.pinned.sparse);
        for (size_t s = 0; s < network->state_count; s++) {
            const div_t at = div((int)network->states[s].at[0], SIDE);
            const int steps = drifts[d] > 1 ? 2 * (SIDE - 1) - at.quot - at.rem : at.quot + at.rem;
            const double expected = pow(ratio, steps) / (line * line);
            assert_near(steady.probabilities[s], expected, 1e-10 * expected + 1e-200);
        }
    }
}

TEST(both_solvers_agree_in_both_directions_and_with_a_complex_field)
{
    const qcr_network *network = lattice(120, 1.25);
    const size_t states = network->state_count;
    const double excess[] = {0, -0.3, 0.01};
    const double complex turned[] = {0, -0.3 + 0.5 * I, 0};
    qcr_solver solver;
    qcr_band band;
    double *x[4];
    assert_int_equal(network->channel_count, QCR_LENGTH(excess));
    assert_ok(qcr_solver_init(&test_pool, network, sizeof(double complex), &solver));
    assert_ok(qcr_band_init(&test_pool, network, sizeof(double complex), &band));
    assert_non_null(solver.sparse);
    for (size_t k = 0; k < 4; k++) {
        x[k] = numbers(2 * states);
        for (size_t s = 0; s < 2 * states; s++)
            x[k][s] = (double)(1 + s % 5);
    }

    qcr_solver_load(&solver, network, NULL, excess, 0.5);
    qcr_band_load(&band, network, NULL, excess, 0.5);
    assert_int_equal(qcr_solver_factor(&solver) + qcr_band_factor(&band), 0);
    qcr_solve_forward(&solver, x[0]);
    qcr_band_solve_forward(&band, x[1]);
    qcr_solve_backward(&solver, x[0] + states);
    qcr_band_solve_backward(&band, x[1] + states);
    qcr_solver_load_complex(&solver, network, NULL, turned, 2);
    qcr_band_load_complex(&band, network, NULL, turned, 2);
    assert_int_equal(qcr_solver_factor_complex(&solver) + qcr_band_factor_complex(&band), 0);
    qcr_solve_forward_complex(&solver, (double complex *)x[2]);
    qcr_band_solve_forward_complex(&band, (double complex *)x[3]);
    for (size_t s = 0; s < 2 * states; s++) {
        assert_close(x[0][s], x[1][s], 1e-11);
        assert_near(x[2][s], x[3][s], 1e-11);
    }
}

/* No band holds a tree. Its leaves drain into its root, which is the only closed class. */
TEST(a_large_tree_with_transient_states_is_solved)
{
    qcr_buffer table = {0};
    qcr_buffer_add_text(&table, "from,to,rate\n0,1,3\n1,0,1\n");
    for (int s = 2; s < 100000; s++)
        qcr_buffer_add_text(&table, qcr_label("%d,%d,1\n", s, s / 2).text);
    assert_close(row(solve(listed(table.bytes, "")), "state_mean")->exact, 0.75, 1e-12);
    free(table.bytes);
}

RUN_TESTS(CASE(the_smallest_probabilities_keep_their_digits),
          CASE(both_solvers_agree_in_both_directions_and_with_a_complex_field),
          CASE(a_large_tree_with_transient_states_is_solved))
