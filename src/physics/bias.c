/* The rates follow the bias and the ac index of each instant (section II C of the paper). They are
 * bounded over a stretch from the ranges of both. */
#include "physics/bias.h"

#include <math.h>
#include <stdlib.h>

#include "base/search.h"
#include "physics/sidebands.h"
#include "qcrsim/constants.h"

/* Covers the interpolation error of the rates, which need not be monotonic. */
static const double bound_margin = 1e-8;

/* A pulse with fewer corners has few draws to thin. */
enum { CORNERS_FOR_ESTIMATES = 64 };

static double energy_gained(qcr_gain gain, double volts, double gate)
{
    return gain.polarity * QCR_ELEMENTARY_CHARGE * volts + gain.offset + gain.lever * gate;
}

static void evaluate_directly(const qcr_bias *self, double gate, double volts, double index,
                              size_t first, size_t count, double *values)
{
    qcr_sidebands sidebands;
    qcr_sidebands_init(&sidebands, self->quantum, index);
    for (size_t p = first; p < first + count; p++)
        *values++ = p ? qcr_sidebands_rate(&sidebands, self->refrigerator,
                                           energy_gained(self->gains[p], volts, gate))
                      : 1;
}

static bool look_up(const qcr_bias *self, double gate, double volts, double index, size_t first,
                    size_t count, double *values)
{
    if (!self->table || gate != 0 || index != self->tabled_index || volts == 0 ||
        !qcr_bias_table_at(self->table, volts, first, count, values))
        return false;
    if (first == 0)
        values[0] = 1;
    return true;
}

/* Zero bias is left out of the table, so that its currents cancel to the last bit. */
static void evaluate(const qcr_drive *drive, double gate, qcr_instant when, size_t first,
                     size_t count, double *values)
{
    const qcr_bias *self = (const qcr_bias *)drive;
    const double volts = qcr_waveform_at(&self->bias, when);
    const double index = qcr_waveform_at(&self->ac_index, when);
    if (!look_up(self, gate, volts, index, first, count, values))
        evaluate_directly(self, gate, volts, index, first, count, values);
}

static double estimate(const qcr_drive *drive, qcr_instant when, size_t profile)
{
    const qcr_bias *self = (const qcr_bias *)drive;
    double volts;
    if (!qcr_waveform_sketch_at(&self->sketch, when.origin + when.offset, &volts))
        volts = qcr_waveform_at(&self->bias, when);
    return qcr_bias_table_estimate(self->table, volts, profile);
}

static void evaluate_for_table(const void *context, double volts, double *values)
{
    const qcr_bias *self = context;
    evaluate_directly(self, 0, volts, self->tabled_index, 0, self->drive.profiles, values);
}

qcr_status qcr_bias_tabulate(qcr_pool *pool, qcr_bias *self)
{
    const qcr_refrigerator *refrigerator = self->refrigerator;
    self->thermal = QCR_BOLTZMANN * refrigerator->temperature / QCR_ELEMENTARY_CHARGE;
    qcr_bias_functions functions = {.evaluate = evaluate_for_table,
                                    .context = self,
                                    .profiles = self->drive.profiles,
                                    .thermal = self->thermal,
                                    .with_estimates =
                                        self->drive.corner_count >= CORNERS_FOR_ESTIMATES};
    double index[2];
    qcr_waveform_extremes(&self->bias, functions.range);
    qcr_waveform_extremes(&self->ac_index, index);
    self->tabled_index = index[0];
    if (functions.range[0] == functions.range[1] || index[0] != index[1] ||
        !refrigerator->is_metal || refrigerator->lead.first_sampler)
        return QCR_OK;
    QCR_TRY(qcr_bias_table_alloc(pool, functions, &self->table));
    if (!self->table)
        return QCR_OK;
    self->drive.integrate = qcr_bias_integrate;
    if (!functions.with_estimates)
        return QCR_OK;
    self->drive.estimate = estimate;
    /* An estimate's error is mostly left to the sketch: the table takes an eighth of it. */
    return qcr_waveform_sketch_init(pool, &self->bias, 0.8 * QCR_ESTIMATE_ERROR * functions.thermal,
                                    &self->sketch);
}

/* A metal's rate never falls with the energy, so its ends are those of the bias. */
static bool bound_by_table(const qcr_bias *self, double gate, const double volts[2], double *low,
                           double *high)
{
    const size_t count = self->drive.profiles;
    if (!look_up(self, gate, volts[0], self->tabled_index, 0, count, low) ||
        !look_up(self, gate, volts[1], self->tabled_index, 0, count, high))
        return false;
    for (size_t p = 1; p < count; p++) {
        const double ends[] = {low[p], high[p]};
        const bool falls = ends[1] < ends[0];
        low[p] = ends[falls] * (1 - bound_margin);
        high[p] = ends[!falls] * (1 + bound_margin);
    }
    return true;
}

void qcr_bias_tunnelling(const qcr_bias *self, double gate, double time, qcr_tunnelling *profiles)
{
    const qcr_instant when = {time, 0};
    const double volts = qcr_waveform_at(&self->bias, when);
    qcr_sidebands sidebands;
    qcr_sidebands_init(&sidebands, self->quantum, qcr_waveform_at(&self->ac_index, when));
    profiles[0] = (qcr_tunnelling){0};
    for (size_t p = 1; p < self->drive.profiles; p++) {
        profiles[p] = qcr_sidebands_tunnelling(&sidebands, self->refrigerator,
                                               energy_gained(self->gains[p], volts, gate));
        profiles[p].slope *= self->gains[p].polarity * QCR_ELEMENTARY_CHARGE;
    }
}

static bool changes(const qcr_drive *drive, double start, double end)
{
    const qcr_bias *self = (const qcr_bias *)drive;
    double volts[2];
    double index[2];
    qcr_waveform_range(&self->bias, start, end, volts);
    qcr_waveform_range(&self->ac_index, start, end, index);
    return volts[0] != volts[1] || index[0] != index[1];
}

static void bound(const qcr_drive *drive, double gate, double start, double end, double *low,
                  double *high)
{
    const qcr_bias *self = (const qcr_bias *)drive;
    if (!changes(drive, start, end)) {
        evaluate(drive, gate, (qcr_instant){start, 0}, 0, drive->profiles, low);
        for (size_t p = 0; p < drive->profiles; p++)
            high[p] = low[p];
        return;
    }
    double volts[2];
    double index[2];
    qcr_sidebands weakest;
    qcr_sidebands strongest;
    qcr_waveform_range(&self->bias, start, end, volts);
    qcr_waveform_range(&self->ac_index, start, end, index);
    if (bound_by_table(self, gate, volts, low, high))
        return;
    qcr_sidebands_bound(self->quantum, index, &weakest, &strongest);
    low[0] = high[0] = 1;
    for (size_t p = 1; p < drive->profiles; p++) {
        const qcr_gain gain = self->gains[p];
        const double energy[] = {energy_gained(gain, volts[gain.polarity < 0], gate),
                                 energy_gained(gain, volts[gain.polarity > 0], gate)};
        double range[2];
        qcr_sidebands_rate_range(&weakest, &strongest, self->refrigerator, energy, range);
        low[p] = range[0] * (1 - bound_margin);
        high[p] = range[1] * (1 + bound_margin);
    }
}

/* Whether a waveform bends or steps at a corner. A sample on a flat stretch is no corner. */
static bool bends(const qcr_waveform *waveform, size_t i)
{
    const qcr_corner *corner = &waveform->corners[i];
    return (i > 0 && corner[-1].value != corner->value) ||
           (i + 1 < waveform->count && corner[1].value != corner->value);
}

typedef struct {
    double *times;
    size_t count;
} corner_list;

/* Behind a filter, a bend starts a transient that a long step could pass over. So where the next
 * corner is far, a few times within the transient count as corners too. */
static qcr_status list_corners(qcr_pool *pool, const qcr_waveform *waveform, corner_list *list)
{
    static const double stages[] = {3, 12, QCR_FILTER_MEMORY}; /* in time constants */
    double next_bend = INFINITY;
    for (size_t i = waveform->count; i-- > 0;) {
        const double time = waveform->corners[i].time;
        if (!bends(waveform, i))
            continue;
        QCR_PUSH(pool, list->times, list->count, time);
        for (size_t k = 0; waveform->filtered && k < QCR_LENGTH(stages); k++)
            if (time + 1.5 * stages[k] * waveform->time_constant < next_bend)
                QCR_PUSH(pool, list->times, list->count,
                         time + stages[k] * waveform->time_constant);
        next_bend = time;
    }
    return QCR_OK;
}

static qcr_status merge_corners(qcr_pool *pool, qcr_bias *self)
{
    corner_list list = {0};
    QCR_TRY(list_corners(pool, &self->bias, &list));
    QCR_TRY(list_corners(pool, &self->ac_index, &list));
    self->drive.corners = list.times;
    self->drive.corner_count = qcr_sort_distinct(list.times, list.count);
    return QCR_OK;
}

qcr_status qcr_bias_alloc(qcr_pool *pool, const qcr_refrigerator *refrigerator,
                          const qcr_settings *settings, qcr_bias **bias)
{
    const double frequency = settings->drive.ac_frequency;
    qcr_bias *self;
    QCR_NEW(pool, self, 1);
    *self = (qcr_bias){.drive = {.evaluate = evaluate, .bound = bound, .changes = changes},
                       .refrigerator = refrigerator,
                       .bias = settings->drive.bias,
                       .ac_index = settings->drive.ac_index,
                       .quantum = isnan(frequency) ? 0 : QCR_PLANCK * frequency};
    *bias = self;
    QCR_PUSH(pool, self->gains, self->drive.profiles, (qcr_gain){0});
    return merge_corners(pool, self);
}
