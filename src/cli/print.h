/* A result for people. */
#ifndef QCR_CLI_PRINT_H
#define QCR_CLI_PRINT_H

#include "qcrsim/qcrsim.h"

/* `point` is the one to show in full, from 1; 0 for a sweep's summary. `all` leaves nothing out. */
void print_result(const qcr_result *result, const char *store, size_t point, bool all);

/* Each different warning once, on standard error. */
void print_warnings(const qcr_result *result);

void print_validation(const qcr_table *table);

#endif
