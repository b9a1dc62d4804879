/* The far tails of a count, by exponential tilting (Touchette, Phys. Rep. 478, 1).
 *
 * The tails are covered by a ladder of tilts, each with its own shots. A bin is estimated from the
 * one tilt under which it is likeliest, which is settled before any shot is drawn. */

#include "base/work.h"
#include "measure/steering.h"
#include <math.h>

static const double smallest_tail = 1e-13;
/* The scatter of the weights raises an error by about this much, over that of the hits alone. */
static const double excess_error = 1.1;
enum { RUNGS_PER_SIDE = 16, MOST_RUNGS = 2 * RUNGS_PER_SIDE + 1 };

typedef struct {
    double tilt, cumulants[QCR_ORDERS];
    double *probabilities; /* of the bins */
    qcr_pool pool;
    qcr_steered_job job;
} ladder_rung;

typedef struct {
    qcr_setup *setup;
    qcr_counting_problem count;
    ladder_rung rungs[MOST_RUNGS];
    size_t rung_count;
    qcr_bins bins;
} ladder;

/* Each rung lies two and a half widths beyond the one before, until Chernoff's bound on what lies
 * further out is below the smallest tail, or the count can go no further. */
static qcr_status climb(ladder *self, int direction)
{
    const double longest = 1.5 / qcr_network_largest_step(self->count.network, self->count.counter);
    const ladder_rung *last = self->rungs;
    for (int k = 0; k < RUNGS_PER_SIDE; k++) {
        const double *c = last->cumulants;
        const double bound = exp(c[0] - last->tilt * c[1]);
        const bool stuck = k > 0 && c[2] < 0.01 && direction * c[3] < 0;
        if (!(c[2] > 0) || bound < 1e3 * smallest_tail || stuck)
            break;
        ladder_rung *next = &self->rungs[self->rung_count++];
        next->tilt =
            last->tilt + direction * fmin(2.5 / sqrt(c[2]), longest * (c[2] < 0.05 ? 2 : 1));
        QCR_TRY(qcr_count_cumulants(&self->count, next->tilt, next->cumulants));
        last = next;
    }
    return QCR_OK;
}

static size_t bin_of(const void *bins, const qcr_shot *shot, double count)
{
    (void)shot;
    return qcr_bin_of(*(const qcr_bins *)bins, count);
}

static qcr_status prepare_rung(void *context, size_t index)
{
    ladder *self = context;
    ladder_rung *rung = &self->rungs[index];
    const qcr_aim aim = {.count = self->count, .tilt = rung->tilt, .siblings = self->rung_count};
    QCR_NEW(&rung->pool, rung->probabilities, self->bins.count);
    QCR_TRY(qcr_count_distribution(&self->count, rung->tilt, rung->cumulants, self->bins,
                                   rung->probabilities));
    if (!qcr_setup_samples(self->setup))
        return QCR_OK;
    rung->job = (qcr_steered_job){.counter = self->count.counter,
                                  .outcomes = self->bins.count,
                                  .outcome_of = bin_of,
                                  .context = &self->bins};
    return qcr_steering_start(&rung->pool, self->setup, &aim, 1 + index, &rung->job);
}

static qcr_status prepare(qcr_pool *pool, void *context)
{
    ladder *self = context;
    QCR_TRY(qcr_count_cumulants(&self->count, 0, self->rungs[self->rung_count++].cumulants));
    QCR_TRY(climb(self, 1));
    QCR_TRY(climb(self, -1));
    double low = INFINITY;
    double high = -INFINITY;
    for (const ladder_rung *rung = self->rungs; rung < self->rungs + self->rung_count; rung++) {
        low = fmin(low, rung->cumulants[1] - 2 * sqrt(fabs(rung->cumulants[2])) - 1);
        high = fmax(high, rung->cumulants[1] + 2 * sqrt(fabs(rung->cumulants[2])) + 1);
    }
    self->bins = qcr_bins_covering(low, high);
    const qcr_status status = qcr_parallel(self->rung_count, prepare_rung, self);
    for (size_t i = 0; i < self->rung_count; i++)
        qcr_pool_absorb(pool, &self->rungs[i].pool);
    QCR_TRY(status);
    for (size_t i = 0; qcr_setup_samples(self->setup) && i < self->rung_count; i++)
        QCR_TRY(qcr_setup_add_job(pool, self->setup, &self->rungs[i].job.job));
    return QCR_OK;
}

/* ln of the factor by which a rung's tilt makes a count likelier. */
static double advantage(const ladder_rung *rung, double count)
{
    return rung->tilt * count - rung->cumulants[0];
}

static const ladder_rung *best_rung(const ladder *self, double count)
{
    const ladder_rung *best = self->rungs;
    for (const ladder_rung *rung = best; rung < self->rungs + self->rung_count; rung++)
        if (advantage(rung, count) > advantage(best, count))
            best = rung;
    return best;
}

static qcr_status report_tails(const void *context, qcr_report *report)
{
    QCR_SCRATCH(scratch);
    const ladder *self = context;
    const char *counter = self->setup->model->network.counter_names[self->count.counter];
    const qcr_short_text name = qcr_label("%s_tails", counter);
    qcr_series shape = {name.text,
                        .axis = self->setup->model->counters[self->count.counter].column.text};
    qcr_estimates estimates[MOST_RUNGS] = {0};
    qcr_comparison *values;
    double least_effective = INFINITY;
    QCR_NEW(&scratch, values, self->bins.count);
    QCR_TRY(qcr_bins_axis(&scratch, self->bins, &shape.x));
    for (size_t i = 0; report->samples && i < self->rung_count; i++) {
        const qcr_steered_job *job = &self->rungs[i].job;
        QCR_TRY(qcr_jackknife(&scratch, qcr_job_share_tallies(&job->job, job->weights),
                              qcr_estimate_shares, &job->outcomes, job->outcomes, &estimates[i]));
    }
    for (size_t b = 0; b < self->bins.count; b++) {
        const double count = shape.x[b];
        const ladder_rung *rung = best_rung(self, count);
        qcr_comparison value =
            qcr_compare(estimates[rung - self->rungs], b, qcr_exactly(rung->probabilities[b]));
        if (!(fmax(value.exact.value, value.sampled) >= smallest_tail))
            continue;
        if (report->samples) {
            const double hits = (double)qcr_job_done(&rung->job.job) * value.exact.value *
                                exp(advantage(rung, count));
            value.is_share = true;
            value.expected_error = excess_error * value.exact.value / sqrt(hits);
            least_effective = fmin(least_effective, qcr_effective_shots(&rung->job, b, b + 1));
        }
        shape.x[shape.length] = count;
        values[shape.length++] = value;
    }
    if (isfinite(least_effective))
        QCR_TRY(qcr_point_add_method(report->point, "tails_effective_sample_size", "",
                                     least_effective));
    return qcr_report_series(report, shape, values);
}

qcr_status qcr_measure_tails(qcr_pool *pool, qcr_setup *setup)
{
    const char *counter = setup->model->settings.rare.tails;
    ladder *self;
    if (!counter || setup->purpose == QCR_TO_REPLAY)
        return QCR_OK;
    QCR_TRY(qcr_steering_check(setup, "rare.tails"));
    QCR_NEW(pool, self, 1);
    self->setup = setup;
    self->count = setup->counting;
    QCR_TRY(qcr_model_counter(setup->model, "rare.tails", counter, &self->count.counter));
    return qcr_setup_add(
        pool, setup, (qcr_measurement){.self = self, .prepare = prepare, .report = report_tails});
}
