/* Fails the library's allocations, each in its turn. Under AddressSanitizer this also shows that no
 * path out leaks. The linker sends malloc, calloc and realloc here. */
#include <jansson.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "support/support.h"

static atomic_long countdown = -1;

void *real_malloc(size_t size) __asm__("__real_malloc");
void *real_calloc(size_t count, size_t size) __asm__("__real_calloc");
void *real_realloc(void *memory, size_t size) __asm__("__real_realloc");
void *failing_malloc(size_t size) __asm__("__wrap_malloc");
void *failing_calloc(size_t count, size_t size) __asm__("__wrap_calloc");
void *failing_realloc(void *memory, size_t size) __asm__("__wrap_realloc");

void *failing_malloc(size_t size)
{
    return countdown-- == 0 ? NULL : real_malloc(size);
}

void *failing_calloc(size_t count, size_t size)
{
    return countdown-- == 0 ? NULL : real_calloc(count, size);
}

void *failing_realloc(void *memory, size_t size)
{
    return countdown-- == 0 ? NULL : real_realloc(memory, size);
}

static qcr_status whole_job(const char *name, const char *const *settings, const char *store,
                            char **json)
{
    qcr_scenario *scenario = NULL;
    qcr_options *options = NULL;
    qcr_result *results[2] = {NULL, NULL};
    qcr_status status = qcr_scenario_load(qcr_label("scenarios/%s.yaml", name).text, &scenario);
    for (; status == QCR_OK && *settings; settings += 2)
        status = qcr_scenario_set(scenario, settings[0], settings[1]);
    status = status == QCR_OK ? qcr_options_alloc(&options) : status;
    if (status == QCR_OK) {
        qcr_options_set_store(options, store);
        qcr_options_set_threads(options, 1);
        status = qcr_run(scenario, options, &results[0]);
    }
    if (status == QCR_OK && store)
        status = qcr_store_result(store, qcr_result_provenance(results[0])->run, &results[1]);
    status = status == QCR_OK ? qcr_result_json(results[store != NULL], json) : status;
    qcr_result_free(results[0]);
    qcr_result_free(results[1]);
    qcr_options_free(options);
    qcr_scenario_free(scenario);
    return status;
}

/* About `tries` allocations are failed, evenly spread. The job must say so, or get by and be whole.
 */
static void fail_in_turn(const char *name, const char *const *settings, const char *store,
                         long tries)
{
    char *json = NULL;
    json_set_alloc_funcs(failing_malloc, free);
    countdown = -1;
    assert_ok(whole_job(name, settings, store, &json));
    const long allocations = -1 - countdown;
    const size_t length = json ? strlen(json) : 0;
    long refusals = 0;
    qcr_text_free(json);
    for (long turn = 0; turn < allocations; turn += allocations / tries + 1) {
        countdown = turn;
        const qcr_status status = whole_job(name, settings, store, &json);
        countdown = -1;
        refusals += status != QCR_OK;
        if (status != QCR_OK && status != QCR_NO_MEMORY)
            fail_msg("allocation %ld: %s", turn, qcr_last_error());
        if (status == QCR_OK) {
            assert_near((double)strlen(json), (double)length, 100);
            qcr_text_free(json);
        }
    }
    assert_true(refusals > tries / 4);
}

TEST(a_steady_run_and_its_store)
{
    char store[] = "/tmp/qcrsim-test-XXXXXX";
    close(mkstemp(store));
    fail_in_turn("two-barriers",
                 (const char *[]){"run.events", "2000", "run.replicas", "8", "timing.span", "5 ns",
                                  "timing.bins", "4", NULL},
                 store, 300);
    remove(store);
}

TEST(a_device_in_a_sweep)
{
    fail_in_turn("dot-cooling",
                 (const char *[]){"run.events", "100", "run.precision", "null", "sweep.drive.bias",
                                  "[181 uV, 182 uV]", NULL},
                 NULL, 400);
}

TEST(shots_and_rare_events)
{
    fail_in_turn("reset-dc",
                 (const char *[]){"run.shots", "8", "run.points", "2", "run.stored_shots", "1",
                                  "drive.bias", "180 uV", "refrigerator.temperature", "0 K",
                                  "run.duration", "2 ns", "rare.failure", "yes", "rare.shots",
                                  "1000", NULL},
                 NULL, 300);
}

RUN_TESTS(CASE(a_steady_run_and_its_store), CASE(a_device_in_a_sweep), CASE(shots_and_rare_events))
