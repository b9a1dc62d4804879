/* The observables of a device. */
#ifndef QCR_MODEL_DEVICE_OBSERVABLES_H
#define QCR_MODEL_DEVICE_OBSERVABLES_H

#include "model/model.h"

/* Lists those that apply to it. */
void qcr_device_list_observables(qcr_model *self);

#endif
