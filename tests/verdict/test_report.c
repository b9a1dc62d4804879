#include "support/support.h"
#include "verdict/histogram.h"

static qcr_point point;

static qcr_report fresh_report(void)
{
    qcr_point_clear(&point);
    return (qcr_report){.point = &point, .samples = true, .replicas = 64};
}

static qcr_verdict verdict_of(qcr_comparison value)
{
    qcr_report report = fresh_report();
    const qcr_comparison good = {.is_sampled = true, .sampled = 1, .error = 1, .exact = {1}};
    assert_ok(qcr_report_row(&report, "good", "", good));
    assert_ok(qcr_report_row(&report, "x", "", value));
    assert_ok(qcr_report_verdict(&report, 1));
    return point.outcome.verdict;
}

TEST(an_unseen_rare_event_is_no_disagreement)
{
    assert_int_equal(verdict_of((qcr_comparison){true, 0, 0, {1e-9}, .expected_error = 1e-7}),
                     QCR_AGREES);
    assert_close(qcr_point_find(&point, "x")->error, 1e-7, 0);
    assert_true(qcr_point_find(&point, "x")->sample_error == 0 &&
                qcr_point_find(&point, "x")->is_unreliable);
    assert_int_equal(verdict_of((qcr_comparison){true, 1.01, 0.001, {1}, .expected_error = 0.001}),
                     QCR_DISAGREES);
    assert_contains(point.outcome.reason, "the worst is x");
}

TEST(an_estimate_that_failed_does_not_pass)
{
    assert_int_equal(verdict_of((qcr_comparison){true, NAN, NAN, {1}}), QCR_INCONCLUSIVE);
    assert_contains(point.outcome.reason, "x could not be estimated");
    assert_int_equal(verdict_of((qcr_comparison){true, 1, NAN, {1}}), QCR_INCONCLUSIVE);
    assert_true(isnan(qcr_point_find(&point, "x")->sampled));
    assert_int_equal(verdict_of(qcr_exact_only(qcr_exactly(1))), QCR_AGREES);
}

TEST(an_inaccurate_exact_value_is_left_out_and_still_checked)
{
    const qcr_exact rough = {.value = 1, .error = 1e-3};
    assert_int_equal(verdict_of((qcr_comparison){true, 2, 0.01, rough}), QCR_DISAGREES);
    assert_true(isnan(qcr_point_find(&point, "x")->exact));
    assert_contains(qcr_point_find_fact(&point, "inexact")->text, "x (only 1 ± 0.001)");
    qcr_point_clear(&point);
}

TEST(a_fourth_cumulant_that_misses_is_neither_passed_nor_condemned)
{
    assert_int_equal(verdict_of((qcr_comparison){true, 1, 1, {80}, .is_rough = true}),
                     QCR_INCONCLUSIVE);
    assert_contains(point.outcome.reason, "bursts");
    assert_close(qcr_point_find(&point, "x")->error, 1, 0);
    qcr_point_clear(&point);
}

TEST(neither_an_error_nor_its_reliability_follows_the_distance)
{
    for (int flags = 0; flags < 32; flags++) {
        qcr_observable rows[2];
        for (int far = 0; far < 2; far++) {
            qcr_report report = fresh_report();
            const qcr_comparison value = {.is_sampled = true,
                                          .sampled = far ? 0.9 : 0.5,
                                          .error = flags & 16 ? 1e-4 : 1e-3,
                                          .exact = {0.5},
                                          .expected_error = 1e-3,
                                          .is_rough = flags & 1,
                                          .prefers_expected = flags & 2,
                                          .is_share = flags & 4};
            if (flags & 8)
                qcr_report_doubt(&report, QCR_NOT_RELAXED, "short");
            assert_ok(qcr_report_row(&report, "x", "", value));
            rows[far] = *qcr_point_find(&point, "x");
            assert_true(rows[far].sample_error == value.error && rows[far].error <= 1e-3);
        }
        assert_true(rows[0].error == rows[1].error &&
                    rows[0].is_unreliable == rows[1].is_unreliable);
        assert_true(rows[0].is_unreliable || !(flags & 8));
    }
    qcr_point_clear(&point);
}

TEST(a_bias_is_no_part_of_an_error)
{
    const double biases[] = {0.1, 2, NAN};
    for (size_t i = 0; i < QCR_LENGTH(biases); i++) {
        verdict_of((qcr_comparison){true, 5, 1, {5}, .expected_error = 1, .bias = biases[i]});
        assert_close(qcr_point_find(&point, "x")->error, 1, 0);
        assert_int_equal(qcr_point_find(&point, "x")->is_unreliable, i > 0);
    }
    qcr_point_clear(&point);
}

RUN_TESTS(CASE(an_unseen_rare_event_is_no_disagreement),
          CASE(an_estimate_that_failed_does_not_pass),
          CASE(an_inaccurate_exact_value_is_left_out_and_still_checked),
          CASE(a_fourth_cumulant_that_misses_is_neither_passed_nor_condemned),
          CASE(neither_an_error_nor_its_reliability_follows_the_distance),
          CASE(a_bias_is_no_part_of_an_error))
