/* The distributions of a model's coordinates: over the time of a steady run, or at the end of the
 * shots. */

#include "measure/shots_setup.h"
#include "measure/steady_setup.h"
#include "verdict/histogram.h"
#include <math.h>

typedef struct {
    qcr_tallies weights; /* of each state; no replicas if nothing was sampled */
    const double *exact; /* of each state; or NULL */
    double samples;      /* the shots that the weights count, or the events of a time average */
    double exact_error;  /* of any probability, if the exact ones are approximate */
    /* For the errors to expect of a time average; `steady` may be NULL. */
    const qcr_steady *steady;
    const qcr_layered *layered;
    qcr_averaging averaging;
} state_weights;

typedef struct {
    qcr_histogram histogram;
    const state_weights *weights;
    qcr_marginal marginal;
} binning;

static void estimate_shares(const void *marginal, const double *weights, double *shares)
{
    qcr_marginal_shares(marginal, weights, shares);
}

static qcr_status expect_of_time_average(const qcr_histogram *histogram, size_t first, size_t end,
                                         double *error)
{
    QCR_SCRATCH(scratch);
    const binning *self = (const binning *)histogram;
    const state_weights *weights = self->weights;
    double *inside;
    QCR_NEW(&scratch, inside, weights->steady->network->state_count);
    for (size_t s = 0; s < weights->steady->network->state_count; s++) {
        const size_t bin = self->marginal.bin[qcr_layered_base(weights->layered, s)];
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
    const state_weights *weights = self->weights;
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
    self->histogram.errors_may_be_larger = true;
    double total = 0;
    for (size_t s = 0; s < network->state_count; s++) {
        const double own = weights->steady->probabilities[s] / qcr_network_exit_rate(network, s);
        errors[self->marginal.bin[qcr_layered_base(weights->layered, s)]] += own;
        total += own;
    }
    for (size_t b = 0; b < bins; b++) {
        const double p = self->histogram.exact[b];
        const double variance = (errors[b] * (1 - 2 * p) + total * p * p) / weights->averaging.time;
        errors[b] = sqrt(fmax(fmin(variance, p * (1 - p)), 0));
    }
    return QCR_OK;
}

static qcr_status report_marginal(qcr_report *report, const qcr_network *network,
                                  qcr_marginal_definition definition, const state_weights *weights)
{
    QCR_SCRATCH(scratch);
    binning self = {.weights = weights};
    QCR_TRY(qcr_marginal_init(&scratch, network, definition, weights->exact, &self.marginal));
    self.histogram = (qcr_histogram){.shape = {.name = definition.name,
                                               .axis = definition.axes[0],
                                               .y_axis = definition.axes[1],
                                               .length = self.marginal.count,
                                               .x = self.marginal.values[0],
                                               .y = self.marginal.values[1]},
                                     .tallies = weights->weights,
                                     .estimator = estimate_shares,
                                     .context = &self.marginal,
                                     .exact = self.marginal.probabilities,
                                     .exact_error = weights->exact_error,
                                     .samples = weights->samples,
                                     .trim = definition.axes[1] != NULL,
                                     .expect = weights->steady ? expect_of_time_average : NULL};
    if (weights->steady && report->samples)
        QCR_TRY(expect_of_bins(&scratch, &self));
    return qcr_report_histogram(report, &self.histogram);
}

static qcr_status report_marginals(qcr_report *report, const qcr_model *model,
                                   const state_weights *weights)
{
    for (size_t i = 0; i < model->marginal_count; i++)
        QCR_TRY(report_marginal(report, &model->network, model->marginals[i], weights));
    return QCR_OK;
}

static qcr_status report_steady(const void *context, qcr_report *report)
{
    const qcr_steady_setup *setup = context;
    const qcr_steady_exact *exact = &setup->exact;
    state_weights weights = {.exact = exact->unknown ? NULL : exact->probabilities,
                             .exact_error = exact->lag,
                             .steady = exact->solved.solvable ? &exact->steady : NULL,
                             .layered = &exact->solved.layered};
    QCR_TRY(qcr_steady_averaging(setup, report, &weights.averaging));
    if (report->samples) {
        weights.weights = qcr_job_tallies(&setup->job.job, setup->job.sums.occupancy);
        weights.samples = fmax(qcr_job_events(&setup->job.job), 1);
    }
    return report_marginals(report, setup->base.model, &weights);
}

qcr_status qcr_measure_steady_distributions(qcr_pool *pool, qcr_setup *setup)
{
    return qcr_setup_add(
        pool, setup,
        (qcr_measurement){.self = qcr_steady_setup_of(setup), .report = report_steady});
}

typedef struct {
    qcr_shots_setup *setup;
    qcr_slot ends; /* the shots that ended in each state */
} final_states;

static void read_end(const void *context, const qcr_shot_view *view)
{
    const final_states *self = context;
    if (qcr_shot_is_over(view->shot))
        qcr_slot_add(self->ends, view->tally, view->shot->walker.state, 1);
}

static qcr_status prepare_final(qcr_pool *pool, void *context)
{
    final_states *self = context;
    qcr_shots_job *job = &self->setup->job;
    if (!qcr_setup_samples(&self->setup->base))
        return QCR_OK;
    self->ends = qcr_job_reserve(&job->job, job->plan.network->state_count);
    return qcr_shots_job_add_reader(pool, job,
                                    (qcr_shot_reader){.read = read_end, .context = self});
}

static qcr_status report_final(const void *context, qcr_report *report)
{
    const final_states *self = context;
    state_weights weights = {.exact = self->setup->final_states,
                             .samples = qcr_shots_done(self->setup, report)};
    if (report->samples)
        weights.weights = qcr_job_tallies(&self->setup->job.job, self->ends);
    return report_marginals(report, self->setup->base.model, &weights);
}

qcr_status qcr_measure_final_distributions(qcr_pool *pool, qcr_setup *setup)
{
    final_states *self;
    QCR_NEW(pool, self, 1);
    self->setup = qcr_shots_setup_of(setup);
    return qcr_setup_add(
        pool, setup,
        (qcr_measurement){.self = self, .prepare = prepare_final, .report = report_final});
}
