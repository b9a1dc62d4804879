/* From a position in the search to the values of keys. */
#include <math.h>

#include "inference/optimization.h"

double qcr_freedom_value(const qcr_freedom *self, double coordinate)
{
    if (coordinate >= 1)
        return self->to;
    if (self->is_logarithmic)
        return self->from * pow(self->to / self->from, coordinate);
    return self->from + coordinate * (self->to - self->from);
}

double qcr_freedom_coordinate(const qcr_freedom *self, double value)
{
    if (self->is_logarithmic)
        return log(value / self->from) / log(self->to / self->from);
    return (value - self->from) / (self->to - self->from);
}

static double duration_at(const qcr_optimization *self, const double *position)
{
    for (const qcr_freedom *own = self->freedoms; own < self->freedoms + self->freedom_count; own++)
        if (own->key->offset == offsetof(qcr_settings, run.duration))
            return qcr_freedom_value(own, position[own->first]);
    return self->duration;
}

/* The first and the last are held at 0. */
static double corner_value(const qcr_freedom *own, const double *position, size_t corner)
{
    return corner == 0 || corner + 1 == own->corners
               ? 0
               : qcr_freedom_value(own, position[own->first + corner - 1]);
}

qcr_status qcr_position_assign(qcr_pool *pool, const qcr_optimization *self, const double *position,
                               qcr_assignment *assignments)
{
    const double duration = duration_at(self, position);
    for (size_t i = 0; i < self->freedom_count; i++) {
        const qcr_freedom *own = &self->freedoms[i];
        qcr_waveform *shape;
        assignments[i] = (qcr_assignment){.key = own->key,
                                          .value = qcr_freedom_value(own, position[own->first])};
        if (!own->corners)
            continue;
        QCR_NEW(pool, shape, 1);
        for (size_t k = 0; k < own->corners; k++)
            QCR_TRY(
                qcr_waveform_add(pool, shape,
                                 (qcr_corner){duration * ((double)k / (double)(own->corners - 1)),
                                              corner_value(own, position, k)}));
        assignments[i].shape = shape;
    }
    return QCR_OK;
}

size_t qcr_slew_limit_count(const qcr_optimization *self)
{
    size_t count = 0;
    for (const qcr_freedom *own = self->freedoms; own < self->freedoms + self->freedom_count; own++)
        if (!isnan(own->slew_rate))
            count += 2 * (own->corners - 1);
    return count;
}

static double largest_step(const qcr_optimization *self, const qcr_freedom *own,
                           const double *position)
{
    return own->slew_rate * duration_at(self, position) / (double)(own->corners - 1);
}

void qcr_slew_excesses(const qcr_optimization *self, const double *position, double *excesses)
{
    for (const qcr_freedom *own = self->freedoms; own < self->freedoms + self->freedom_count;
         own++) {
        if (isnan(own->slew_rate))
            continue;
        const double largest = largest_step(self, own, position);
        for (size_t k = 1; k < own->corners; k++) {
            const double step = corner_value(own, position, k) - corner_value(own, position, k - 1);
            *excesses++ = (step - largest) / (own->to - own->from);
            *excesses++ = (-step - largest) / (own->to - own->from);
        }
    }
}

static void hold_near(const qcr_freedom *own, size_t corner, size_t neighbour, double largest,
                      double *position)
{
    const double beside = corner_value(own, position, neighbour);
    const double value = corner_value(own, position, corner);
    if (fabs(value - beside) > largest)
        position[own->first + corner - 1] =
            qcr_freedom_coordinate(own, beside + copysign(largest, value - beside));
}

/* Each corner is first brought within reach of the end, and then of the one before it. */
void qcr_position_limit_slew(const qcr_optimization *self, double *position)
{
    for (const qcr_freedom *own = self->freedoms; own < self->freedoms + self->freedom_count;
         own++) {
        if (isnan(own->slew_rate))
            continue;
        const double largest = largest_step(self, own, position) * (1 - 1e-7);
        const size_t last = own->corners - 1;
        for (size_t k = 1; k < last; k++) {
            hold_near(own, k, last, largest * (double)(last - k), position);
            hold_near(own, k, k - 1, largest, position);
        }
    }
}
