#include "network/partition.h"

#include <assert.h>
#include <math.h>

#include "base/work.h"

bool qcr_drive_has_corner(const qcr_drive *self, double start, double end)
{
    return qcr_drive_corners_passed(self, nextafter(end, start)) >
           qcr_drive_corners_passed(self, start);
}

static double middle_of(const qcr_drive *drive, double start, double end)
{
    const size_t first = qcr_drive_corners_passed(drive, start);
    const size_t last = qcr_drive_corners_passed(drive, nextafter(end, start));
    return last > first ? drive->corners[(first + last) / 2] : (start + end) / 2;
}

/* Halving a train of pulses gains nothing at first, so the halves are always cut to the end before
 * they are judged. */
static qcr_status cut(qcr_partition *self, double start, double end, int depth, double *cost)
{
    const size_t before = self->count;
    const double middle = middle_of(self->drive, start, end);
    QCR_TRY(qcr_stop_check());
    QCR_TRY(self->cost(self->context, start, end, cost));
    if (*cost > 2 * self->least_cost && depth < self->most_halvings && middle > start &&
        middle < end) {
        double first;
        double second = INFINITY;
        QCR_TRY(cut(self, start, middle, depth + 1, &first));
        if (!qcr_partition_is_full(self))
            QCR_TRY(cut(self, middle, end, depth + 1, &second));
        if (qcr_partition_is_full(self) || first + second < *cost) {
            *cost = first + second;
            return QCR_OK;
        }
    }
    self->count = before;
    QCR_PUSH(self->pool, self->times, self->count, end);
    return QCR_OK;
}

qcr_status qcr_partition_start(qcr_pool *pool, qcr_partition *self)
{
    self->pool = pool;
    self->times = NULL;
    self->count = 0;
    QCR_PUSH(pool, self->times, self->count, 0);
    return QCR_OK;
}

qcr_status qcr_partition_extend(qcr_partition *self, double end)
{
    double cost;
    assert(self->count > 0 && end >= self->times[self->count - 1]);
    return cut(self, self->times[self->count - 1], end, 0, &cost);
}
