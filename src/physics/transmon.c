/* A transmon at the junctions. A tunnelling electron shifts its charge by α/2, which gives the
 * matrix elements ⟨m|e^(-iαφ/2)|n⟩ (section II A of the paper). */
#include <gsl/gsl_sf_trig.h>
#include <math.h>

#include "physics/circuit.h"
#include "physics/transmon_spectrum.h"

/* ⟨a|e^(-iαφ/2)|b⟩ over φ in (-π, π) is sinc(a - b + α/2), which `overlap` holds. */
static double matrix_element(const qcr_transmon_spectrum *self, const double *overlap, int from,
                             int to)
{
    const size_t size = 2 * (size_t)self->reach + 1;
    double sum = 0;
    for (size_t a = 0; a < size; a++)
        for (size_t b = 0; b < size; b++)
            sum += self->amplitudes[to * size + a] * overlap[size + a - b] *
                   self->amplitudes[from * size + b];
    return sum;
}

static qcr_status complete(qcr_pool *pool, qcr_settings *settings, qcr_point *report)
{
    (void)pool;
    const qcr_circuit_settings *circuit = &settings->circuit;
    if (isnan(circuit->capacitance_ratio))
        return qcr_settings_missing(settings, "circuit.capacitance_ratio", "0.33");
    const qcr_transmon_keys keys = {.section = "circuit",
                                    .frequency = circuit->frequency,
                                    .anharmonicity = circuit->anharmonicity,
                                    .josephson_energy = circuit->josephson_energy,
                                    .charging_energy = circuit->charging_energy,
                                    .levels = circuit->levels};
    return qcr_transmon_complete(settings, keys, report);
}

static qcr_status init(qcr_pool *pool, const qcr_settings *settings, qcr_circuit_request request,
                       qcr_circuit *self)
{
    (void)request;
    QCR_SCRATCH(scratch);
    const qcr_circuit_settings *circuit = &settings->circuit;
    const int levels = (int)circuit->levels;
    qcr_transmon_spectrum spectrum;
    double *overlap;
    QCR_TRY(qcr_transmon_diagonalise(&scratch, circuit->josephson_energy / circuit->charging_energy,
                                     levels, &spectrum));
    const int size = 2 * spectrum.reach + 1;
    *self = (qcr_circuit){.levels = levels};
    QCR_NEW(&scratch, overlap, 2 * (size_t)size);
    QCR_NEW(pool, self->energy, levels);
    QCR_TRY(qcr_elements_alloc(pool, levels, levels - 1, &self->tunnelling));
    for (int k = -size; k < size; k++)
        overlap[size + k] = gsl_sf_sinc(k + circuit->capacitance_ratio / 2);
    for (int m = 0; m < levels; m++) {
        self->energy[m] = (spectrum.energy[m] - spectrum.energy[0]) * circuit->charging_energy;
        for (int n = m; n < levels; n++)
            *qcr_element(self->tunnelling, m, n) = pow(matrix_element(&spectrum, overlap, m, n), 2);
    }
    return QCR_OK;
}

const qcr_circuit_kind qcr_transmon = {.complete = complete, .init = init};
