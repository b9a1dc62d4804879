/* The timing of counts along a steady trajectory: their correlations and waiting times. */
#ifndef QCR_ENGINE_TIMING_H
#define QCR_ENGINE_TIMING_H

#include "engine/job.h"
#include "engine/walk.h"
#include "stats/bins.h"
#include "stats/correlator.h"

/* The current is correlated with its signs. Of the clicks, as in a photon detector, only the
 * positive steps count. Waiting times are between positive steps, for both. */
enum { QCR_CURRENT_SIGNAL, QCR_CLICK_SIGNAL, QCR_SIGNALS };

typedef struct {
    size_t counter;
    qcr_correlator correlator;
    qcr_bins waits;
    struct {
        size_t counted, in_bin, since, history; /* carried along */
        size_t correlations, waits;             /* summed; the waits begin with their number */
    } at;
} qcr_signal;

typedef struct {
    double bin; /* s */
    qcr_signal signals[QCR_SIGNALS];
} qcr_timing;

void qcr_timing_lay_out(qcr_timing *self, qcr_job *job);

/* Reads a tape that covers the time from `start` to `end`. */
void qcr_timing_read(const qcr_timing *self, const qcr_network *network, const qcr_tape *tape,
                     double start, double end, double *tally);

#endif
