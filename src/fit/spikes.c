/* A spike is a point whose residual is far beyond the noise, and far beyond those of its
 * neighbours. A point that decides the fit can look like one, so it is put back if a fit can take
 * it in. */
#include "fit/spikes.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_statistics_double.h>
#include <string.h>

#include "fit/minimise.h"

enum { NEIGHBOURS = 2, FEWEST_POINTS = 16, POINTS_FOR_EACH = 20, SPIKES_NAMED = 10 };

static const double least_height = 6; /* in errors */
static const double prominence = 4;   /* over the neighbours */

/* In errors. It is higher where few points tell the noise, and where all points are far off. */
static qcr_status find_limit(const qcr_fit_state *self, const qcr_curve *curve, double *limit)
{
    QCR_SCRATCH(scratch);
    const double count = (double)curve->count;
    double *sizes;
    QCR_NEW(&scratch, sizes, curve->count);
    for (size_t i = 0; i < curve->count; i++)
        sizes[i] = fabs(qcr_fit_residual(self, curve->first + i));
    *limit = fmax(least_height, gsl_cdf_tdist_Qinv(QCR_FIT_FALSE_ALARM / count / 2, count / 3)) *
             fmax(1, gsl_stats_median(sizes, 1, curve->count) / 0.6745);
    return QCR_OK;
}

static bool stands_out(const qcr_fit_state *self, const qcr_curve *curve, size_t i, double limit)
{
    const double own = fabs(qcr_fit_residual(self, i));
    const size_t from = i < curve->first + NEIGHBOURS ? curve->first : i - NEIGHBOURS;
    for (size_t k = from; k <= i + NEIGHBOURS && k < curve->first + curve->count; k++)
        if (k != i && prominence * fabs(qcr_fit_residual(self, k)) > own)
            return false;
    return own > limit;
}

/* χ² with the suspects left out, all but point `kept`. */
static qcr_status refit(const qcr_fit_state *self, const bool *is_suspect, size_t kept,
                        double *chi_squared)
{
    QCR_SCRATCH(scratch);
    qcr_fit_state *other;
    QCR_TRY(qcr_fit_fork(&scratch, self, &other));
    QCR_COPY(&scratch, other->data, self->data, self->count);
    other->is_robust = false;
    for (size_t i = 0; i < self->count; i++)
        if (is_suspect[i] && i != kept)
            other->data[i].error = INFINITY;
    QCR_TRY(qcr_fit_minimise(other, QCR_NONE_HELD, true));
    *chi_squared = qcr_fit_chi_squared(other);
    return QCR_OK;
}

/* One point decides a fit only where there are few, and no fit takes in one that is off the chart.
 */
static qcr_status clear_suspects(const qcr_fit_state *self, const qcr_curve *curve, double limit,
                                 bool *is_suspect)
{
    double without = NAN;
    for (size_t i = curve->first; i < curve->first + curve->count && curve->count < 1000; i++) {
        double with;
        if (!is_suspect[i] || fabs(self->data[i].y) > 10 * curve->y_size)
            continue;
        if (isnan(without))
            QCR_TRY(refit(self, is_suspect, SIZE_MAX, &without));
        QCR_TRY(refit(self, is_suspect, i, &with));
        is_suspect[i] = with - without > limit * limit;
    }
    return QCR_OK;
}

/* Many of them are the curve's noise, and no accidents. */
static qcr_status find_spikes(const qcr_fit_state *self, const qcr_curve *curve, bool *is_spike)
{
    size_t count = 0;
    double limit;
    if (curve->count < FEWEST_POINTS)
        return QCR_OK;
    QCR_TRY(find_limit(self, curve, &limit));
    for (size_t i = curve->first; i < curve->first + curve->count; i++) {
        is_spike[i] = stands_out(self, curve, i, limit);
        count += is_spike[i];
    }
    if (count > 1 + curve->count / POINTS_FOR_EACH)
        memset(is_spike + curve->first, 0, curve->count * sizeof *is_spike);
    return clear_suspects(self, curve, limit, is_spike);
}

/* Moves the curve's other points down, so that they start at *kept. */
static qcr_status take_out(qcr_fit_state *self, qcr_curve *curve, const bool *is_spike,
                           size_t *kept)
{
    char lines[QCR_MESSAGE_SIZE] = "";
    const size_t first = *kept;
    size_t spikes = 0;
    for (size_t i = curve->first; i < curve->first + curve->count; i++) {
        if (!is_spike[i]) {
            self->model[*kept] = self->model[i];
            self->data[(*kept)++] = self->data[i];
        } else if (spikes++ < SPIKES_NAMED) {
            const qcr_short_text item = qcr_label("line %zu (%.2g errors off)", self->data[i].line,
                                                  fabs(qcr_fit_residual(self, i)));
            qcr_list_add(lines, sizeof lines, item.text);
        }
    }
    curve->first = first;
    curve->count -= spikes;
    if (spikes == 0)
        return QCR_OK;
    self->slopes = NULL;
    return qcr_point_remark(self->report, QCR_WARNING, "spikes", "%s: %s left out: %s%s",
                            curve->name,
                            spikes == 1 ? "a spike is" : qcr_label("%zu spikes are", spikes).text,
                            lines, spikes > SPIKES_NAMED ? ", …" : "");
}

qcr_status qcr_fit_leave_out_spikes(qcr_fit_state *self)
{
    QCR_SCRATCH(scratch);
    bool *is_spike;
    size_t kept = 0;
    QCR_NEW(&scratch, is_spike, self->count);
    for (size_t c = 0; c < self->curve_count; c++)
        QCR_TRY(find_spikes(self, &self->curves[c], is_spike));
    for (size_t c = 0; c < self->curve_count; c++)
        QCR_TRY(take_out(self, &self->curves[c], is_spike, &kept));
    self->count = kept;
    return QCR_OK;
}
