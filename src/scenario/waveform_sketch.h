/* A rough copy of a waveform with evenly spaced corners, such as an instrument's trace. It takes an
 * eighth of the memory, so a sampler that reads it at random times finds it in the cache. */
#ifndef QCR_SCENARIO_WAVEFORM_SKETCH_H
#define QCR_SCENARIO_WAVEFORM_SKETCH_H

#include <stdbool.h>
#include <stdint.h>

#include "scenario/waveform.h"

typedef struct {
    uint16_t *levels; /* of each corner; NULL if there is no sketch */
    double start, corners_per_second, last_corner;
    double lowest, unit; /* a level stands for lowest + level unit */
} qcr_waveform_sketch;

/* Makes none if it would anywhere be further than `tolerance` from the waveform. */
QCR_CHECKED qcr_status qcr_waveform_sketch_init(qcr_pool *pool, const qcr_waveform *waveform,
                                                double tolerance, qcr_waveform_sketch *self);

/* False if there is no sketch, or the time is not among its corners. */
static inline bool qcr_waveform_sketch_at(const qcr_waveform_sketch *self, double time,
                                          double *value)
{
    const double place = (time - self->start) * self->corners_per_second;
    if (!(place > 0 && place < self->last_corner))
        return false;
    const int64_t corner = (int64_t)place;
    const uint16_t *levels = self->levels + corner;
    const double level = levels[0] + (place - (double)corner) * (levels[1] - levels[0]);
    *value = self->lowest + level * self->unit;
    return true;
}

#endif
