#include "verdict/histogram.h"

#include "stats/binomial.h"

enum { MOST_CLASSES = 10 };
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

static void expect_of_bin(const qcr_histogram *histogram, size_t b, qcr_comparison *bin)
{
    bin->is_share = true;
    bin->unseen_error = qcr_unseen_error(histogram->samples);
    bin->bias = histogram->bias * bin->sampled;
    bin->expected_error = histogram->bin_errors
                              ? histogram->bin_errors[b]
                              : qcr_binomial_error(bin->exact.value, histogram->samples);
    /* The bin's own scatter is then all there is, and it takes this many excursions to show. */
    enum { FEWEST_EXCURSIONS = 50 };
    bin->is_unreliable |= histogram->errors_may_be_larger &&
                          pow(bin->sampled, 2) < FEWEST_EXCURSIONS * pow(bin->error, 2);
}

static qcr_status check_classes(qcr_report *self, const classes *groups, qcr_estimates estimates)
{
    const qcr_histogram *histogram = groups->histogram;
    for (size_t k = 0; groups->count > 1 && k < groups->count; k++) {
        const qcr_exact exact = {.value = groups->exact[k], .error = histogram->exact_error};
        qcr_comparison share = qcr_compare(estimates, histogram->shape.length + k, exact);
        share.bias = histogram->bias;
        share.expected_error = qcr_binomial_error(exact.value, histogram->samples);
        if (histogram->expect)
            QCR_TRY(histogram->expect(histogram, groups->starts[k], groups->starts[k + 1],
                                      &share.expected_error));
        qcr_report_check(self, histogram->shape.name, share);
    }
    return QCR_OK;
}

static bool is_empty(qcr_comparison bin)
{
    return !(bin.sampled > 0) && !(bin.exact.value > 1e-15);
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
        bins[b] =
            qcr_compare(estimates, b, qcr_exactly(histogram->exact ? histogram->exact[b] : NAN));
        bins[b].unchecked = true;
        if (bins[b].is_sampled)
            expect_of_bin(histogram, b, &bins[b]);
    }
    while (histogram->trim && shape.length > 0 && is_empty(bins[shape.length - 1]))
        shape.length--;
    for (; histogram->trim && shape.length > 0 && is_empty(*bins); bins++, shape.length--) {
        shape.x++;
        shape.y = shape.y ? shape.y + 1 : NULL;
    }
    return qcr_report_series(self, shape, bins);
}
