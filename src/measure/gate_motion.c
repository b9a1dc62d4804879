/* A steady run whose gate moves: where the gate was, and a chart of the first replica. */
#include "measure/steady_setup.h"
#include "qcrsim/constants.h"
#include <math.h>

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

static qcr_status prepare(qcr_pool *pool, void *context)
{
    (void)pool;
    qcr_steady_setup *setup = context;
    const double noise_time = setup->base.model->gate.slowest;
    double charted = fmax(setup->units_in_a_row, 1) * setup->job.tick;
    if (noise_time > 0)
        charted = fmin(charted, 20 * noise_time);
    setup->job.slice = charted / QCR_CHART_SLICES;
    return QCR_OK;
}

static qcr_status report_chart(qcr_report *report, const qcr_steady_setup *self)
{
    const qcr_model *model = self->base.model;
    const char *gate_unit = model->refrigerator.gate_unit;
    const double *chart = qcr_slot_in(self->job.sums.chart, self->job.job.tallies);
    const struct {
        const char *name, *unit;
        size_t column;
        double scale;
    } traces[] = {
        {"power_trace", "W", QCR_CHART_COUNTS + QCR_EMITTED, model->settings.symbols.photon},
        {"current_trace", "A", QCR_CHART_COUNTS + QCR_ELECTRONS, QCR_ELEMENTARY_CHARGE},
        {"noise_trace", gate_unit, QCR_CHART_NOISE, model->gate.step},
        {"feedback_trace", gate_unit, QCR_CHART_SETTING, model->gate.step},
    };
    size_t slices = 0;
    while (slices < QCR_CHART_SLICES &&
           chart[slices * QCR_CHART_WIDTH + QCR_CHART_TIME] > self->job.slice / 2)
        slices++;
    const size_t first = qcr_emits_one_frequency(&model->settings) ? 0 : 1;
    for (size_t k = first; slices > 0 && k < QCR_LENGTH(traces) - !self->job.feedback; k++) {
        qcr_series *series;
        QCR_TRY(qcr_point_put_series(report->point,
                                     (qcr_series){.name = traces[k].name,
                                                  .unit = traces[k].unit,
                                                  .axis = "time",
                                                  .axis_unit = "s",
                                                  .length = slices},
                                     QCR_X | QCR_VALUES, &series));
        for (size_t i = 0; i < slices; i++) {
            const double *slice = chart + i * QCR_CHART_WIDTH;
            series->x[i] = ((double)i + 0.5) * self->job.slice;
            series->sampled[i] = traces[k].scale * slice[traces[k].column] / slice[QCR_CHART_TIME];
        }
    }
    return QCR_OK;
}

static qcr_status report_gate(const void *context, qcr_report *report)
{
    QCR_SCRATCH(scratch);
    const qcr_steady_setup *self = context;
    const qcr_model *model = self->base.model;
    double exact[VALUES] = {NAN, NAN};
    qcr_estimates estimates;
    if (!report->samples)
        return QCR_OK;
    if (!self->exact.unknown) {
        double *weights;
        QCR_TRY(qcr_gate_weights(&scratch, &model->gate, &weights));
        estimate(model, weights, exact);
    }
    QCR_TRY(qcr_jackknife(&scratch, qcr_job_tallies(&self->job.job, self->job.sums.gate_times),
                          estimate, model, VALUES, &estimates));
    QCR_TRY(qcr_report_row(report, qcr_label("residual_%s", model->refrigerator.gate_name).text,
                           model->refrigerator.gate_unit,
                           qcr_compare(estimates, RESIDUAL, qcr_exactly(exact[RESIDUAL]))));
    if (self->job.feedback)
        QCR_TRY(qcr_report_row(report, "lock_share", "",
                               qcr_compare(estimates, IN_LOCK, QCR_NOT_KNOWN)));
    return report_chart(report, self);
}

qcr_status qcr_measure_gate_motion(qcr_pool *pool, qcr_setup *setup)
{
    if (!qcr_model_gate_moves(setup->model))
        return QCR_OK;
    return qcr_setup_add(pool, setup,
                         (qcr_measurement){.self = qcr_steady_setup_of(setup),
                                           .prepare = prepare,
                                           .report = report_gate});
}
