/* Holding sampled values against exact ones.
 *
 * Each comparison is a z-score, over the larger of the sampled error and the error that the master
 * equation expects. That matters where events are rare: a run that saw too few of them has too
 * small an error of its own, and one that saw too many has the larger. Bonferroni's bound joins
 * the comparisons, and holds however they are correlated. */
#ifndef QCR_STATS_CHECK_H
#define QCR_STATS_CHECK_H

#include <stddef.h>

#include "base/text.h"

/* The p-value below which a run disagrees. The promise is 1e-3; the rest is a margin for tails
 * that are not quite Student's. */
#define QCR_FALSE_ALARMS 2e-4

typedef struct {
    double freedom; /* of the sampled errors */
    size_t tests;
    double worst_score;
    qcr_short_text worst;
} qcr_check;

/* Adds a comparison, unless a value or the error is NaN. `expected_error` may be NaN. */
void qcr_check_add(qcr_check *self, const char *name, double sampled, double error, double exact,
                   double expected_error);

/* The chance that a correct run has a worse comparison, at most; NaN without comparisons. */
double qcr_check_p_value(const qcr_check *self);

/* Clopper and Pearson's 95% interval of a probability, from `hits` in `trials`. */
void qcr_binomial_interval(double hits, double trials, double interval[2]);

#endif
