/* Reporting a steady run whose gate moved: where the gate was, and a chart of the first replica. */
#include "experiment/steady_study.h"
#include "qcrsim/constants.h"

enum { RESIDUAL, IN_LOCK, VALUES };

/* The gate is in lock within the device's own scale of it: one Dynes width, for the maser. */
static void estimate(const void *context, const double *times, double *values)
{
    const qcr_model *model = context;
    const double window = qcr_gate_scale(&model->settings, &model->refrigerator);
    double total = 0;
    values[RESIDUAL] = values[IN_LOCK] = 0;
    for (size_t g = 0; g < qcr_gate_values(&model->gate); g++) {
        const double value = qcr_gate_value(&model->gate, g);
        total += times[g];
        values[RESIDUAL] += times[g] * value * value;
        values[IN_LOCK] +=
            times[g] * fmin(fmax((window - fabs(value)) / model->gate.step + 0.5, 0), 1);
    }
    values[RESIDUAL] = sqrt(values[RESIDUAL] / total);
    values[IN_LOCK] /= total;
}

static qcr_status report_chart(qcr_report *report, const qcr_steady_study *self,
                               const char *gate_unit)
{
    const qcr_model *model = self->model;
    const double *chart = self->job.job.tallies + self->job.at.chart;
    const struct {
        const char *name, *unit;
        size_t column;
        double scale;
    } traces[] = {
        {"power_trace", "W", QCR_CHART_EMITTED, model->settings.symbols.photon},
        {"current_trace", "A", QCR_CHART_ELECTRONS, QCR_ELEMENTARY_CHARGE},
        {"noise_trace", gate_unit, QCR_CHART_NOISE, model->gate.step},
        {"feedback_trace", gate_unit, QCR_CHART_SETTING, model->gate.step},
    };
    size_t slices = 0;
    while (slices < QCR_CHART_SLICES &&
           chart[slices * QCR_CHART_WIDTH + QCR_CHART_TIME] > self->job.slice / 2)
        slices++;
    for (size_t k = 0; slices > 0 && k < QCR_LENGTH(traces) - !self->job.feedback; k++) {
        qcr_series *series;
        QCR_TRY(qcr_point_put_series(
            report->point,
            (qcr_series){traces[k].name, traces[k].unit, "time", "s", .length = slices},
            QCR_X | QCR_VALUES, &series));
        for (size_t i = 0; i < slices; i++) {
            const double *slice = chart + i * QCR_CHART_WIDTH;
            series->x[i] = ((double)i + 0.5) * self->job.slice;
            series->sampled[i] = traces[k].scale * slice[traces[k].column] / slice[QCR_CHART_TIME];
        }
    }
    return QCR_OK;
}

qcr_status qcr_report_gate(qcr_report *report, const qcr_steady_study *self)
{
    QCR_SCRATCH(scratch);
    const qcr_model *model = self->model;
    const size_t values = qcr_gate_values(&model->gate);
    const bool dot = model->refrigerator.bounded;
    double exact[VALUES] = {NAN, NAN};
    qcr_estimates estimates;
    if (!self->exact.unknown) {
        double *weights;
        QCR_TRY(qcr_gate_weights(&scratch, &model->gate, &weights));
        estimate(model, weights, exact);
    }
    QCR_TRY(qcr_jackknife(&scratch,
                          qcr_job_tallies(&self->job.job, self->job.at.gate_times, values),
                          estimate, model, VALUES, &estimates));
    QCR_TRY(qcr_report_row(report, dot ? "residual_detuning" : "residual_offset_charge",
                           dot ? "J" : "",
                           qcr_compare(estimates, RESIDUAL, qcr_exactly(exact[RESIDUAL]))));
    if (self->job.feedback)
        QCR_TRY(qcr_report_row(report, "lock_share", "",
                               qcr_compare(estimates, IN_LOCK, QCR_NOT_KNOWN)));
    return report_chart(report, self, dot ? "J" : "");
}
