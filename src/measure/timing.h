/* Waiting times, g²(τ) and the noise spectrum of a steady run.
 *
 * Counts are taken in bins of span/bins, as an instrument would. g² and the spectrum are linear in
 * the autocovariance of those counts, which the master equation gives for the same bins; so sampled
 * and exact have the same resolution. The ideal spectrum and g²(0) are given apart. */
#ifndef QCR_MEASURE_TIMING_H
#define QCR_MEASURE_TIMING_H

#include "measure/steady_setup.h"
#include "measure/timing_tally.h"
#include "model/steady_exact.h"
#include "verdict/report.h"
#include <gsl/gsl_fft_real.h>

typedef struct {
    double mean;       /* count in a bin */
    qcr_exact *values; /* the spectrum of the current, or g² of the clicks; NULL if not known */
    double *waits;     /* the probability of each bin of waiting times */
} qcr_signal_exact;

typedef struct {
    const qcr_model *model;
    qcr_steady_setup *setup;
    qcr_timing timing;
    qcr_signal_exact exact[QCR_SIGNALS];
    size_t frequency_count;
    double *frequencies;
    qcr_exact *ideal_spectrum; /* in counts²/s */
    double g2_zero;
    /* For the Fourier transform of twice as many values as there are bins. */
    gsl_fft_real_wavetable *wavetable;
    gsl_fft_real_workspace *workspace;
    double *transform;
} qcr_timing_study;

/* Chooses the bins and finds the exact values, once the model and the setup are set. */
QCR_CHECKED qcr_status qcr_timing_solve(qcr_pool *pool, qcr_timing_study *self);

/* The number of values of a signal, and those values from its mean and its covariances. A spectrum
 * is in counts²/s. */
size_t qcr_timing_length(const qcr_timing_study *self, size_t signal);
void qcr_timing_values(const qcr_timing_study *self, size_t signal, double mean,
                       const double *covariances, double *values);

#endif
