#include "model/observables.h"

#include <assert.h>
#include <string.h>

#include "qcrsim/constants.h"

void qcr_observables_add(qcr_observables *self, qcr_definition definition)
{
    assert(self->count < QCR_MAX_OBSERVABLES);
    if (definition.scale == 0)
        definition.scale = 1;
    while (definition.quantity < self->quantity_count &&
           self->quantities[definition.quantity] != definition.of)
        definition.quantity++;
    if (definition.of && definition.quantity == self->quantity_count)
        self->quantities[self->quantity_count++] = definition.of;
    self->list[self->count++] = definition;
}

qcr_status qcr_observables_read(const qcr_observables *self, const qcr_model *model,
                                const qcr_network *network, double gate, double time,
                                double *readings)
{
    QCR_SCRATCH(scratch);
    const qcr_drive *drive = network->drive;
    double *profiles;
    QCR_NEW(&scratch, profiles, drive->profiles);
    drive->evaluate(drive, gate, (qcr_instant){time, 0}, 0, drive->profiles, profiles);
    QCR_TRY(qcr_drive_check(drive, profiles));
    memset(readings, 0, self->quantity_count * network->state_count * sizeof *readings);
    for (size_t q = 0; q < self->quantity_count; q++)
        QCR_TRY(self->quantities[q](model, network, (qcr_conditions){gate, time, profiles},
                                    readings + q * network->state_count));
    return QCR_OK;
}
