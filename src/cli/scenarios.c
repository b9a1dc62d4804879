#include "cli/scenarios.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "cli/format.h"

static qcr_status apply_settings(const arguments *given, qcr_status status, qcr_scenario *scenario)
{
    for (size_t i = 0; status == QCR_OK && i < given->setting_count; i++) {
        const char *value = strchr(given->settings[i], '=');
        status = qcr_scenario_set(
            scenario, say("%.*s", (int)(value - given->settings[i]), given->settings[i]).text,
            value + 1);
    }
    return status;
}

qcr_status load_scenario(const arguments *given, qcr_scenario **scenario)
{
    const qcr_status status = qcr_scenario_load(given->operands[0], scenario);
    return apply_settings(given, status, *scenario);
}

/* In quotes, so that YAML takes any path for one text. */
static qcr_status set_data(qcr_scenario *scenario, const char *path)
{
    char quoted[8192] = "'";
    size_t length = 1;
    for (; *path && length + 4 < sizeof quoted; path++) {
        quoted[length++] = *path;
        if (*path == '\'')
            quoted[length++] = '\'';
    }
    quoted[length] = '\'';
    return qcr_scenario_set(scenario, "fit.data", quoted);
}

qcr_status load_scenario_or_table(const arguments *given, qcr_scenario **scenario)
{
    const char *ending = strrchr(given->operands[0], '.');
    const bool is_scenario =
        ending && (!strcasecmp(ending, ".yaml") || !strcasecmp(ending, ".yml"));
    if (is_scenario && !given->junctions)
        return load_scenario(given, scenario);
    if (!given->junctions && !(given->given & OPTION_QUIET))
        complain(
            0,
            "warning: taking the device for one junction; for two in series, give --junctions 2");
    qcr_status status =
        qcr_scenario_of_junctions(given->junctions > 2 ? 0 : 1 + (given->junctions == 2), scenario);
    if (status == QCR_OK)
        status = set_data(*scenario, given->operands[0]);
    return apply_settings(given, status, *scenario);
}

/* Where the values come from, and every warning that goes with them. */
static void describe(const qcr_result *result, char *comment, size_t size)
{
    const qcr_provenance *run = qcr_result_provenance(result);
    const qcr_fact *fact;
    size_t used =
        (size_t)snprintf(comment, size, "Written by qcrsim %s, %s.\n", run->command, run->started);
    for (size_t i = 0; used < size && (fact = qcr_point_fact(qcr_result_point(result, 0), i)); i++)
        if (fact->role == QCR_WARNING)
            used += (size_t)snprintf(
                comment + used, size - used, "Warning: %s.%s\n", fact->text,
                strcmp(fact->name, "undetermined") ? "" : " Its value below is a placeholder.");
}

int write_scenario(const arguments *given, qcr_scenario *scenario, const qcr_result *result)
{
    char comment[8192];
    char *text = NULL;
    if (qcr_scenario_capture(scenario) == QCR_OK &&
        qcr_output_check(given->write, scenario) != QCR_OK)
        return complain(EXIT_FAILED, "%s", qcr_last_error());
    describe(result, comment, sizeof comment);
    if (qcr_scenario_apply(scenario, result) != QCR_OK ||
        qcr_scenario_capture(scenario) != QCR_OK ||
        qcr_scenario_write(scenario, comment, &text) != QCR_OK)
        return complain(EXIT_FAILED, "%s was not written: %s", given->write, qcr_last_error());
    const qcr_status status = qcr_output_write(given->write, text, strlen(text));
    qcr_text_free(text);
    return status == QCR_OK ? EXIT_DONE : complain(EXIT_FAILED, "%s", qcr_last_error());
}
