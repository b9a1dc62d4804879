/* One junction with the whole bias across it. Its normal side is held at a fixed potential, so it
 * has no charge to keep. */
#include "physics/metal.h"

qcr_status qcr_junction_init(qcr_pool *pool, qcr_tunnel_cache *cache, const qcr_settings *settings,
                             qcr_refrigerator *self)
{
    self->passages[0] =
        (qcr_passage){.polarity = 1, .electrons = 1, .junction = "source", .weight = 1};
    self->passages[1] =
        (qcr_passage){.polarity = -1, .electrons = -1, .junction = "source", .weight = 1};
    self->passage_count = 2;
    return qcr_metal_init(pool, cache, settings->refrigerator.tunnel_resistance, self);
}
