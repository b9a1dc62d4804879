/* The gate that a scenario's charge noise and feedback call for. */
#ifndef QCR_PHYSICS_CHARGE_NOISE_H
#define QCR_PHYSICS_CHARGE_NOISE_H

#include "network/gate.h"
#include "scenario/settings.h"

/* `scale` is the least change of the gate that changes the device's rates markedly. */
QCR_CHECKED qcr_status qcr_gate_init(qcr_pool *pool, const qcr_settings *settings, double scale,
                                     qcr_gate *self);

#endif
