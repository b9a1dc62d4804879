/* The exact side of counting in windows, and the plan for sampling it. */
#include <string.h>

#include "network/derive.h"
#include "study/windows_study.h"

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
                kept += keep[network->jumps[j].to] ? network->jumps[j].rate : 0;
            keep[s] = kept >= 0.1 * qcr_network_exit_rate(network, s);
            dropped |= !keep[s];
        }
    }
}

qcr_status qcr_steady_core(qcr_pool *pool, const qcr_steady *steady, qcr_count *count)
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
        keep[s] = network->state_count < 100 || probability > negligible ||
                  probability * qcr_network_exit_rate(network, s) > negligible * events;
    }
    drop_traps(steady, keep);
    for (size_t s = 0, kept = 0; s < network->state_count; s++)
        if (keep[s])
            start[kept++] = steady->probabilities[s];
    *count = (qcr_count){core, start};
    return qcr_network_restrict(pool, network, keep, core);
}

/* What cumulant k still lacks of growing at its long-time rate, from one length to the next. */
static double bias_of(const qcr_windows_study *self, size_t counter, size_t length, int k)
{
    const double(*cumulants)[QCR_ORDERS] = self->by_length[counter];
    return cumulants[length + 1][k] - cumulants[length][k] -
           self->rates[counter][k] * ldexp(self->window, (int)length);
}

static qcr_status solve_lengths(const qcr_count *core, size_t counter, qcr_windows_study *self)
{
    QCR_SCRATCH(scratch);
    const qcr_equation equation = {core->network, counter, .order = QCR_ORDERS - 1,
                                   .tolerance = QCR_EXACT_TOLERANCE};
    double(*cumulants)[QCR_ORDERS] = self->by_length[counter];
    qcr_evolution evolution;
    bool linear = false;
    QCR_TRY(qcr_evolution_init(&scratch, equation, core->start, 0, &evolution));
    qcr_evolution_expect(&evolution, self->rates[counter]);
    for (size_t length = 0; length < QCR_DOUBLINGS; length++) {
        const double time = ldexp(self->window, (int)length);
        if (!linear)
            QCR_TRY(qcr_evolution_advance(&evolution, time));
        for (int k = 0; k < QCR_ORDERS; k++)
            cumulants[length][k] =
                linear ? cumulants[length - 1][k] + self->rates[counter][k] * time / 2
                       : qcr_evolution_cumulant(&evolution, k);
        /* The bias is squared with each doubling, so what is left after this is about 1e-8. */
        linear = length > 0;
        for (int k = 2; linear && k < QCR_ORDERS; k++)
            linear =
                fabs(bias_of(self, counter, length - 1, k)) <= 1e-4 * fabs(cumulants[length][2]);
    }
    memcpy(self->counts.cumulants[counter], cumulants[0], sizeof cumulants[0]);
    return QCR_OK;
}

/* A mean that is zero by symmetry comes out as rounding. */
static void clear_rounding(double cumulants[QCR_ORDERS])
{
    for (int k = 1; k < QCR_ORDERS; k += 2)
        cumulants[k] = fabs(cumulants[k]) < 1e-11 * cumulants[2] ? 0 : cumulants[k];
}

qcr_status qcr_windows_solve(qcr_pool *pool, const qcr_model *model, const qcr_steady_exact *exact,
                             qcr_windows_study *self)
{
    const bool solvable = exact->solved.solvable;
    self->model = model;
    self->window = model->settings.run.window;
    qcr_counts_exact_clear(&self->counts);
    if (solvable && !isnan(self->window))
        QCR_TRY(qcr_steady_core(pool, &exact->steady, &self->core));
    for (size_t c = 0; c < model->network.counters; c++) {
        for (int k = 0; k < QCR_ORDERS; k++) {
            self->rates[c][k] = NAN;
            for (size_t length = 0; length < QCR_DOUBLINGS; length++)
                self->by_length[c][length][k] = NAN;
        }
        if (!solvable || !model->counts[c])
            continue;
        QCR_TRY(qcr_cumulant_rates(&exact->steady, c, self->rates[c]));
        clear_rounding(self->rates[c]);
        if (!isnan(self->window))
            QCR_TRY(solve_lengths(&self->core, c, self));
        clear_rounding(self->counts.cumulants[c]);
    }
    self->core.duration = self->window;
    return solvable && !isnan(self->window)
               ? qcr_counts_exact_complete(pool, model, self->core, &self->counts)
               : QCR_OK;
}

static bool is_long_enough(const qcr_windows_study *self, size_t length, double windows)
{
    for (size_t c = 0; c < self->model->network.counters; c++) {
        double errors[QCR_POWERS];
        qcr_cumulant_errors(ldexp(windows, -(int)length - 1), self->by_length[c][length + 1] + 1,
                            errors);
        /* The next length too, since a bias may pass through zero. */
        for (int k = 2; self->model->counts[c] && k < QCR_ORDERS; k++)
            if (!(fmax(fabs(bias_of(self, c, length, k)),
                       fabs(bias_of(self, c, length + 1, k)) / 2) <= 0.2 * errors[k - 1]))
                return false;
    }
    return true;
}

/* Fields at which the longer window's e^(sn) is still spread little enough to be sampled. */
static double first_field(const qcr_windows_study *self, size_t counter)
{
    const double variance = self->by_length[counter][self->long_length + 1][2];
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

void qcr_windows_plan(qcr_windows_study *self, const qcr_count_rates *guess, double windows,
                      double in_a_row)
{
    const qcr_model *model = self->model;
    self->layout.doublings = (size_t)fmin(floor(log2(fmax(in_a_row, 1))) + 1, QCR_DOUBLINGS - 1);
    choose_long_length(self, windows);
    for (size_t length = 0; length < self->layout.doublings; length++) {
        qcr_counts *counts = &self->layout.lengths[length];
        const double time = ldexp(self->window, (int)length);
        const bool is_long = length - self->long_length < 2 && self->long_enough &&
                             model->settings.counting.distributions;
        counts->counters = model->network.counters;
        for (size_t c = 0; c < counts->counters; c++) {
            counts->centres[c] = round(guess->means[c] * time);
            if (length == 0 && model->counts[c])
                counts->bins[c] = self->counts.bins[c].count
                                      ? self->counts.bins[c]
                                      : qcr_counts_guess_bins(model, counts->centres[c],
                                                              sqrt(guess->variances[c] * time));
            for (int k = 0; is_long && model->counts[c] && k < QCR_FIELDS; k++)
                counts->fields[c][k] = (k % 2 ? -1 : 1) * ldexp(first_field(self, c), k / 2);
        }
    }
}

/* Goes outwards until the trajectories that the field selects would reach a truncation. */
static qcr_status solve_branch(const qcr_count *core, const double rates[QCR_ORDERS], double field,
                               qcr_scgf_curve *curve)
{
    const double largest = 2 / qcr_network_largest_step(core->network, core->counter);
    const int side = field < 0 ? -1 : 1;
    bool trusted = true;
    for (int k = 0; k < QCR_MOST_FIELDS; k++) {
        const double s = curve->fields[QCR_MOST_FIELDS + side * (k + 1)] = ldexp(field, k);
        qcr_scgf *value = &curve->values[QCR_MOST_FIELDS + side * (k + 1)];
        trusted &= fabs(s) <= largest;
        if (trusted)
            QCR_TRY(qcr_scgf_at(
                core->network, core->start, core->counter, s,
                s * (rates[1] + s * (rates[2] + s * (rates[3] + s * rates[4] / 4) / 3) / 2),
                value));
        trusted &= value->at_edges < 1e-8 && isfinite(value->value);
        value->value = trusted ? value->value : NAN;
    }
    return QCR_OK;
}

qcr_status qcr_windows_solve_scgf(qcr_windows_study *self)
{
    const qcr_model *model = self->model;
    for (size_t c = 0; model->settings.counting.distributions && c < model->network.counters; c++) {
        if (!(self->rates[c][2] > 0))
            continue;
        self->core.counter = c;
        self->scgf[c].values[QCR_MOST_FIELDS].slope = self->rates[c][1];
        QCR_TRY(solve_branch(&self->core, self->rates[c], first_field(self, c), &self->scgf[c]));
        QCR_TRY(solve_branch(&self->core, self->rates[c], -first_field(self, c), &self->scgf[c]));
    }
    return QCR_OK;
}
