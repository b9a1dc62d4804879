#include "master/steady.h"

#include <math.h>

#include "base/work.h"

/* Elimination stops at the first state of the closed class, since nothing leaves it for a lower
 * one. The others follow from it upwards. Only the states within the band's reach are kept as
 * numbers, on a scale that moves along with them. */
qcr_status qcr_steady_logarithms(const qcr_network *network, double *logarithms)
{
    QCR_SCRATCH(scratch);
    qcr_band band;
    double *x;
    QCR_TRY(qcr_band_init(&scratch, network, sizeof(double), &band));
    QCR_NEW(&scratch, x, band.size);
    qcr_band_load(&band, network, NULL, NULL, 0);
    const size_t root = qcr_band_factor(&band) - 1;
    x[root] = 1;
    double log_scale = 0;
    for (size_t i = 0; i < band.size; i++) {
        const double *row = QCR_BAND_ROW(double, &band, i);
        const size_t end = qcr_band_end(&band, i);
        double largest = 0;
        logarithms[i] = log(x[i]) + log_scale;
        for (size_t k = i + 1; i >= root && k < end; k++) {
            x[k] += x[i] * row[k];
            largest = x[k] > largest ? x[k] : largest;
        }
        if (largest > 1e30 || (largest < 1e-30 && largest > 0)) {
            for (size_t k = i + 1; k < end; k++)
                x[k] /= largest;
            log_scale += log(largest);
        }
    }
    return QCR_OK;
}

qcr_status qcr_probabilities_from_logarithms(double *values, size_t count)
{
    double peak = -INFINITY;
    double total = 0;
    for (size_t s = 0; s < count; s++)
        peak = fmax(peak, values[s]);
    for (size_t s = 0; s < count; s++)
        total += values[s] = values[s] - peak < -500 ? 0 : exp(values[s] - peak);
    for (size_t s = 0; s < count; s++)
        values[s] /= total;
    return isfinite(total)
               ? QCR_OK
               : QCR_FAIL(QCR_FAILED,
                          "the rates span too many decades for a steady state to be found");
}

qcr_status qcr_steady_probabilities(const qcr_network *network, double *probabilities)
{
    QCR_TRY(qcr_steady_logarithms(network, probabilities));
    return qcr_probabilities_from_logarithms(probabilities, network->state_count);
}

qcr_status qcr_steady_init(qcr_pool *pool, const qcr_network *network, qcr_steady *self)
{
    self->network = network;
    QCR_NEW(pool, self->probabilities, network->state_count);
    QCR_TRY(qcr_steady_probabilities(network, self->probabilities));
    size_t likeliest = 0;
    for (size_t s = 0; s < network->state_count; s++)
        likeliest = self->probabilities[s] > self->probabilities[likeliest] ? s : likeliest;
    QCR_TRY(qcr_band_init(pool, network, sizeof(double), &self->pinned));
    qcr_band_load(&self->pinned, network, NULL, NULL, 0);
    /* The trace of a leak everywhere keeps a state behind a huge barrier from a zero pivot. */
    const double exit_rate = qcr_network_exit_rate(network, likeliest);
    for (size_t s = 0; s < network->state_count; s++)
        ((double *)self->pinned.pivots)[s] = s == likeliest ? exit_rate + (exit_rate == 0) : 1e-140;
    qcr_band_factor(&self->pinned);
    return QCR_OK;
}

double qcr_steady_mean(const qcr_steady *self, const double *function)
{
    double mean = 0;
    for (size_t s = 0; s < self->network->state_count; s++)
        mean += self->probabilities[s] * function[s];
    return mean;
}

static void centre(const qcr_steady *self, double *function)
{
    const double mean = qcr_steady_mean(self, function);
    for (size_t s = 0; s < self->network->state_count; s++)
        function[s] -= mean;
}

void qcr_steady_future_excess(const qcr_steady *self, double *function)
{
    centre(self, function);
    qcr_band_solve_backward(&self->pinned, function);
    centre(self, function);
}

/* A plus the future excess is a martingale, whose variance is the sum of its squared jumps. */
qcr_status qcr_steady_variance_rate(const qcr_steady *self, const double *per_state,
                                    const double *per_channel, double *variance_rate)
{
    QCR_SCRATCH(scratch);
    const qcr_network *network = self->network;
    const qcr_jump *end = network->jumps + network->jump_count;
    double *excess;
    QCR_NEW(&scratch, excess, network->state_count);
    for (size_t s = 0; per_state && s < network->state_count; s++)
        excess[s] = per_state[s];
    for (const qcr_jump *jump = network->jumps; per_channel && jump < end; jump++)
        excess[jump->from] += jump->rate * per_channel[jump->channel];
    qcr_steady_future_excess(self, excess);
    double sum = 0;
    for (const qcr_jump *jump = network->jumps; jump < end; jump++) {
        const double surprise =
            (per_channel ? per_channel[jump->channel] : 0) + excess[jump->to] - excess[jump->from];
        sum += self->probabilities[jump->from] * jump->rate * surprise * surprise;
    }
    *variance_rate = sum;
    return QCR_OK;
}

static double total_variation(const double *a, const double *b, size_t count)
{
    double sum = 0;
    for (size_t s = 0; s < count; s++)
        sum += fabs(a[s] - b[s]);
    return sum / 2;
}

/* Implicit Euler steps that keep doubling. They decay more slowly than the true evolution, so the
 * time errs on the long side. */
qcr_status qcr_settling_time(const qcr_network *network, const double *start, const double *settled,
                             double distance, double longest, double *time)
{
    enum { STEPS_PER_DOUBLING = 8 };
    QCR_SCRATCH(scratch);
    qcr_band band;
    double *x;
    QCR_TRY(qcr_band_init(&scratch, network, sizeof(double), &band));
    QCR_COPY(&scratch, x, start, band.size);
    double fastest = 0;
    for (size_t s = 0; s < band.size; s++)
        fastest = fmax(fastest, qcr_network_exit_rate(network, s));
    double step = 1 / fastest;
    *time = 0;
    for (size_t taken = 0; fastest > 0 && total_variation(x, settled, band.size) > distance;
         taken++) {
        if (*time > longest) {
            *time = INFINITY;
            break;
        }
        if (taken % STEPS_PER_DOUBLING == 0) {
            QCR_TRY(qcr_stop_check());
            step *= 2;
            qcr_band_load(&band, network, NULL, NULL, 1 / step);
            qcr_band_factor(&band);
        }
        for (size_t s = 0; s < band.size; s++)
            x[s] /= step;
        qcr_band_solve_forward(&band, x);
        *time += step;
    }
    return QCR_OK;
}
