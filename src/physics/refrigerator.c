#include "physics/refrigerator.h"

#include <math.h>

#include "qcrsim/constants.h"

static qcr_refrigerator_kind *const kinds[] = {
    [QCR_ISLAND] = qcr_island_init,
    [QCR_DOT] = qcr_dot_init,
};

qcr_status qcr_refrigerator_init(qcr_pool *pool, qcr_tunnel_cache *cache,
                                 const qcr_settings *settings, qcr_refrigerator *self)
{
    const qcr_refrigerator_settings *own = &settings->refrigerator;
    *self = (qcr_refrigerator){
        .lead = {.dynes = own->dynes, .temperature = QCR_BOLTZMANN * own->temperature / own->gap},
        .gap = own->gap};
    return kinds[own->kind](pool, cache, settings, self);
}

double qcr_charge_energy(const qcr_refrigerator *self, int charge, double gate)
{
    return charge * (self->addition + gate * self->lever + 0.5 * (charge - 1) * self->stiffness);
}
