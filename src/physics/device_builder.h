/* What the parts of a device's network are built with. */
#ifndef QCR_PHYSICS_DEVICE_BUILDER_H
#define QCR_PHYSICS_DEVICE_BUILDER_H

#include "physics/device.h"

/* The channels of the line. Those of tunnelling follow. */
enum { QCR_LOSS_SEEN = QCR_IDLE_CHANNEL + 1, QCR_LOSS_UNSEEN, QCR_GAIN, QCR_SIGN_FLIP };

typedef struct {
    qcr_pool *pool;
    const qcr_settings *settings;
    const qcr_refrigerator *refrigerator;
    qcr_device *device;
    int charges, levels; /* how many are kept, counting each sublevel */
    int first_level;
    bool charge_fastest; /* in the order of the states */
    /* Profiles and channels are numbered when their first jump is met. These remember them. */
    uint32_t *profile_numbers, *channel_numbers;
} qcr_device_builder;

/* QCR_NOWHERE for one that is not kept. */
static inline uint32_t qcr_state_number(const qcr_device_builder *self, int charge, int level)
{
    const int q = charge - self->device->extent.lowest_charge;
    const int m = level - self->first_level;
    if (q < 0 || q >= self->charges || m < 0 || m >= self->levels)
        return QCR_NOWHERE;
    return (uint32_t)(self->charge_fastest ? m * self->charges + q : q * self->levels + m);
}

/* Makes room for the numbers, in `scratch`. */
QCR_CHECKED qcr_status qcr_tunnelling_prepare(qcr_pool *scratch, qcr_device_builder *self);

/* These add the jumps out of one state. */
QCR_CHECKED qcr_status qcr_tunnelling_add(const qcr_device_builder *self, int charge, int level);
QCR_CHECKED qcr_status qcr_line_add(const qcr_device_builder *self, int charge, int level);

#endif
