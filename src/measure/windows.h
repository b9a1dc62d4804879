/* Counting in the windows of a steady run, and its limit for long times.
 *
 * A cumulant grows as rate × T + offset once T is past the correlation time (Touchette, Phys.
 * Rep. 478, 1), so c(T)/T keeps a bias of order 1/T, and [c(2T) - c(T)]/T has none. Long-time
 * values are sampled in that way, from the shortest windows for which the master equation puts
 * the remaining bias under a fifth of the error. */
#ifndef QCR_MEASURE_WINDOWS_H
#define QCR_MEASURE_WINDOWS_H

#include "master/cumulant_rates.h"
#include "master/scgf.h"
#include "measure/counts.h"
#include "measure/steady_setup.h"
#include "model/steady_exact.h"

enum { QCR_DOUBLINGS = 20, QCR_SCGF_DOUBLINGS = 6 };

/* The scaled cumulant generating function at fields of both signs that double from a first. */
typedef struct {
    double fields[2 * QCR_SCGF_DOUBLINGS + 1];
    qcr_scgf values[2 * QCR_SCGF_DOUBLINGS + 1];
    bool ends_early;       /* at a field whose trajectories would reach the truncation */
    bool has_other_branch; /* states too rare for any window take over at some field */
} qcr_scgf_curve;

typedef struct {
    const qcr_model *model;
    qcr_steady_setup *setup;
    double window; /* s; NaN if there is none, and then only the exact rates are known */
    const qcr_steady *steady;
    const qcr_exact (*rates)[QCR_ORDERS]; /* the setup's */
    qcr_exact by_length[QCR_MAX_COUNTERS][QCR_DOUBLINGS][QCR_ORDERS];
    qcr_counting_problem core;
    qcr_counts_exact counts;
    qcr_scgf_curve scgf[QCR_MAX_COUNTERS];
    size_t long_length; /* long-time values come from this doubling and the next */
    bool long_enough;
    qcr_windows layout;
} qcr_windows_study;

/* Finds the exact values of each length, once the fields above them are set. */
QCR_CHECKED qcr_status qcr_windows_solve(qcr_pool *pool, qcr_windows_study *self);

/* What cumulant k still lacks of growing at its long-time rate, from one length to the next. */
double qcr_windows_bias(const qcr_windows_study *self, size_t counter, size_t length, int k);

/* Lays out the sampling of `windows` in all, of which one trajectory gives `in_a_row`. */
void qcr_windows_plan(qcr_windows_study *self, const qcr_rough_rates *guess, double windows,
                      double in_a_row);

/* After the plan, if there is one: it sets the fields. */
QCR_CHECKED qcr_status qcr_windows_solve_scgf(qcr_windows_study *self);

/* The likely states of a steady state, on which counting is as exact and quicker. */
QCR_CHECKED qcr_status qcr_steady_core(qcr_pool *pool, const qcr_steady *steady,
                                       qcr_counting_problem *count);

#endif
