/* The counts in one window or one shot: cumulants, covariances and distributions. */
#ifndef QCR_MEASURE_COUNTS_H
#define QCR_MEASURE_COUNTS_H

#include "master/counting.h"
#include "model/model.h"
#include "stats/counts.h"
#include "stats/window_errors.h"
#include "verdict/report.h"

/* Exact values; NaN and NULL where they are not known. */
typedef struct {
    qcr_exact cumulants[QCR_MAX_COUNTERS][QCR_ORDERS];
    const qcr_exact (
        *rates)[QCR_ORDERS]; /* of each counter's cumulants, if these are of a window */
    const qcr_high_cumulants *higher[QCR_MAX_COUNTERS]; /* if these are of a shot; or NULL */
    qcr_exact covariances[QCR_MAX_COUNTERS];            /* with the first counter */
    qcr_bins bins[QCR_MAX_COUNTERS];
    double *distributions[QCR_MAX_COUNTERS];
} qcr_counts_exact;

void qcr_counts_exact_clear(qcr_counts_exact *self);

/* Finds the rest, once the cumulants are filled in. The counter of `count` is not used. */
QCR_CHECKED qcr_status qcr_counts_exact_complete(qcr_pool *pool, const qcr_model *model,
                                                 qcr_counting_problem count,
                                                 qcr_counts_exact *self);

/* Bins for a counter of which only a rough mean and width are known. */
qcr_bins qcr_counts_guess_bins(const qcr_model *model, double mean, double width);

/* The errors to expect of the cumulants of a `window`, given their long-time `rates`. */
qcr_window_errors qcr_expect_of_windows(const qcr_exact cumulants[QCR_ORDERS],
                                        const qcr_exact rates[QCR_ORDERS], double window,
                                        double windows);

/* The same for independent shots. */
void qcr_expect_of_shots(const qcr_exact cumulants[QCR_ORDERS], double shots,
                         double errors[QCR_POWERS]);

/* From this many shots on, they give the errors of their third and fourth cumulants themselves. */
#define QCR_MANY_SHOTS 1e5

/* Completes the comparison of a cumulant of so many `samples`, whose expected error is set.
 * `higher` may be NULL. */
void qcr_expect_of_cumulant(const qcr_exact cumulants[QCR_ORDERS], const qcr_high_cumulants *higher,
                            int order, double samples, qcr_comparison *value);

/* `layout` describes the tallies, which have no replicas if nothing was sampled. */
QCR_CHECKED qcr_status qcr_report_counts(qcr_report *report, const qcr_model *model,
                                         const qcr_counts_exact *exact,
                                         const qcr_count_layout *layout, qcr_tallies tallies);

#endif
