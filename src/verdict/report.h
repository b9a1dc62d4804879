/* The one rule for errors and for agreement. Every number of a result passes through here.
 *
 * An error comes from the samples, or from the variance that the master equation predicts, and
 * never from the distance between sampled and exact. A run that has missed rare events has too
 * small an error of its own. So the error that is reported is the run's own, unless that is under
 * three quarters of the predicted one. Where neither gives a 95% interval, the value is marked as
 * not reliable. The check takes the larger of the two errors. An exact value that is not accurate
 * is left out, and a note says so. */
#ifndef QCR_VERDICT_REPORT_H
#define QCR_VERDICT_REPORT_H

#include "result/exact.h"
#include "result/result.h"
#include "stats/jackknife.h"
#include "verdict/check.h"

typedef struct {
    bool is_sampled;
    double sampled, error; /* from the samples alone */
    qcr_exact exact;
    double expected_error; /* 0 or NaN if it is not known */
    /* The samples give only a rough error, which moves with the value. The expected one is then
     * reported, unless theirs is twice that. */
    bool prefers_expected;
    /* It is a third or fourth cumulant. A miss could come from bursts too rare to have been seen,
     * so it makes the run inconclusive. Unless it is preferred, the expected error is only a guess.
     */
    bool is_rough;
    /* It is a probability, and is not Gaussian with few hits. `unseen_error` is for none. */
    bool is_share;
    double unseen_error;
    double bias; /* the size of a systematic error of the estimator; NaN if it is not known */
    bool is_unreliable; /* for a reason that only its measurement knows */
    /* It is reported and not tested: because another comparison tests the same, or because its
     * error is not Gaussian. */
    bool unchecked;
} qcr_comparison;

/* `estimates` may be empty. */
qcr_comparison qcr_compare(qcr_estimates estimates, size_t index, qcr_exact exact);

/* Makes it a share of so many independent `trials`, whose errors are binomial. */
void qcr_compare_as_share(qcr_comparison *self, double trials);

static inline qcr_comparison qcr_exact_only(qcr_exact exact)
{
    return qcr_compare((qcr_estimates){0}, 0, exact);
}

/* Why a run cannot be said to agree, from the gravest reason to the mildest. */
typedef enum {
    QCR_NOT_CHECKED, /* there are no exact values */
    QCR_NOT_RELAXED, /* it is shorter than a relaxation that matters, so its errors mean little */
    QCR_INVALID,     /* it cannot be tested */
    QCR_WEAK,        /* it could still be found to disagree */
    QCR_DOUBTS,
} qcr_doubt;

enum { QCR_REASON_SIZE = 400, QCR_FEWEST_REPLICAS = 8 };

typedef struct {
    qcr_point *point;
    bool samples; /* whether there is a sampled column */
    double replicas;
    qcr_check check, rough_check;
    char doubts[QCR_DOUBTS][QCR_REASON_SIZE];
    /* The names of what is not reliable, lacks its exact value, or lacks its estimate. */
    char unreliable[QCR_REASON_SIZE], inexact[QCR_REASON_SIZE], unestimated[QCR_REASON_SIZE];
    /* The largest relative error among the headlines, and whose it is. */
    double precision;
    qcr_short_text least_precise;
} qcr_report;

/* Keeps the first reason of each kind. QCR_NOT_RELAXED must come before the values. */
QCR_PRINTF(3) void qcr_report_doubt(qcr_report *self, qcr_doubt doubt, const char *format, ...);

/* Whether the run is long enough for its errors to be trusted. */
bool qcr_report_is_sound(const qcr_report *self);

/* Tests a comparison, without reporting it. */
void qcr_report_check(qcr_report *self, const char *name, qcr_comparison value);

QCR_CHECKED qcr_status qcr_report_row(qcr_report *self, const char *name, const char *unit,
                                      qcr_comparison row);

/* Makes a row that has been reported one of those that a run with a precision waits for. */
void qcr_report_headline(qcr_report *self, const char *name);

/* `shape` has the names, the length and the axes. */
QCR_CHECKED qcr_status qcr_report_series(qcr_report *self, qcr_series shape,
                                         const qcr_comparison *values);

/* Fills in the outcome of the point, as one of `points` in a sweep. */
QCR_CHECKED qcr_status qcr_report_verdict(qcr_report *self, size_t points);

#endif
