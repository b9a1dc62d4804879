/* The exact side of counting in windows, and the plan for sampling it. */
#include <string.h>

#include "master/refinement.h"
#include "measure/windows.h"
#include "network/derive.h"

/* A rare state at the cut whose main way out was cut off would become a trap. */
static void drop_traps(const qcr_steady *steady, bool *keep)
{
    const qcr_network *network = steady->network;
    for (bool dropped = true; dropped;) {
        dropped = false;
        for (size_t s = 0; s < network->state_count; s++) {
            double kept = 0;
            if (!keep[s] || steady->probabilities[s] > 1e-15)
                continue;
            for (size_t j = network->first[s]; j < network->first[s + 1]; j++)
                if (keep[network->jumps[j].to])
                    kept += network->jumps[j].rate;
            keep[s] = kept >= 0.1 * qcr_network_exit_rate(network, s);
            dropped |= !keep[s];
        }
    }
}

qcr_status qcr_steady_core(qcr_pool *pool, const qcr_steady *steady, qcr_counting_problem *count)
{
    static const double negligible = 1e-20; /* of the probability, and of the events */
    const qcr_network *network = steady->network;
    qcr_network *core;
    double *start;
    bool *keep;
    QCR_NEW(pool, core, 1);
    QCR_NEW(pool, start, network->state_count);
    QCR_NEW(pool, keep, network->state_count);
    double events = 0;
    for (size_t s = 0; s < network->state_count; s++)
        events += steady->probabilities[s] * qcr_network_exit_rate(network, s);
    for (size_t s = 0; s < network->state_count; s++) {
        const double probability = steady->probabilities[s];
        keep[s] = probability > (network->state_count < 100 ? 0 : negligible) ||
                  probability * qcr_network_exit_rate(network, s) > negligible * events;
    }
    drop_traps(steady, keep);
    for (size_t s = 0, kept = 0; s < network->state_count; s++)
        if (keep[s])
            start[kept++] = steady->probabilities[s];
    *count = (qcr_counting_problem){core, start};
    return qcr_network_restrict(pool, network, keep, core);
}

typedef qcr_exact cumulant_set[QCR_ORDERS];

static double bias_between(const cumulant_set *cumulants, const qcr_exact *rates, double time,
                           int k)
{
    return cumulants[1][k].value - cumulants[0][k].value - rates[k].value * time;
}

double qcr_windows_bias(const qcr_windows_study *self, size_t counter, size_t length, int k)
{
    return bias_between(self->by_length[counter] + length, self->rates[counter],
                        ldexp(self->window, (int)length), k);
}

/* Of the longer windows only the variance is reported. The higher cumulants serve to plan with. */
static bool grows_linearly(const cumulant_set *cumulants, const qcr_exact *rates, double time)
{
    for (int k = 2; k < QCR_ORDERS; k++)
        if (!(fabs(bias_between(cumulants, rates, time, k)) <=
              (k == 2 ? 1e-7 : 1e-2) * fabs(cumulants[1][2].value)))
            return false;
    return ldexp(rates[2].error * time, QCR_DOUBLINGS) < 1e-7 * cumulants[1][2].value ||
           qcr_exact_is_accurate(rates[2]);
}

typedef struct {
    const qcr_windows_study *study;
    size_t counter;
} one_counter;

static qcr_status calculate_lengths(const void *context, qcr_equation equation, qcr_exact *results)
{
    static const double most_work = 3e9; /* multiplications, after the first window */
    QCR_SCRATCH(scratch);
    const qcr_windows_study *self = ((const one_counter *)context)->study;
    equation.counter = ((const one_counter *)context)->counter;
    equation.order = QCR_ORDERS - 1;
    const qcr_exact *rates = self->rates[equation.counter];
    cumulant_set *cumulants = (cumulant_set *)results;
    qcr_evolution evolution;
    bool linear = false;
    QCR_TRY(qcr_evolution_init(&scratch, equation, self->core.start, 0, &evolution));
    for (size_t length = 0; length < QCR_DOUBLINGS; length++) {
        const double time = ldexp(self->window, (int)length);
        for (int k = 0; k < QCR_ORDERS; k++)
            cumulants[length][k] =
                linear ? qcr_exactly(cumulants[length - 1][k].value + rates[k].value * time / 2)
                       : QCR_NOT_KNOWN;
        if (!linear && evolution.stepper.resolvent.work < most_work) {
            QCR_TRY(qcr_evolution_advance(&evolution, time));
            qcr_evolution_cumulants(&evolution, cumulants[length]);
            linear = length > 0 && grows_linearly(cumulants + length - 1, rates, time / 2);
        }
        /* The mean of a steady state grows linearly from the start. */
        cumulants[length][1] = qcr_exactly(rates[1].value * time);
        if (length > 0)
            cumulants[length][3].least_size = cumulants[length][4].least_size = INFINITY;
    }
    return QCR_OK;
}

static qcr_status solve_lengths(size_t counter, qcr_windows_study *self)
{
    cumulant_set *cumulants = self->by_length[counter];
    const qcr_exact mean_rate = self->rates[counter][1];
    QCR_TRY(qcr_refine(calculate_lengths, &(one_counter){self, counter}, self->core.network,
                       QCR_DOUBLINGS * QCR_ORDERS, (qcr_exact *)cumulants));
    for (size_t length = 0; length < QCR_DOUBLINGS; length++)
        cumulants[length][1] = qcr_exact_scaled(mean_rate, ldexp(self->window, (int)length));
    /* A third cumulant that is zero by symmetry comes out as rounding. */
    if (fabs(cumulants[0][3].value) < 1e-11 * cumulants[0][2].value)
        cumulants[0][3].value = 0;
    memcpy(self->counts.cumulants[counter], cumulants[0], sizeof cumulants[0]);
    return QCR_OK;
}

qcr_status qcr_windows_solve(qcr_pool *pool, qcr_windows_study *self)
{
    const qcr_model *model = self->model;
    qcr_counts_exact_clear(&self->counts);
    self->counts.rates = self->rates;
    for (size_t c = 0; c < model->network.counters; c++)
        for (size_t length = 0; length < QCR_DOUBLINGS; length++)
            for (int k = 0; k < QCR_ORDERS; k++)
                self->by_length[c][length][k] = QCR_NOT_KNOWN;
    if (!self->setup->exact.solved.solvable || isnan(self->window))
        return QCR_OK;

    QCR_TRY(qcr_steady_core(pool, self->steady, &self->core));
    self->core.duration = self->window;
    for (size_t c = 0; c < model->network.counters; c++)
        if (model->counters[c].is_active)
            QCR_TRY(solve_lengths(c, self));
    return qcr_counts_exact_complete(pool, model, self->core, &self->counts);
}

static bool is_long_enough(const qcr_windows_study *self, size_t length, double windows)
{
    for (size_t c = 0; c < self->model->network.counters; c++) {
        double errors[QCR_POWERS];
        qcr_expect_of_shots(self->by_length[c][length + 1], ldexp(windows, -(int)length - 1),
                            errors);
        /* The next length too, since a bias may pass through zero. */
        for (int k = 2; self->model->counters[c].is_active && k < QCR_ORDERS; k++)
            if (!(fmax(fabs(qcr_windows_bias(self, c, length, k)),
                       fabs(qcr_windows_bias(self, c, length + 1, k)) / 2) <= 0.2 * errors[k - 1]))
                return false;
    }
    return true;
}

/* Fields at which the longer window's e^(sn) is still spread little enough to be sampled. */
static double first_field(const qcr_windows_study *self, size_t counter)
{
    const double variance = self->by_length[counter][self->long_length + 1][2].value;
    return fmin(0.2 / sqrt(variance),
                0.125 / qcr_network_largest_step(&self->model->network, counter));
}

static void choose_long_length(qcr_windows_study *self, double windows)
{
    const size_t doublings = self->layout.doublings;
    for (self->long_length = 0;; self->long_length++) {
        self->long_enough = is_long_enough(self, self->long_length, windows);
        if (self->long_enough || self->long_length + 2 >= doublings ||
            ldexp(windows, -(int)self->long_length - 2) < 200)
            return;
    }
}

void qcr_windows_plan(qcr_windows_study *self, const qcr_rough_rates *guess, double windows,
                      double in_a_row)
{
    const qcr_model *model = self->model;
    self->layout.doublings = (size_t)fmin(floor(log2(fmax(in_a_row, 1))) + 1, QCR_DOUBLINGS - 1);
    choose_long_length(self, windows);
    for (size_t length = 0; length < self->layout.doublings; length++) {
        qcr_count_layout *counts = &self->layout.lengths[length];
        const double time = ldexp(self->window, (int)length);
        const bool is_long = length - self->long_length < 2 && self->long_enough &&
                             model->settings.counting.distributions;
        counts->counters = model->network.counters;
        for (size_t c = 0; c < counts->counters; c++) {
            counts->centres[c] = round(guess->means[c] * time);
            if (length == 0 && model->counters[c].is_active)
                counts->bins[c] = self->counts.bins[c].count
                                      ? self->counts.bins[c]
                                      : qcr_counts_guess_bins(model, counts->centres[c],
                                                              sqrt(guess->variances[c] * time));
            for (int k = 0; is_long && model->counters[c].is_active && k < QCR_SAMPLED_FIELDS; k++)
                counts->fields[c][k] = (k % 2 ? -1 : 1) * ldexp(first_field(self, c), k / 2);
        }
    }
}

/* States outside the core are too rare for any window, but for ever longer ones they can take over.
 */
static qcr_status seek_other_branch(const qcr_windows_study *self, double field, double theta,
                                    qcr_scgf_curve *curve)
{
    const qcr_counting_problem whole = {.network = self->steady->network,
                                        .start = self->steady->probabilities,
                                        .counter = self->core.counter};
    bool below = true;
    if (!curve->has_other_branch && whole.network->state_count > self->core.network->state_count)
        QCR_TRY(qcr_scgf_is_below(&whole, field, theta + QCR_EXACT_ACCURACY * fabs(theta), &below));
    curve->has_other_branch |= !below;
    return QCR_OK;
}

/* Goes outwards until the trajectories that the field selects would reach a truncation. */
static qcr_status solve_branch(const qcr_windows_study *self, double field, qcr_scgf_curve *curve)
{
    const qcr_counting_problem *core = &self->core;
    const double largest = 2 / qcr_network_largest_step(core->network, core->counter);
    const int side = field < 0 ? -1 : 1;
    double rates[QCR_ORDERS];
    bool trusted = true;
    qcr_exact_values(self->rates[core->counter], QCR_ORDERS, rates);
    for (int k = 0; k < QCR_SCGF_DOUBLINGS; k++) {
        const double s = ldexp(field, k);
        const double guess =
            s * (rates[1] + s * (rates[2] + s * (rates[3] + s * rates[4] / 4) / 3) / 2);
        qcr_scgf *value = &curve->values[QCR_SCGF_DOUBLINGS + side * (k + 1)];
        curve->fields[QCR_SCGF_DOUBLINGS + side * (k + 1)] = s;
        trusted &= fabs(s) <= largest;
        if (trusted) {
            QCR_TRY(qcr_scgf_at(core, s, guess, value));
            trusted = value->at_boundary < 1e-8;
            curve->ends_early |= !trusted;
        }
        if (trusted)
            QCR_TRY(seek_other_branch(self, s, value->theta.value, curve));
        else
            value->theta = QCR_NOT_KNOWN;
    }
    return QCR_OK;
}

qcr_status qcr_windows_solve_scgf(qcr_windows_study *self)
{
    const qcr_model *model = self->model;
    for (size_t c = 0; model->settings.counting.distributions && c < model->network.counters; c++) {
        if (!(self->rates[c][2].value > self->rates[c][2].error))
            continue;
        self->core.counter = c;
        self->scgf[c].values[QCR_SCGF_DOUBLINGS].slope = self->rates[c][1].value;
        QCR_TRY(solve_branch(self, first_field(self, c), &self->scgf[c]));
        QCR_TRY(solve_branch(self, -first_field(self, c), &self->scgf[c]));
    }
    return QCR_OK;
}
