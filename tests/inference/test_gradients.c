#include "inference/shape.h"
#include "support/support.h"

enum { CORNERS = 9 };

/* The excitation under a shape, on a grid that is made at the first call. */
static double excitation(const qcr_evaluator *evaluator, const qcr_key *key, const double *heights,
                         qcr_step_grid *grid, double *gradient)
{
    QCR_TRIAL(trial);
    qcr_waveform shape = {0};
    qcr_stepped_shot shot;
    bool is_simple;
    double value;
    for (size_t k = 0; k < CORNERS; k++)
        assert_ok(qcr_waveform_add(&test_pool, &shape, (qcr_corner){5e-9 * (double)k, heights[k]}));
    const qcr_assignment assigned = {.key = key, .shape = &shape};
    assert_ok(qcr_trial_init(evaluator, &assigned, 1, 0, &trial));
    assert_ok(qcr_trial_build(&trial, &is_simple));
    if (grid->steps == 0)
        assert_ok(qcr_step_grid_init(&test_pool, &trial, CORNERS, 1, grid));
    assert_ok(qcr_stepped_shot_init(&test_pool, &trial, *grid, &shot));
    assert_ok(qcr_stepped_shot_value(&shot, "excited_population", &value));
    if (gradient) {
        double exact;
        assert_ok(qcr_stepped_shot_gradient(&shot, "excited_population", assigned,
                                            1e-8 * heights[1], gradient));
        assert_ok(qcr_trial_read(&trial, "excited_population", &exact, NULL));
        assert_close(value, exact, 0.01);
    }
    return value;
}

static void compare_with_differences(const char *name, const char *settings, const char *key_name,
                                     double height)
{
    static const double form[CORNERS] = {0, 1.1, 1, 0.7, 0.95, 1.02, 0.9, 0.93, 0};
    const qcr_key *key = qcr_key_find(key_name);
    const double step = 1e-5 * height;
    qcr_scenario *scenario = shipped(name, settings);
    qcr_evaluator evaluator;
    qcr_step_grid grid = {0};
    double heights[CORNERS];
    double gradient[CORNERS];
    for (size_t k = 0; k < CORNERS; k++)
        heights[k] = form[k] * height;
    assert_ok(qcr_scenario_capture(scenario));
    assert_ok(qcr_evaluator_init(&test_pool, scenario, &evaluator));
    const double value = excitation(&evaluator, key, heights, &grid, gradient);

    for (size_t k = 1; k + 1 < CORNERS; k++) {
        heights[k] = form[k] * height + step;
        const double above = excitation(&evaluator, key, heights, &grid, NULL);
        heights[k] = form[k] * height - step;
        const double below = excitation(&evaluator, key, heights, &grid, NULL);
        heights[k] = form[k] * height;
        const double slope = (above - below) / (2 * step);
        assert_near(gradient[k], slope, 1e-4 * fabs(slope) + 1e-6 * value / height);
    }
}

TEST(the_adjoint_gives_the_gradient_by_the_bias)
{
    compare_with_differences("optimize-shape", "", "drive.bias", 195e-6);
}

TEST(the_gradient_passes_through_the_filter)
{
    compare_with_differences("optimize-shape", "drive.time_constant=3 ns; drive.gain=1.02",
                             "drive.bias", 195e-6);
}

TEST(the_gradient_by_an_ac_index_is_right_too)
{
    compare_with_differences("optimize-shape",
                             "drive.bias=120 uV; drive.ac_frequency=8 GHz; drive.ac_index=1",
                             "drive.ac_index", 1.5);
}

RUN_TESTS(CASE(the_adjoint_gives_the_gradient_by_the_bias),
          CASE(the_gradient_passes_through_the_filter),
          CASE(the_gradient_by_an_ac_index_is_right_too))
