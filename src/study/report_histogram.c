#include "study/report.h"

enum { MOST_CLASSES = 10, MOST_BINS = 512 };
static const double smallest_class = 0.02;

typedef struct {
    const qcr_histogram *histogram;
    size_t starts[MOST_CLASSES + 1], count;
    double exact[MOST_CLASSES];
} classes;

static void form_classes(classes *self)
{
    const qcr_histogram *histogram = self->histogram;
    double total = 0;
    double filled = 0;
    if (!histogram->exact)
        return;
    for (size_t b = 0; b < histogram->shape.length; b++)
        total += fmax(histogram->exact[b], 0);
    for (size_t b = 0; total > 0 && b < histogram->shape.length; b++) {
        const double own = fmax(histogram->exact[b], 0);
        const double so_far = self->count ? self->exact[self->count - 1] : 1;
        const bool full =
            so_far >= 1.0 / MOST_CLASSES || (so_far >= smallest_class && own >= 1.0 / MOST_CLASSES);
        if (self->count == 0 ||
            (full && self->count < MOST_CLASSES && total - filled >= smallest_class))
            self->starts[self->count++] = b;
        self->exact[self->count - 1] += own;
        filled += own;
    }
    self->starts[self->count] = histogram->shape.length;
}

/* The shares of the bins, then those of the classes. */
static void estimate(const void *context, const double *tally, double *values)
{
    const classes *self = context;
    const size_t bins = self->histogram->shape.length;
    self->histogram->estimator(self->histogram->context, tally, values);
    for (size_t k = 0; k < self->count; k++) {
        values[bins + k] = 0;
        for (size_t b = self->starts[k]; b < self->starts[k + 1]; b++)
            values[bins + k] += values[b];
    }
}

static double binomial_error(double probability, double samples)
{
    return samples > 0 ? sqrt(probability * (1 - probability) / samples) : 0;
}

static qcr_status check_classes(qcr_report *self, const classes *groups, qcr_estimates estimates)
{
    const qcr_histogram *histogram = groups->histogram;
    for (size_t k = 0; groups->count > 1 && k < groups->count; k++) {
        const size_t at = histogram->shape.length + k;
        double expected = binomial_error(groups->exact[k], histogram->samples);
        if (histogram->expect)
            QCR_TRY(
                histogram->expect(histogram, groups->starts[k], groups->starts[k + 1], &expected));
        qcr_check_add(&self->check, histogram->shape.name, estimates.values[at],
                      estimates.errors[at], groups->exact[k], fmax(expected, histogram->allowance));
    }
    return QCR_OK;
}

static bool is_empty(qcr_comparison bin)
{
    return !(bin.sampled > 0) && !(bin.exact > 1e-15);
}

qcr_status qcr_report_histogram(qcr_report *self, const qcr_histogram *histogram)
{
    QCR_SCRATCH(scratch);
    qcr_series shape = histogram->shape;
    classes groups = {histogram};
    qcr_estimates estimates = {0};
    qcr_comparison *bins;
    QCR_NEW(&scratch, bins, shape.length);
    if (histogram->tallies.replicas > 0) {
        form_classes(&groups);
        QCR_TRY(qcr_jackknife(&scratch, histogram->tallies, estimate, &groups,
                              shape.length + groups.count, &estimates));
        QCR_TRY(check_classes(self, &groups, estimates));
    }
    for (size_t b = 0; b < shape.length; b++) {
        bins[b] = qcr_compare(estimates, b, histogram->exact ? histogram->exact[b] : NAN);
        bins[b].expected = binomial_error(bins[b].exact, histogram->samples);
        bins[b].allowance = INFINITY;
    }
    while (histogram->trim && shape.length > 0 && is_empty(bins[shape.length - 1]))
        shape.length--;
    for (; histogram->trim && shape.length > 0 && is_empty(*bins); bins++, shape.length--) {
        shape.x++;
        shape.y = shape.y ? shape.y + 1 : NULL;
    }
    return qcr_report_series(self, shape, bins);
}

qcr_status qcr_bins_axis(qcr_pool *pool, qcr_bins bins, double **axis)
{
    QCR_NEW(pool, *axis, bins.count);
    for (size_t b = 0; b < bins.count; b++)
        (*axis)[b] = bins.first + (double)b * bins.width + (bins.width - 1) / 2;
    return QCR_OK;
}

qcr_bins qcr_bins_covering(double low, double high)
{
    const double values = ceil(high) - floor(low) + 1;
    const double width = ceil(values / MOST_BINS);
    return isfinite(values) ? (qcr_bins){floor(low), width, (size_t)ceil(values / width)}
                            : (qcr_bins){0};
}
