/* The reports of a fit and of an optimisation. */
#ifndef QCR_CLI_PRINT_INFERRED_H
#define QCR_CLI_PRINT_INFERRED_H

#include "qcrsim/qcrsim.h"

void print_fit(const qcr_point *point);
void print_optimum(const qcr_point *point);

#endif
