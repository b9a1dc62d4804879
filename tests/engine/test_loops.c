/* Loops that are counted in bulk. Each χ² test here has a false alarm once in a million. */
#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>

#include "engine/poisson.h"
#include "support/support.h"

enum { BINS = 2000 };

/* `seen` has how often each count came. */
static void assert_poisson(const double *seen, double draws, double mean)
{
    double chi_squared = 0;
    double freedom = 0;
    for (unsigned k = 0; k < BINS; k++) {
        const double expected = draws * gsl_ran_poisson_pdf(k, mean);
        freedom += expected > 50;
        chi_squared += expected > 50 ? pow(seen[k] - expected, 2) / expected : 0;
    }
    assert_true(gsl_cdf_chisq_Q(chi_squared, freedom) > 1e-6);
}

TEST(poisson_variates_have_their_distribution)
{
    enum { DRAWS = 4000000 };
    static const double means[] = {1e-3, 0.7, 9.99, 10, 14.3, 86, 170.5};
    qcr_pcg pcg = qcr_pcg_stream(1, 0);
    for (size_t m = 0; m < QCR_LENGTH(means); m++) {
        double *seen = numbers(BINS);
        for (int i = 0; i < DRAWS; i++)
            seen[(size_t)qcr_poisson(&pcg, means[m])]++;
        assert_poisson(seen, DRAWS, means[m]);
    }
    assert_true(qcr_poisson(&pcg, 0) == 0);
}

/* The means have a remainder alone, one digit, both, and more than the tables hold. The rows of a
 * column share its waits, so their sum shows whether they are independent. */
TEST(so_have_those_from_tables_and_their_sums)
{
    enum { BATCHES = 1000000, COLUMNS = 9 };
    static const double row[COLUMNS] = {1e-3, 0.24, 0.25, 7.7, 15.99, 16, 86.6, 511.9, 512};
    double means[2][COLUMNS];
    double counts[2][COLUMNS];
    double waits[COLUMNS];
    double *seen = numbers((size_t)COLUMNS * BINS);
    double *seen_sums = numbers((size_t)COLUMNS * BINS);
    qcr_poisson_tables tables;
    qcr_pcg pcg = qcr_pcg_stream(3, 0);
    assert_ok(qcr_poisson_tables_init(&test_pool, 1e9, &tables));
    for (size_t k = 0; k < COLUMNS; k++) {
        means[0][k] = means[1][k] = row[k];
        waits[k] = qcr_exponential(tables.ziggurat, &pcg);
    }

    for (int i = 0; i < BATCHES; i++) {
        qcr_poisson_by_table(&tables, &pcg,
                             (qcr_poisson_batch){2, COLUMNS, *means, *counts, waits});
        for (size_t k = 0; k < COLUMNS; k++) {
            seen[k * BINS + (size_t)counts[1][k]]++;
            seen_sums[k * BINS + (size_t)(counts[0][k] + counts[1][k])]++;
        }
    }
    for (size_t k = 0; k < COLUMNS; k++) {
        assert_poisson(seen + k * BINS, BATCHES, row[k]);
        assert_poisson(seen_sums + k * BINS, BATCHES, 2 * row[k]);
    }
}

TEST(a_huge_mean_keeps_its_width)
{
    enum { DRAWS = 1000000 };
    const double mean = 3e14;
    qcr_pcg pcg = qcr_pcg_stream(2, 0);
    double sums[2] = {0};
    for (int i = 0; i < DRAWS; i++) {
        const double score = (qcr_poisson(&pcg, mean) - mean) / sqrt(mean);
        sums[0] += score / DRAWS;
        sums[1] += score * score / DRAWS;
    }
    assert_within_errors(sums[0], 0, 1 / sqrt(DRAWS));
    assert_within_errors(sums[1], 1, sqrt(2.0 / DRAWS));
}

#define BLINKING "from,to,rate,n\n0,0,300,1\n0,0,100,-1\n0,1,2,0\n1,1,20,1\n1,0,1,0\n"
#define SHOTS "run.kind=shots; run.duration=1 s; run.points=4; initial.state=0; run.shots=2e5; "

TEST(counts_in_bulk_have_the_distribution_of_the_master_equation)
{
    const qcr_result *result = run(listed(BLINKING, SHOTS "counting.distributions=yes"));
    assert_agrees(result);
    assert_true(fact(result, "events_in_bulk")->value >
                100 * (double)qcr_result_outcome(result)->events);
    assert_within_errors(row(result, "n_c3")->sampled, row(result, "n_c3")->exact,
                         row(result, "n_c3")->error);
}

TEST(a_wrong_clock_shows_in_them)
{
    const qcr_result *result = run(
        listed("from,to,rate,n\n0,0,300,1\n", SHOTS "selftest.jump=clock; selftest.factor=1.002"));
    assert_int_equal(qcr_result_outcome(result)->verdict, QCR_DISAGREES);
}

TEST(a_pulse_thins_what_the_bulk_leaves)
{
    const qcr_result *result =
        run(shipped("reset-through-resonator", "run.shots=2e4; run.points=5"));
    assert_agrees(result);
    assert_true(fact(result, "events_in_bulk")->value >
                10 * (double)qcr_result_outcome(result)->events);
}

RUN_TESTS(CASE(poisson_variates_have_their_distribution),
          CASE(so_have_those_from_tables_and_their_sums), CASE(a_huge_mean_keeps_its_width),
          CASE(counts_in_bulk_have_the_distribution_of_the_master_equation),
          CASE(a_wrong_clock_shows_in_them), CASE(a_pulse_thins_what_the_bulk_leaves))
