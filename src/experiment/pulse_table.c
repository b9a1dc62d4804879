/* The drive of a shot, as a table for a waveform generator. */
#include <math.h>

#include "base/search.h"
#include "physics/circuit.h"
#include "qcrsim/run.h"
#include "result/table.h"
#include "scenario/resolve.h"
#include "scenario/source.h"
#include "scenario/sweep.h"

static const double most_samples = 5e6;

/* The corners of both waveforms within the shot, and its ends. */
static qcr_status list_corners(qcr_pool *pool, const qcr_settings *settings, double **times,
                               size_t *count)
{
    const qcr_waveform *waveforms[] = {&settings->drive.bias, &settings->drive.ac_index};
    QCR_PUSH(pool, *times, *count, 0);
    QCR_PUSH(pool, *times, *count, settings->run.duration);
    for (size_t w = 0; w < QCR_LENGTH(waveforms); w++)
        for (size_t i = 0; i < waveforms[w]->count; i++)
            QCR_PUSH(pool, *times, *count,
                     fmin(fmax(waveforms[w]->corners[i].time, 0), settings->run.duration));
    *count = qcr_sort_distinct(*times, *count);
    return QCR_OK;
}

static qcr_status list_samples(qcr_pool *pool, const qcr_settings *settings, double rate,
                               double **times, size_t *count)
{
    const double last = ceil(settings->run.duration * rate * (1 - 1e-12));
    if (!(last <= most_samples))
        return QCR_FAIL(QCR_BAD_INPUT, "that is more than the limit of %.0f samples", most_samples);
    QCR_NEW(pool, *times, (size_t)last + 1);
    for (; *count <= (size_t)last; ++*count)
        (*times)[*count] = (double)*count / rate;
    return QCR_OK;
}

/* A step has two rows at one time: with `before`, this is the first of them, or none. */
static qcr_status add_row(const qcr_settings *settings, double time, bool before, qcr_table *table)
{
    const qcr_waveform *waveforms[] = {&settings->drive.bias, &settings->drive.ac_index};
    double row[] = {time, 0, 0};
    bool steps = false;
    for (size_t w = 0; w < QCR_LENGTH(waveforms); w++) {
        const double after = qcr_waveform_at(waveforms[w], (qcr_instant){time, 0});
        row[w + 1] = before ? qcr_waveform_before(waveforms[w], time) : after;
        steps |= row[w + 1] != after;
    }
    row[1] *= qcr_junctions(settings);
    return before && !steps
               ? QCR_OK
               : qcr_table_add_numbers(table, row, isnan(settings->drive.ac_frequency) ? 2 : 3);
}

static qcr_status tabulate(const qcr_settings *settings, double sample_rate, qcr_table *table)
{
    QCR_SCRATCH(scratch);
    double *times = NULL;
    size_t count = 0;
    QCR_TRY(sample_rate > 0 ? list_samples(&scratch, settings, sample_rate, &times, &count)
                            : list_corners(&scratch, settings, &times, &count));
    QCR_TRY(qcr_table_add_headings(table, isnan(settings->drive.ac_frequency)
                                              ? "time (s),total_bias (V)"
                                              : "time (s),total_bias (V),ac_index"));
    for (size_t i = 0; i < count; i++) {
        if (!(sample_rate > 0))
            QCR_TRY(add_row(settings, times[i], true, table));
        QCR_TRY(add_row(settings, times[i], false, table));
    }
    return QCR_OK;
}

qcr_status qcr_pulse_table(const qcr_scenario *scenario, size_t point, double sample_rate,
                           qcr_table **table)
{
    QCR_SCRATCH(scratch);
    __attribute__((cleanup(qcr_point_clear))) qcr_point facts = {0};
    qcr_scenario *captured;
    qcr_settings settings;
    qcr_table *draft;
    *table = NULL;
    QCR_TRY(qcr_sweep_check_point(scenario, point));
    QCR_TRY(qcr_scenario_snapshot(&scratch, scenario, &captured));
    QCR_TRY(qcr_settings_resolve(&scratch, captured, point - 1, qcr_circuit_complete, &settings,
                                 &facts));
    if (settings.run.kind != QCR_SHOTS || !settings.refrigerator.kind)
        return QCR_FAIL(QCR_BAD_INPUT, "%s: only shots of a device have a pulse", scenario->path);
    settings.drive.bias.filtered = NULL;
    if (fabs(settings.drive.gain) > 0)
        qcr_waveform_scale(&settings.drive.bias, 1 / settings.drive.gain);
    QCR_TRY(qcr_table_alloc(&scratch, &draft));
    QCR_TRY(tabulate(&settings, sample_rate, draft));
    return qcr_table_take(draft, table);
}
