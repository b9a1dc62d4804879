/* Many comparisons, as one test. Each is a z-score. Bonferroni's bound (Dunn, J. Am. Stat.
 * Assoc. 56, 52) joins them, and holds however they are correlated. */
#ifndef QCR_VERDICT_CHECK_H
#define QCR_VERDICT_CHECK_H

#include <stddef.h>

#include "base/text.h"

/* The p-value below which a run disagrees. The promise is 1e-3; the rest is a margin for tails
 * that are not quite Student's. */
#define QCR_FALSE_ALARMS 2e-4

typedef struct {

    size_t tests;
    double worst_score;
    qcr_short_text worst;
} qcr_check;

void qcr_check_add(qcr_check *self, const char *name, double score);

/* The chance that a correct run has a worse comparison, at most; NaN without comparisons. Their
 * errors come from this many `replicas`. */
double qcr_check_p_value(const qcr_check *self, double replicas);

#endif
