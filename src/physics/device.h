/* A refrigerator, a circuit and a transmission line, as a network. */
#ifndef QCR_PHYSICS_DEVICE_H
#define QCR_PHYSICS_DEVICE_H

#include "network/network.h"
#include "physics/bias.h"
#include "physics/circuit.h"
#include "physics/device_space.h"
#include "physics/refrigerator.h"

/* The states that are kept. Both ends are included. */
typedef struct {
    int lowest_charge, highest_charge, lowest_level, highest_level;
} qcr_extent;

typedef struct {
    qcr_extent extent;
    qcr_circuit circuit;
    qcr_bias *bias; /* the network's drive */
    qcr_network network;
} qcr_device;

/* The refrigerator and the settings' waveforms must outlive the device. */
QCR_CHECKED qcr_status qcr_device_build(qcr_pool *pool, const qcr_settings *settings,
                                        const qcr_refrigerator *refrigerator, qcr_extent extent,
                                        qcr_device *self);

/* A boundary is one charge thick, and this many levels. */
enum { QCR_BOUNDARY_LEVELS = 3 };

/* The boundaries of `extent` that a state of the device lies on or beyond. */
unsigned qcr_device_boundaries(const qcr_device *self, const qcr_refrigerator *refrigerator,
                               qcr_extent extent, qcr_state state);

/* An extent that holds the initial state, for any gate up to `gate_reach` in size. */
qcr_extent qcr_initial_extent(const qcr_settings *settings, const qcr_refrigerator *refrigerator,
                              double gate_reach);

/* The level, or number of photons, at or near which it starts. */
int qcr_initial_level(const qcr_settings *settings);

/* The probability of each state at the start, from initial.level and initial.charge. `plus` is
 * half in level 0 and half in level 1. */
void qcr_initial_state(const qcr_settings *settings, const qcr_refrigerator *refrigerator,
                       const qcr_device *device, double gate, double *probabilities);

/* Adds the mean rate at which tunnelling takes heat from the electrode to each state's entry, in W.
 */
QCR_CHECKED qcr_status qcr_device_cooling(const qcr_device *self, double gate, double time,
                                          double *power);

/* The least change of the gate that changes any important rate markedly. */
double qcr_gate_scale(const qcr_settings *settings, const qcr_refrigerator *refrigerator);

/* The highest order of the ac drive that is summed. */
int qcr_device_sidebands(const qcr_settings *settings);

#endif
