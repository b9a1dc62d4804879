/* The differential conductance of a steady run. It has no sampled value. */
#include <math.h>

#include "measure/steady_setup.h"
#include "model/conductance.h"

typedef struct {
    const qcr_steady_setup *setup;
    qcr_exact value, with_heating; /* S */
} conductance;

static qcr_status solve(qcr_pool *pool, void *context, size_t part)
{
    (void)pool, (void)part;
    conductance *self = context;
    const qcr_model *model = self->setup->base.model;
    QCR_TRY(qcr_conductance(model, &self->setup->exact.steady, &self->value));
    if (!qcr_has_heating(&model->settings) || self->setup->base.purpose == QCR_TO_REPLAY)
        return QCR_OK;
    return qcr_conductance_with_heating(model, self->value, &self->with_heating);
}

static qcr_status report_conductance(const void *context, qcr_report *report)
{
    const conductance *self = context;
    if (qcr_model_gate_moves(self->setup->base.model))
        return qcr_point_remark(report->point, QCR_NOTE, "moving_gate",
                                "conductance, cooling_power, frequency_shift and the qcr rates are "
                                "left out: they are found only for a gate that stands still");
    if (self->setup->exact.solved.solvable && !isfinite(self->value.value))
        return qcr_point_remark(report->point, QCR_NOTE, "conductance",
                                "the conductance is left out: the current has a step at this bias");
    QCR_TRY(qcr_report_row(report, "conductance", "S", qcr_exact_only(self->value)));
    if (!qcr_has_heating(&self->setup->base.model->settings))
        return QCR_OK;
    if (!isfinite(self->with_heating.value))
        return qcr_point_remark(report->point, QCR_NOTE, "lock_in",
                                "conductance_with_heating is left out: the electrons' temperature "
                                "has no slope at this bias");
    QCR_TRY(qcr_report_row(report, "conductance_with_heating", "S",
                           qcr_exact_only(self->with_heating)));
    return qcr_point_remark(report->point, QCR_NOTE, "lock_in",
                            "a lock-in measures conductance_with_heating, the slope of the I–V "
                            "curve; conductance holds the electrons' temperature fixed, as only a "
                            "signal far above a megahertz does");
}

qcr_status qcr_measure_conductance(qcr_pool *pool, qcr_setup *setup)
{
    conductance *self;
    if (!setup->model->settings.refrigerator.kind)
        return QCR_OK;
    QCR_NEW(pool, self, 1);
    *self = (conductance){
        .setup = qcr_steady_setup_of(setup), .value = QCR_NOT_KNOWN, .with_heating = QCR_NOT_KNOWN};
    const bool is_solved =
        self->setup->exact.solved.solvable && !qcr_model_gate_moves(setup->model);
    return qcr_setup_add(
        pool, setup,
        (qcr_measurement){
            .self = self, .parts = is_solved, .solve = solve, .report = report_conductance});
}
