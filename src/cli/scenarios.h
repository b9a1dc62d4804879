/* Scenario files of the command line: reading one with its settings, and writing one. */
#ifndef QCR_CLI_SCENARIOS_H
#define QCR_CLI_SCENARIOS_H

#include "cli/arguments.h"
#include "qcrsim/qcrsim.h"

/* The first operand, with each --set. Free the scenario whatever the status. */
qcr_status load_scenario(const arguments *given, qcr_scenario **scenario);

/* The same, where the operand may also be a table of data. */
qcr_status load_scenario_or_table(const arguments *given, qcr_scenario **scenario);

/* Saves the scenario with what a result found in the file of --write. Returns an exit status. */
int write_scenario(const arguments *given, qcr_scenario *scenario, const qcr_result *result);

#endif
