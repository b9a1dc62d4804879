/* The fluctuators hop by Gillespie's direct method (J. Phys. Chem. 81, 2340). */
#include "engine/gate_noise.h"

#include <math.h>

#include "engine/exponential.h"

static const qcr_gate_position *position_of(const qcr_gate *gate, const double *positions, size_t k)
{
    return &gate->fluctuators[k].positions[(size_t)positions[k]];
}

static double hopping_rate(const qcr_gate *gate, const double *positions)
{
    double rate = 0;
    for (size_t k = 0; k < gate->fluctuator_count; k++)
        rate += position_of(gate, positions, k)->up + position_of(gate, positions, k)->down;
    return rate;
}

void qcr_gate_noise_start(const qcr_gate *gate, qcr_pcg *pcg, double *positions)
{
    for (size_t k = 0; k < gate->fluctuator_count; k++) {
        const qcr_fluctuator *chain = &gate->fluctuators[k];
        size_t at = 0;
        for (double left = qcr_pcg_uniform(pcg);
             at + 1 < chain->count && (left -= chain->positions[at].weight) >= 0;)
            at++;
        positions[k] = (double)at;
    }
}

int qcr_gate_noise_offset(const qcr_gate *gate, const double *positions)
{
    int offset = 0;
    for (size_t k = 0; k < gate->fluctuator_count; k++)
        offset += position_of(gate, positions, k)->offset;
    return offset;
}

double qcr_gate_noise_wait(const qcr_gate *gate, const double *positions, qcr_pcg *pcg)
{
    const double rate = hopping_rate(gate, positions);
    return rate > 0 ? qcr_exponential(qcr_ziggurat_get(), pcg) / rate : INFINITY;
}

void qcr_gate_noise_hop(const qcr_gate *gate, qcr_pcg *pcg, double *positions)
{
    double left = qcr_pcg_uniform(pcg) * hopping_rate(gate, positions);
    for (size_t k = 0; k < gate->fluctuator_count && left >= 0; k++) {
        const qcr_gate_position *at = position_of(gate, positions, k);
        positions[k] += left < at->up ? 1 : left < at->up + at->down ? -1 : 0;
        left -= at->up + at->down;
    }
}
