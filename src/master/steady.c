/* The steady state by elimination without subtraction (Grassmann, Taksar and Heyman, Oper. Res. 33,
 * 1107). Asymptotic variances come from the Poisson equation: solve −Ly = f − ⟨f⟩; then σ² = Σ p_i
 * r_ij (a_ij + y_j − y_i)² (Whitt, Oper. Res. 40, 279). */
#include "master/steady.h"

#include <math.h>

#include "base/work.h"

/* A leak of this rate from every state keeps one behind a huge barrier from a zero pivot. */
static const double trace_of_leak = 1e-140;

static qcr_status too_many_decades(void)
{
    return QCR_FAIL(QCR_FAILED, "the rates span too many decades for a steady state to be found");
}

/* Elimination stops at the last state of the closed class, since nothing leaves that for a state
 * that is left. */
static qcr_status find_logarithms(qcr_solver *solver, const qcr_network *network,
                                  double *logarithms)
{
    qcr_solver_load(solver, network, NULL, NULL, 0);
    const size_t left = qcr_solver_factor(solver);
    QCR_TRY(qcr_stop_check());
    if (left == 0)
        return QCR_FAIL(QCR_FAILED,
                        "probability drains from the network, so it has no steady state");
    return qcr_solve_null(solver, left, logarithms);
}

qcr_status qcr_steady_logarithms(const qcr_network *network, double *logarithms)
{
    QCR_SCRATCH(scratch);
    qcr_solver solver;
    QCR_TRY(qcr_solver_init(&scratch, network, sizeof(double), &solver));
    return find_logarithms(&solver, network, logarithms);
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
    return isfinite(total) ? QCR_OK : too_many_decades();
}

qcr_status qcr_steady_probabilities(const qcr_network *network, double *probabilities)
{
    QCR_TRY(qcr_steady_logarithms(network, probabilities));
    return qcr_probabilities_from_logarithms(probabilities, network->state_count);
}

double qcr_steady_leak(const qcr_steady *self, size_t state)
{
    if (state != self->likeliest)
        return trace_of_leak;
    const double exit_rate = qcr_network_exit_rate(self->network, state);
    return exit_rate > 0 ? exit_rate : 1;
}

/* A pivot that underflows cuts off the states that were left, as if they could not be reached. That
 * is harmless only if they would soon be left again. */
static qcr_status check_unreached_states(const qcr_steady *self, const double *logarithms)
{
    QCR_SCRATCH(scratch);
    const size_t states = self->network->state_count;
    double *return_times;
    size_t first = 0;
    while (first < states && isfinite(logarithms[first]))
        first++;
    if (first == states)
        return QCR_OK;
    QCR_NEW(&scratch, return_times, states);
    for (size_t s = 0; s < states; s++)
        return_times[s] = 1;
    qcr_solve_backward(&self->pinned, return_times);
    for (size_t s = first; s < states; s++)
        if (!isfinite(logarithms[s]) && !(return_times[s] < 1e-6 / trace_of_leak))
            return too_many_decades();
    return QCR_OK;
}

qcr_status qcr_steady_init(qcr_pool *pool, const qcr_network *network, qcr_steady *self)
{
    QCR_SCRATCH(scratch);
    const size_t states = network->state_count;
    double *logarithms;
    *self = (qcr_steady){.network = network};
    QCR_NEW(&scratch, logarithms, states);
    QCR_TRY(qcr_solver_init(pool, network, sizeof(double), &self->pinned));
    QCR_TRY(find_logarithms(&self->pinned, network, logarithms));
    QCR_COPY(pool, self->probabilities, logarithms, states);
    QCR_TRY(qcr_probabilities_from_logarithms(self->probabilities, states));
    for (size_t s = 0; s < states; s++)
        if (self->probabilities[s] > self->probabilities[self->likeliest])
            self->likeliest = s;
    qcr_solver_load(&self->pinned, network, NULL, NULL, 0);
    for (size_t s = 0; s < states; s++)
        ((double *)self->pinned.leaks)[s] = qcr_steady_leak(self, s);
    const size_t left = qcr_solver_factor(&self->pinned);
    QCR_TRY(qcr_stop_check());
    return left == 0 ? check_unreached_states(self, logarithms) : too_many_decades();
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
    qcr_solve_backward(&self->pinned, function);
    centre(self, function);
}

/* The asymptotic variance by the Poisson equation: solve -Ly = f - ⟨f⟩; then
 * σ² = Σ p_i r_ij (a_ij + y_j - y_i)², where a_ij is what the jump itself adds. */
qcr_status qcr_steady_scatter(const qcr_steady *self, const double *per_state,
                              const double *per_channel, qcr_scatter *scatter)
{
    QCR_SCRATCH(scratch);
    QCR_TRY(qcr_stop_check());
    const qcr_network *network = self->network;
    const qcr_jump *end = network->jumps + network->jump_count;
    double *excess;
    QCR_NEW(&scratch, excess, network->state_count);
    for (size_t s = 0; per_state && s < network->state_count; s++)
        excess[s] = per_state[s];
    for (const qcr_jump *jump = network->jumps; per_channel && jump < end; jump++)
        excess[jump->from] += jump->rate * per_channel[jump->channel];
    centre(self, excess);
    scatter->at_instant = per_channel ? INFINITY : qcr_steady_overlap(self, excess, excess);
    qcr_steady_future_excess(self, excess);
    scatter->from_start = qcr_steady_overlap(self, excess, excess);
    double sum = 0;
    for (const qcr_jump *jump = network->jumps; jump < end; jump++) {
        const double surprise =
            (per_channel ? per_channel[jump->channel] : 0) + excess[jump->to] - excess[jump->from];
        sum += self->probabilities[jump->from] * jump->rate * surprise * surprise;
    }
    scatter->variance_rate = sum;
    return QCR_OK;
}

double qcr_scatter_error(qcr_scatter self, qcr_averaging averaging)
{
    const double each = averaging.time / (averaging.replicas * averaging.trajectories);
    const double variance =
        self.variance_rate / averaging.time + self.from_start / (averaging.replicas * each * each);
    return sqrt(fmin(variance, self.at_instant));
}

double qcr_steady_overlap(const qcr_steady *self, const double *a, const double *b)
{
    double sum = 0;
    for (size_t s = 0; s < self->network->state_count; s++)
        sum += self->probabilities[s] * a[s] * b[s];
    return sum;
}
