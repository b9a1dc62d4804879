/* The coordinates, the kinds of event and the counters of a device's network. */
#ifndef QCR_PHYSICS_DEVICE_SPACE_H
#define QCR_PHYSICS_DEVICE_SPACE_H

#include "network/space.h"

/* The charge of the normal electrode, and the level of the circuit. With a qubit behind a
 * resonator, that level is the number of photons, and the sublevel is the qubit's. */
enum { QCR_CHARGE, QCR_LEVEL, QCR_SUBLEVEL };

enum {
    QCR_ELASTIC = QCR_IDLE + 1, /* an electron tunnels and leaves the circuit alone */
    QCR_EMITTING,               /* it gives photons to the circuit */
    QCR_ABSORBING,              /* it takes photons from the circuit */
    QCR_LINE_LOSS,
    QCR_LINE_GAIN,
    QCR_DEPHASING,
};

enum { QCR_ELECTRONS, QCR_EMITTED, QCR_EXCHANGED, QCR_DETECTED };

static inline int qcr_charge(qcr_state state)
{
    return (int)state.at[QCR_CHARGE];
}

static inline int qcr_level(qcr_state state)
{
    return (int)state.at[QCR_LEVEL];
}

#endif
