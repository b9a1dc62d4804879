/* Poisson variates, several times as fast as GSL's. */
#ifndef QCR_ENGINE_POISSON_H
#define QCR_ENGINE_POISSON_H

#include "base/pcg.h"

/* A whole number. The mean may be 0, and at most 1e15. */
double qcr_poisson(qcr_pcg *pcg, double mean);

#endif
