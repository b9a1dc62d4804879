/* The scaled cumulant generating function θ(s) = lim ln ⟨e^(sn)⟩/t of a network without a drive. */
#ifndef QCR_MASTER_SCGF_H
#define QCR_MASTER_SCGF_H

#include "master/counting.h"
#include "result/exact.h"

typedef struct {
    qcr_exact theta;
    double slope; /* θ'(s): the rate of counts that the field makes typical; NaN if not found */
    double at_boundary; /* the share of their time that such trajectories spend at a boundary */
} qcr_scgf;

/* `count` gives the network, its steady state and the counter. The `guess` affects speed alone. */
QCR_CHECKED qcr_status qcr_scgf_at(const qcr_counting_problem *count, double field, double guess,
                                   qcr_scgf *scgf);

/* Whether θ(field) is below `value`. It takes one factorisation. */
QCR_CHECKED qcr_status qcr_scgf_is_below(const qcr_counting_problem *count, double field,
                                         double value, bool *below);

#endif
