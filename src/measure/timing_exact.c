/* The exact side of the timing of counts. The covariances of binned counts follow from how the
 * variance grows, and the spectrum from those as in Blackman and Tukey, The Measurement of Power
 * Spectra. Waiting times are the survival of a network on which a click ends the trajectory
 * (Brandes, Ann. Phys. 17, 477). */
#include "master/refinement.h"
#include "master/spectrum.h"
#include "measure/timing.h"
#include "measure/windows.h"
#include "network/derive.h"
#include <gsl/gsl_errno.h>

/* Waiting times are followed out to this many times their mean. */
static const double waits_shown = 8;

static double clicks_of(const qcr_channel *channel, const void *counter)
{
    return fmax(channel->steps[*(const size_t *)counter], 0);
}

/* The lags are weighted fully up to half the span and tapered from there, so the spectrum is not
 * smoothed at all if the correlations have died out by then. */
static void find_spectrum(const qcr_timing_study *self, const double *covariances, double *spectrum)
{
    const size_t lags = self->timing.signals->correlator.lags;
    double *even = self->transform;
    even[0] = covariances[0];
    even[lags] = 0;
    for (size_t lag = 1; lag < lags; lag++) {
        const double share = (double)lag / (double)lags;
        const double taper = share > 0.5 ? (1 - cos(2 * M_PI * share)) / 2 : 1;
        even[lag] = even[2 * lags - lag] = taper * covariances[lag];
    }
    /* It fails only for a length other than that of its tables. */
    const int status = gsl_fft_real_transform(even, 1, 2 * lags, self->wavetable, self->workspace);
    assert(status == GSL_SUCCESS);
    (void)status;
    /* GSL puts the real part of frequency f > 0 at 2f - 1. */
    for (size_t f = 0; f < self->frequency_count; f++)
        spectrum[f] = 2 * even[f ? 2 * f - 1 : 0] / self->timing.bin;
}

static void free_wavetable(void *wavetable)
{
    gsl_fft_real_wavetable_free(wavetable);
}

static void free_workspace(void *workspace)
{
    gsl_fft_real_workspace_free(workspace);
}

static qcr_status prepare_transform(qcr_pool *pool, size_t length, qcr_timing_study *self)
{
    QCR_NEW(pool, self->transform, length);
    self->wavetable = gsl_fft_real_wavetable_alloc(length);
    QCR_TRY(qcr_pool_adopt(pool, self->wavetable, free_wavetable));
    self->workspace = gsl_fft_real_workspace_alloc(length);
    return qcr_pool_adopt(pool, self->workspace, free_workspace);
}

size_t qcr_timing_length(const qcr_timing_study *self, size_t signal)
{
    return signal == QCR_CURRENT_SIGNAL ? self->frequency_count
                                        : self->timing.signals[signal].correlator.lags;
}

void qcr_timing_values(const qcr_timing_study *self, size_t signal, double mean,
                       const double *covariances, double *values)
{
    if (signal == QCR_CURRENT_SIGNAL) {
        find_spectrum(self, covariances, values);
        return;
    }
    /* A click is not paired with itself. */
    for (size_t lag = 0; lag < qcr_timing_length(self, signal); lag++)
        values[lag] = 1 + (covariances[lag] - (lag ? 0 : mean)) / (mean * mean);
}

typedef struct {
    const qcr_timing_study *study;
    size_t signal;
    qcr_counting_problem count;
} one_signal;

/* The covariance of two bins k apart is half the second difference of the variance over k bins. */
static qcr_status calculate_signal(const void *context, qcr_equation equation, qcr_exact *results)
{
    QCR_SCRATCH(scratch);
    const one_signal *self = context;
    const qcr_timing *timing = &self->study->timing;
    const size_t lags = timing->signals->correlator.lags;
    equation.counter = self->count.counter;
    equation.order = 2;
    qcr_evolution evolution;
    double *covariances;
    double *values;
    QCR_NEW(&scratch, covariances, lags);
    QCR_NEW(&scratch, values, lags);
    QCR_TRY(qcr_evolution_init(&scratch, equation, self->count.start, 0, &evolution));
    double variance = 0;
    double growth = 0;
    for (size_t lag = 0; lag < lags; lag++) {
        QCR_TRY(qcr_evolution_advance(&evolution, (double)(lag + 1) * timing->bin));
        const double grown = qcr_evolution_cumulant(&evolution, 2) - variance;
        covariances[lag] = lag ? (grown - growth) / 2 : grown;
        growth = grown;
        variance += grown;
    }
    qcr_timing_values(self->study, self->signal,
                      qcr_evolution_cumulant(&evolution, 1) / (double)lags, covariances, values);
    /* What it would be without correlations. */
    const double flat = self->signal == QCR_CURRENT_SIGNAL ? 2 * covariances[0] / timing->bin : 1;
    for (size_t i = 0; i < qcr_timing_length(self->study, self->signal); i++)
        results[i] = (qcr_exact){.value = values[i], .least_size = QCR_CANCELLING_SHARE * flat};
    return QCR_OK;
}

static qcr_status solve_signal(qcr_pool *pool, qcr_counting_problem count, size_t signal,
                               qcr_timing_study *self)
{
    const one_signal own = {.study = self, .signal = signal, .count = count};
    QCR_NEW(pool, self->exact[signal].values, qcr_timing_length(self, signal));
    return qcr_refine(calculate_signal, &own, count.network, qcr_timing_length(self, signal),
                      self->exact[signal].values);
}

static qcr_jump end_at_click(const qcr_network *network, qcr_jump jump, const void *counter)
{
    if (qcr_jump_step(network, &jump, *(const size_t *)counter) > 0)
        jump.to = QCR_NOWHERE;
    return jump;
}

/* The state just after a click; returns the rate of clicks. */
static double after_click(const qcr_counting_problem *count, double *state)
{
    const qcr_network *network = count->network;
    double rate = 0;
    for (const qcr_jump *jump = network->jumps; jump < network->jumps + network->jump_count;
         jump++) {
        const double flux = qcr_jump_step(network, jump, count->counter) > 0
                                ? count->start[jump->from] * jump->rate
                                : 0;
        state[jump->to] += flux;
        rate += flux;
    }
    for (size_t s = 0; rate > 0 && s < network->state_count; s++)
        state[s] /= rate;
    return rate;
}

static qcr_status solve_waits(qcr_pool *pool, qcr_counting_problem count, qcr_bins bins,
                              qcr_signal_exact *self, double *g2_zero)
{
    QCR_SCRATCH(scratch);
    const size_t states = count.network->state_count;
    qcr_network until_click;
    qcr_evolution evolution;
    double *start;
    QCR_NEW(&scratch, start, states);
    QCR_NEW(pool, self->waits, bins.count);
    const double rate = after_click(&count, start);
    QCR_TRY(qcr_network_map(&scratch, count.network, end_at_click, &count.counter, &until_click));
    *g2_zero = 0;
    for (const qcr_jump *jump = until_click.jumps;
         jump < until_click.jumps + until_click.jump_count; jump++)
        if (jump->to == QCR_NOWHERE)
            *g2_zero += start[jump->from] * jump->rate / rate;
    QCR_TRY(qcr_evolution_init(&scratch,
                               (qcr_equation){&until_click, .tolerance = QCR_EXACT_TOLERANCE},
                               start, 0, &evolution));
    for (size_t b = 0; b < bins.count; b++) {
        evolution.vector[states] = 0;
        QCR_TRY(qcr_evolution_advance(&evolution, (double)(b + 1) * bins.width));
        self->waits[b] = fmax(evolution.vector[states], 0);
    }
    return QCR_OK;
}

static qcr_status solve_signals(qcr_pool *pool, const qcr_steady *steady, qcr_timing_study *self)
{
    QCR_SCRATCH(scratch);
    const qcr_signal *signals = self->timing.signals;
    qcr_counting_problem count;
    qcr_network clicks;
    QCR_TRY(qcr_steady_core(&scratch, steady, &count));
    count.duration = self->timing.bin;
    for (size_t k = 0; k < QCR_SIGNALS; k++) {
        count.counter = signals[k].counter;
        QCR_TRY(solve_waits(pool, count, signals[k].waits, &self->exact[k], &self->g2_zero));
    }
    QCR_TRY(qcr_network_recount(&scratch, count.network, clicks_of, &count.counter, &clicks));
    QCR_TRY(solve_signal(pool, (qcr_counting_problem){.network = &clicks, .start = count.start},
                         QCR_CLICK_SIGNAL, self));
    count.counter = signals[QCR_CURRENT_SIGNAL].counter;
    QCR_TRY(solve_signal(pool, count, QCR_CURRENT_SIGNAL, self));
    qcr_exact rates[QCR_ORDERS];
    QCR_NEW(pool, self->ideal_spectrum, self->frequency_count);
    QCR_TRY(qcr_cumulant_rates(steady, count.counter, rates));
    self->ideal_spectrum[0] = qcr_exact_scaled(rates[2], 2);
    return qcr_noise_spectrum(steady, count.counter, self->frequencies + 1,
                              self->frequency_count - 1, self->ideal_spectrum + 1);
}

qcr_status qcr_timing_solve(qcr_pool *pool, qcr_timing_study *self)
{
    const qcr_model *model = self->model;
    const qcr_steady_exact *exact = &self->setup->exact;
    const double *mean_rates = self->setup->rough.means;
    const double *click_rates = self->setup->rough.clicks;
    const size_t bins = (size_t)model->settings.timing.bins;
    const double span = model->settings.timing.span;
    const size_t counters[QCR_SIGNALS] = {model->timed.current, model->timed.clicks};
    self->timing.bin = span / (double)bins;
    self->frequency_count = bins / 2 + 1;
    self->g2_zero = NAN;
    QCR_TRY(prepare_transform(pool, 2 * bins, self));
    for (size_t k = 0; k < QCR_SIGNALS; k++) {
        const size_t c = counters[k];
        const double longest = click_rates[c] > 0 ? waits_shown / click_rates[c] : span;
        const double centre =
            (k == QCR_CURRENT_SIGNAL ? mean_rates[c] : click_rates[c]) * self->timing.bin;
        self->exact[k].mean = centre;
        self->timing.signals[k] =
            (qcr_signal){.counter = c,
                         .correlator = {.lags = bins, .centre = round(centre)},
                         .waits = {.width = longest / (double)bins, .count = bins}};
    }
    QCR_NEW(pool, self->frequencies, self->frequency_count);
    for (size_t f = 0; f < self->frequency_count; f++)
        self->frequencies[f] = (double)f / (2 * span);
    return exact->solved.solvable ? solve_signals(pool, &exact->steady, self) : QCR_OK;
}
