#include "model/peaks.h"

#include <math.h>

#include "base/search.h"
#include "master/evolution.h"
#include "model/extent.h"

static const double least_excitation = 1e-6; /* that is worth six digits */
static const double survey_tolerance = 1e-4;
static const double step_growth = 0.5; /* of the time since the last corner */
enum { MOST_CORNERS = 64, EVEN_STEPS = 16 };

/* The largest rate of a jump between two levels, at any time of the shot. */
static qcr_status fastest_exchange(const qcr_model *model, double *fastest)
{
    QCR_SCRATCH(scratch);
    const qcr_network *network = &model->network;
    const qcr_circuit *circuit = &model->device.circuit;
    double *low;
    double *high;
    QCR_NEW(&scratch, low, network->drive->profiles);
    QCR_NEW(&scratch, high, network->drive->profiles);
    network->drive->bound(network->drive, 0, 0, model->settings.run.duration, low, high);
    *fastest = 0;
    for (const qcr_jump *jump = network->jumps; jump < network->jumps + network->jump_count; jump++)
        if (qcr_circuit_level(circuit, network->states[jump->from]) !=
            qcr_circuit_level(circuit, network->states[jump->to]))
            *fastest = fmax(*fastest, jump->rate * high[jump->profile]);
    return QCR_OK;
}

/* The times of the least and the greatest value among the corners of a shot. */
static qcr_status add_extremes(qcr_pool *pool, const qcr_waveform *waveform, double duration,
                               double **times, size_t *count)
{
    qcr_corner least = {.value = INFINITY};
    qcr_corner greatest = {.value = -INFINITY};
    for (const qcr_corner *own = waveform->corners; own < waveform->corners + waveform->count;
         own++) {
        if (own->time < 0 || own->time > duration)
            continue;
        if (own->value < least.value)
            least = *own;
        if (own->value > greatest.value)
            greatest = *own;
    }
    /* The value may be the one before a step. */
    const double before = 1 - 1e-12;
    const double added[] = {least.time, least.time * before, greatest.time, greatest.time * before};
    for (size_t i = 0; i < QCR_LENGTH(added); i++)
        QCR_PUSH(pool, *times, *count, added[i]);
    return QCR_OK;
}

qcr_status qcr_survey_times(qcr_pool *pool, const qcr_model *model, double **times, size_t *count)
{
    const qcr_drive *drive = model->network.drive;
    const double duration = model->settings.run.duration;
    *times = NULL;
    *count = 0;
    QCR_PUSH(pool, *times, *count, 0);
    if (model->settings.run.kind == QCR_STEADY)
        return QCR_OK;
    double fastest;
    QCR_TRY(fastest_exchange(model, &fastest));
    const size_t last = qcr_drive_corners_passed(drive, duration);
    const size_t stride = (last - qcr_drive_corners_passed(drive, 0)) / MOST_CORNERS + 1;
    const double longest = duration / EVEN_STEPS;
    const double shortest = stride > 1 ? longest : fmax(0.3 / fastest, 1e-9 * duration);
    for (double time = 0, corner = 0; time < duration;) {
        const size_t next = qcr_drive_corners_passed(drive, time) + stride - 1;
        const double end = next < last ? drive->corners[next] : duration;
        time = fmin(time + fmin(fmax(step_growth * (time - corner), shortest), longest), end);
        if (time == end)
            corner = time;
        QCR_PUSH(pool, *times, *count, time);
    }
    QCR_TRY(add_extremes(pool, &model->settings.drive.bias, duration, times, count));
    QCR_TRY(add_extremes(pool, &model->settings.drive.ac_index, duration, times, count));
    *count = qcr_sort_distinct(*times, *count);
    return QCR_OK;
}

qcr_status qcr_peaks_init(qcr_pool *pool, const qcr_device *device, qcr_peaks *self)
{
    *self = (qcr_peaks){0};
    QCR_NEW(pool, self->of_level, device->circuit.levels);
    return QCR_OK;
}

qcr_status qcr_peaks_raise(qcr_peaks *self, const qcr_device *device, const double *probabilities)
{
    QCR_SCRATCH(scratch);
    const qcr_circuit *circuit = &device->circuit;
    const int transmon_levels = circuit->sublevels > 1 ? circuit->sublevels : circuit->levels;
    double *of_level;
    QCR_NEW(&scratch, of_level, circuit->levels);
    for (size_t s = 0; s < device->network.state_count; s++)
        of_level[qcr_circuit_level(circuit, device->network.states[s])] += probabilities[s];
    double excited = 0;
    double of_top = 0;
    double below_top = 0;
    for (int level = 0; level < circuit->levels; level++) {
        self->of_level[level] = fmax(self->of_level[level], of_level[level]);
        if (level % transmon_levels > 0)
            excited += of_level[level];
        if (level % transmon_levels == transmon_levels - 1)
            of_top += of_level[level];
        if (level % transmon_levels == transmon_levels - 2)
            below_top += of_level[level];
    }
    self->excited = fmax(self->excited, excited);
    self->of_top = fmax(self->of_top, of_top);
    self->below_top = fmax(self->below_top, below_top);
    return QCR_OK;
}

static qcr_status follow_shot(const qcr_model *model, qcr_peaks *self)
{
    QCR_SCRATCH(scratch);
    const qcr_equation equation = {.network = &model->network,
                                   .tolerance = survey_tolerance,
                                   .rough = true,
                                   .spans_corners = qcr_spanning_pays(model->network.drive)};
    qcr_evolution evolution;
    double *times;
    size_t count;
    QCR_TRY(qcr_survey_times(&scratch, model, &times, &count));
    QCR_TRY(qcr_evolution_init(&scratch, equation, qcr_model_start(model), 0, &evolution));
    for (size_t k = 0; k < count; k++) {
        QCR_TRY(qcr_evolution_advance(&evolution, times[k]));
        QCR_TRY(qcr_peaks_raise(self, &model->device, evolution.vector));
    }
    return QCR_OK;
}

qcr_status qcr_peaks_find(qcr_pool *pool, const qcr_model *model, qcr_peaks *self)
{
    QCR_SCRATCH(scratch);
    double *probabilities;
    QCR_TRY(qcr_peaks_init(pool, &model->device, self));
    if (model->settings.run.kind == QCR_SHOTS)
        return follow_shot(model, self);
    QCR_NEW(&scratch, probabilities, model->network.state_count);
    QCR_TRY(qcr_resting_state(&model->device, 0, probabilities));
    return qcr_peaks_raise(self, &model->device, probabilities);
}

/* The populations are taken to go on falling by the ratio of the two highest. */
double qcr_transmon_levels_needed(const qcr_settings *settings, const qcr_peaks *peaks)
{
    const double levels = qcr_transmon_levels(settings);
    const double empty_level = QCR_EXACT_ACCURACY * fmax(peaks->excited, least_excitation);
    if (peaks->of_top <= empty_level || settings->has_older_model)
        return levels;
    double more = levels;
    if (peaks->below_top > 2 * peaks->of_top)
        more = ceil(log(peaks->of_top / empty_level) / log(peaks->below_top / peaks->of_top));
    return fmin(levels + fmin(more, levels), settings->most_transmon_levels);
}
