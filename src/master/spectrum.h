/* The noise spectrum of a counter in a steady state. */
#ifndef QCR_MASTER_SPECTRUM_H
#define QCR_MASTER_SPECTRUM_H

#include "master/steady.h"
#include "result/exact.h"

/* The one-sided spectrum S(f) = 2 ∫ dτ e^(2πifτ) ⟨δI(τ) δI(0)⟩ of the rate of counts, for f > 0. */
QCR_CHECKED qcr_status qcr_noise_spectrum(const qcr_steady *steady, size_t counter,
                                          const double *frequencies, size_t count,
                                          qcr_exact *spectrum);

#endif
