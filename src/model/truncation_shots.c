/* A first guess at the extent that a shot needs, from a rough evolution of the master equation that
 * is looked at now and then. It can miss a short pulse, which boundary.c then finds. The first
 * sampler stopped here, so its runs are replayed only as long as this guess stays the same. */
#include <math.h>

#include "master/evolution.h"
#include "model/extent.h"

enum { LOOKS = 32, MOST_CORNERS = 64, GATES_TRIED = 9 };

typedef struct {
    qcr_pool *pool;
    qcr_occupation *seen;
    double floor; /* the logarithm of a probability that counts as nothing */
    double tolerance;
    double events;
} survey;

/* The next of evenly spaced times, or of the corners if they are few. */
static double next_look(const qcr_drive *drive, double time, double duration)
{
    const size_t passed = qcr_drive_corners_passed(drive, time);
    const double even =
        fmin(duration * (floor(time / duration * LOOKS + 1e-6) + 1) / LOOKS, duration);
    return drive->corner_count <= MOST_CORNERS && passed < drive->corner_count
               ? fmin(even, drive->corners[passed])
               : even;
}

bool qcr_truncation_spans_corners(const qcr_model *model, const qcr_drive *drive)
{
    return qcr_spanning_pays(drive) && !model->sampler.earlier_sampler;
}

static qcr_status follow(const qcr_model *model, const qcr_device *device, double gate,
                         survey *self, bool *overflows)
{
    QCR_SCRATCH(scratch);
    const qcr_network *network = &device->network;
    const double duration = model->settings.run.duration;
    qcr_evolution evolution;
    double *start;
    QCR_NEW(&scratch, start, network->state_count);
    QCR_TRY(qcr_starting_state(model, device, gate, start));
    const qcr_equation equation = {.network = network,
                                   .tolerance = self->tolerance,
                                   .gate = gate,
                                   .rough = true,
                                   .spans_corners =
                                       qcr_truncation_spans_corners(model, network->drive)};
    QCR_TRY(qcr_evolution_init(&scratch, equation, start, 0, &evolution));
    for (double events = 0;;) {
        for (size_t s = 0; s < network->state_count; s++) {
            const double logarithm = log(fmax(evolution.vector[s], 1e-300));
            qcr_occupation_note(self->seen, network->states[s], logarithm);
            *overflows |= network->states[s].boundaries && logarithm > self->floor;
        }
        self->events = fmax(self->events, events);
        if (*overflows || evolution.time >= duration)
            return QCR_OK;
        const double before = evolution.time;
        QCR_TRY(qcr_evolution_advance(&evolution, next_look(network->drive, before, duration)));
        events += qcr_evolution_event_rate(&evolution) * (evolution.time - before);
    }
}

static qcr_status probe_shots(const qcr_model *model, const qcr_settings *settings,
                              const qcr_device *device, void *context, qcr_extent *needed)
{
    (void)settings;
    survey *self = context;
    const int reach = model->gate.reach;
    const int tried = 2 * reach + 1 < GATES_TRIED ? reach : GATES_TRIED / 2;
    bool overflows = false;
    QCR_TRY(qcr_occupation_init(self->pool, device->extent, self->seen));
    for (int k = -tried; k <= tried && !overflows; k++)
        QCR_TRY(
            follow(model, device, k ? model->gate.step * reach * k / tried : 0, self, &overflows));
    qcr_occupation_charges(self->seen, self->floor, needed);
    needed->lowest_level = 0;
    for (int level = 0; level <= device->extent.highest_level; level++)
        if (self->seen->levels[level] > self->floor)
            needed->highest_level = level + 3;
    return QCR_OK;
}

qcr_status qcr_truncate_shots(qcr_pool *pool, qcr_model *model, qcr_extent *extent,
                              qcr_occupation *seen)
{
    const bool rare = model->settings.rare.failure || model->settings.rare.tails;
    survey look = {.pool = pool,
                   .seen = seen,
                   .floor = log(rare ? 1e-18 : 1e-13),
                   .tolerance = rare ? 1e-6 : 1e-3};
    QCR_TRY(qcr_extent_find(model, &model->settings, probe_shots, &look, extent));
    model->events_per_shot = look.events;
    return QCR_OK;
}
