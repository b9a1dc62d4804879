/* The waveforms that drive the shots, for figures. */
#include <math.h>

#include "measure/shots_setup.h"

enum { MOST_POINTS = 1000 };

/* Its corners and the two ends of the shot. If it has many corners, or is curved by a filter, an
 * even sample. */
static qcr_status report_waveform(qcr_point *point, const char *name, const char *unit,
                                  const qcr_waveform *waveform, double duration)
{
    const bool thinned = waveform->count > MOST_POINTS || waveform->filtered;
    const size_t count = thinned ? MOST_POINTS : waveform->count + 2;
    const qcr_series shape = {
        .name = name, .unit = unit, .axis = "time", .axis_unit = "s", .length = count};
    qcr_series *series;
    QCR_TRY(qcr_point_put_series(point, shape, QCR_X | QCR_EXACT, &series));
    for (size_t i = 0; i < count; i++) {
        qcr_corner corner = {.time = duration * (double)i / (double)(count - 1), .value = NAN};
        if (!thinned && i > 0 && i + 1 < count)
            corner = waveform->corners[i - 1];
        series->x[i] = fmin(fmax(corner.time, 0), duration);
        series->exact[i] = corner.value;
        if (isnan(corner.value) || series->x[i] != corner.time)
            series->exact[i] = qcr_waveform_at(waveform, (qcr_instant){series->x[i], 0});
    }
    return QCR_OK;
}

static qcr_status report_waveforms(const void *context, qcr_report *report)
{
    const qcr_settings *settings = &((const qcr_setup *)context)->model->settings;
    const double duration = settings->run.duration;
    QCR_TRY(report_waveform(report->point, "bias", "V", &settings->drive.bias, duration));
    if (settings->drive.bias.filtered) {
        const qcr_waveform programmed = {.corners = settings->drive.bias.corners,
                                         .count = settings->drive.bias.count};
        QCR_TRY(report_waveform(report->point, "programmed_bias", "V", &programmed, duration));
    }
    if (isnan(settings->drive.ac_frequency))
        return QCR_OK;
    return report_waveform(report->point, "ac_index", "", &settings->drive.ac_index, duration);
}

qcr_status qcr_measure_waveforms(qcr_pool *pool, qcr_setup *setup)
{
    if (setup->model->settings.drive.bias.count == 0)
        return QCR_OK;
    return qcr_setup_add(pool, setup, (qcr_measurement){.self = setup, .report = report_waveforms});
}
