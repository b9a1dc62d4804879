#include "measure/rare.h"

#include "base/work.h"
#include "measure/guide.h"
#include "measure/reset.h"

static const double smallest_tail = 1e-13;
static const double fewest_effective_shots = 100;
/* The scatter of the weights raises an error by about this much, over that of the hits alone. */
static const double excess_error = 1.3;
enum { REPLICAS = 64 };

static qcr_status start_job(qcr_pool *pool, const qcr_rare_study *self, const qcr_aim *aim,
                            uint64_t branch, double shots, qcr_steered_job *job)
{
    job->job = (qcr_job){qcr_stream_key(self->key, branch), REPLICAS,
                         .total = (uint64_t)ceil(shots), .block = 256};
    job->plan = (qcr_shot_plan){&self->sampled, &self->model->gate, self->model->sampler};
    QCR_TRY(qcr_guide_plan(pool, aim, &job->plan));
    return qcr_steered_job_start(pool, job);
}

/* Each rung lies two and a half widths beyond the one before, until Chernoff's bound on what lies
 * further out is below the smallest tail, or the count can go no further. */
static qcr_status climb(qcr_rare_study *self, int direction)
{
    const double longest = 1.5 / qcr_network_largest_step(self->count.network, self->count.counter);
    const qcr_rung *last = self->rungs;
    for (int k = 0; k < QCR_RUNGS_PER_SIDE; k++) {
        const double *c = last->cumulants;
        const double bound = exp(c[0] - last->tilt * c[1]);
        const bool stuck = k > 0 && c[2] < 0.01 && direction * c[3] < 0;
        if (!(c[2] > 0) || bound < 1e3 * smallest_tail || stuck)
            break;
        qcr_rung *next = &self->rungs[self->rung_count++];
        next->tilt =
            last->tilt + direction * fmin(2.5 / sqrt(c[2]), longest * (c[2] < 0.05 ? 2 : 1));
        QCR_TRY(qcr_count_cumulants(&self->count, next->tilt, next->cumulants));
        last = next;
    }
    return QCR_OK;
}

static qcr_status prepare_rung(void *context, size_t index)
{
    qcr_rare_study *self = context;
    qcr_rung *rung = &self->rungs[index];
    const qcr_aim aim = {self->count, rung->tilt, false, self->rung_count};
    QCR_NEW(&rung->pool, rung->probabilities, self->bins.count);
    QCR_TRY(qcr_count_distribution(&self->count, rung->tilt, rung->cumulants, self->bins,
                                   rung->probabilities));
    rung->job = (qcr_steered_job){.counter = self->count.counter, .bins = self->bins};
    return self->samples
               ? start_job(&rung->pool, self, &aim, 1 + index,
                           self->model->settings.rare.shots / (double)self->rung_count, &rung->job)
               : QCR_OK;
}

static qcr_status init_tails(qcr_pool *pool, qcr_rare_study *self)
{
    QCR_TRY(qcr_model_counter(self->model, "rare.tails", self->model->settings.rare.tails,
                              &self->count.counter));
    QCR_TRY(qcr_count_cumulants(&self->count, 0, self->rungs[self->rung_count++].cumulants));
    QCR_TRY(climb(self, 1));
    QCR_TRY(climb(self, -1));
    double low = INFINITY;
    double high = -INFINITY;
    for (const qcr_rung *rung = self->rungs; rung < self->rungs + self->rung_count; rung++) {
        low = fmin(low, rung->cumulants[1] - 2 * sqrt(fabs(rung->cumulants[2])) - 1);
        high = fmax(high, rung->cumulants[1] + 2 * sqrt(fabs(rung->cumulants[2])) + 1);
    }
    self->bins = qcr_bins_covering(low, high);
    const qcr_status status = qcr_parallel(self->rung_count, prepare_rung, self);
    for (size_t i = 0; i < self->rung_count; i++)
        qcr_pool_absorb(pool, &self->rungs[i].pool);
    return status;
}

qcr_status qcr_rare_study_init(qcr_pool *pool, const qcr_model *model, qcr_count count,
                               bool samples, uint64_t key, qcr_rare_study *self)
{
    const qcr_settings *settings = &model->settings;
    *self = (qcr_rare_study){model, count, .key = key, .samples = samples};
    QCR_TRY(qcr_model_for_sampler(pool, model, count.network, &self->sampled));
    if (settings->rare.failure && samples)
        QCR_TRY(start_job(pool, self, &(qcr_aim){count, 0, true, 1}, 0, settings->rare.shots,
                          &self->failure));
    return settings->rare.tails ? init_tails(pool, self) : QCR_OK;
}

/* Kish's effective sample size of some outcomes: (Σw)²/Σw². */
static double effective_shots(const qcr_steered_job *job, size_t first, size_t end)
{
    double weights = 0;
    double squares = 0;
    for (size_t outcome = first; outcome < end; outcome++) {
        weights += qcr_job_sum(&job->job, job->at.weights + 1 + outcome);
        squares += qcr_job_sum(&job->job, job->at.squares + outcome);
    }
    return squares > 0 ? weights * weights / squares : 0;
}

static void estimate_failure(const void *context, const double *tally, double *probability)
{
    (void)context;
    *probability = (tally[1 + QCR_NEVER_DECAYED] + tally[1 + QCR_BY_TUNNELLING] +
                    tally[1 + QCR_BY_ENVIRONMENT]) /
                   tally[0];
}

static qcr_status report_failure(const qcr_rare_study *self, qcr_exact exact, qcr_report *report)
{
    QCR_SCRATCH(scratch);
    const qcr_steered_job *job = &self->failure;
    if (!report->samples || qcr_job_done(&job->job) == 0)
        return qcr_report_row(report, "failure_probability", "", qcr_exact_only(exact));
    const qcr_tallies tallies = qcr_job_tallies(&job->job, job->at.weights, 1 + QCR_CAUSES);
    const double effective = effective_shots(job, 0, QCR_CAUSES);
    qcr_estimates estimates;
    QCR_TRY(qcr_jackknife(&scratch, tallies, estimate_failure, NULL, 1, &estimates));
    qcr_comparison row = qcr_compare(estimates, 0, exact);
    row.unchecked = effective < fewest_effective_shots;
    row.expected_error = row.unchecked ? exact.value / sqrt(effective + 1) : 0;
    if (row.unchecked)
        qcr_report_doubt(
            report, QCR_WEAK,
            "too few events: the steered shots weigh as much as %.0f plain failures; raise "
            "rare.shots",
            effective);
    QCR_TRY(qcr_report_row(report, "failure_probability", "", row));
    QCR_TRY(qcr_point_add_method(report->point, "effective_sample_size", "", effective));
    QCR_TRY(qcr_report_causes(report, tallies, effective));
    return qcr_report_shot_numbers(report, "typical_failures", &job->job, job->at.typical, true);
}

/* ln of the factor by which a rung's tilt makes a count likelier. */
static double advantage(const qcr_rung *rung, double count)
{
    return rung->tilt * count - rung->cumulants[0];
}

static const qcr_rung *best_rung(const qcr_rare_study *self, double count)
{
    const qcr_rung *best = self->rungs;
    for (const qcr_rung *rung = best; rung < self->rungs + self->rung_count; rung++)
        best = advantage(rung, count) > advantage(best, count) ? rung : best;
    return best;
}

static qcr_status report_tails(const qcr_rare_study *self, qcr_report *report)
{
    QCR_SCRATCH(scratch);
    const char *counter = self->model->network.counter_names[self->count.counter];
    const qcr_short_text name = qcr_label("%s_tails", counter);
    qcr_series shape = {name.text, .axis = counter};
    qcr_estimates estimates[QCR_RUNGS] = {0};
    qcr_comparison *values;
    double least_effective = INFINITY;
    QCR_NEW(&scratch, values, self->bins.count);
    QCR_TRY(qcr_bins_axis(&scratch, self->bins, &shape.x));
    for (size_t i = 0; report->samples && i < self->rung_count; i++) {
        const qcr_steered_job *job = &self->rungs[i].job;
        QCR_TRY(qcr_jackknife(&scratch,
                              qcr_job_tallies(&job->job, job->at.weights, 1 + job->outcomes),
                              qcr_estimate_shares, &job->outcomes, job->outcomes, &estimates[i]));
    }
    for (size_t b = 0; b < self->bins.count; b++) {
        const double count = shape.x[b];
        const qcr_rung *rung = best_rung(self, count);
        qcr_comparison value =
            qcr_compare(estimates[rung - self->rungs], b, qcr_exactly(rung->probabilities[b]));
        if (!(fmax(value.exact.value, value.sampled) >= smallest_tail))
            continue;
        if (report->samples) {
            const double hits = (double)qcr_job_done(&rung->job.job) * value.exact.value *
                                exp(advantage(rung, count));
            value.expected_error = excess_error * value.exact.value / sqrt(hits);
            least_effective = fmin(least_effective, effective_shots(&rung->job, b, b + 1));
        }
        shape.x[shape.length] = count;
        values[shape.length++] = value;
    }
    if (isfinite(least_effective))
        QCR_TRY(qcr_point_add_method(report->point, "tails_effective_sample_size", "",
                                     least_effective));
    return qcr_report_series(report, shape, values);
}

qcr_status qcr_rare_study_report(const qcr_rare_study *self, qcr_exact failure, qcr_report *report)
{
    if (self->model->settings.rare.failure)
        QCR_TRY(report_failure(self, failure, report));
    return self->rung_count ? report_tails(self, report) : QCR_OK;
}
