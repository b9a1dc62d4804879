/* Writing files so that nothing is lost. */
#ifndef QCRSIM_OUTPUT_H
#define QCRSIM_OUTPUT_H

#include <stddef.h>

#include "qcrsim/scenario.h"

/* Refuses a `path` that is the file of the scenario, or of one of the tables that it has read. */
QCR_API QCR_CHECKED qcr_status qcr_output_check(const char *path, const qcr_scenario *scenario);

/* Writes to a temporary file and renames that, so a failure leaves an older file as it was. It
 * refuses to replace an SQLite database, such as a store. A device or a pipe is just written to. */
QCR_API QCR_CHECKED qcr_status qcr_output_write(const char *path, const void *bytes, size_t size);

#endif
