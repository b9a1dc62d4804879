#include "theory/operating_point.h"

#include <math.h>

#include "qcrsim/constants.h"

void qcr_operating_point_init(const qcr_settings *settings, const qcr_refrigerator *refrigerator,
                              const qcr_circuit *circuit, double time, qcr_operating_point *self)
{
    const qcr_instant when = {time, 0};
    const double photon = circuit->sublevels > 1 ? circuit->energy[1] : settings->symbols.photon;
    const double line =
        settings->circuit.kind ? circuit->line_rate * *qcr_element(circuit->line, 0, 1) : 0;
    const double occupation =
        1 / expm1(photon / (QCR_BOLTZMANN * settings->environment.temperature));
    self->settings = settings;
    self->refrigerator = refrigerator;
    self->signed_bias = QCR_ELEMENTARY_CHARGE * qcr_waveform_at(&settings->drive.bias, when);
    self->bias = fabs(self->signed_bias);
    self->photon = photon;
    self->m00_squared = qcr_circuit_squared(circuit, 0, 0);
    self->m11_squared = qcr_circuit_squared(circuit, 1, 1);
    self->m01_squared = qcr_circuit_squared(circuit, 0, 1);
    self->line_up = line * occupation;
    self->line_down = line * (1 + occupation);
    qcr_sidebands_init(&self->sidebands, QCR_PLANCK * fmax(settings->drive.ac_frequency, 0),
                       qcr_waveform_at(&settings->drive.ac_index, when));
}

double qcr_both_junctions(const qcr_operating_point *self, double energy)
{
    return qcr_sidebands_rate(&self->sidebands, self->refrigerator, energy + self->bias) +
           qcr_sidebands_rate(&self->sidebands, self->refrigerator, energy - self->bias);
}
