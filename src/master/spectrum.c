/* The spectrum from the resolvent of the generator (Korotkov, Phys. Rev. B 49, 10381):
 *
 *     S = 2 Σ n² flux + 4 Re [(after a count, less the steady state) (iω - L)^-1 (rate of counts)].
 *
 * Its error is the rounding of the terms of that sum, which can cancel. */
#include "master/spectrum.h"

#include <float.h>

#include "base/work.h"
qcr_status qcr_noise_spectrum(const qcr_steady *steady, size_t counter, const double *frequencies,
                              size_t count, qcr_exact *spectrum)
{
    QCR_SCRATCH(scratch);
    const qcr_network *network = steady->network;
    const size_t states = network->state_count;
    qcr_solver solver;
    double *after_count;
    double *count_rate;
    double complex *response;
    QCR_TRY(qcr_solver_init(&scratch, network, sizeof(double complex), &solver));
    QCR_NEW(&scratch, after_count, states);
    QCR_NEW(&scratch, count_rate, states);
    QCR_NEW(&scratch, response, states);
    double shot_noise = 0;
    double mean = 0;
    for (const qcr_jump *jump = network->jumps; jump < network->jumps + network->jump_count;
         jump++) {
        const double step = qcr_jump_step(network, jump, counter);
        count_rate[jump->from] += jump->rate * step;
        after_count[jump->to] += steady->probabilities[jump->from] * jump->rate * step;
        shot_noise += steady->probabilities[jump->from] * jump->rate * step * step;
        mean += steady->probabilities[jump->from] * jump->rate * step;
    }
    for (size_t f = 0; f < count; f++) {
        qcr_solver_load_complex(&solver, network, NULL, NULL, 2 * M_PI * frequencies[f] * I);
        const bool singular = qcr_solver_factor_complex(&solver) != 0;
        QCR_TRY(qcr_stop_check());
        for (size_t s = 0; s < states; s++)
            response[s] = after_count[s] - mean * steady->probabilities[s];
        qcr_solve_forward_complex(&solver, response);
        double sum = 2 * shot_noise;
        double terms = sum;
        for (size_t s = 0; s < states; s++) {
            sum += 4 * creal(response[s]) * (count_rate[s] - mean);
            terms += 4 * cabs(response[s]) * (fabs(count_rate[s]) + fabs(mean));
        }
        spectrum[f] =
            (qcr_exact){.value = sum, .error = singular ? INFINITY : 100 * DBL_EPSILON * terms};
    }
    return QCR_OK;
}
