/* A device at one bias and one ac index: what all the paper's closed forms start from. */
#ifndef QCR_THEORY_OPERATING_POINT_H
#define QCR_THEORY_OPERATING_POINT_H

#include "physics/circuit.h"
#include "physics/sidebands.h"

typedef struct {
    const qcr_settings *settings;
    const qcr_refrigerator *refrigerator;
    double bias, photon; /* |eV| and ħω, in J */
    double signed_bias;  /* eV */
    double m00_squared, m11_squared, m01_squared;
    double line_up, line_down; /* the line's rates between levels 0 and 1 */
    qcr_sidebands sidebands;
} qcr_operating_point;

void qcr_operating_point_init(const qcr_settings *settings, const qcr_refrigerator *refrigerator,
                              const qcr_circuit *circuit, double time, qcr_operating_point *self);

/* The rate through both junctions of an electron that gains `energy` besides the bias, at M² = 1.
 */
double qcr_both_junctions(const qcr_operating_point *self, double energy);

#endif
