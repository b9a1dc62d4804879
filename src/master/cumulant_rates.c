/* The rates are the Taylor coefficients of θ(s), the largest eigenvalue of the generator with a
 * counting field. Rayleigh–Schrödinger perturbation theory about the steady state gives them order
 * by order (Flindt, Novotný, Braggio, Sassetti and Jauho, Phys. Rev. Lett. 100, 150601):
 *
 *     θ_n = Σ_states Σ_k L_k ρ_(n-k),    -L ρ_n = Σ_k (L_k - θ_k) ρ_(n-k).
 *
 * Counts that go back and forth quickly, beside a slow net flow, make these sums cancel. So the
 * recursion is run a second time with every term made wrong by some fifty roundings, and the change
 * is the estimate of the error. If that is too large, both are repeated in wide numbers. */
#include "master/cumulant_rates.h"

#include <float.h>

#include "base/pcg.h"
#include "base/work.h"

#ifdef __SIZEOF_FLOAT128__
static const double wide_epsilon = 0x1p-112;
#else
static const double wide_epsilon = LDBL_EPSILON;
#endif
static const double roundings = 50;
static const double most_wide_work = 5e7; /* multiplications; a few seconds */

#define SCALAR double
#define NAME(name) name
#include "master/cumulant_rates_template.h"

#define SCALAR qcr_wide
#define NAME(name) name##_wide
#include "master/cumulant_rates_template.h"
#include "network/classes.h"

typedef qcr_status expansion(const qcr_steady *steady, const qcr_solver *pinned, size_t counter,
                             double jitter, double rates[QCR_ORDERS]);

/* The rate of counts, forwards and backwards together. */
static double gross_rate(const qcr_steady *steady, size_t counter)
{
    const qcr_network *network = steady->network;
    double rate = 0;
    for (const qcr_jump *jump = network->jumps; jump < network->jumps + network->jump_count; jump++)
        rate += steady->probabilities[jump->from] * jump->rate *
                fabs(qcr_jump_step(network, jump, counter));
    return rate;
}

static qcr_status estimate(const qcr_steady *steady, const qcr_solver *pinned, size_t counter,
                           expansion *run, double epsilon, qcr_exact rates[QCR_ORDERS])
{
    const double gross = gross_rate(steady, counter);
    double plain[QCR_ORDERS];
    double jittered[QCR_ORDERS];
    QCR_TRY(run(steady, pinned, counter, 0, plain));
    QCR_TRY(run(steady, pinned, counter, roundings * epsilon, jittered));
    rates[0] = qcr_exactly(0);
    for (int k = 1; k < QCR_ORDERS; k++)
        rates[k] = (qcr_exact){.value = plain[k],
                               .error = fabs(jittered[k] - plain[k]) + epsilon * gross,
                               .least_size = QCR_CANCELLING_SHARE * fabs(plain[2])};
    rates[1].least_size = fmin(rates[1].least_size, QCR_CANCELLING_SHARE * gross);
    rates[2].least_size = 0;
    return QCR_OK;
}

/* The estimate of an error is itself random, so it must be well within the accuracy. */
static bool are_settled(const qcr_exact rates[QCR_ORDERS])
{
    for (int k = 1; k < QCR_ORDERS; k++) {
        qcr_exact doubted = rates[k];
        doubted.error *= 30;
        if (!qcr_exact_is_accurate(doubted))
            return false;
    }
    return true;
}

static qcr_status estimate_widely(const qcr_steady *steady, size_t counter,
                                  qcr_exact rates[QCR_ORDERS])
{
    QCR_SCRATCH(scratch);
    const qcr_network *network = steady->network;
    const qcr_solver *narrow = &steady->pinned;
    qcr_solver pinned;
    if (narrow->factor_work + 9 * narrow->solve_work + 90 * (double)narrow->size > most_wide_work)
        return QCR_OK;
    QCR_TRY(qcr_solver_init(&scratch, network, sizeof(qcr_wide), &pinned));
    qcr_solver_load_wide(&pinned, network, NULL, NULL, 0);
    for (size_t s = 0; s < pinned.size; s++)
        ((qcr_wide *)pinned.leaks)[s] = qcr_steady_leak(steady, s);
    if (qcr_solver_factor_wide(&pinned) != 0)
        return qcr_stop_check();
    return estimate(steady, &pinned, counter, expand_wide, wide_epsilon, rates);
}

qcr_status qcr_cumulant_rates(const qcr_steady *steady, size_t counter, qcr_exact rates[QCR_ORDERS])
{
    /* A count that the state fixes stays bounded, and the recursion would give only rounding. */
    bool is_fixed;
    QCR_TRY(qcr_network_fixes_counter(steady->network, counter, &is_fixed));
    if (is_fixed) {
        for (int k = 0; k < QCR_ORDERS; k++)
            rates[k] = qcr_exactly(0);
        return QCR_OK;
    }
    QCR_TRY(estimate(steady, &steady->pinned, counter, expand, DBL_EPSILON, rates));
    if (!are_settled(rates))
        QCR_TRY(estimate_widely(steady, counter, rates));
    for (int k = 1; k < QCR_ORDERS; k += 2)
        if (qcr_exact_is_accurate(rates[k]) && fabs(rates[k].value) < 1e-9 * rates[k].least_size)
            rates[k] = qcr_exactly(0);
    return QCR_OK;
}
