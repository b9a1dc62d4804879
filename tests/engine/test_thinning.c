/* The quick estimates of a changing rate, which must never change an event. */
#include "engine/alias.h"
#include "support/support.h"

static const double duration = 2e-9;

/* Returns the share of the instants for which there was an estimate. */
static double check_estimates(const qcr_model *model)
{
    enum { INSTANTS = 20011 };
    const qcr_drive *drive = model->network.drive;
    double *values = numbers(drive->profiles);
    double known = 0;
    for (int i = 0; i <= INSTANTS; i++) {
        const qcr_instant when = {0, 1.01 * duration * i / INSTANTS};
        drive->evaluate(drive, 0, when, 0, drive->profiles, values);
        for (size_t p = 1; p < drive->profiles; p++) {
            const double estimate = drive->estimate(drive, when, p);
            if (!isnan(estimate))
                assert_close(values[p], estimate, QCR_ESTIMATE_ERROR);
            known += !isnan(estimate);
        }
    }
    return known / INSTANTS / (double)(drive->profiles - 1);
}

TEST(an_estimate_is_as_close_as_it_claims)
{
    static const char *const settings[] = {
        "",
        "drive.time_constant=5 ps",
        "refrigerator.temperature=5 mK; refrigerator.dynes=1e-12",
        "drive.ac_index=1.5; drive.ac_frequency=3 GHz",
    };
    for (size_t i = 0; i < QCR_LENGTH(settings); i++) {
        const qcr_model *model =
            model_of(with_noisy_bias(shipped("reset-dc", settings[i]), duration, 500));
        assert_true((model->device.bias->sketch.levels == NULL) == (i == 1));
        assert_true(check_estimates(model) > 0.4);
    }
}

static bool has_sketch(const qcr_corner *corners, size_t count, double tolerance)
{
    qcr_waveform waveform = {0};
    qcr_waveform_sketch sketch;
    for (size_t i = 0; i < count; i++)
        assert_ok(qcr_waveform_add(&test_pool, &waveform, corners[i]));
    assert_ok(qcr_waveform_sketch_init(&test_pool, &waveform, tolerance, &sketch));
    return sketch.levels != NULL;
}

TEST(uneven_corners_and_steps_get_no_sketch)
{
    const qcr_corner even[] = {{0, -1}, {1, 1}, {2, 0}};
    const qcr_corner uneven[] = {{0, -1}, {0.99, 1}, {2, 0}};
    const qcr_corner stepping[] = {{0, 0}, {1, 0.5}, {1, 1}, {2, 0}};
    assert_true(has_sketch(even, 3, 1e-4));
    assert_false(has_sketch(even, 3, 1e-5));
    assert_true(has_sketch(uneven, 3, 0.03));
    assert_false(has_sketch(uneven, 3, 0.01));
    assert_false(has_sketch(stepping, 4, 0.4));
}

static void compare_with_true_rates(qcr_sampler_mode mode, const char *settings)
{
    enum { DRAWS = 1000000 };
    const qcr_model *model =
        model_of(with_noisy_bias(shipped("reset-dc", settings), duration, 500));
    qcr_alias quick = {.network = &model->network, .mode = mode};
    assert_ok(qcr_alias_build(&test_pool, duration, &quick));
    assert_non_null(quick.thinnings);
    qcr_alias slow = quick;
    slow.thinnings = NULL;

    qcr_pcg streams[] = {qcr_pcg_stream(1, 0), qcr_pcg_stream(1, 0)};
    int thinned = 0;
    for (int i = 0; i < DRAWS; i++) {
        const uint32_t row = (uint32_t)(i % model->network.state_count) << quick.shift;
        const double offset = duration * i / DRAWS;
        const qcr_landing found = qcr_alias_settle(&quick, row, offset, &streams[0], NULL);
        const qcr_landing expected = qcr_alias_settle(&slow, row, offset, &streams[1], NULL);
        assert_memory_equal(&found, &expected, sizeof found);
        thinned += found.jump == QCR_NO_JUMP;
    }
    assert_in_range(thinned, DRAWS / 10, DRAWS - DRAWS / 10);
}

TEST(estimates_decide_as_the_true_rates_do)
{
    compare_with_true_rates((qcr_sampler_mode){0}, "environment.decay_rate=1e7 /s");
    compare_with_true_rates((qcr_sampler_mode){.skips_loops = true},
                            "refrigerator.kind=junction; refrigerator.capacitance=null");
}

RUN_TESTS(CASE(an_estimate_is_as_close_as_it_claims), CASE(uneven_corners_and_steps_get_no_sketch),
          CASE(estimates_decide_as_the_true_rates_do))
