/* What the C tests share.
 *
 * Every statistical assertion has a fixed seed and is made through assert_within_errors or
 * assert_agrees, which state the chance that correct code would fail it. */
#ifndef QCR_TESTS_SUPPORT_H
#define QCR_TESTS_SUPPORT_H

/* cmocka.h needs these first. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <gsl/gsl_errno.h>
#include <math.h>
#include <string.h>

#include "base/text.h"
#include "model/model.h"
#include "network/network.h"
#include "qcrsim/qcrsim.h"
#include "scenario/jump_list.h"
#include "scenario/source.h"

#define assert_ok(call)                                  \
    do {                                                 \
        if ((call) != QCR_OK)                            \
            fail_msg("%s: %s", #call, qcr_last_error()); \
    } while (0)

#define assert_contains(text, part)                     \
    do {                                                \
        if (!strstr(text, part))                        \
            fail_msg("'%s' is not in: %s", part, text); \
    } while (0)

/* The call is refused as bad input, with `part` in the message. */
#define assert_refused(call, part)               \
    do {                                         \
        assert_int_equal(call, QCR_BAD_INPUT);   \
        assert_contains(qcr_last_error(), part); \
    } while (0)

#define assert_near(value, expected, distance) \
    check_near(value, expected, distance, #value, __FILE__, __LINE__)
#define assert_close(value, expected, share) \
    assert_near(value, expected, (share)*fabs((double)(expected)))

/* Five errors: a false alarm once in a million, or in 200,000 with an error from 64 replicas. */
#define assert_within_errors(value, expected, error) assert_near(value, expected, 5 * (error))

/* A false alarm less than once in 1,000. */
#define assert_agrees(result)                                                                \
    do {                                                                                     \
        if (qcr_result_outcome(result)->verdict != QCR_AGREES)                               \
            fail_msg("the verdict is not `agrees`: %s", qcr_result_outcome(result)->reason); \
    } while (0)

void check_near(double value, double expected, double distance, const char *what, const char *file,
                int line);

/* Owns what these functions return, until the test ends. */
extern qcr_pool test_pool;
int release_test_pool(void **state);

#define TEST(name) static void name(__attribute__((unused)) void **state)
#define CASE(name) cmocka_unit_test_teardown(name, release_test_pool)
#define RUN_TESTS(...)                                    \
    int main(void)                                        \
    {                                                     \
        const struct CMUnitTest tests[] = {__VA_ARGS__};  \
        gsl_set_error_handler_off();                      \
        return cmocka_run_group_tests(tests, NULL, NULL); \
    }

/* A file of scenarios/, with settings such as "run.events=1e6; run.seed=2". */
qcr_scenario *shipped(const char *name, const char *settings);

/* A scenario on a table of jumps; `settings` give the rest. */
qcr_scenario *listed(const char *table, const char *settings);

qcr_scenario *parsed(const char *text, const char *settings);

/* Gives it a duration, and evenly spaced samples of 180 µV with up to 8 µV of noise. */
qcr_scenario *with_noisy_bias(qcr_scenario *scenario, double duration, int samples);

qcr_model *model_of(const qcr_scenario *scenario);

const qcr_result *run(const qcr_scenario *scenario);
const qcr_result *solve(const qcr_scenario *scenario);

/* The status of running it; for what should be refused. */
qcr_status attempt(const qcr_scenario *scenario);

/* Of the first point. They fail the test if there is none of that name. */
const qcr_observable *row(const qcr_result *result, const char *name);
const qcr_series *series(const qcr_result *result, const char *name);
const qcr_fact *fact(const qcr_result *result, const char *name);

/* The result as JSON, from its events on: without its time, number and kernel. */
const char *bits(const qcr_result *result);

qcr_status read_jumps(const char *table, qcr_jump_list *list);
const qcr_network *network_of(const char *table);
double *numbers(size_t count);

#endif
