/* An ac drive of index x turns a rate Γ(E) into Σ_k J_k(x)² Γ(E + k h f), section II C. */
#ifndef QCR_PHYSICS_SIDEBANDS_H
#define QCR_PHYSICS_SIDEBANDS_H

#include "physics/refrigerator.h"

enum { QCR_MAX_SIDEBANDS = 2200 };

typedef struct {
    double quantum; /* h f, J */
    int reach;      /* the largest |k| whose weight is above 1e-32 */
    double weights[QCR_MAX_SIDEBANDS + 1];
} qcr_sidebands;

void qcr_sidebands_init(qcr_sidebands *self, double quantum, double index);

/* The least and the greatest weights for any index in a range. */
void qcr_sidebands_bound(double quantum, const double index[2], qcr_sidebands *low,
                         qcr_sidebands *high);

double qcr_sidebands_rate(const qcr_sidebands *self, const qcr_refrigerator *refrigerator,
                          double energy);

/* The same sum of all that an electron does. */
qcr_tunnelling qcr_sidebands_tunnelling(const qcr_sidebands *self,
                                        const qcr_refrigerator *refrigerator, double energy);

/* The least and the greatest rate between two energies and two sets of weights. */
void qcr_sidebands_rate_range(const qcr_sidebands *low, const qcr_sidebands *high,
                              const qcr_refrigerator *refrigerator, const double energy[2],
                              double range[2]);

#endif
