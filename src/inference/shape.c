#include "inference/shape.h"

#include <assert.h>
#include <math.h>

#include "base/search.h"
#include "model/extent.h"
#include "model/moments.h"

static const double even_steps = 48;
static const double most_numbers = 5e7; /* of the profiles and the stages of all steps */

/* By how many factors of e the rates change between two times, as far as they matter then. */
static double variation(const qcr_network *network, double start, double end, double *low,
                        double *high)
{
    const double patience = 30 * (end - start);
    double widest = 1;
    network->drive->bound(network->drive, 0, start, end, low, high);
    for (const qcr_jump *jump = network->jumps; jump < network->jumps + network->jump_count; jump++)
        widest = fmax(widest, (1 + patience * jump->rate * high[jump->profile]) /
                                  (1 + patience * jump->rate * low[jump->profile]));
    return log(widest);
}

static qcr_status list_boundaries(qcr_pool *pool, const qcr_model *model, size_t corners,
                                  double **shares, size_t *count)
{
    const qcr_drive *drive = model->network.drive;
    const double intervals = (double)corners - 1;
    for (size_t i = 0; i < corners; i++)
        QCR_PUSH(pool, *shares, *count, (double)i / intervals);
    for (size_t i = 0; i < drive->corner_count; i++) {
        const double share = drive->corners[i] / model->settings.run.duration;
        if (share > 0 && share < 1 && fabs(remainder(share * intervals, 1)) > 1e-6)
            QCR_PUSH(pool, *shares, *count, share);
    }
    *count = qcr_sort_distinct(*shares, *count);
    return QCR_OK;
}

qcr_status qcr_step_grid_init(qcr_pool *pool, const qcr_trial *trial, size_t corners,
                              double fineness, qcr_step_grid *self)
{
    QCR_SCRATCH(scratch);
    const qcr_network *network = &trial->model.network;
    const double duration = trial->model.settings.run.duration;
    double *boundaries = NULL;
    double *low;
    double *high;
    size_t count = 0;
    size_t times = 0;
    *self = (qcr_step_grid){0};
    QCR_NEW(&scratch, low, network->drive->profiles);
    QCR_NEW(&scratch, high, network->drive->profiles);
    QCR_TRY(list_boundaries(&scratch, &trial->model, corners, &boundaries, &count));
    QCR_PUSH(pool, self->shares, times, 0);
    for (size_t i = 0; i + 1 < count; i++) {
        const double length = boundaries[i + 1] - boundaries[i];
        const double change =
            variation(network, boundaries[i] * duration, boundaries[i + 1] * duration, low, high);
        const int steps = (int)ceil(fineness * (0.5 + even_steps * length + 2 * change));
        for (int k = 1; k <= steps; k++)
            QCR_PUSH(pool, self->shares, times, boundaries[i] + length * k / steps);
    }
    self->steps = times - 1;
    return QCR_OK;
}

bool qcr_stepped_shot_gives(const qcr_trial *trial, const char *name)
{
    const qcr_definition *observable = qcr_observables_find(&trial->model.observables, name);
    return observable && observable->form != QCR_FLOW && !observable->follows_drive;
}

static qcr_instant middle_of(const qcr_adjoint *adjoint, size_t step)
{
    return (qcr_instant){(adjoint->times[step] + adjoint->times[step + 1]) / 2, 0};
}

qcr_status qcr_stepped_shot_init(qcr_pool *pool, const qcr_trial *trial, qcr_step_grid grid,
                                 qcr_stepped_shot *self)
{
    const qcr_model *model = &trial->model;
    const qcr_drive *drive = model->network.drive;
    double *times;
    double *profiles;
    double *start;
    if ((double)grid.steps * 2 * (double)(drive->profiles + model->network.state_count) >
        most_numbers)
        return QCR_FAIL(
            QCR_BAD_INPUT,
            "%zu states in %zu time steps are too many for a free shape; use fewer corners",
            model->network.state_count, grid.steps);
    QCR_NEW(pool, times, grid.steps + 1);
    QCR_NEW(pool, profiles, grid.steps * drive->profiles);
    QCR_NEW(pool, start, model->network.state_count);
    *self = (qcr_stepped_shot){
        .trial = trial,
        .adjoint = {
            .network = &model->network, .times = times, .steps = grid.steps, .profiles = profiles}};
    for (size_t i = 0; i <= grid.steps; i++)
        times[i] = grid.shares[i] * model->settings.run.duration;
    for (size_t step = 0; step < grid.steps; step++)
        drive->evaluate(drive, 0, middle_of(&self->adjoint, step), 0, drive->profiles,
                        profiles + step * drive->profiles);
    QCR_TRY(qcr_starting_state(model, &model->device, 0, start));
    return qcr_adjoint_forward(pool, &self->adjoint, start);
}

/* It leaves each state's influence on the observable in *influences. */
static qcr_status read_end(qcr_pool *pool, const qcr_stepped_shot *self, const char *name,
                           double *value, double **influences)
{
    const size_t states = self->adjoint.network->state_count;
    const qcr_definition *observable = qcr_observables_find(&self->trial->model.observables, name);
    QCR_TRY(qcr_trial_quantity(pool, self->trial, observable, influences));
    const qcr_moments moments = qcr_moments_of(*influences, self->adjoint.final, states);
    *value = qcr_observable_value(observable, moments);
    for (size_t s = 0; s < states; s++)
        (*influences)[s] = qcr_observable_influence(observable, moments, (*influences)[s]);
    return QCR_OK;
}

qcr_status qcr_stepped_shot_value(const qcr_stepped_shot *self, const char *name, double *value)
{
    QCR_SCRATCH(scratch);
    double *influences;
    return read_end(&scratch, self, name, value, &influences);
}

/* Turns the derivatives by the profiles into those by the key's value, one for each step. */
static qcr_status sum_over_profiles(const qcr_stepped_shot *self, const qcr_key *key, double nudge,
                                    const double *by_profile, double *by_step)
{
    QCR_SCRATCH(scratch);
    const qcr_bias *bias = self->trial->model.device.bias;
    const size_t count = bias->drive.profiles;
    qcr_corner held[2] = {0}; /* the bias and the ac index */
    qcr_bias nudged = *bias;
    double *profiles;
    QCR_NEW(&scratch, profiles, count);
    nudged.bias = (qcr_waveform){.corners = &held[0], .count = 1};
    nudged.ac_index = (qcr_waveform){.corners = &held[1], .count = 1};
    for (size_t step = 0; step < self->adjoint.steps; step++) {
        held[0].value = qcr_waveform_at(&bias->bias, middle_of(&self->adjoint, step));
        held[1].value = qcr_waveform_at(&bias->ac_index, middle_of(&self->adjoint, step));
        held[!qcr_key_is_bias(key)].value +=
            nudge * qcr_key_gain(&self->trial->model.settings, key);
        nudged.drive.evaluate(&nudged.drive, 0, (qcr_instant){0}, 0, count, profiles);
        for (size_t p = 0; p < count; p++)
            by_step[step] += by_profile[step * count + p] *
                             (profiles[p] - self->adjoint.profiles[step * count + p]) / nudge;
    }
    return QCR_OK;
}

/* A waveform is linear in its corners, behind a filter too. So a corner's derivative is the sum
 * over the steps, weighted with the waveform that is 1 at that corner and 0 at all others. */
static qcr_status sum_over_steps(const qcr_stepped_shot *self, const qcr_waveform *shape,
                                 size_t corner, double time_constant, const double *by_step,
                                 double *sum)
{
    QCR_SCRATCH(scratch);
    qcr_waveform unit = {0};
    for (size_t i = corner > 0 ? corner - 1 : 0; i <= corner + 1 && i < shape->count; i++)
        QCR_TRY(
            qcr_waveform_add(&scratch, &unit, (qcr_corner){shape->corners[i].time, i == corner}));
    assert(unit.count > 0);
    const double end = unit.corners[unit.count - 1].time + QCR_FILTER_MEMORY * time_constant;
    size_t step =
        qcr_count_up_to(self->adjoint.times + 1, self->adjoint.steps - 1, unit.corners[0].time);
    if (time_constant > 0)
        QCR_TRY(qcr_waveform_filter(&scratch, &unit, time_constant));
    for (*sum = 0; step < self->adjoint.steps && self->adjoint.times[step] < end; step++)
        *sum += by_step[step] * qcr_waveform_at(&unit, middle_of(&self->adjoint, step));
    return QCR_OK;
}

qcr_status qcr_stepped_shot_gradient(qcr_stepped_shot *self, const char *name,
                                     qcr_assignment assigned, double nudge, double *gradient)
{
    QCR_SCRATCH(scratch);
    const qcr_model *model = &self->trial->model;
    const double time_constant =
        qcr_key_is_bias(assigned.key) ? model->settings.drive.bias.time_constant : 0;
    double value;
    double *influences;
    double *by_profile;
    double *by_step;
    QCR_NEW(&scratch, by_profile, self->adjoint.steps * model->network.drive->profiles);
    QCR_NEW(&scratch, by_step, self->adjoint.steps);
    QCR_TRY(read_end(&scratch, self, name, &value, &influences));
    QCR_TRY(qcr_adjoint_backward(&self->adjoint, influences, by_profile));
    QCR_TRY(sum_over_profiles(self, assigned.key, nudge, by_profile, by_step));
    for (size_t corner = 0; corner < assigned.shape->count; corner++)
        QCR_TRY(sum_over_steps(self, assigned.shape, corner, time_constant, by_step,
                               &gradient[corner]));
    return QCR_OK;
}
