#include "scenario/waveform_sketch.h"

#include <float.h>
#include <math.h>

/* The most by which the waveform changes if its corners are moved to even spacing, or if a time is
 * rounded. */
static double change_by_spacing(const qcr_waveform *waveform, double spacing)
{
    const qcr_corner *corners = waveform->corners;
    double steepest = 0;
    double furthest = 0;
    for (size_t i = 1; i < waveform->count; i++) {
        const double length = corners[i].time - corners[i - 1].time;
        if (length == 0)
            return INFINITY;
        steepest = fmax(steepest, fabs(corners[i].value - corners[i - 1].value) / length);
        furthest = fmax(furthest, fabs(corners[0].time + (double)i * spacing - corners[i].time));
    }
    const double latest = fabs(corners[0].time) + (double)waveform->count * spacing;
    return steepest * (furthest + 8 * DBL_EPSILON * latest);
}

qcr_status qcr_waveform_sketch_init(qcr_pool *pool, const qcr_waveform *waveform, double tolerance,
                                    qcr_waveform_sketch *self)
{
    const qcr_corner *corners = waveform->corners;
    const size_t last = waveform->count - 1;
    double range[2];
    *self = (qcr_waveform_sketch){0};
    qcr_waveform_extremes(waveform, range);
    if (waveform->filtered || range[0] == range[1])
        return QCR_OK;
    const double spacing = (corners[last].time - corners[0].time) / (double)last;
    const double unit = (range[1] - range[0]) / UINT16_MAX;
    if (!(unit / 2 + change_by_spacing(waveform, spacing) <= tolerance))
        return QCR_OK;

    *self = (qcr_waveform_sketch){.start = corners[0].time,
                                  .corners_per_second = 1 / spacing,
                                  .last_corner = (double)last,
                                  .lowest = range[0],
                                  .unit = unit};
    QCR_NEW(pool, self->levels, waveform->count);
    for (size_t i = 0; i <= last; i++)
        self->levels[i] = (uint16_t)((corners[i].value - range[0]) / unit + 0.5);
    return QCR_OK;
}
