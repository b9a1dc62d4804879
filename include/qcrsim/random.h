/* The library's random generator, for use with GSL. Not part of qcrsim.h, since it needs GSL. */
#ifndef QCRSIM_RANDOM_H
#define QCRSIM_RANDOM_H

#include <gsl/gsl_rng.h>

#include "qcrsim/status.h"

/* PCG64-DXSM, bit for bit NumPy's PCG64DXSM from the same state and increment. */
QCR_API const gsl_rng_type *const qcr_rng_pcg64_dxsm;

#endif
