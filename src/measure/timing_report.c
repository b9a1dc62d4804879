/* Reporting the timing of counts. */
#include "measure/timing.h"
#include "verdict/histogram.h"

typedef struct {
    const qcr_timing_study *study;
    size_t signal;
    double *covariances;
} one_signal;

/* In A²/Hz for a device, and in counts²/s for a network. */
static double spectrum_scale(const qcr_timing_study *self)
{
    return self->model->timed.unit_count * self->model->timed.unit_count;
}

static void estimate(const void *context, const double *tally, double *values)
{
    const one_signal *self = context;
    const qcr_correlator *correlator = &self->study->timing.signals[self->signal].correlator;
    for (size_t lag = 0; lag < correlator->lags; lag++)
        self->covariances[lag] = qcr_correlator_covariance(tally, lag);
    qcr_timing_values(self->study, self->signal, qcr_correlator_mean(correlator, tally),
                      self->covariances, values);
}

static qcr_status report_correlations(qcr_report *report, one_signal own, const qcr_job *job,
                                      qcr_series shape)
{
    QCR_SCRATCH(scratch);
    const qcr_signal *signal = &own.study->timing.signals[own.signal];
    const qcr_signal_exact *exact = &own.study->exact[own.signal];
    const double bins = job ? qcr_job_sum(job, signal->correlations, 0) : 0;
    qcr_estimates estimates = {0};
    qcr_comparison *values;
    QCR_NEW(&scratch, own.covariances, signal->correlator.lags);
    QCR_NEW(&scratch, values, shape.length);
    if (bins > 0)
        QCR_TRY(qcr_jackknife(&scratch, qcr_job_tallies(job, signal->correlations), estimate, &own,
                              shape.length, &estimates));
    const double scale = own.signal == QCR_CURRENT_SIGNAL ? spectrum_scale(own.study) : 1;
    for (size_t i = 0; i < shape.length; i++) {
        qcr_comparison *value = &values[i];
        *value =
            qcr_compare(estimates, i,
                        exact->values ? qcr_exact_scaled(exact->values[i], scale) : QCR_NOT_KNOWN);
        value->sampled *= scale;
        value->error *= scale;
        /* The scatter of the number of pairs, or of a periodogram. */
        const double size = fabs(value->exact.value);
        if (own.signal == QCR_CLICK_SIGNAL)
            value->expected_error =
                sqrt((i ? 1 : 2) * size / bins) / exact->mean / sqrt(1 + exact->mean);
        else
            value->expected_error = size * sqrt((double)signal->correlator.lags / bins);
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
        histogram.tallies = qcr_job_share_tallies(job, signal->waited);
        histogram.samples = qcr_job_sum(job, signal->waited.total, 0);
        /* The wait that the end of a replica cuts short is lost, and is likelier a long one. */
        histogram.bias = (double)job->replicas / histogram.samples;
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
    qcr_series shape = {.name = "current_noise",
                        .unit = self->model->timed.noise_unit,
                        .axis = "frequency",
                        .axis_unit = "Hz",
                        .length = self->frequency_count,
                        .x = self->frequencies};
    qcr_comparison *ideal;
    QCR_TRY(report_correlations(report, (one_signal){self, QCR_CURRENT_SIGNAL}, job, shape));
    QCR_NEW(&scratch, ideal, shape.length);
    for (size_t f = 0; f < shape.length; f++)
        ideal[f] = qcr_exact_only(
            self->ideal_spectrum ? qcr_exact_scaled(self->ideal_spectrum[f], spectrum_scale(self))
                                 : QCR_NOT_KNOWN);
    shape.name = "current_noise_ideal";
    QCR_TRY(qcr_report_series(report, shape, ideal));
    return report_waits(report, self, QCR_CURRENT_SIGNAL, job);
}

static qcr_status report_timing(const void *context, qcr_report *report)
{
    QCR_SCRATCH(scratch);
    const qcr_timing_study *self = context;
    const qcr_job *job = report->samples ? &self->setup->job.job : NULL;
    const qcr_signal *clicks = &self->timing.signals[QCR_CLICK_SIGNAL];
    qcr_series shape = {.name = "g2",
                        .unit = "",
                        .axis = "delay",
                        .axis_unit = "s",
                        .length = clicks->correlator.lags};
    QCR_TRY(report_current(report, self, job));
    if (!self->model->counters[clicks->counter].is_active)
        return QCR_OK;
    QCR_NEW(&scratch, shape.x, shape.length);
    for (size_t lag = 0; lag < shape.length; lag++)
        shape.x[lag] = (double)lag * self->timing.bin;
    QCR_TRY(report_correlations(report, (one_signal){self, QCR_CLICK_SIGNAL}, job, shape));
    QCR_TRY(qcr_point_put_exact(report->point, "g2_zero", "", self->g2_zero));
    if (clicks->counter == self->timing.signals[QCR_CURRENT_SIGNAL].counter)
        return QCR_OK;
    return report_waits(report, self, QCR_CLICK_SIGNAL, job);
}

static qcr_status solve(qcr_pool *pool, void *self, size_t part)
{
    (void)part;
    return qcr_timing_solve(pool, self);
}

static qcr_status prepare(qcr_pool *pool, void *context)
{
    qcr_timing_study *self = context;
    qcr_steady_job *job = &self->setup->job;
    if (!qcr_setup_samples(&self->setup->base))
        return QCR_OK;
    self->timing.network = job->network;
    QCR_TRY(qcr_timing_lay_out(pool, &self->timing, &job->job));
    if (job->mode.first_sampler)
        job->pause_every = self->timing.bin;
    return QCR_OK;
}

qcr_status qcr_measure_timing(qcr_pool *pool, qcr_setup *setup)
{
    qcr_timing_study *self;
    if (isnan(setup->model->settings.timing.span))
        return QCR_OK;
    QCR_NEW(pool, self, 1);
    self->model = setup->model;
    self->setup = qcr_steady_setup_of(setup);
    QCR_TRY(qcr_steady_job_add_reader(
        pool, &self->setup->job,
        (qcr_steady_reader){.read = qcr_timing_read, .context = &self->timing}));
    return qcr_setup_add(
        pool, setup,
        (qcr_measurement){
            .self = self, .parts = 1, .solve = solve, .prepare = prepare, .report = report_timing});
}
