/* The ranges are doubled until a probe finds nothing at their ends, and are then cut back.
 * boundary.c bounds what that leaves out. */
#include "model/extent.h"

#include <limits.h>
#include <math.h>

#include "base/work.h"
#include "master/steady.h"
#include "network/derive.h"

/* A steady state is cut off where it has fallen to 1e-18 of its peak. */
static const double depth = 41.5;

qcr_status qcr_occupation_init(qcr_pool *pool, qcr_extent extent, qcr_occupation *self)
{
    const size_t charges = (size_t)(extent.highest_charge - extent.lowest_charge) + 1;
    const size_t count = charges + (size_t)extent.highest_level + 1;
    self->extent = extent;
    QCR_NEW(pool, self->charges, count);
    self->levels = self->charges + charges;
    for (size_t i = 0; i < count; i++)
        self->charges[i] = -INFINITY;
    return QCR_OK;
}

void qcr_occupation_note(qcr_occupation *self, qcr_state state, double logarithm)
{
    double *charge = &self->charges[qcr_charge(state) - self->extent.lowest_charge];
    double *level = &self->levels[qcr_level(state)];
    if (logarithm > *charge)
        *charge = logarithm;
    if (logarithm > *level)
        *level = logarithm;
}

void qcr_occupation_charges(const qcr_occupation *self, double floor, qcr_extent *needed)
{
    for (int q = self->extent.lowest_charge; q <= self->extent.highest_charge; q++) {
        if (self->charges[q - self->extent.lowest_charge] > floor) {
            if (q - 1 < needed->lowest_charge)
                needed->lowest_charge = q - 1;
            if (q + 1 > needed->highest_charge)
                needed->highest_charge = q + 1;
        }
    }
}

/* Walks from `start` until the levels are far below the highest so far. That is the end of the
 * distribution, or a barrier that no trajectory crosses. Returns a level past the extent if there
 * is neither. */
static int end_of_branch(const qcr_occupation *seen, int start, int direction)
{
    double peak = -INFINITY;
    int level = start;
    for (int empty = 0; level >= seen->extent.lowest_level && level <= seen->extent.highest_level;
         level += direction) {
        peak = fmax(peak, seen->levels[level]);
        empty =
            seen->levels[level] < peak - depth || (isinf(peak) && direction > 0) ? empty + 1 : 0;
        if (empty == 4)
            break;
    }
    return level;
}

/* A thermal distribution says where it will end. Going there at once spares the slow attempts on
 * the way, above all if that is past the limits. 0 for any other shape. */
static int thermal_end(const qcr_occupation *seen)
{
    const int top = seen->extent.highest_level;
    const double early = (seen->levels[top / 4] - seen->levels[top / 2]) / (top / 4.0);
    const double late = (seen->levels[top / 2] - seen->levels[3 * top / 4]) / (top / 4.0);
    const bool thermal = early > 0 && late > 0.5 * early && late < 1.2 * early;
    return thermal && top > 64 ? (int)fmin(0.5 * depth / late, QCR_MAX_STATES) : 0;
}

/* Low levels are cut off only if another branch lies beyond a barrier there. */
static void find_levels(const qcr_occupation *seen, int start, qcr_extent *needed)
{
    int top = end_of_branch(seen, start, 1);
    if (top > seen->extent.highest_level)
        top = (int)fmax(top, thermal_end(seen));
    int bottom = end_of_branch(seen, start, -1);
    bool branch_below = false;
    for (int level = 0; level < bottom; level++)
        branch_below |= seen->levels[level] > seen->levels[bottom] + depth / 4;
    bottom = branch_below ? bottom : 0;
    if (top > needed->highest_level)
        needed->highest_level = top;
    if (bottom < needed->lowest_level)
        needed->lowest_level = bottom;
}

static qcr_status probe_steady_at(const qcr_settings *settings, const qcr_device *device,
                                  double gate, qcr_extent *needed)
{
    QCR_SCRATCH(scratch);
    qcr_network frozen;
    qcr_occupation seen;
    double *logarithms;
    QCR_TRY(qcr_stop_check());
    QCR_TRY(qcr_network_freeze(&scratch, &device->network, gate, 0, &frozen));
    QCR_TRY(qcr_occupation_init(&scratch, device->extent, &seen));
    QCR_NEW(&scratch, logarithms, frozen.state_count);
    QCR_TRY(qcr_steady_logarithms(&frozen, logarithms));
    double peak = -INFINITY;
    for (size_t s = 0; s < frozen.state_count; s++) {
        qcr_occupation_note(&seen, frozen.states[s], logarithms[s]);
        peak = fmax(peak, logarithms[s]);
    }
    qcr_occupation_charges(&seen, peak - depth, needed);
    find_levels(&seen, qcr_initial_level(settings), needed);
    return QCR_OK;
}

static qcr_status probe_steady(const qcr_model *model, const qcr_settings *settings,
                               const qcr_device *device, void *context, qcr_extent *needed)
{
    (void)context;
    for (size_t g = 0; g < qcr_gate_values(&model->gate); g++)
        QCR_TRY(probe_steady_at(settings, device, qcr_gate_value(&model->gate, g), needed));
    return QCR_OK;
}

/* A dot's charges and a qubit's levels are what they are, and a given start must be inside. */
static void hold_to_device(const qcr_model *model, const qcr_device *device, qcr_extent *needed)
{
    const double charge = model->settings.initial.charge.number;
    if (qcr_charge_is_endless(&model->refrigerator)) {
        needed->lowest_charge = (int)fmin(needed->lowest_charge, charge);
        needed->highest_charge = (int)fmax(needed->highest_charge, charge);
    } else {
        needed->lowest_charge = device->extent.lowest_charge;
        needed->highest_charge = device->extent.highest_charge;
    }
    if (!device->circuit.is_endless) {
        needed->lowest_level = 0;
        needed->highest_level = device->extent.highest_level;
    }
}

static bool grow(qcr_extent *extent, qcr_extent needed)
{
    const int more_charges = (extent->highest_charge - extent->lowest_charge) / 2 + 2;
    const qcr_extent before = *extent;
    if (needed.lowest_charge < before.lowest_charge)
        extent->lowest_charge -= more_charges;
    if (needed.highest_charge > before.highest_charge)
        extent->highest_charge += more_charges;
    if (needed.highest_level > before.highest_level)
        extent->highest_level = (int)fmax(2 * before.highest_level, needed.highest_level);
    return extent->lowest_charge != before.lowest_charge ||
           extent->highest_charge != before.highest_charge ||
           extent->highest_level != before.highest_level;
}

qcr_extent qcr_extent_union(qcr_extent a, qcr_extent b)
{
    return (qcr_extent){.lowest_charge = (int)fmin(a.lowest_charge, b.lowest_charge),
                        .highest_charge = (int)fmax(a.highest_charge, b.highest_charge),
                        .lowest_level = (int)fmin(a.lowest_level, b.lowest_level),
                        .highest_level = (int)fmax(a.highest_level, b.highest_level)};
}

void qcr_extent_widen(qcr_extent *extent, unsigned boundaries)
{
    qcr_extent needed = *extent;
    needed.lowest_charge -= (boundaries & qcr_boundary(QCR_CHARGE, false)) != 0;
    needed.highest_charge += (boundaries & qcr_boundary(QCR_CHARGE, true)) != 0;
    needed.highest_level += (boundaries & qcr_boundary(QCR_LEVEL, true)) != 0;
    grow(extent, needed);
}

static qcr_status try_extent(const qcr_model *model, const qcr_settings *settings,
                             qcr_extent_probe *probe, void *context, qcr_extent extent,
                             qcr_extent *needed)
{
    QCR_SCRATCH(scratch);
    qcr_device device;
    *needed = (qcr_extent){.lowest_charge = INT_MAX,
                           .highest_charge = INT_MIN,
                           .lowest_level = INT_MAX,
                           .highest_level = 0};
    QCR_TRY(qcr_device_build(&scratch, settings, &model->refrigerator, extent, &device));
    QCR_TRY(probe(model, settings, &device, context, needed));
    hold_to_device(model, &device, needed);
    return QCR_OK;
}

qcr_status qcr_extent_refuse(const qcr_settings *settings, qcr_extent extent)
{
    if (extent.highest_level > extent.highest_charge - extent.lowest_charge)
        return QCR_REFUSE(settings, "environment.decay_rate",
                          "the resonator heats without bound, or past %d photons (%s); "
                          "give it more loss, or less heat or gain",
                          extent.highest_level / 2, qcr_last_error());
    return QCR_REFUSE(settings, "refrigerator.capacitance",
                      "the island's charge spreads from %d to %d and further (%s); "
                      "so large an island has no blockade to speak of: give it `charging_energy: "
                      "0` in place of its capacitance",
                      extent.lowest_charge, extent.highest_charge, qcr_last_error());
}

qcr_status qcr_extent_find(const qcr_model *model, const qcr_settings *settings,
                           qcr_extent_probe *probe, void *context, qcr_extent *extent)
{
    qcr_extent needed;
    do {
        const qcr_status status = try_extent(model, settings, probe, context, *extent, &needed);
        QCR_TRY(status == QCR_BAD_INPUT ? qcr_extent_refuse(settings, *extent) : status);
    } while (grow(extent, needed));
    *extent = needed;
    return QCR_OK;
}

void qcr_before_start_init(const qcr_settings *settings, qcr_before_start *self)
{
    *self = (qcr_before_start){.settings = *settings, .bias.value = settings->initial.bias};
    if (isnan(settings->initial.bias)) {
        self->bias.value = qcr_waveform_before(&settings->drive.bias, 0);
        self->index.value = qcr_waveform_before(&settings->drive.ac_index, 0);
    }
    self->settings.drive.bias = (qcr_waveform){.corners = &self->bias, .count = 1};
    self->settings.drive.ac_index = (qcr_waveform){.corners = &self->index, .count = 1};
}

qcr_status qcr_resting_state(const qcr_device *device, double gate, double *probabilities)
{
    QCR_SCRATCH(scratch);
    double *logarithms = probabilities;
    qcr_network frozen;
    qcr_occupation seen;
    QCR_TRY(qcr_network_freeze(&scratch, &device->network, gate, 0, &frozen));
    QCR_TRY(qcr_occupation_init(&scratch, device->extent, &seen));
    QCR_TRY(qcr_steady_logarithms(&frozen, logarithms));
    for (size_t s = 0; s < frozen.state_count; s++)
        qcr_occupation_note(&seen, frozen.states[s], logarithms[s]);
    const int top = end_of_branch(&seen, device->extent.lowest_level, 1);
    for (size_t s = 0; s < frozen.state_count; s++)
        if (qcr_level(frozen.states[s]) > top)
            logarithms[s] = -INFINITY;
    return qcr_probabilities_from_logarithms(logarithms, frozen.state_count);
}

qcr_status qcr_starting_state(const qcr_model *model, const qcr_device *device, double gate,
                              double *start)
{
    QCR_SCRATCH(scratch);
    if (isnan(model->settings.initial.bias)) {
        qcr_initial_state(&model->settings, &model->refrigerator, device, gate, start);
        return QCR_OK;
    }

    qcr_before_start before;
    qcr_device idle;
    qcr_before_start_init(&model->settings, &before);
    QCR_TRY(
        qcr_device_build(&scratch, &before.settings, &model->refrigerator, device->extent, &idle));
    return qcr_resting_state(&idle, gate, start);
}

qcr_status qcr_extent_at_start(const qcr_model *model, qcr_extent *extent)
{
    const qcr_settings *settings = &model->settings;
    *extent =
        qcr_initial_extent(settings, &model->refrigerator, model->gate.reach * model->gate.step);
    if (settings->run.kind == QCR_STEADY)
        return qcr_extent_find(model, settings, probe_steady, NULL, extent);
    if (!isnan(settings->initial.bias)) {
        qcr_before_start before;
        qcr_before_start_init(&model->settings, &before);
        QCR_TRY(qcr_extent_find(model, &before.settings, probe_steady, NULL, extent));
    }
    return QCR_OK;
}
