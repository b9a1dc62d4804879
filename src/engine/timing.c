#include "engine/timing.h"

void qcr_timing_lay_out(qcr_timing *self, qcr_job *job)
{
    for (qcr_signal *signal = self->signals; signal < self->signals + QCR_SIGNALS; signal++) {
        signal->at.counted = qcr_job_reserve(job, 1);
        signal->at.since = qcr_job_reserve(job, 2);
        signal->at.history = qcr_job_reserve(job, qcr_correlator_memory(&signal->correlator));
        signal->at.correlations = qcr_job_reserve(job, qcr_correlator_width(&signal->correlator));
        signal->at.waits = qcr_job_reserve(job, signal->waits.count + 2);
    }
}

void qcr_timing_read(const qcr_timing *self, const qcr_network *network, const qcr_tape *tape,
                     double start, double end, double *tally)
{
    for (size_t k = 0; k < QCR_SIGNALS; k++) {
        const qcr_signal *signal = &self->signals[k];
        double *clicked_before = &tally[signal->at.since + 1];
        double last_click = start - tally[signal->at.since];
        for (size_t i = 0; i < tape->length; i++) {
            const double step =
                qcr_jump_step(network, &network->jumps[tape->jumps[i]], signal->counter);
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
    }
}

void qcr_timing_close_bin(const qcr_timing *self, double *tally)
{
    for (const qcr_signal *signal = self->signals; signal < self->signals + QCR_SIGNALS; signal++) {
        qcr_correlator_add(&signal->correlator, tally[signal->at.counted],
                           tally + signal->at.history, tally + signal->at.correlations);
        tally[signal->at.counted] = 0;
    }
}
