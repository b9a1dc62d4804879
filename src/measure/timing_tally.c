#include "measure/timing_tally.h"

#include <math.h>

void qcr_timing_lay_out(qcr_timing *self, qcr_job *job)
{
    for (qcr_signal *signal = self->signals; signal < self->signals + QCR_SIGNALS; signal++) {
        signal->carried.counted = qcr_job_reserve(job, 1);
        signal->carried.in_bin = qcr_job_reserve(job, 1);
        signal->carried.since_click = qcr_job_reserve(job, 1);
        signal->carried.has_clicked = qcr_job_reserve(job, 1);
        signal->carried.history = qcr_job_reserve(job, qcr_correlator_memory(&signal->correlator));
        signal->correlations = qcr_job_reserve(job, qcr_correlator_width(&signal->correlator));
        signal->waited = qcr_job_reserve_shares(job, signal->waits.count + 1);
    }
}

/* Closes the bins that have ended by `time`, and returns when the present one began. */
static double close_bins(const qcr_timing *self, const qcr_signal *signal, double bin_start,
                         double time, double *tally)
{
    if (time < bin_start + self->bin)
        return bin_start;
    const double bins = fmax(floor((time - bin_start) / self->bin), 1);
    double *history = qcr_slot_in(signal->carried.history, tally);
    double *counted = qcr_slot_in(signal->carried.counted, tally);
    double *correlations = qcr_slot_in(signal->correlations, tally);
    qcr_correlator_add(&signal->correlator, *counted, history, correlations);
    qcr_correlator_add_zeros(&signal->correlator, (uint64_t)bins - 1, history, correlations);
    *counted = 0;
    return bin_start + bins * self->bin;
}

void qcr_timing_read(const void *timing, const qcr_tape *tape, double start, double end,
                     double *tally)
{
    const qcr_timing *self = timing;
    const qcr_network *network = self->network;
    for (size_t k = 0; k < QCR_SIGNALS; k++) {
        const qcr_signal *signal = &self->signals[k];
        double *counted = qcr_slot_in(signal->carried.counted, tally);
        double *in_bin = qcr_slot_in(signal->carried.in_bin, tally);
        double *since_click = qcr_slot_in(signal->carried.since_click, tally);
        double *has_clicked = qcr_slot_in(signal->carried.has_clicked, tally);
        double last_click = start - *since_click;
        double bin_start = start - *in_bin;
        for (size_t i = 0; i < tape->length; i++) {
            const double step =
                qcr_jump_step(network, &network->jumps[tape->jumps[i]], signal->counter);
            bin_start = close_bins(self, signal, bin_start, tape->times[i], tally);
            if (step > 0 || k == QCR_CURRENT_SIGNAL)
                *counted += step;
            if (step <= 0)
                continue;
            qcr_slot_add(signal->waited.total, tally, 0, *has_clicked);
            qcr_slot_add(signal->waited.bins, tally,
                         qcr_bin_of(signal->waits, tape->times[i] - last_click), *has_clicked);
            *has_clicked = 1;
            last_click = tape->times[i];
        }
        *since_click = end - last_click;
        *in_bin = end - close_bins(self, signal, bin_start, end, tally);
    }
}
