#include "measure/distributions.h"

#include <stdlib.h>
#include <string.h>

#include "base/search.h"
#include "verdict/histogram.h"

typedef enum { BY_LEVEL, BY_CHARGE, BY_BOTH, BY_LABEL } axis_kind;

typedef struct {
    qcr_histogram histogram;
    const qcr_state_weights *weights;
    size_t states;
    size_t *bin; /* of each state */
} binning;

static qcr_status bin_labels(qcr_pool *pool, const qcr_network *network, binning *self)
{
    qcr_series *shape = &self->histogram.shape;
    shape->length = self->states;
    QCR_NEW(pool, shape->x, self->states);
    for (size_t s = 0; s < self->states; s++)
        shape->x[s] = network->states[s].level;
    qsort(shape->x, self->states, sizeof *shape->x, qcr_by_value);
    for (size_t s = 0; s < self->states; s++)
        self->bin[s] = qcr_count_up_to(shape->x, self->states, network->states[s].level) - 1;
    return QCR_OK;
}

static qcr_status bin_states(qcr_pool *pool, const qcr_model *model, axis_kind axis, binning *self)
{
    const qcr_extent *extent = &model->device.extent;
    qcr_series *shape = &self->histogram.shape;
    self->states = model->network.state_count;
    QCR_NEW(pool, self->bin, self->states);
    if (axis == BY_LABEL)
        return bin_labels(pool, &model->network, self);
    const size_t charges = (size_t)(extent->highest_charge - extent->lowest_charge) + 1;
    shape->length = axis == BY_CHARGE  ? charges
                    : axis == BY_LEVEL ? self->states / charges
                                       : self->states;
    QCR_NEW(pool, shape->x, 2 * shape->length);
    shape->y = axis == BY_BOTH ? shape->x + shape->length : NULL;
    for (size_t s = 0; s < self->states; s++) {
        const qcr_state state = model->network.states[s];
        const size_t q = (size_t)(state.charge - extent->lowest_charge);
        const size_t m = (size_t)state.level - extent->lowest_level;
        const size_t bin = self->bin[s] = axis == BY_CHARGE  ? q
                                          : axis == BY_LEVEL ? m
                                                             : m * charges + q;
        shape->x[bin] = axis == BY_CHARGE ? state.charge : state.level;
        shape->x[shape->length + bin] = state.charge;
    }
    return QCR_OK;
}

static void estimate_shares(const void *context, const double *weights, double *shares)
{
    const binning *self = context;
    const size_t bins = self->histogram.shape.length;
    double total = 0;
    memset(shares, 0, bins * sizeof *shares);
    for (size_t s = 0; s < self->states; s++) {
        shares[self->bin[s]] += weights[s];
        total += weights[s];
    }
    for (size_t b = 0; b < bins; b++)
        shares[b] /= total;
}

static qcr_status expect_of_time_average(const qcr_histogram *histogram, size_t first, size_t end,
                                         double *error)
{
    QCR_SCRATCH(scratch);
    const binning *self = (const binning *)histogram;
    const qcr_state_weights *weights = self->weights;
    double *inside;
    QCR_NEW(&scratch, inside, weights->steady->network->state_count);
    for (size_t s = 0; s < weights->steady->network->state_count; s++) {
        const size_t bin = self->bin[qcr_layered_base(weights->layered, s)];
        inside[s] = bin >= first && bin < end;
    }
    qcr_scatter scatter;
    QCR_TRY(qcr_steady_scatter(weights->steady, inside, NULL, &scatter));
    *error = qcr_scatter_error(scatter, weights->averaging);
    return QCR_OK;
}

/* One solution for each bin gives its error exactly. Where that costs too much, the scatter of the
 * waiting times alone gives the least error: Σ p_s (1 in the bin - p_bin)²/(rate out of s)/time. */
static qcr_status expect_of_bins(qcr_pool *pool, binning *self)
{
    const qcr_state_weights *weights = self->weights;
    const qcr_network *network = weights->steady->network;
    const size_t bins = self->histogram.shape.length;
    double *errors;
    QCR_NEW(pool, errors, bins);
    self->histogram.bin_errors = errors;
    if ((double)bins * (double)network->jump_count < 2e5) {
        for (size_t b = 0; b < bins; b++)
            QCR_TRY(expect_of_time_average(&self->histogram, b, b + 1, &errors[b]));
        return QCR_OK;
    }
    double total = 0;
    for (size_t s = 0; s < network->state_count; s++) {
        const double own = weights->steady->probabilities[s] / qcr_network_exit_rate(network, s);
        errors[self->bin[qcr_layered_base(weights->layered, s)]] += own;
        total += own;
    }
    for (size_t b = 0; b < bins; b++) {
        const double p = self->histogram.exact[b];
        const double variance = (errors[b] * (1 - 2 * p) + total * p * p) / weights->averaging.time;
        errors[b] = sqrt(fmax(fmin(variance, p * (1 - p)), 0));
    }
    return QCR_OK;
}

static qcr_status report_along(qcr_report *report, const qcr_model *model,
                               const qcr_state_weights *weights, axis_kind axis)
{
    static const qcr_series shapes[] = {
        [BY_LEVEL] = {"photon_distribution", .axis = "photons"},
        [BY_CHARGE] = {"charge_distribution", .axis = "charge"},
        [BY_BOTH] = {"joint_distribution", .axis = "photons", .y_axis = "charge"},
        [BY_LABEL] = {"state_distribution", .axis = "state"},
    };
    QCR_SCRATCH(scratch);
    binning self = {.histogram = {.shape = shapes[axis],
                                  .tallies = weights->weights,
                                  .estimator = estimate_shares,
                                  .context = &self,
                                  .exact_error = weights->exact_error,
                                  .samples = weights->samples,
                                  .trim = axis == BY_BOTH,
                                  .expect = weights->steady ? expect_of_time_average : NULL},
                    .weights = weights};
    QCR_TRY(bin_states(&scratch, model, axis, &self));

    if (weights->exact) {
        double *exact;
        QCR_NEW(&scratch, exact, self.histogram.shape.length);
        estimate_shares(&self, weights->exact, exact);
        self.histogram.exact = exact;
    }
    if (weights->steady && report->samples)
        QCR_TRY(expect_of_bins(&scratch, &self));
    return qcr_report_histogram(report, &self.histogram);
}

qcr_status qcr_report_distributions(qcr_report *report, const qcr_model *model,
                                    const qcr_state_weights *weights)
{
    if (!model->is_device)
        return report_along(report, model, weights, BY_LABEL);
    for (axis_kind axis = BY_LEVEL; axis <= BY_BOTH; axis++)
        QCR_TRY(report_along(report, model, weights, axis));
    return QCR_OK;
}

qcr_status qcr_marginal_init(qcr_pool *pool, const qcr_model *model, const double *probabilities,
                             bool of_charge, qcr_marginal *self)
{
    binning bins = {0};
    QCR_TRY(bin_states(pool, model, of_charge ? BY_CHARGE : BY_LEVEL, &bins));
    *self = (qcr_marginal){bins.histogram.shape.x, NULL, bins.histogram.shape.length};
    QCR_NEW(pool, self->probabilities, self->count);
    estimate_shares(&bins, probabilities, self->probabilities);
    return QCR_OK;
}
