#include <stdlib.h>

#include "base/buffer.h"
#include "base/search.h"
#include "engine/walk.h"
#include "support/support.h"

/* Goes through all 65536 draws, and adds each jump's share of the leftover. */
static void check_probabilities(const char *text)
{
    const qcr_network *network = network_of(text);
    const size_t jumps = network->first[1];
    double *probabilities = numbers(jumps);
    double leftover = 0;
    double leftover_rate = 0;
    qcr_alias table = {.network = network};
    assert_ok(qcr_alias_build(&test_pool, 0, &table));
    for (int draw = 0; draw < QCR_QUANTA; draw++) {
        const qcr_landing landing = qcr_choose(qcr_alias_chooser(&table), 0, (uint16_t)draw);
        assert_int_equal(landing.jump,
                         qcr_choose_alone(qcr_alias_chooser(&table), 0, (uint16_t)draw).jump);
        *(landing.jump == QCR_LEFTOVER ? &leftover : &probabilities[landing.jump]) +=
            1.0 / QCR_QUANTA;
    }
    for (size_t j = 0; j < jumps; j++)
        leftover_rate += qcr_alias_leftover(&table, j);
    for (size_t j = 0; j < jumps; j++)
        assert_close(probabilities[j] + leftover * qcr_alias_leftover(&table, j) / leftover_rate,
                     network->jumps[j].rate / qcr_network_exit_rate(network, 0), 1e-10);
}

TEST(a_jump_of_1e_12_keeps_its_probability)
{
    check_probabilities("from,to,rate\n0,0,0.7\n0,0,1e-12\n0,0,0.3\n0,0,2e-5\n0,0,1e-30\n");
    check_probabilities("from,to,rate\n0,0,1\n0,0,1e-18\n");
}

TEST(so_does_each_jump_of_a_crowded_state)
{
    qcr_pcg pcg = qcr_pcg_stream(1, 2);
    for (int jumps = 1; jumps < 200; jumps += 1 + jumps / 4) {
        QCR_BUFFER(text);
        qcr_buffer_add_text(&text, "from,to,rate\n");
        for (int j = 0; j < jumps; j++)
            qcr_buffer_add_text(
                &text,
                qcr_label("0,0,%.17g\n", jumps % 3 ? pow(1e-4, qcr_pcg_uniform(&pcg)) : 1).text);
        check_probabilities(text.bytes);
    }
}

/* The jump has 1e-9 of its state's rate, and 1e-4 of the leftover. */
TEST(the_leftover_is_settled_in_proportion)
{
    enum { DRAWS = 4000000 };
    qcr_alias table = {.network = network_of("from,to,rate\n0,0,1\n0,0,1e-9\n")};
    qcr_pcg pcg = qcr_pcg_stream(1, 3);
    assert_ok(qcr_alias_build(&test_pool, 0, &table));
    const double expected = DRAWS * qcr_alias_leftover(&table, 1) /
                            (qcr_alias_leftover(&table, 0) + qcr_alias_leftover(&table, 1));
    double hits = 0;
    for (int i = 0; i < DRAWS; i++)
        hits += qcr_alias_settle(&table, 0, 0, &pcg, NULL).jump;
    assert_true(expected > 100);
    assert_within_errors(hits, expected, sqrt(expected));
}

TEST(waiting_times_keep_both_tails)
{
    enum { DRAWS = 50000000 };
    const double edges[] = {0, 1e-6, 1e-4, 0.01, 0.1, 0.5, 1, 2, 4, 7, 9.2, 9.4, 11, 13, INFINITY};
    double hits[QCR_LENGTH(edges)] = {0};
    const qcr_ziggurat *ziggurat = qcr_ziggurat_get();
    qcr_pcg pcg = qcr_pcg_stream(1, 4);
    for (int i = 0; i < DRAWS; i++)
        hits[qcr_count_up_to(edges, QCR_LENGTH(edges), qcr_exponential(ziggurat, &pcg)) - 1]++;
    for (size_t b = 0; b + 1 < QCR_LENGTH(edges); b++) {
        const double expected = DRAWS * (exp(-edges[b]) - exp(-edges[b + 1]));
        assert_within_errors(hits[b], expected, sqrt(expected));
    }
    /* The top layer has the area of all the others, and the far end of the base leads on. */
    const double area = ziggurat->layers[0].step * ziggurat->heights[1];
    assert_close(ziggurat->layers[QCR_LAYERS - 1].step * (1 - ziggurat->heights[QCR_LAYERS - 1]),
                 area, 1e-9);
    double beyond = 0;
    for (int i = 0; i < 1000000; i++)
        beyond += qcr_exponential_slowly(ziggurat, ~UINT64_C(0) << QCR_POSITION_SHIFT, &pcg) > 19;
    assert_within_errors(beyond, 1e6 * exp(-19) / ziggurat->heights[1],
                         sqrt(1e6 * exp(-19) / ziggurat->heights[1]));
}

/* At 1e9 s a double cannot hold a step of 1e-11 s, and there are 1e5 of them to the end. */
TEST(the_clock_goes_on_when_a_step_rounds_away)
{
    qcr_alias table = {.network = network_of("from,to,rate\n0,0,1e11\n"), .start = 1e9};
    qcr_tape tape;
    qcr_walker walker = {qcr_pcg_stream(1, 5)};
    assert_ok(qcr_alias_build(&test_pool, 1e9, &table));
    double events = 0;
    for (bool arrived = false; !arrived && events < 1e6; events += (double)tape.length) {
        tape.length = 0;
        arrived = qcr_walk(&table, &walker, 1e-6, &tape);
    }
    assert_within_errors(events, 1e5, sqrt(1e5));
}

static bool has_avx2(void)
{
#ifdef __x86_64__
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2");
#else
    return false;
#endif
}

static const char *bits_on(const qcr_scenario *scenario, int threads, const char *kernel)
{
    qcr_options *options;
    qcr_result *result;
    assert_ok(qcr_options_alloc(&options));
    qcr_options_set_threads(options, threads);
    setenv("QCRSIM_KERNEL", kernel, 1);
    assert_ok(qcr_run(scenario, options, &result));
    const bool avx2 = strcmp(kernel, "portable") != 0 && has_avx2();
    assert_string_equal(qcr_result_provenance(result)->kernel,
                        avx2 ? QCR_SAMPLER " avx2" : QCR_SAMPLER " portable");
    const char *text = bits(result);
    unsetenv("QCRSIM_KERNEL");
    qcr_result_free(result);
    qcr_options_free(options);
    return text;
}

TEST(threads_and_kernels_give_the_same_bits)
{
    static const char *const runs[][2] = {
        {"maser", "run.events=3e6"},
        {"maser-counting", "run.events=1e7; counting.distributions=no"},
        {"two-barriers", "run.events=1e5"},
        {"reset-dc", "run.shots=2e4; rare.failure=yes; rare.shots=2000"},
        {"ramsey", "run.shots=3000"},
        {"reset-waveform", "run.shots=3000; counting.distributions=yes"},
        {"dot-cooling", "run.precision=0.003"},
        {"sweep-current", "run.events=1e5"},
    };
    for (size_t i = 0; i < QCR_LENGTH(runs); i++) {
        const qcr_scenario *scenario = shipped(runs[i][0], runs[i][1]);
        assert_true(strcmp(bits_on(scenario, 1, "best"), bits_on(scenario, 3, "portable")) == 0);
    }
    assert_true(strcmp(bits(run(shipped("two-barriers", "run.events=1e5"))),
                       bits(run(shipped("two-barriers", "run.events=1e5; run.seed=2")))) != 0);
}

/* 200 comparisons of five errors: a false alarm once in 9,000. */
TEST(a_crowded_state_settles_its_leftover_in_proportion)
{
    enum { JUMPS = 200, DRAWS = 2000000 };
    QCR_BUFFER(text);
    qcr_buffer_add_text(&text, "from,to,rate\n");
    for (int j = 0; j < JUMPS; j++)
        qcr_buffer_add_text(&text, qcr_label("0,0,%d\n", 100 + j).text);
    qcr_alias table = {.network = network_of(text.bytes)};
    qcr_pcg pcg = qcr_pcg_stream(1, 8);
    double hits[JUMPS] = {0};
    double total = 0;
    assert_ok(qcr_alias_build(&test_pool, 0, &table));
    assert_non_null(table.trees);
    for (int i = 0; i < DRAWS; i++)
        hits[qcr_alias_settle(&table, 0, 0, &pcg, NULL).jump]++;
    for (size_t j = 0; j < JUMPS; j++)
        total += qcr_alias_leftover(&table, j);
    for (size_t j = 0; j < JUMPS; j++) {
        const double expected = DRAWS * qcr_alias_leftover(&table, j) / total;
        assert_within_errors(hits[j], expected, sqrt(expected + 1));
    }
}

RUN_TESTS(CASE(a_jump_of_1e_12_keeps_its_probability), CASE(so_does_each_jump_of_a_crowded_state),
          CASE(the_leftover_is_settled_in_proportion), CASE(waiting_times_keep_both_tails),
          CASE(the_clock_goes_on_when_a_step_rounds_away),
          CASE(threads_and_kernels_give_the_same_bits),
          CASE(a_crowded_state_settles_its_leftover_in_proportion))
