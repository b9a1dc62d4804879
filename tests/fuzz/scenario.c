#include <gsl/gsl_errno.h>

#include "fuzz/fuzz.h"
#include "physics/circuit.h"
#include "scenario/resolve.h"
#include "scenario/source.h"
#include "scenario/sweep.h"

/* Every table that the scenario names is the same small one, so that no file is opened. */
static void attach_table(qcr_scenario *scenario, const qcr_key *key, const qcr_node *value)
{
    const char *name = qcr_table_reference(key, value);
    if (name)
        require(qcr_scenario_attach(scenario, name,
                                    key->type == QCR_KEY_JUMPS ? "from,to,rate\n0,1,1\n"
                                                               : "0,0\n1,0\n") == QCR_OK);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    QCR_SCRATCH(pool);
    __attribute__((cleanup(qcr_point_clear))) qcr_point report = {0};
    const char *text = as_text(&pool, data, size);
    qcr_scenario *scenario;
    qcr_settings settings;
    gsl_set_error_handler_off();
    if (!text || !accepted(qcr_scenario_parse(text, "input", &scenario)) ||
        !accepted(qcr_scenario_adopt(&pool, scenario)))
        return 0;
    for (const qcr_key *key = qcr_keys; key < qcr_keys + qcr_key_count; key++) {
        const qcr_node *value = qcr_scenario_entry(scenario, key).value;
        for (size_t i = 0; value && i <= value->count; i++)
            attach_table(scenario, key, i < value->count ? &value->children[i] : value);
    }
    accepted(qcr_settings_resolve(&pool, scenario, size % qcr_sweep_points(scenario),
                                  qcr_circuit_complete, &settings, &report));
    return 0;
}
