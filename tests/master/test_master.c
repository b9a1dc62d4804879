#include <gsl/gsl_randist.h>

#include "base/buffer.h"
#include "master/counting.h"
#include "master/modes.h"
#include "master/scgf.h"
#include "master/spectrum.h"
#include "support/support.h"

TEST(a_steady_state_is_right_across_3000_decades)
{
    QCR_BUFFER(text);
    qcr_buffer_add_text(&text, "from,to,rate\n");
    for (int s = 0; s < 1000; s++)
        qcr_buffer_add_text(&text, qcr_label("%d,%d,1000\n%d,%d,1\n", s, s + 1, s + 1, s).text);
    double *logarithms = numbers(1001);
    assert_ok(qcr_steady_logarithms(network_of(text.bytes), logarithms));
    assert_close(logarithms[1000] - logarithms[0], 1000 * log(1000), 1e-13);
}

TEST(rates_from_1_to_1e11_per_second_are_no_trouble)
{
    const qcr_network *network = network_of("from,to,rate\n0,1,1e11\n1,0,1e11\n1,2,1\n");
    qcr_evolution evolution;
    assert_ok(qcr_evolution_init(&test_pool,
                                 (qcr_equation){network, .tolerance = QCR_EXACT_TOLERANCE},
                                 (double[]){1, 0, 0}, 0, &evolution));
    assert_ok(qcr_evolution_advance(&evolution, 1e-11));
    assert_close(evolution.vector[0], (1 + exp(-2)) / 2, 1e-9);
    assert_ok(qcr_evolution_advance(&evolution, 40));
    assert_close(evolution.vector[0], exp(-20) / 2, 1e-6);
}

TEST(a_billion_counts_keep_their_fourth_cumulant)
{
    const qcr_network *network = network_of("from,to,rate,n\n0,1,1,1\n1,0,1,0\n");
    double cumulants[QCR_ORDERS];
    assert_ok(qcr_count_cumulants(&(qcr_counting_problem){network, (double[]){1, 0}, 0, 2e9}, 0,
                                  cumulants));
    for (int k = 1; k < QCR_ORDERS; k++)
        assert_close(cumulants[k], ldexp(2e9, -k), 1e-7);
}

TEST(a_tilt_reaches_far_into_poissons_tail)
{
    const qcr_counting_problem count = {network_of("from,to,rate,n\n0,0,5,1\n"), (double[]){1}, 0,
                                        1};
    double cumulants[QCR_ORDERS];
    double probabilities[3];
    assert_ok(qcr_count_cumulants(&count, 2, cumulants));
    assert_ok(qcr_count_distribution(&count, 2, cumulants, (qcr_bins){36, 2, 3}, probabilities));
    assert_close(probabilities[1], gsl_ran_poisson_pdf(38, 5) + gsl_ran_poisson_pdf(39, 5), 1e-7);
}

TEST(counts_in_pairs_leave_the_odd_ones_empty)
{
    const qcr_counting_problem count = {network_of("from,to,rate,n\n0,0,100,2\n"), (double[]){1}, 0,
                                        1};
    double cumulants[QCR_ORDERS];
    double probabilities[2];
    assert_ok(qcr_count_cumulants(&count, 0, cumulants));
    assert_ok(qcr_count_distribution(&count, 0, cumulants, (qcr_bins){200, 1, 2}, probabilities));
    assert_close(probabilities[0], gsl_ran_poisson_pdf(100, 100), 1e-7);
    assert_false(probabilities[1] > 0);
}

TEST(two_barriers_in_closed_form)
{
    const qcr_network *network = network_of("from,to,rate,n\n0,1,3,1\n1,0,1,0\n");
    qcr_steady steady;
    qcr_scgf scgf;
    double value;
    assert_ok(qcr_steady_init(&test_pool, network, &steady));
    assert_ok(qcr_scgf_at(&(qcr_counting_problem){network, steady.probabilities}, -1, 0, &scgf));
    assert_close(scgf.theta.value, -2 + sqrt(1 + 3 * exp(-1)), 1e-8);
    qcr_exact noise;
    assert_ok(qcr_noise_spectrum(&steady, 0, (double[]){1 / M_PI}, 1, &noise));
    assert_close(noise.value, 1.5 * (1 - 6.0 / (16 + 4)), 1e-12);
    assert_ok(qcr_steady_mode_rate(&steady, (double[]){0, 1}, &value));
    assert_close(value, 4, 1e-10);
    qcr_scatter scatter;
    assert_ok(qcr_steady_scatter(&steady, (double[]){0, 1}, NULL, &scatter));
    assert_close(scatter.variance_rate, 2 * 3.0 / 16 / 4, 1e-12);
}

RUN_TESTS(CASE(a_steady_state_is_right_across_3000_decades),
          CASE(rates_from_1_to_1e11_per_second_are_no_trouble),
          CASE(a_billion_counts_keep_their_fourth_cumulant),
          CASE(a_tilt_reaches_far_into_poissons_tail),
          CASE(counts_in_pairs_leave_the_odd_ones_empty), CASE(two_barriers_in_closed_form))
