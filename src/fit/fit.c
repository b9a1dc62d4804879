/* The course of a fit. */
#include "fit/fit.h"

#include "fit/causes.h"
#include "fit/errors.h"
#include "fit/misfit.h"
#include "fit/model.h"
#include "fit/parameters.h"
#include "fit/problem.h"
#include "fit/report.h"
#include "fit/search.h"
#include "fit/spikes.h"

/* Tells how far one of the sweeps has come. */
typedef struct {
    qcr_progress *tell;
    void *context;
} listener;

static void tell(listener own, const qcr_fit_state *self, double share)
{
    if (own.tell)
        own.tell(own.context, ((double)self->sweep + share) / fmax((double)self->sweep_count, 1));
}

static qcr_status converge_without_spikes(qcr_fit_state *self)
{
    self->is_robust = true;
    QCR_TRY(qcr_fit_converge(self));
    QCR_TRY(qcr_fit_leave_out_spikes(self));
    self->is_robust = false;
    return qcr_fit_converge(self);
}

static qcr_status converge_on_best(qcr_fit_state *self, qcr_guesses *rivals)
{
    const double before = qcr_fit_chi_squared(self);
    QCR_TRY(qcr_fit_try_rivals(self, rivals));
    if (qcr_fit_chi_squared(self) == before)
        return QCR_OK;
    return self->describes ? qcr_fit_converge(self) : converge_without_spikes(self);
}

/* Before the model is blamed, the search is. A costly model gets its series resistance only now. */
static qcr_status look_further(qcr_fit_state *self, qcr_guesses *rivals)
{
    QCR_TRY(qcr_fit_search_further(self, rivals));
    QCR_TRY(converge_on_best(self, rivals));
    if (self->describes || qcr_fit_is_cheap(self))
        return QCR_OK;
    QCR_TRY(qcr_fit_add_series(self));
    return self->tries_series ? qcr_fit_converge(self) : QCR_OK;
}

/* Where the curve is even in a periodic parameter, the value nearer to the start is taken, or else
 * the positive one. */
static qcr_status choose_mirror_images(qcr_fit_state *self)
{
    QCR_SCRATCH(scratch);
    qcr_fit_state *mirrored;
    QCR_TRY(qcr_fit_fork(&scratch, self, &mirrored));
    for (size_t k = 0; k < self->parameter_count; k++) {
        qcr_parameter *own = &self->parameters[k];
        qcr_guess guess = qcr_fit_values(self);
        if (own->period == 0)
            continue;
        const double image = guess.values[k] = qcr_parameter_at(own, -own->value / own->step);
        QCR_TRY(qcr_fit_predict(mirrored, &guess, mirrored->model));
        const bool is_even = fabs(qcr_fit_chi_squared(mirrored) - qcr_fit_chi_squared(self)) < 0.01;
        const double nearer = fabs(own->value - own->centre) - fabs(image - own->centre);
        if (is_even && (fabs(nearer) < 1e-9 ? image > 0 : nearer > 0))
            own->value = image;
        QCR_TRY(qcr_point_remark(self->report, QCR_NOTE, "periodic",
                                 "the data show %s only up to a whole number%s", own->name.text,
                                 is_even ? ", and up to its sign" : ""));
    }
    return QCR_OK;
}

static qcr_status fit_sweep(qcr_fit_state *self, listener own)
{
    qcr_guesses rivals = {0};
    QCR_TRY(qcr_evaluator_init(self->pool, self->scenario, &self->evaluator));
    QCR_TRY(qcr_fit_read(self));
    QCR_NEW(self->pool, self->model, self->count);
    QCR_TRY(qcr_fit_turn_signs(self));
    if (qcr_fit_is_cheap(self))
        QCR_TRY(qcr_fit_add_series(self));
    QCR_TRY(qcr_fit_search(self, &rivals));
    tell(own, self, 0.3);
    QCR_TRY(converge_without_spikes(self));
    QCR_TRY(converge_on_best(self, &rivals));
    tell(own, self, 0.6);
    if (!self->describes)
        QCR_TRY(look_further(self, &rivals));
    QCR_TRY(qcr_fit_settle_series(self, &rivals));
    QCR_TRY(choose_mirror_images(self));
    QCR_TRY(qcr_fit_find_errors(self, &rivals));
    QCR_TRY(qcr_fit_report(self));
    return qcr_fit_suggest_heating(self);
}

/* Of several sweeps, one that cannot be fitted does not stop the others. */
static qcr_status fit_point(const qcr_scenario *scenario, size_t sweep, listener own,
                            qcr_point *report, size_t *sweep_count)
{
    QCR_SCRATCH(pool);
    qcr_fit_state *self;
    QCR_NEW(&pool, self, 1);
    self->pool = &pool;
    self->scenario = scenario;
    self->report = report;
    self->sweep = sweep;
    const qcr_status status = fit_sweep(self, own);
    *sweep_count = self->sweep_count ? self->sweep_count : 1;
    if (*sweep_count == 1 || !qcr_is_refusal(status))
        return status;
    return qcr_point_remark(report, QCR_WARNING, "not_fitted", "sweep %zu is not fitted: %s",
                            sweep + 1, qcr_last_error());
}

qcr_status qcr_fit_scenario(qcr_pool *pool, const qcr_scenario *scenario, qcr_progress *progress,
                            void *context, qcr_result **result)
{
    const listener own = {.tell = progress, .context = context};
    qcr_result *first;
    size_t count;
    QCR_TRY(qcr_result_alloc(pool, 1, &first));
    QCR_TRY(fit_point(scenario, 0, own, first->points, &count));
    QCR_TRY(qcr_result_alloc(pool, count, result));
    QCR_TRY(qcr_point_merge((*result)->points, first->points));
    for (size_t sweep = 1; sweep < (*result)->point_count; sweep++)
        QCR_TRY(fit_point(scenario, sweep, own, &(*result)->points[sweep], &count));
    return QCR_OK;
}
