/* The rates follow the bias and the ac index of each instant (section II C of the paper). They are
 * bounded over a stretch from the ranges of both. */
#include "physics/bias.h"

#include <math.h>

#include "physics/sidebands.h"
#include "qcrsim/constants.h"

/* Covers the interpolation error of the rates, which need not be monotonic. */
static const double bound_margin = 1e-8;

static double energy_gained(qcr_gain gain, double volts, double gate)
{
    return gain.polarity * QCR_ELEMENTARY_CHARGE * volts + gain.offset + gain.lever * gate;
}

static void evaluate(const qcr_drive *drive, double gate, qcr_instant when, size_t first,
                     size_t count, double *values)
{
    const qcr_bias *self = (const qcr_bias *)drive;
    const double volts = qcr_waveform_at(&self->bias, when);
    qcr_sidebands sidebands;
    qcr_sidebands_init(&sidebands, self->quantum, qcr_waveform_at(&self->ac_index, when));
    for (size_t p = first; p < first + count; p++)
        *values++ = p ? qcr_sidebands_rate(&sidebands, self->refrigerator,
                                           energy_gained(self->gains[p], volts, gate))
                      : 1;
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

static qcr_status merge_corners(qcr_pool *pool, qcr_bias *self)
{
    const qcr_waveform *waveforms[] = {&self->bias, &self->ac_index};
    double *corners;
    size_t count = 0;
    size_t next[] = {0, 0};
    QCR_NEW(pool, corners, self->bias.count + self->ac_index.count);
    while (next[0] < waveforms[0]->count || next[1] < waveforms[1]->count) {
        double times[2];
        for (size_t w = 0; w < 2; w++)
            times[w] =
                next[w] < waveforms[w]->count ? waveforms[w]->corners[next[w]].time : INFINITY;
        const size_t w = times[1] < times[0];
        if (bends(waveforms[w], next[w]++) && (count == 0 || corners[count - 1] < times[w]))
            corners[count++] = times[w];
    }
    self->drive.corners = corners;
    self->drive.corner_count = count;
    return QCR_OK;
}

qcr_status qcr_bias_alloc(qcr_pool *pool, const qcr_refrigerator *refrigerator,
                          const qcr_settings *settings, size_t profiles, qcr_bias **bias)
{
    const double frequency = settings->drive.ac_frequency;
    QCR_NEW(pool, *bias, 1);
    **bias = (qcr_bias){.drive = {profiles, NULL, 0, evaluate, bound, changes},
                        .refrigerator = refrigerator,
                        .bias = settings->drive.bias,
                        .ac_index = settings->drive.ac_index,
                        .quantum = isnan(frequency) ? 0 : QCR_PLANCK * frequency};
    QCR_NEW(pool, (*bias)->gains, profiles);
    return merge_corners(pool, *bias);
}
