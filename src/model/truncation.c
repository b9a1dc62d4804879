#include "model/truncation.h"

#include <math.h>

#include "master/steady.h"
#include "model/boundary.h"

static qcr_status estimate_typical(qcr_pool *pool, qcr_model *model, const qcr_occupation *seen)
{
    const qcr_network *network = &model->network;
    QCR_NEW(pool, model->typical, network->state_count);
    for (size_t s = 0; s < network->state_count; s++)
        model->typical[s] =
            seen->charges[qcr_charge(network->states[s]) - seen->extent.lowest_charge] +
            seen->levels[qcr_level(network->states[s])];
    return qcr_probabilities_from_logarithms(model->typical, network->state_count);
}

qcr_status qcr_truncate(qcr_pool *pool, qcr_model *model)
{
    QCR_SCRATCH(scratch);
    qcr_extent extent;
    qcr_occupation seen = {0};
    QCR_TRY(qcr_extent_at_start(model, &extent));
    if (model->settings.run.kind != QCR_STEADY)
        QCR_TRY(qcr_truncate_shots(&scratch, model, &extent, &seen));
    if (!model->sampler.first_sampler) {
        qcr_boundary_test test;
        QCR_TRY(qcr_boundary_secure(&scratch, model, &extent, &test));
        model->boundary_bound = test.bound;
        if (test.widened && model->settings.run.kind != QCR_STEADY) {
            seen = test.seen;
            model->events_per_shot = fmax(model->events_per_shot, test.events);
        }
    }
    QCR_TRY(qcr_device_build(pool, &model->settings, &model->refrigerator, extent, &model->device));
    qcr_model_set_network(model, model->device.network);
    model->is_truncated = true;
    const size_t states = model->network.state_count;
    QCR_NEW(pool, model->starts, qcr_gate_values(&model->gate) * states);
    for (size_t g = 0; g < qcr_gate_values(&model->gate); g++)
        QCR_TRY(qcr_starting_state(model, &model->device, qcr_gate_value(&model->gate, g),
                                   model->starts + g * states));
    return seen.levels ? estimate_typical(pool, model, &seen) : QCR_OK;
}
