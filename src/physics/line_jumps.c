/* The line takes the circuit down at γL(1 + n) and up at γLn, where n is the Bose factor at that
 * transition (Breuer and Petruccione, The Theory of Open Quantum Systems, section 3.4). */
#include <math.h>

#include "physics/device_builder.h"
#include "qcrsim/constants.h"

static double occupation(double photon, double temperature)
{
    return temperature > 0 ? 1 / expm1(fmax(photon / (QCR_BOLTZMANN * temperature), 1e-12)) : 0;
}

static qcr_status add(const qcr_device_builder *self, qcr_jump jump, uint32_t channel, double rate)
{
    jump.channel = channel;
    jump.rate = rate;
    return qcr_network_add(self->pool, &self->device->network, jump);
}

qcr_status qcr_line_add(const qcr_device_builder *self, int charge, int level)
{
    const qcr_settings *settings = self->settings;
    const qcr_circuit *circuit = &self->device->circuit;
    const double seen = fmin(settings->counting.efficiency, 1);
    qcr_jump jump = {.from = qcr_state_number(self, charge, level)};
    for (int to = level - circuit->line.order; to <= level + circuit->line.order; to++) {
        jump.to = qcr_state_number(self, charge, to);
        if (jump.to == QCR_NOWHERE || to == level)
            continue;
        const double element = *qcr_element(circuit->line, level, to);
        const double photon = fabs(qcr_circuit_released(circuit, level, to));
        const double photons = occupation(photon, settings->environment.temperature);
        if (qcr_circuit_descends(circuit, level, to)) {
            const double loss = circuit->line_rate * (1 + photons) * element;
            QCR_TRY(add(self, jump, QCR_LOSS_SEEN, seen * loss));
            QCR_TRY(add(self, jump, QCR_LOSS_UNSEEN, (1 - seen) * loss));
        } else {
            QCR_TRY(add(self, jump, QCR_GAIN, circuit->line_rate * photons * element));
        }
    }
    /* Sign flips at half the dephasing rate. Without a superposition they would change nothing. */
    if (settings->initial.level.word != QCR_PLUS || level >= 2)
        return QCR_OK;
    jump.to = jump.from;
    return add(self, jump, QCR_SIGN_FLIP, settings->environment.dephasing_rate / 2);
}
