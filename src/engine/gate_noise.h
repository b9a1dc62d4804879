/* Sampling the noise on a gate. Its state is the position of each fluctuator. */
#ifndef QCR_ENGINE_GATE_NOISE_H
#define QCR_ENGINE_GATE_NOISE_H

#include "base/pcg.h"
#include "network/gate.h"

/* Draws the positions from their stationary distribution. */
void qcr_gate_noise_start(const qcr_gate *gate, qcr_pcg *pcg, double *positions);

/* In steps of the grid. */
int qcr_gate_noise_offset(const qcr_gate *gate, const double *positions);

/* The time to the next hop; INFINITY if there is none to come. */
double qcr_gate_noise_wait(const qcr_gate *gate, const double *positions, qcr_pcg *pcg);

void qcr_gate_noise_hop(const qcr_gate *gate, qcr_pcg *pcg, double *positions);

#endif
