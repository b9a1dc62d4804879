/* Counting statistics of a steady state in the limit of long times. */
#ifndef QCR_MASTER_LONG_TIME_H
#define QCR_MASTER_LONG_TIME_H

#include "master/equation.h"
#include "master/steady.h"

/* rates[k] = lim c_k(t)/t, for k from 1 to 4. */
QCR_CHECKED qcr_status qcr_cumulant_rates(const qcr_steady *steady, size_t counter,
                                          double rates[QCR_ORDERS]);

typedef struct {
    double value;    /* θ(s) = lim ln ⟨e^(sn)⟩/t; NaN if it could not be found */
    double slope;    /* θ'(s): the rate of counts that the field makes typical */
    double at_edges; /* the time that such trajectories spend next to a truncation */
} qcr_scgf;

/* The scaled cumulant generating function, from the `steady` state and a `guess` at its value. */
QCR_CHECKED qcr_status qcr_scgf_at(const qcr_network *network, const double *steady, size_t counter,
                                   double field, double guess, qcr_scgf *scgf);

/* The one-sided spectrum S(f) = 2 ∫ dτ e^(2πifτ) ⟨δI(τ) δI(0)⟩ of the rate of counts, for f > 0. */
QCR_CHECKED qcr_status qcr_noise_spectrum(const qcr_steady *steady, size_t counter,
                                          const double *frequencies, size_t count,
                                          double *spectrum);

#endif
