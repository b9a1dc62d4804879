/* Reporting the timing of counts. */
#include "qcrsim/constants.h"
#include "study/timing_study.h"

typedef struct {
    const qcr_timing_study *study;
    size_t signal;
    double *covariances;
} one_signal;

/* In A²/Hz for a device, and in counts²/s for a network. */
static double spectrum_scale(const qcr_timing_study *self)
{
    return self->model->is_device ? QCR_ELEMENTARY_CHARGE * QCR_ELEMENTARY_CHARGE : 1;
}

/* The lags are weighted fully up to half the span and tapered from there, so the spectrum is not
 * smoothed at all if the correlations have died out by then. */
static void find_spectrum(const qcr_timing_study *self, const double *covariances, double *spectrum)
{
    const size_t lags = self->timing.signals->correlator.lags;
    for (size_t f = 0; f < self->frequency_count; f++) {
        double sum = covariances[0];
        for (size_t lag = 1; lag < lags; lag++) {
            const double share = (double)lag / (double)lags;
            const double taper = share > 0.5 ? (1 - cos(2 * M_PI * share)) / 2 : 1;
            sum += 2 * taper * covariances[lag] * cos(M_PI * (double)f * share);
        }
        spectrum[f] = 2 * spectrum_scale(self) * sum / self->timing.bin;
    }
}

static void find_values(const one_signal *self, double mean, const double *covariances,
                        double *values)
{
    if (self->signal == QCR_CURRENT_SIGNAL) {
        find_spectrum(self->study, covariances, values);
        return;
    }
    /* A click is not paired with itself. */
    for (size_t lag = 0; lag < self->study->timing.signals->correlator.lags; lag++)
        values[lag] = 1 + (covariances[lag] - (lag ? 0 : mean)) / (mean * mean);
}

static void estimate(const void *context, const double *tally, double *values)
{
    const one_signal *self = context;
    const qcr_correlator *correlator = &self->study->timing.signals[self->signal].correlator;
    for (size_t lag = 0; lag < correlator->lags; lag++)
        self->covariances[lag] = qcr_correlator_covariance(tally, lag);
    find_values(self, qcr_correlator_mean(correlator, tally), self->covariances, values);
}

static qcr_status report_correlations(qcr_report *report, one_signal own, const qcr_job *job,
                                      qcr_series shape)
{
    QCR_SCRATCH(scratch);
    const qcr_signal *signal = &own.study->timing.signals[own.signal];
    const qcr_signal_exact *exact = &own.study->exact[own.signal];
    const double bins = job ? qcr_job_sum(job, signal->at.correlations) : 0;
    qcr_estimates estimates = {0};
    qcr_comparison *values;
    double *known;
    QCR_NEW(&scratch, own.covariances, signal->correlator.lags);
    QCR_NEW(&scratch, known, shape.length);
    QCR_NEW(&scratch, values, shape.length);
    if (exact->covariances)
        find_values(&own, exact->mean, exact->covariances, known);
    if (bins > 0)
        QCR_TRY(qcr_jackknife(&scratch,
                              qcr_job_tallies(job, signal->at.correlations,
                                              qcr_correlator_width(&signal->correlator)),
                              estimate, &own, shape.length, &estimates));
    for (size_t i = 0; i < shape.length; i++) {
        values[i] = qcr_compare(estimates, i, exact->covariances ? known[i] : NAN);
        /* The scatter of the number of pairs, or of a periodogram. */
        values[i].allowance =
            own.signal == QCR_CLICK_SIGNAL
                ? sqrt(2 * fabs(known[i]) / bins) / exact->mean / sqrt(1 + exact->mean)
                : fabs(known[i]) * sqrt((double)signal->correlator.lags / bins);
    }
    return qcr_report_series(report, shape, values);
}

static qcr_status report_waits(qcr_report *report, const qcr_timing_study *self, size_t k,
                               const qcr_job *job)
{
    QCR_SCRATCH(scratch);
    const qcr_signal *signal = &self->timing.signals[k];
    const qcr_short_text name =
        qcr_label("%s_waiting_time", self->model->network.counter_names[signal->counter]);
    qcr_histogram histogram = {{name.text, "", "waiting_time", "s", .length = signal->waits.count},
                               .estimator = qcr_estimate_shares,
                               .context = &signal->waits.count,
                               .exact = self->exact[k].waits};
    if (job) {
        histogram.tallies = qcr_job_tallies(job, signal->at.waits, 1 + signal->waits.count);
        histogram.samples = qcr_job_sum(job, signal->at.waits);
        /* The wait that the end of a replica cuts short is lost, and is likelier a long one. */
        histogram.allowance = (double)job->replicas / histogram.samples;
    }
    QCR_NEW(&scratch, histogram.shape.x, signal->waits.count);
    for (size_t b = 0; b < signal->waits.count; b++)
        histogram.shape.x[b] = ((double)b + 0.5) * signal->waits.width;
    return qcr_report_histogram(report, &histogram);
}

static qcr_status report_current(qcr_report *report, const qcr_timing_study *self,
                                 const qcr_job *job)
{
    QCR_SCRATCH(scratch);
    qcr_series shape = {"current_noise",
                        self->model->is_device ? "A^2/Hz" : "1/s",
                        "frequency",
                        "Hz",
                        .length = self->frequency_count,
                        .x = self->frequencies};
    qcr_comparison *ideal;
    QCR_TRY(report_correlations(report, (one_signal){self, QCR_CURRENT_SIGNAL}, job, shape));
    QCR_NEW(&scratch, ideal, shape.length);
    for (size_t f = 0; f < shape.length; f++)
        ideal[f] = qcr_exact_only(
            self->ideal_spectrum ? spectrum_scale(self) * self->ideal_spectrum[f] : NAN);
    shape.name = "current_noise_ideal";
    QCR_TRY(qcr_report_series(report, shape, ideal));
    return report_waits(report, self, QCR_CURRENT_SIGNAL, job);
}

qcr_status qcr_report_timing(qcr_report *report, const qcr_timing_study *self, const qcr_job *job)
{
    QCR_SCRATCH(scratch);
    const qcr_signal *clicks = &self->timing.signals[QCR_CLICK_SIGNAL];
    qcr_series shape = {"g2", "", "delay", "s", .length = clicks->correlator.lags};
    QCR_TRY(report_current(report, self, job));
    if (!self->model->counts[clicks->counter])
        return QCR_OK;
    QCR_NEW(&scratch, shape.x, shape.length);
    for (size_t lag = 0; lag < shape.length; lag++)
        shape.x[lag] = (double)lag * self->timing.bin;
    QCR_TRY(report_correlations(report, (one_signal){self, QCR_CLICK_SIGNAL}, job, shape));
    QCR_TRY(qcr_point_put_exact(report->point, "g2_zero", "", self->g2_zero));
    return self->model->is_device ? report_waits(report, self, QCR_CLICK_SIGNAL, job) : QCR_OK;
}
