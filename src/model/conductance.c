/* By linear response, and without differences. A change of the bias changes the rate of each jump.
 * Each extra jump adds its own step to the count of electrons, and the difference between what its
 * two states will add in all the future. */
#include "model/conductance.h"

#include <math.h>

#include "model/extent.h"
#include "model/heat_balance.h"
#include "qcrsim/constants.h"

static const double rate_error = 1e-10;
static const double future_rounding = 1e-13;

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

qcr_status qcr_conductance(const qcr_model *model, const qcr_steady *steady, qcr_exact *conductance)
{
    QCR_SCRATCH(scratch);
    const qcr_network *network = &model->network;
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
    *conductance = qcr_exact_scaled(sum, QCR_ELEMENTARY_CHARGE / qcr_junctions(&model->settings));
    return QCR_OK;
}

/* The central difference of the flows, over a step of the temperature or of the bias. */
static qcr_status difference(const qcr_model *model, double kelvins, double volts, qcr_flows *slope)
{
    qcr_flows sides[2];
    for (int side = 0; side < 2; side++) {
        const double sign = side ? -1 : 1;
        qcr_before_start moved;
        qcr_before_start_init(&model->settings, &moved);
        moved.bias.value = model->settings.drive.bias.corners->value + sign * volts;
        moved.index.value = model->settings.drive.ac_index.corners->value;
        QCR_TRY(qcr_steady_flows(&moved.settings, model->refrigerator.temperature + sign * kelvins,
                                 &model->device.extent, &sides[side]));
    }
    const double span = 2 * (kelvins + volts);
    *slope = (qcr_flows){.heating = (sides[0].heating - sides[1].heating) / span,
                         .current = (sides[0].current - sides[1].current) / span};
    return QCR_OK;
}

/* The net heating P stays 0, so dT/dV = -(∂P/∂V)/(∂P/∂T), and the current gains ∂I/∂T times that.
 * These derivatives are differences, extrapolated from steps that halve. */
qcr_status qcr_conductance_with_heating(const qcr_model *model, qcr_exact fixed,
                                        qcr_exact *conductance)
{
    enum { STEPS = 3 };
    const double temperature = model->refrigerator.temperature;
    double gains[STEPS];
    for (int k = 0; k < STEPS; k++) {
        const double kelvins = ldexp(2e-3 * temperature, -k);
        const double volts = ldexp(0.04 * QCR_BOLTZMANN * temperature / QCR_ELEMENTARY_CHARGE, -k);
        qcr_flows by_temperature = {0};
        qcr_flows by_bias = {0};
        if (temperature > 0) {
            QCR_TRY(difference(model, kelvins, 0, &by_temperature));
            QCR_TRY(difference(model, 0, volts, &by_bias));
        }
        gains[k] = -by_temperature.current * by_bias.heating / by_temperature.heating /
                   qcr_junctions(&model->settings);
    }
    const double coarse = (4 * gains[1] - gains[0]) / 3;
    const double fine = (4 * gains[2] - gains[1]) / 3;
    *conductance = (qcr_exact){.value = fixed.value + fine,
                               .error = fixed.error + fabs(fine - coarse),
                               .least_size = fixed.least_size + QCR_CANCELLING_SHARE * fabs(fine)};
    return QCR_OK;
}
