#include "measure/timing_tally.h"

#include <math.h>

static qcr_status list_steps(qcr_pool *pool, const qcr_network *network, bool has_signs,
                             qcr_signal *signal)
{
    QCR_NEW(pool, signal->steps, network->channel_count);
    for (size_t c = 0; c < network->channel_count; c++) {
        const double step = network->channels[c].steps[signal->counter];
        signal->steps[c] =
            (qcr_signal_step){.step = has_signs ? step : fmax(step, 0), .is_click = step > 0};
    }
    return QCR_OK;
}

qcr_status qcr_timing_lay_out(qcr_pool *pool, qcr_timing *self, qcr_job *job)
{
    for (qcr_signal *signal = self->signals; signal < self->signals + QCR_SIGNALS; signal++) {
        QCR_TRY(
            list_steps(pool, self->network, signal == &self->signals[QCR_CURRENT_SIGNAL], signal));
        signal->carried.counted = qcr_job_reserve(job, 1);
        signal->carried.in_bin = qcr_job_reserve(job, 1);
        signal->carried.since_click = qcr_job_reserve(job, 1);
        signal->carried.has_clicked = qcr_job_reserve(job, 1);
        signal->carried.history = qcr_job_reserve(job, qcr_correlator_memory(&signal->correlator));
        signal->correlations = qcr_job_reserve(job, qcr_correlator_width(&signal->correlator));
        signal->waited = qcr_job_reserve_shares(job, signal->waits.count + 1);
    }
    return QCR_OK;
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

/* `sums` has the sum of the steps before each event, and after the last. */
static void count_in_bins(const qcr_timing *self, const qcr_signal *signal, const qcr_tape *tape,
                          const double *sums, double start, double end, double *tally)
{
    double *counted = qcr_slot_in(signal->carried.counted, tally);
    double *in_bin = qcr_slot_in(signal->carried.in_bin, tally);
    double bin_start = start - *in_bin;
    for (size_t i = 0; i < tape->length;) {
        bin_start = close_bins(self, signal, bin_start, tape->times[i], tally);
        const double bin_end = bin_start + self->bin;
        const size_t first = i++;
        if (tape->times[tape->length - 1] < bin_end)
            i = tape->length;
        while (i < tape->length && tape->times[i] < bin_end)
            i++;
        *counted += sums[i] - sums[first];
    }
    *in_bin = end - close_bins(self, signal, bin_start, end, tally);
}

static void count_waits(const qcr_signal *signal, const double *clicks, size_t count, double start,
                        double end, double *tally)
{
    double *since_click = qcr_slot_in(signal->carried.since_click, tally);
    double *has_clicked = qcr_slot_in(signal->carried.has_clicked, tally);
    double *waited = qcr_slot_in(signal->waited.bins, tally);
    const qcr_bins waits = signal->waits;
    double last_click = start - *since_click;
    size_t first = 0;
    if (count > 0 && *has_clicked == 0) {
        last_click = clicks[first++];
        *has_clicked = 1;
    }
    for (size_t i = first; i < count; i++) {
        waited[qcr_bin_of(waits, clicks[i] - last_click)]++;
        last_click = clicks[i];
    }
    qcr_slot_add(signal->waited.total, tally, 0, (double)(count - first));
    *since_click = end - last_click;
}

/* Whether an event is a click cannot be predicted, so the clicks are picked out without a branch.
 */
void qcr_timing_read(const void *timing, const qcr_tape *tape, double start, double end,
                     double *tally)
{
    const qcr_timing *self = timing;
    uint32_t channels[QCR_TAPE_LENGTH];
    for (size_t i = 0; i < tape->length; i++)
        channels[i] = self->network->jumps[tape->jumps[i]].channel;
    for (const qcr_signal *signal = self->signals; signal < self->signals + QCR_SIGNALS; signal++) {
        double sums[QCR_TAPE_LENGTH + 1];
        double clicks[QCR_TAPE_LENGTH];
        size_t click_count = 0;
        sums[0] = 0;
        for (size_t i = 0; i < tape->length; i++) {
            const qcr_signal_step own = signal->steps[channels[i]];
            sums[i + 1] = sums[i] + own.step;
            clicks[click_count] = tape->times[i];
            click_count += own.is_click;
        }
        count_in_bins(self, signal, tape, sums, start, end, tally);
        count_waits(signal, clicks, click_count, start, end, tally);
    }
}
