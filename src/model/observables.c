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

const qcr_definition *qcr_observables_find(const qcr_observables *self, const char *name)
{
    for (size_t i = 0; i < self->count; i++)
        if (strcmp(self->list[i].name.text, name) == 0)
            return &self->list[i];
    return NULL;
}

qcr_status qcr_conditions_init(qcr_pool *pool, const qcr_network *network, double gate, double time,
                               qcr_conditions *self)
{
    const qcr_drive *drive = network->drive;
    double *profiles;
    QCR_NEW(pool, profiles, drive->profiles);
    drive->evaluate(drive, gate, (qcr_instant){time, 0}, 0, drive->profiles, profiles);
    *self = (qcr_conditions){.gate = gate, .time = time, .profiles = profiles};
    return qcr_drive_check(drive, profiles);
}

qcr_status qcr_observables_read(const qcr_observables *self, const qcr_model *model,
                                const qcr_network *network, double gate, double time,
                                double *readings)
{
    QCR_SCRATCH(scratch);
    qcr_conditions at;
    QCR_TRY(qcr_conditions_init(&scratch, network, gate, time, &at));
    memset(readings, 0, self->quantity_count * network->state_count * sizeof *readings);
    for (size_t q = 0; q < self->quantity_count; q++)
        QCR_TRY(self->quantities[q](model, network, at, readings + q * network->state_count));
    return QCR_OK;
}
