#include "engine/timing.h"

#include <math.h>

void qcr_timing_lay_out(qcr_timing *self, qcr_job *job)
{
    for (qcr_signal *signal = self->signals; signal < self->signals + QCR_SIGNALS; signal++) {
        signal->at.counted = qcr_job_reserve(job, 1);
        signal->at.in_bin = qcr_job_reserve(job, 1);
        signal->at.since = qcr_job_reserve(job, 2);
        signal->at.history = qcr_job_reserve(job, qcr_correlator_memory(&signal->correlator));
        signal->at.correlations = qcr_job_reserve(job, qcr_correlator_width(&signal->correlator));
        signal->at.waits = qcr_job_reserve(job, signal->waits.count + 2);
    }
}

/* Closes the bins that have ended by `time`, and returns when the present one began. */
static double close_bins(const qcr_timing *self, const qcr_signal *signal, double bin_start,
                         double time, double *tally)
{
    if (time < bin_start + self->bin)
        return bin_start;
    const double bins = fmax(floor((time - bin_start) / self->bin), 1);
    double *history = tally + signal->at.history;
    double *correlations = tally + signal->at.correlations;
    qcr_correlator_add(&signal->correlator, tally[signal->at.counted], history, correlations);
    qcr_correlator_add_zeros(&signal->correlator, (uint64_t)bins - 1, history, correlations);
    tally[signal->at.counted] = 0;
    return bin_start + bins * self->bin;
}

void qcr_timing_read(const qcr_timing *self, const qcr_network *network, const qcr_tape *tape,
                     double start, double end, double *tally)
{
    for (size_t k = 0; k < QCR_SIGNALS; k++) {
        const qcr_signal *signal = &self->signals[k];
        double *clicked_before = &tally[signal->at.since + 1];
        double last_click = start - tally[signal->at.since];
        double bin_start = start - tally[signal->at.in_bin];
        for (size_t i = 0; i < tape->length; i++) {
            const double step =
                qcr_jump_step(network, &network->jumps[tape->jumps[i]], signal->counter);
            bin_start = close_bins(self, signal, bin_start, tape->times[i], tally);
            tally[signal->at.counted] += step > 0 || k == QCR_CURRENT_SIGNAL ? step : 0;
            if (step <= 0)
                continue;
            tally[signal->at.waits] += *clicked_before;
            tally[signal->at.waits + 1 + qcr_bin_of(signal->waits, tape->times[i] - last_click)] +=
                *clicked_before;
            *clicked_before = 1;
            last_click = tape->times[i];
        }
        tally[signal->at.since] = end - last_click;
        tally[signal->at.in_bin] = end - close_bins(self, signal, bin_start, end, tally);
    }
}
