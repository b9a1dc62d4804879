#include "verdict/check.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

void qcr_check_add(qcr_check *self, const char *name, double score)
{
    self->tests++;
    if (score >= self->worst_score) {
        self->worst_score = score;
        self->worst = qcr_label("%s", name);
    }
}

double qcr_check_p_value(const qcr_check *self, double replicas)
{
    if (self->tests == 0)
        return NAN;
    const double one_side = gsl_cdf_tdist_Q(fmin(self->worst_score, 1e30), fmax(replicas - 1, 1));
    return fmin(2 * (double)self->tests * one_side, 1);
}
