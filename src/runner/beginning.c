#include "runner/beginning.h"

#include <time.h>
#include <unistd.h>

#include "engine/kernel.h"
#include "physics/circuit.h"
#include "runner/libraries.h"
#include "scenario/resolve.h"
#include "scenario/source.h"
#include "store/database.h"

qcr_status qcr_result_stamp(qcr_result *result, const char *path, const char *command, bool samples)
{
    qcr_provenance *run = &result->provenance;
    const time_t now = time(NULL);
    char started[32];
    (void)strftime(started, sizeof started, "%Y-%m-%dT%H:%M:%SZ", gmtime_r(&now, &(struct tm){0}));
    *run = (qcr_provenance){.run = 0,
                            .command = command,
                            .state = "unfinished",
                            .version = QCR_VERSION,
                            .kernel = samples ? qcr_kernel_name() : NULL};
    QCR_TRY(qcr_pool_text(&result->pool, path, &run->scenario));
    qcr_make_printable((char *)run->scenario);
    QCR_TRY(qcr_pool_text(&result->pool, started, &run->started));
    return qcr_describe_libraries(&result->pool, &run->libraries);
}

qcr_status qcr_options_check_store(const qcr_options *options)
{
    QCR_SCRATCH(scratch);
    qcr_database database;
    if (!options->store || (*options->store && access(options->store, F_OK) != 0))
        return QCR_OK;
    const qcr_status status =
        qcr_database_open_within(&scratch, options->store, false, 1, &database);
    return status == QCR_STORE_FAILED ? QCR_OK : status;
}

/* Bad input is left for the run to refuse. A user's network has no such doubts, and may be long. */
qcr_status qcr_options_voice_doubts(const qcr_options *options, const qcr_scenario *scenario)
{
    QCR_SCRATCH(scratch);
    __attribute__((cleanup(qcr_point_clear))) qcr_point facts = {0};
    qcr_settings settings;
    if (!options->doubt || qcr_section_entry(scenario, "network.").value)
        return QCR_OK;
    const qcr_status status =
        qcr_settings_resolve(&scratch, scenario, 0, qcr_circuit_complete, &settings, &facts);
    for (size_t i = 0; i < facts.fact_count; i++)
        if (facts.facts[i].role == QCR_WARNING)
            options->doubt(options->doubt_context, facts.facts[i].text);
    return status == QCR_NO_MEMORY ? status : QCR_OK;
}
