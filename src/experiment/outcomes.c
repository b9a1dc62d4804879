/* What each shot of a run ended with, by replaying them all. */
#include <math.h>
#include <string.h>

#include "base/work.h"
#include "experiment/plan.h"

enum { SHOTS_PER_TASK = 4096 };
static const double most_shots = 1e8;

typedef struct {
    const qcr_experiment *experiment;
    size_t shots;
    double *coordinates[QCR_MAX_COORDINATES], *counts[QCR_MAX_COUNTERS], *arrivals; /* or NULL */
} columns;

typedef struct {
    qcr_recorder recorder;
    const qcr_network *network;
    uint32_t state;
    double counts[QCR_MAX_COUNTERS];
    double arrival;
} follower;

static void count(qcr_recorder *recorder, uint32_t jump, double events)
{
    follower *self = (follower *)recorder;
    const qcr_network *network = self->network;
    const double *steps = qcr_jump_channel(network, &network->jumps[jump])->steps;
    for (size_t c = 0; c < network->counters; c++)
        self->counts[c] += events * steps[c];
}

static qcr_status follow(qcr_recorder *recorder, double time, uint32_t jump, uint32_t state)
{
    follower *self = (follower *)recorder;
    const qcr_network *network = self->network;
    self->state = state;
    if (isnan(self->arrival) && network->states[state].is_reset)
        self->arrival = time;
    if (jump != QCR_NO_JUMP)
        count(recorder, jump, 1);
    return QCR_OK;
}

static qcr_status replay_some(void *context, size_t task)
{
    const columns *self = context;
    const qcr_network *network = &self->experiment->sampled;
    for (size_t shot = task * SHOTS_PER_TASK;
         shot < (task + 1) * SHOTS_PER_TASK && shot < self->shots; shot++) {
        follower own = {
            .recorder = {.record = follow, .count = count}, .network = network, .arrival = NAN};
        QCR_TRY(self->experiment->replay(self->experiment, shot + 1, &own.recorder));
        for (size_t c = 0; c < QCR_MAX_COORDINATES; c++)
            if (self->coordinates[c])
                self->coordinates[c][shot] = network->states[own.state].at[c];
        for (size_t c = 0; c < network->counters; c++)
            self->counts[c][shot] = own.counts[c];
        if (self->arrivals)
            self->arrivals[shot] = own.arrival;
    }
    return QCR_OK;
}

qcr_status qcr_plan_outcomes(const qcr_plan *self, size_t shots, qcr_point *point)
{
    const qcr_network *network = &self->experiment->sampled;
    columns own = {.experiment = self->experiment, .shots = shots};
    if (!qcr_plan_has_shots(self))
        return QCR_FAIL(QCR_BAD_INPUT, "a steady run has no shots");
    if ((double)shots > most_shots)
        return QCR_FAIL(QCR_BAD_INPUT,
                        "that is more than the limit of %g shots to list; ask for fewer",
                        most_shots);
    for (size_t c = 0; c < QCR_MAX_COORDINATES; c++)
        if (network->space.coordinates[c])
            QCR_TRY(qcr_point_put_array(point, network->space.coordinates[c], QCR_VALUES, shots,
                                        &own.coordinates[c]));
    if (network->space.has_reset)
        QCR_TRY(qcr_point_put_array(point, "first_arrival", QCR_VALUES, shots, &own.arrivals));

    for (size_t c = 0; c < network->counters; c++) {
        const char *name = network->counter_names[c];
        if (qcr_point_find_series(point, name))
            name = self->model.counters[c].column.text;
        QCR_TRY(qcr_point_put_array(point, name, QCR_VALUES, shots, &own.counts[c]));
    }
    return qcr_parallel((shots + SHOTS_PER_TASK - 1) / SHOTS_PER_TASK, replay_some, &own);
}
