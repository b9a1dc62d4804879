/* What long work needs of the terminal: a progress bar, and Ctrl-C. */
#ifndef QCR_CLI_TERMINAL_H
#define QCR_CLI_TERMINAL_H

#include "qcrsim/qcrsim.h"

/* SIGINT and SIGTERM interrupt the work under these options, which shows its progress if
 * standard error is a terminal. */
void terminal_attach(qcr_options *options, bool quiet);

/* Whether a warning was printed before the work began. */
bool terminal_has_warned(const char *message);

/* Clears the bar. The options may then be freed. */
void terminal_detach(void);

#endif
