/* The I-V curve of one junction by itself, without quadrature. Energies are in units of the gap. */
#ifndef QCR_PHYSICS_JUNCTION_CURVE_H
#define QCR_PHYSICS_JUNCTION_CURVE_H

#include "physics/superconductor.h"

typedef struct {
    double current; /* in Δ/eR */
    double slope;   /* of that, by the bias */
} qcr_junction_current;

/* It is right to about 1e-11, not to that share of its own size, which is enough for a fit. */
qcr_junction_current qcr_junction_current_at(qcr_lead lead, double bias);

/* The heat that leaves the normal electrode, in Δ²/e²R. */
double qcr_junction_cooling_at(qcr_lead lead, double bias);

#endif
