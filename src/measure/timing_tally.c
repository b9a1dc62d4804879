#include "measure/timing_tally.h"

#include <math.h>

#include "base/search.h"

static qcr_status list_steps(qcr_pool *pool, qcr_timing *self)
{
    const qcr_network *network = self->network;
    QCR_NEW_ALIGNED(pool, self->steps, network->channel_count);
    for (size_t c = 0; c < network->channel_count; c++) {
        for (size_t k = 0; k < QCR_SIGNALS; k++) {
            const double step = network->channels[c].steps[self->signals[k].counter];
            self->steps[c].steps[k] = k == QCR_CURRENT_SIGNAL ? step : fmax(step, 0);
            self->steps[c].clicks[k] = step > 0;
        }
    }
    QCR_NEW(pool, self->channels, network->jump_count);
    for (size_t j = 0; j < network->jump_count; j++)
        self->channels[j] = network->jumps[j].channel;
    return QCR_OK;
}

qcr_status qcr_timing_lay_out(qcr_pool *pool, qcr_timing *self, qcr_job *job)
{
    QCR_TRY(list_steps(pool, self));
    for (qcr_signal *signal = self->signals; signal < self->signals + QCR_SIGNALS; signal++) {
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
static void count_in_bins(const qcr_timing *self, size_t k, const qcr_tape *tape,
                          const qcr_signal_counts *sums, double start, double end, double *tally)
{
    const qcr_signal *signal = &self->signals[k];
    double *counted = qcr_slot_in(signal->carried.counted, tally);
    double *in_bin = qcr_slot_in(signal->carried.in_bin, tally);
    double bin_start = start - *in_bin;
    for (size_t i = 0; i < tape->length;) {
        bin_start = close_bins(self, signal, bin_start, tape->times[i], tally);
        const size_t first = i++;
        i += qcr_count_up_to(tape->times + i, tape->length - i, bin_start + self->bin);
        *counted += sums[i][k] - sums[first][k];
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
        /* NOLINTNEXTLINE(clang-analyzer-core.UndefinedBinaryOperatorResult): no click is skipped */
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
    qcr_signal_counts sums[QCR_TAPE_LENGTH + 1];
    double clicks[QCR_SIGNALS][QCR_TAPE_LENGTH];
    double *next_click[QCR_SIGNALS] = {clicks[0], clicks[1]};
    sums[0] = (qcr_signal_counts){0};
    for (size_t i = 0; i < tape->length; i++) {
        const qcr_signal_steps *own = &self->steps[self->channels[tape->jumps[i]]];
        const double time = tape->times[i];
        sums[i + 1] = sums[i] + own->steps;
#pragma GCC unroll 2
        for (size_t k = 0; k < QCR_SIGNALS; k++) {
            *next_click[k] = time;
            next_click[k] += own->clicks[k];
        }
    }
    for (size_t k = 0; k < QCR_SIGNALS; k++) {
        count_in_bins(self, k, tape, sums, start, end, tally);
        count_waits(&self->signals[k], clicks[k], next_click[k] - clicks[k], start, end, tally);
    }
}
