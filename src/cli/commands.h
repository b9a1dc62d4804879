/* The commands. Each returns the exit status. */
#ifndef QCR_CLI_COMMANDS_H
#define QCR_CLI_COMMANDS_H

#include "cli/arguments.h"

int command_run(const arguments *given);
int command_solve(const arguments *given);
int command_fit(const arguments *given);
int command_optimize(const arguments *given);
int command_example(const arguments *given);
int command_resume(const arguments *given);
int command_merge(const arguments *given);
int command_validate(const arguments *given);
int command_list(const arguments *given);
int command_show(const arguments *given);
int command_export(const arguments *given);
int command_trace(const arguments *given);

#endif
