/* By linear response, and without differences. A change of the bias changes the rate of each jump.
 * Each extra jump adds its own step to the count of electrons, and the difference between what its
 * two states will add in all the future. */
#include "model/conductance.h"

#include <math.h>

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
