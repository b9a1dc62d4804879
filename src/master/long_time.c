/* θ(s) is the largest eigenvalue of the generator with a counting field. Its Taylor series comes
 * from perturbation theory about the steady state, and its value at finite s from inverse
 * iteration. */
#include "master/long_time.h"

#include <math.h>
#include <string.h>

static double sum_of(const double *vector, size_t length)
{
    double sum = 0;
    for (size_t i = 0; i < length; i++)
        sum += vector[i];
    return sum;
}

qcr_status qcr_cumulant_rates(const qcr_steady *steady, size_t counter, double rates[QCR_ORDERS])
{
    QCR_SCRATCH(scratch);
    const qcr_network *network = steady->network;
    const size_t states = network->state_count;
    qcr_coupling *couplings;
    size_t count = 0;
    double *series;
    QCR_NEW(&scratch, couplings, network->jump_count);
    QCR_NEW(&scratch, series, QCR_ORDERS * states);
    for (const qcr_jump *jump = network->jumps; jump < network->jumps + network->jump_count; jump++)
        qcr_coupling_add(jump, jump->rate, qcr_jump_step(network, jump, counter), couplings,
                         &count);
    memcpy(series, steady->probabilities, states * sizeof *series);
    double theta[QCR_ORDERS] = {0};
    double factorial = 1;
    rates[0] = 0;
    for (int k = 1; k < QCR_ORDERS; k++) {
        double *own = series + k * states;
        qcr_couplings_feed(couplings, count, states, k, series);
        theta[k] = sum_of(own, states);
        rates[k] = (factorial *= k) * theta[k];
        for (int i = 1; i <= k; i++)
            for (size_t s = 0; s < states; s++)
                own[s] -= theta[i] * series[(k - i) * states + s];
        qcr_band_solve_forward(&steady->pinned, own);
        const double along_steady = sum_of(own, states);
        for (size_t s = 0; s < states; s++)
            own[s] -= along_steady * steady->probabilities[s];
    }
    return QCR_OK;
}

typedef struct {
    qcr_band band;
    double *excess, *forward, *backward;
} eigenproblem;

/* Returns the factor by which the forward vector grew. */
static double iterate(eigenproblem *self)
{
    qcr_band_solve_forward(&self->band, self->forward);
    qcr_band_solve_backward(&self->band, self->backward);
    const double growth = sum_of(self->forward, self->band.size);
    double overlap = 0;
    for (size_t s = 0; s < self->band.size; s++)
        overlap += (self->forward[s] /= growth) * self->backward[s];
    for (size_t s = 0; s < self->band.size; s++)
        self->backward[s] /= overlap;
    return growth;
}

/* The shift stays just above the eigenvalue, where all pivots are positive. */
static double largest_eigenvalue(eigenproblem *self, const qcr_network *network, double guess,
                                 double scale)
{
    double margin = 1e-4 * scale;
    for (int attempt = 0; attempt < 100; attempt++) {
        qcr_band_load(&self->band, network, NULL, self->excess, guess + margin);
        if (qcr_band_factor(&self->band) != 0) {
            margin *= 8;
            continue;
        }
        iterate(self);
        const double earlier = 1 / iterate(self);
        const double distance = 1 / iterate(self);
        guess += margin - distance;
        if (fabs(distance - earlier) < 1e-9 * scale)
            return guess;
        margin = fmax(4 * fabs(distance - earlier), 1e-7 * scale);
    }
    return NAN;
}

qcr_status qcr_scgf_at(const qcr_network *network, const double *steady, size_t counter,
                       double field, double guess, qcr_scgf *scgf)
{
    QCR_SCRATCH(scratch);
    const qcr_jump *end = network->jumps + network->jump_count;
    eigenproblem tilted;
    QCR_TRY(qcr_band_init(&scratch, network, sizeof(double), &tilted.band));
    QCR_NEW(&scratch, tilted.excess, network->channel_count);
    QCR_NEW(&scratch, tilted.backward, network->state_count);
    QCR_COPY(&scratch, tilted.forward, steady, network->state_count);
    for (size_t c = 0; c < network->channel_count; c++)
        tilted.excess[c] = expm1(field * network->channels[c].steps[counter]);
    for (size_t s = 0; s < network->state_count; s++)
        tilted.backward[s] = 1;
    double scale = 0;
    for (const qcr_jump *jump = network->jumps; jump < end; jump++)
        scale += steady[jump->from] * jump->rate * fabs(tilted.excess[jump->channel]);
    *scgf = (qcr_scgf){largest_eigenvalue(&tilted, network, guess, scale)};
    for (const qcr_jump *jump = network->jumps; jump < end; jump++)
        scgf->slope += tilted.forward[jump->from] * jump->rate *
                       (1 + tilted.excess[jump->channel]) * qcr_jump_step(network, jump, counter) *
                       tilted.backward[jump->to];
    for (size_t s = 0; s < network->state_count; s++)
        scgf->at_edges += network->states[s].edges ? tilted.forward[s] * tilted.backward[s] : 0;
    return QCR_OK;
}

/* S = 2 Σ n² flux + 4 Re [(after a count, less the steady state) (iω - L)^-1 (rate of counts)] */
qcr_status qcr_noise_spectrum(const qcr_steady *steady, size_t counter, const double *frequencies,
                              size_t count, double *spectrum)
{
    QCR_SCRATCH(scratch);
    const qcr_network *network = steady->network;
    const size_t states = network->state_count;
    qcr_band band;
    double *after_count;
    double *count_rate;
    double complex *response;
    QCR_TRY(qcr_band_init(&scratch, network, sizeof(double complex), &band));
    QCR_NEW(&scratch, after_count, states);
    QCR_NEW(&scratch, count_rate, states);
    QCR_NEW(&scratch, response, states);
    double shot_noise = 0;
    for (const qcr_jump *jump = network->jumps; jump < network->jumps + network->jump_count;
         jump++) {
        const double step = qcr_jump_step(network, jump, counter);
        count_rate[jump->from] += jump->rate * step;
        after_count[jump->to] += steady->probabilities[jump->from] * jump->rate * step;
        shot_noise += steady->probabilities[jump->from] * jump->rate * step * step;
    }
    const double mean = sum_of(after_count, states);
    for (size_t f = 0; f < count; f++) {
        qcr_band_load_complex(&band, network, NULL, NULL, 2 * M_PI * frequencies[f] * I);
        const bool singular = qcr_band_factor_complex(&band) != 0;
        for (size_t s = 0; s < states; s++)
            response[s] = after_count[s] - mean * steady->probabilities[s];
        qcr_band_solve_forward_complex(&band, response);
        spectrum[f] = singular ? NAN : 2 * shot_noise;
        for (size_t s = 0; s < states; s++)
            spectrum[f] += 4 * creal(response[s]) * (count_rate[s] - mean);
    }
    return QCR_OK;
}
