/* The recursion of cumulant_rates.c, which includes this file once for each precision, with SCALAR
 * and NAME(name) defined. */

static SCALAR NAME(sum_of)(const SCALAR *vector, size_t length)
{
    SCALAR sum = 0;
    for (size_t i = 0; i < length; i++)
        sum += vector[i];
    return sum;
}

/* Adds Σ L_k ρ_(order - k) to ρ_order. Each term is made wrong by up to the share `jitter`. */
static void NAME(feed)(const qcr_network *network, size_t counter, int order, double jitter,
                       SCALAR *series)
{
    const size_t states = network->state_count;
    qcr_pcg pcg = qcr_pcg_stream(0, (uint64_t)order);
    for (size_t j = 0; j < network->jump_count; j++) {
        const qcr_jump *jump = &network->jumps[j];
        const double step = qcr_jump_step(network, jump, counter);
        if (step == 0)
            continue;
        SCALAR fed = 0;
        for (int k = order; k >= 1; k--)
            fed = (fed + series[(order - k) * states + jump->from]) * step / k;
        fed *= jump->rate;
        series[order * states + jump->to] += fed + fed * jitter * (2 * qcr_pcg_uniform(&pcg) - 1);
    }
}

static qcr_status NAME(expand)(const qcr_steady *steady, const qcr_solver *pinned, size_t counter,
                               double jitter, double rates[QCR_ORDERS])
{
    QCR_SCRATCH(scratch);
    const size_t states = steady->network->state_count;
    SCALAR *series;
    QCR_NEW(&scratch, series, QCR_ORDERS * states);
    series[steady->likeliest] = qcr_steady_leak(steady, steady->likeliest);
    NAME(qcr_solve_forward)(pinned, series);
    const SCALAR total = NAME(sum_of)(series, states);
    for (size_t s = 0; s < states; s++)
        series[s] /= total;
    SCALAR theta[QCR_ORDERS] = {0};
    double factorial = 1;
    rates[0] = 0;
    for (int k = 1; k < QCR_ORDERS; k++) {
        SCALAR *own = series + k * states;
        QCR_TRY(qcr_stop_check());
        NAME(feed)(steady->network, counter, k, jitter, series);
        theta[k] = NAME(sum_of)(own, states);
        factorial *= k;
        rates[k] = (double)(factorial * theta[k]);
        for (int i = 1; i <= k; i++)
            for (size_t s = 0; s < states; s++)
                own[s] -= theta[i] * series[(k - i) * states + s];
        NAME(qcr_solve_forward)(pinned, own);
        const SCALAR along_steady = NAME(sum_of)(own, states);
        for (size_t s = 0; s < states; s++)
            own[s] -= along_steady * series[s];
    }
    return QCR_OK;
}

#undef SCALAR
#undef NAME
