/* Explicit steps against implicit ones, which share neither their matrix nor their quadrature. */
#include "base/buffer.h"
#include "master/evolution.h"
#include "master/refinement.h"
#include "network/derive.h"
#include "support/support.h"

static const double duration = 2e-9;

static qcr_scenario *noisy(const char *name, const char *settings)
{
    return with_noisy_bias(shipped(name, settings), duration, 500);
}

static void evolve(qcr_equation equation, const double *start, qcr_evolution *evolution)
{
    assert_ok(qcr_evolution_init(&test_pool, equation, start, equation.backward ? duration : 0,
                                 evolution));
    assert_ok(qcr_evolution_advance(evolution, equation.backward ? 0 : duration));
}

static void compare(const qcr_model *model, qcr_equation equation)
{
    qcr_drive *drive = &model->device.bias->drive;
    const qcr_drive whole = *drive;
    qcr_evolution explicit;
    qcr_evolution implicit;
    equation.tolerance = 1e-9;
    evolve(equation, model->starts, &explicit);
    drive->integrate = NULL;
    evolve(equation, model->starts, &implicit);
    *drive = whole;

    assert_true(explicit.stepper.resolvent.step == 0); /* it never factored */
    assert_null(implicit.stepper.generator);
    for (int k = 0; k <= equation.order; k++)
        assert_near(cabs(explicit.logarithm[k] - implicit.logarithm[k]), 0, 1e-7);
    const double floor = qcr_equation_has_field(&equation) ? 1e-7 : 1e-15;
    for (size_t i = 0; i < explicit.stepper.resolvent.length; i++)
        assert_near(explicit.vector[i], implicit.vector[i],
                    floor + 1e-6 * fabs(implicit.vector[i]));
}

static void compare_every_field(const qcr_scenario *scenario)
{
    const qcr_model *model = model_of(scenario);
    const qcr_equation equations[] = {
        {0},
        {.order = 4},
        {.order = 2, .counter = QCR_EXCHANGED},
        {.order = 1, .tilt = -0.3},
        {.tilt = 0.2, .phase = 0.4},
        {.backward = true},
        {.backward = true, .tilt = 0.3},
    };
    for (size_t i = 0; i < QCR_LENGTH(equations); i++) {
        qcr_equation equation = equations[i];
        equation.network = &model->network;
        compare(model, equation);
    }
}

TEST(explicit_steps_agree_with_implicit_ones)
{
    compare_every_field(noisy("reset-dc", "environment.decay_rate=1e7 /s"));
    compare_every_field(noisy("reset-dc", "drive.time_constant=5 ps"));
}

TEST(so_they_do_for_jumps_that_change_no_state)
{
    compare_every_field(
        noisy("reset-dc", "refrigerator.kind=junction; refrigerator.capacitance=null"));
}

static qcr_jump lose_the_decayed(const qcr_network *network, qcr_jump jump, const void *context)
{
    (void)context;
    if (network->states[jump.to].is_reset)
        jump.to = QCR_NOWHERE;
    return jump;
}

TEST(and_for_jumps_that_lead_nowhere)
{
    const qcr_model *model = model_of(noisy("reset-dc", ""));
    qcr_network leaking;
    assert_ok(qcr_network_map(&test_pool, &model->network, lose_the_decayed, NULL, &leaking));
    compare(model, (qcr_equation){.network = &leaking});
    compare(model, (qcr_equation){.network = &leaking, .order = 4});
    compare(model, (qcr_equation){.network = &leaking, .backward = true});
}

TEST(shots_under_a_noisy_pulse_agree)
{
    assert_agrees(run(noisy("reset-dc", "run.shots=1e6")));
}

/* 5000 samples in 2 ns, that climb from 174 µV in `period` of them and fall back in one. */
static qcr_scenario *with_sawtooth(double height, int period)
{
    enum { SAMPLES = 5000 };
    QCR_BUFFER(bias);
    qcr_scenario *scenario = shipped("reset-dc", "run.duration=2 ns; run.points=2");
    for (int i = 0; i < SAMPLES; i++)
        qcr_buffer_add_text(&bias, qcr_label("%s[%.9g s, %.6f uV]", i ? "," : "[",
                                             duration * i / (SAMPLES - 1),
                                             174 + height * (i % period) / (period - 1))
                                       .text);
    qcr_buffer_add_text(&bias, "]");
    assert_ok(qcr_scenario_set(scenario, "drive.bias", bias.bytes));
    return scenario;
}

TEST(steps_that_span_corners_are_few_and_nearly_right)
{
    const qcr_model *model = model_of(with_sawtooth(4, 7));
    qcr_equation equation = {.network = &model->network, .tolerance = 1e-8, .order = 4};
    qcr_evolution stopping;
    qcr_evolution spanning;
    evolve(equation, model->starts, &stopping);
    equation.spans_corners = true;
    evolve(equation, model->starts, &spanning);
    assert_true(spanning.stepper.resolvent.work < stopping.stepper.resolvent.work / 5);
    for (int k = 1; k <= 4; k++)
        assert_near(qcr_evolution_cumulant(&spanning, k), qcr_evolution_cumulant(&stopping, k),
                    1e-6);
}

/* Its solutions are off by their tolerance, and by all of their size if they span corners. */
static qcr_status blurred_by_spanning(const void *context, qcr_equation equation,
                                      qcr_exact *results)
{
    *(int *)context += equation.spans_corners;
    results->value = 1 + equation.tolerance + equation.spans_corners;
    results->least_size = 0;
    return QCR_OK;
}

TEST(a_value_that_spanning_gets_wrong_is_refined_without_it)
{
    const qcr_model *model = model_of(with_sawtooth(12, 4));
    qcr_exact result = {0};
    int spanning_solutions = 0;
    assert_ok(qcr_refine(blurred_by_spanning, &spanning_solutions, &model->network, 1, &result));
    assert_int_equal(spanning_solutions, 1);
    assert_true(qcr_exact_is_accurate(result));
    assert_near(result.value, 1, result.error);
}

RUN_TESTS(CASE(explicit_steps_agree_with_implicit_ones),
          CASE(steps_that_span_corners_are_few_and_nearly_right),
          CASE(a_value_that_spanning_gets_wrong_is_refined_without_it),
          CASE(so_they_do_for_jumps_that_change_no_state), CASE(and_for_jumps_that_lead_nowhere),
          CASE(shots_under_a_noisy_pulse_agree))
