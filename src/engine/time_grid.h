/* The output points of a shot: evenly spaced times from 0 to its end. A point shows the state after
 * every jump at or before its time. */
#ifndef QCR_ENGINE_TIME_GRID_H
#define QCR_ENGINE_TIME_GRID_H

#include <stdint.h>

#include "base/pool.h"

typedef struct {
    size_t points;
    double *times;
    double points_per_second;
} qcr_time_grid;

static inline QCR_CHECKED qcr_status qcr_time_grid_init(qcr_pool *pool, size_t points,
                                                        double duration, qcr_time_grid *self)
{
    *self = (qcr_time_grid){.points = points, .points_per_second = (double)(points - 1) / duration};
    QCR_NEW(pool, self->times, points);
    for (size_t k = 0; k + 1 < points; k++)
        self->times[k] = duration * (double)k / (double)(points - 1);
    self->times[points - 1] = duration;
    return QCR_OK;
}

/* The first point that shows a jump at `time`. */
static inline size_t qcr_point_after(const qcr_time_grid *self, double time)
{
    const size_t point = (size_t)(int64_t)(time * self->points_per_second) + 1;
    return point < self->points ? point : self->points - 1;
}

#endif
