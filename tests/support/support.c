#include "support/support.h"

#include <stdlib.h>

#include "base/buffer.h"
#include "base/pcg.h"
#include "model/build.h"
#include "network/listed.h"

qcr_pool test_pool;

int release_test_pool(void **state)
{
    (void)state;
    qcr_pool_release(&test_pool);
    return 0;
}

void check_near(double value, double expected, double distance, const char *what, const char *file,
                int line)
{
    if (!(fabs(value - expected) <= distance)) {
        print_error("%s is %.15g, not within %.3g of %.15g\n", what, value, distance, expected);
        _fail(file, line);
    }
}

static qcr_scenario *with_settings(qcr_scenario *scenario, const char *settings)
{
    char *rest = qcr_pool_copy(&test_pool, settings, strlen(settings) + 1, 1);
    assert_ok(qcr_scenario_adopt(&test_pool, scenario));
    while (rest && strchr(rest, '=')) {
        char *value = strsep(&rest, ";");
        const char *key = strsep(&value, "=");
        assert_ok(qcr_scenario_set(scenario, key, value));
    }
    return scenario;
}

qcr_scenario *shipped(const char *name, const char *settings)
{
    qcr_scenario *scenario;
    assert_ok(qcr_scenario_load(qcr_label("scenarios/%s.yaml", name).text, &scenario));
    return with_settings(scenario, settings);
}

qcr_scenario *parsed(const char *text, const char *settings)
{
    qcr_scenario *scenario;
    assert_ok(qcr_scenario_parse(text, "test.yaml", &scenario));
    return with_settings(scenario, settings);
}

qcr_scenario *listed(const char *table, const char *settings)
{
    qcr_scenario *scenario = parsed("network: {jumps: jumps.csv}\nrun: {seed: 1}\n", settings);
    assert_ok(qcr_scenario_attach(scenario, "jumps.csv", table));
    return scenario;
}

static void release_result(void *result)
{
    qcr_result_free(result);
}

static const qcr_result *kept(qcr_status status, qcr_result *const *result)
{
    assert_ok(status);
    assert_ok(qcr_pool_adopt(&test_pool, *result, release_result));
    return *result;
}

const qcr_result *run(const qcr_scenario *scenario)
{
    qcr_result *result;
    return kept(qcr_run(scenario, NULL, &result), &result);
}

const qcr_result *solve(const qcr_scenario *scenario)
{
    qcr_result *result;
    return kept(qcr_solve(scenario, NULL, &result), &result);
}

qcr_status attempt(const qcr_scenario *scenario)
{
    qcr_result *result;
    const qcr_status status = qcr_run(scenario, NULL, &result);
    qcr_result_free(result);
    return status;
}

static const void *found(const void *item, const char *name)
{
    if (!item) {
        fail_msg("the result has no %s", name);
        abort();
    }
    return item;
}

const qcr_observable *row(const qcr_result *result, const char *name)
{
    return found(qcr_point_find(qcr_result_point(result, 0), name), name);
}

const qcr_series *series(const qcr_result *result, const char *name)
{
    return found(qcr_point_find_series(qcr_result_point(result, 0), name), name);
}

const qcr_fact *fact(const qcr_result *result, const char *name)
{
    return found(qcr_point_find_fact(qcr_result_point(result, 0), name), name);
}

const char *bits(const qcr_result *result)
{
    char *text;
    assert_ok(qcr_result_json(result, &text));
    assert_ok(qcr_pool_adopt(&test_pool, text, free));
    return found(strstr(text, "\"events\""), "events");
}

qcr_status read_jumps(const char *table, qcr_jump_list *list)
{
    qcr_sheet sheet;
    QCR_TRY(qcr_sheet_open(&test_pool, "jumps.csv", table, &sheet));
    return qcr_jump_list_read(&test_pool, &sheet, list);
}

const qcr_network *network_of(const char *table)
{
    qcr_jump_list list = {0};
    qcr_network *network = qcr_pool_alloc(&test_pool, 1, sizeof *network);
    assert_ok(read_jumps(table, &list));
    assert_ok(qcr_network_from_list(&test_pool, &list, network));
    return network;
}

double *numbers(size_t count)
{
    return qcr_pool_alloc(&test_pool, count, sizeof(double));
}

qcr_scenario *with_noisy_bias(qcr_scenario *scenario, double duration, int samples)
{
    QCR_BUFFER(bias);
    qcr_pcg pcg = qcr_pcg_stream(1, 1);
    for (int i = 0; i < samples; i++)
        qcr_buffer_add_text(&bias, qcr_label("%s[%.9g s, %.6f uV]", i ? "," : "[",
                                             duration * i / (samples - 1),
                                             172 + 16 * qcr_pcg_uniform(&pcg))
                                       .text);
    qcr_buffer_add_text(&bias, "]");
    assert_ok(qcr_scenario_set(scenario, "drive.bias", bias.bytes));
    assert_ok(qcr_scenario_set(scenario, "run.duration", qcr_label("%.9g s", duration).text));
    return scenario;
}

qcr_model *model_of(const qcr_scenario *scenario)
{
    __attribute__((cleanup(qcr_point_clear))) qcr_point point = {0};
    qcr_model *model = qcr_pool_alloc(&test_pool, 1, sizeof *model);
    assert_ok(qcr_model_init(&test_pool, scenario, 0, NULL, false, model, &point));
    return model;
}
