/* The differential conductance of a steady state, by linear response and without differences.
 *
 * A change of the bias changes the rate of each jump. Each extra jump adds its own step to the
 * count of electrons, and the difference between what its two states will add in all the future. */
#include <math.h>

#include "measure/steady_setup.h"
#include "qcrsim/constants.h"

static const double rate_error = 1e-10;
static const double future_rounding = 1e-13;

typedef struct {
    const qcr_steady_setup *setup;
    qcr_exact value; /* S */
} conductance;

/* The electrons that each state will count, beyond those of the steady state. */
static qcr_status future_counts(qcr_pool *pool, const qcr_steady *steady, double **future)
{
    const qcr_network *network = steady->network;
    QCR_NEW(pool, *future, network->state_count);
    for (const qcr_jump *jump = network->jumps; jump < network->jumps + network->jump_count; jump++)
        (*future)[jump->from] += jump->rate * qcr_jump_step(network, jump, QCR_ELECTRONS);
    qcr_steady_future_excess(steady, *future);
    return QCR_OK;
}

static qcr_status solve(qcr_pool *pool, void *context, size_t part)
{
    (void)pool, (void)part;
    QCR_SCRATCH(scratch);
    conductance *self = context;
    const qcr_model *model = self->setup->base.model;
    const qcr_network *network = &model->network;
    const qcr_steady *steady = &self->setup->exact.steady;
    qcr_tunnelling *profiles;
    double *future;
    QCR_NEW(&scratch, profiles, network->drive->profiles);
    qcr_bias_tunnelling(model->device.bias, 0, 0, profiles);
    QCR_TRY(future_counts(&scratch, steady, &future));

    qcr_exact sum = {0};
    for (const qcr_jump *jump = network->jumps; jump < network->jumps + network->jump_count;
         jump++) {
        const double extra =
            steady->probabilities[jump->from] * jump->rate * profiles[jump->profile].slope;
        const double term = extra * (qcr_jump_step(network, jump, QCR_ELECTRONS) +
                                     (future[jump->to] - future[jump->from]));
        sum.value += term;
        sum.least_size += QCR_CANCELLING_SHARE * fabs(term);
        sum.error += rate_error * fabs(term);
        if (jump->to != jump->from)
            sum.error +=
                future_rounding * fabs(extra) * (fabs(future[jump->to]) + fabs(future[jump->from]));
    }
    self->value = qcr_exact_scaled(sum, QCR_ELEMENTARY_CHARGE / qcr_junctions(&model->settings));
    return QCR_OK;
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
    return qcr_report_row(report, "conductance", "S", qcr_exact_only(self->value));
}

qcr_status qcr_measure_conductance(qcr_pool *pool, qcr_setup *setup)
{
    conductance *self;
    if (!setup->model->settings.refrigerator.kind)
        return QCR_OK;
    QCR_NEW(pool, self, 1);
    *self = (conductance){.setup = qcr_steady_setup_of(setup), .value = QCR_NOT_KNOWN};
    const bool is_solved =
        self->setup->exact.solved.solvable && !qcr_model_gate_moves(setup->model);
    return qcr_setup_add(
        pool, setup,
        (qcr_measurement){
            .self = self, .parts = is_solved, .solve = solve, .report = report_conductance});
}
