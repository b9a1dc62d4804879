#include <gsl/gsl_errno.h>
#include <string.h>

#include "fit/problem.h"
#include "fuzz/fuzz.h"
#include "table/formats.h"

static qcr_status terminated(qcr_pool *pool, const uint8_t *data, size_t size, char **bytes)
{
    QCR_NEW(pool, *bytes, size + 1);
    memcpy(*bytes, data, size);
    return QCR_OK;
}

/* A table on its way to the points of a fit. It may be a .npy file. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const sweeps[] = {"null", "2", "each", "all"};
    QCR_SCRATCH(pool);
    __attribute__((cleanup(qcr_point_clear))) qcr_point report = {0};
    qcr_fit_state fit = {.pool = &pool, .report = &report};
    qcr_scenario *scenario;
    char *text;
    char *bytes;
    gsl_set_error_handler_off();
    if (!accepted(terminated(&pool, data, size, &bytes)) ||
        !accepted(qcr_table_decode(&pool, "input", bytes, size, &text)))
        return 0;
    require(qcr_scenario_of_junctions(1, &scenario) == QCR_OK &&
            qcr_scenario_adopt(&pool, scenario) == QCR_OK &&
            qcr_scenario_set(scenario, "fit.data", "input") == QCR_OK &&
            qcr_scenario_set(scenario, "fit.sweep", sweeps[size % QCR_LENGTH(sweeps)]) == QCR_OK &&
            qcr_evaluator_init(&pool, scenario, &fit.evaluator) == QCR_OK);
    fit.scenario = scenario;
    if (accepted(qcr_scenario_attach(scenario, "input", text)) && accepted(qcr_fit_read(&fit)))
        require(fit.count > fit.parameter_count && fit.count == fit.curves->count);
    return 0;
}
