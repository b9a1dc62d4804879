/* Reporting and checking probabilities in bins, which are sampled as shares of a total. */
#ifndef QCR_VERDICT_HISTOGRAM_H
#define QCR_VERDICT_HISTOGRAM_H

#include "verdict/report.h"

typedef struct qcr_histogram {
    qcr_series shape;
    qcr_tallies tallies;      /* no replicas if nothing was sampled */
    qcr_estimator *estimator; /* gives the share of each bin */
    const void *context;
    const double *exact; /* or NULL; NaN for a bin that is too small to know */
    double exact_error;  /* of any share, if the exact values are approximate */
    double samples;      /* the shots, windows or events behind it */
    double bias;         /* of any share */
    bool trim;           /* leaves out the empty bins at both ends */
    /* The error to expect of the share of bins first … end - 1. NULL gives the binomial one. */
    qcr_status (*expect)(const struct qcr_histogram *self, size_t first, size_t end, double *error);
    const double *bin_errors;  /* with `expect`: what each bin's error is at least */
    bool errors_may_be_larger; /* those leave out that visits come in clusters */
} qcr_histogram;

/* Neighbouring bins are correlated and far ones are rarely hit, so the check is on up to ten
 * classes of bins that are about equally likely. */
QCR_CHECKED qcr_status qcr_report_histogram(qcr_report *self, const qcr_histogram *histogram);

#endif
