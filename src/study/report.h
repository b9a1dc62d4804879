/* Putting sampled and exact values side by side, and reaching a verdict. */
#ifndef QCR_STUDY_REPORT_H
#define QCR_STUDY_REPORT_H

#include <math.h>

#include "base/result.h"
#include "stats/bins.h"
#include "stats/check.h"
#include "stats/jackknife.h"

typedef struct {
    double sampled, error, exact;
    /* The error that the master equation expects. If the run's own is under half of that, the run
     * has missed events that matter, and this one is reported in its place. */
    double expected;
    double allowance; /* a least error for the check alone; INFINITY leaves the value unchecked */
} qcr_comparison;

static inline qcr_comparison qcr_exact_only(double exact)
{
    return (qcr_comparison){NAN, NAN, exact};
}

/* `estimates` may be empty. */
static inline qcr_comparison qcr_compare(qcr_estimates estimates, size_t index, double exact)
{
    return estimates.values
               ? (qcr_comparison){estimates.values[index], estimates.errors[index], exact}
               : qcr_exact_only(exact);
}

typedef struct {
    qcr_point *point;
    bool samples; /* whether there is a sampled column */
    qcr_check check;
    /* Why there can be no verdict, why it cannot be `agrees`, and why nothing was checked. */
    char invalid[256], weak[256], unchecked[256];
    char starved[256]; /* the rows that got the expected error */
} qcr_report;

#define QCR_DOUBT(field, ...) (*(field) ? 0 : qcr_format(field, sizeof(field), __VA_ARGS__))

QCR_CHECKED qcr_status qcr_report_row(qcr_report *self, const char *name, const char *unit,
                                      qcr_comparison row);

/* `shape` has the names, the length and the axes. */
QCR_CHECKED qcr_status qcr_report_series(qcr_report *self, qcr_series shape,
                                         const qcr_comparison *values);

/* Fills in the outcome of the point, as one of `points` in a sweep. */
QCR_CHECKED qcr_status qcr_report_verdict(qcr_report *self, size_t points);

/* Probabilities in bins, sampled as shares of a total. */
typedef struct qcr_histogram {
    qcr_series shape;
    qcr_tallies tallies;      /* no replicas if nothing was sampled */
    qcr_estimator *estimator; /* gives the share of each bin */
    const void *context;
    const double *exact; /* or NULL; NaN for a bin that is too small to know */
    double samples;      /* if they are independent; 0 if not */
    double allowance;
    bool trim; /* leaves out the empty bins at both ends */
    /* The error to expect of the share of bins first … end - 1; or NULL. */
    qcr_status (*expect)(const struct qcr_histogram *self, size_t first, size_t end, double *error);
} qcr_histogram;

/* Neighbouring bins are correlated and far ones are rarely hit, so the check is on up to ten
 * classes of bins that are about equally likely. */
QCR_CHECKED qcr_status qcr_report_histogram(qcr_report *self, const qcr_histogram *histogram);

/* The middles of bins of whole numbers. */
QCR_CHECKED qcr_status qcr_bins_axis(qcr_pool *pool, qcr_bins bins, double **axis);

/* At most 512 bins of whole numbers that cover a range. */
qcr_bins qcr_bins_covering(double low, double high);

#endif
