/* Charts in text. */
#ifndef QCR_CLI_CHARTS_H
#define QCR_CLI_CHARTS_H

#include "qcrsim/qcrsim.h"

void print_histogram(const qcr_series *series, const char *axis);
void print_course(const qcr_series *series); /* against time */
void print_shape(const qcr_series *series);  /* of an optimal waveform */

#endif
