#include "physics/refrigerator.h"

#include <math.h>
#include <string.h>

#include "qcrsim/constants.h"
#include "scenario/typed.h"

static qcr_refrigerator_kind *const kinds[] = {
    [QCR_ISLAND] = qcr_island_init,
    [QCR_DOT] = qcr_dot_init,
    [QCR_JUNCTION] = qcr_junction_init,
};

/* The source is where eV helps an electron in. */
static const qcr_passage two_junctions[QCR_MAX_PASSAGES] = {
    {.charge = 1, .polarity = 1, .electrons = 1, .junction = "source", .weight = 1},
    {.charge = 1, .polarity = -1, .junction = "drain", .weight = 1},
    {.charge = -1, .polarity = 1, .junction = "drain", .weight = 1},
    {.charge = -1, .polarity = -1, .electrons = -1, .junction = "source", .weight = 1},
};

qcr_status qcr_refrigerator_init(qcr_pool *pool, qcr_tunnel_cache *cache,
                                 const qcr_settings *settings, double temperature,
                                 qcr_refrigerator *self)
{
    const qcr_refrigerator_settings *own = &settings->refrigerator;
    *self = (qcr_refrigerator){
        .lead = {.dynes = own->dynes,
                 .temperature = QCR_BOLTZMANN * temperature / own->gap,
                 .own_temperature = QCR_BOLTZMANN * own->lead_temperature / own->gap,
                 .first_sampler = settings->source->from_first_sampler},
        .gap = own->gap,
        .temperature = temperature,
        .passage_count = QCR_MAX_PASSAGES,
        .spin = 1};
    memcpy(self->passages, two_junctions, sizeof two_junctions);
    return kinds[own->kind](pool, cache, settings, self);
}
