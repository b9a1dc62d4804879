/* The timing of counts along a steady trajectory: their correlations and waiting times. */
#ifndef QCR_MEASURE_TIMING_TALLY_H
#define QCR_MEASURE_TIMING_TALLY_H

#include "engine/job.h"
#include "engine/walk.h"
#include "stats/bins.h"
#include "stats/correlator.h"

/* The current is correlated with its signs. Of the clicks, as in a photon detector, only the
 * positive steps count. Waiting times are between positive steps, for both. */
enum { QCR_CURRENT_SIGNAL, QCR_CLICK_SIGNAL, QCR_SIGNALS };

/* A count for each signal. */
typedef double qcr_signal_counts __attribute__((vector_size(QCR_SIGNALS * sizeof(double))));

/* What the jumps of one channel are to the signals. */
typedef struct {
    qcr_signal_counts steps;
    uint32_t clicks[QCR_SIGNALS]; /* 1 or 0 */
} qcr_signal_steps;

typedef struct {
    size_t counter;
    qcr_correlator correlator;
    qcr_bins waits;
    /* Carried along: the count and the time in the present bin, the time since the last click,
     * whether there has been one, and the correlator's memory. */
    struct {
        qcr_slot counted, in_bin, since_click, has_clicked, history;
    } carried;
    qcr_slot correlations;
    qcr_shares waited; /* with one more bin, for the longer waits */
} qcr_signal;

typedef struct {
    const qcr_network *network; /* that is sampled */
    double bin;                 /* s */
    qcr_signal signals[QCR_SIGNALS];
    qcr_signal_steps *steps; /* of each channel */
    uint32_t *channels;      /* of each jump; these take less of the cache than the jumps do */
} qcr_timing;

QCR_CHECKED qcr_status qcr_timing_lay_out(qcr_pool *pool, qcr_timing *self, qcr_job *job);

/* A qcr_steady_reader, whose context is a qcr_timing. */
void qcr_timing_read(const void *timing, const qcr_tape *tape, double start, double end,
                     double *tally);

#endif
