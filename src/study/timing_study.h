/* Waiting times, g²(τ) and the noise spectrum of a steady run.
 *
 * Counts are taken in bins of span/bins, as an instrument would. g² and the spectrum are linear in
 * the autocovariance of those counts, which the master equation gives for the same bins; so sampled
 * and exact have the same resolution. The ideal spectrum and g²(0) are given apart. */
#ifndef QCR_STUDY_TIMING_STUDY_H
#define QCR_STUDY_TIMING_STUDY_H

#include "engine/timing.h"
#include "study/report.h"
#include "study/steady_exact.h"

typedef struct {
    double mean;         /* count in a bin */
    double *covariances; /* at each lag; NULL if they are not known */
    double *waits;       /* the probability of each bin of waiting times */
} qcr_signal_exact;

typedef struct {
    const qcr_model *model;
    qcr_timing timing;
    qcr_signal_exact exact[QCR_SIGNALS];
    size_t frequency_count;
    double *frequencies, *ideal_spectrum;
    double g2_zero;
} qcr_timing_study;

/* `click_rates` are rough rates of each counter's positive steps, and `mean_rates` of its net. */
QCR_CHECKED qcr_status qcr_timing_solve(qcr_pool *pool, const qcr_model *model,
                                        const qcr_steady_exact *exact, const double *mean_rates,
                                        const double *click_rates, qcr_timing_study *self);

/* `job` is NULL if nothing was sampled. */
QCR_CHECKED qcr_status qcr_report_timing(qcr_report *report, const qcr_timing_study *self,
                                         const qcr_job *job);

#endif
