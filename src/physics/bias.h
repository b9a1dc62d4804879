/* The drive of a device: how each tunnelling rate follows the bias, the ac index and the gate. */
#ifndef QCR_PHYSICS_BIAS_H
#define QCR_PHYSICS_BIAS_H

#include "network/network.h"
#include "physics/refrigerator.h"

/* An electron that gains the energy polarity eV + offset + lever gate. */
typedef struct {
    double polarity, offset, lever;
} qcr_gain;

typedef struct {
    qcr_drive drive;
    const qcr_refrigerator *refrigerator;
    qcr_waveform bias, ac_index;
    double quantum;  /* h f of the ac drive, J */
    qcr_gain *gains; /* one for each profile; the first is not used */
} qcr_bias;

/* A drive with room for `profiles` gains, which the caller fills in. */
QCR_CHECKED qcr_status qcr_bias_alloc(qcr_pool *pool, const qcr_refrigerator *refrigerator,
                                      const qcr_settings *settings, size_t profiles,
                                      qcr_bias **bias);

#endif
