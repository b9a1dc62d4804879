#include "model/solved_network.h"

#include <math.h>

#include "linalg/solver.h"
#include "network/derive.h"

/* A looser limit than the solver's own, since the other ways to check a noisy run are quick. */
bool qcr_model_gate_fits(const qcr_model *self, const qcr_network *network)
{
    if (self->gate.fluctuator_count != 1 || self->gate.dither)
        return false;
    const qcr_fluctuator *chain = self->gate.fluctuators;
    const double layers = (double)chain->count;
    const double states = (double)network->state_count;
    size_t down;
    size_t up;
    qcr_network_reach(network, &down, &up);
    const double own = (double)(down > up ? down : up);
    const double reach = chain->positions[0].up == 0 ? own : fmin(states, layers * own);
    const double most_work = self->settings.run.kind == QCR_STEADY ? 2e9 : 2e7;
    return layers * states * reach * reach <= most_work &&
           layers * ((double)network->jump_count + 2 * states) <= 2e6;
}

/* The first sampler had only the band, and its burn-in depends on whether that sufficed. */
bool qcr_model_can_solve(const qcr_model *self, const qcr_network *network)
{
    return self->sampler.first_sampler ? qcr_band_fits(network) : qcr_solver_fits(network);
}

qcr_status qcr_model_solved_network(qcr_pool *pool, const qcr_model *self,
                                    const qcr_network *frozen, qcr_solved_network *solved)
{
    const size_t states = self->network.state_count;
    *solved = (qcr_solved_network){.layered = {.network = frozen ? *frozen : self->network,
                                               .layers = 1,
                                               .layer_stride = states,
                                               .state_stride = 1},
                                   .start = self->starts};
    if (!qcr_model_gate_moves(self) || !qcr_model_gate_fits(self, &self->network)) {
        solved->solvable = !qcr_model_gate_moves(self) && qcr_model_can_solve(self, &self->network);
        return QCR_OK;
    }
    qcr_layered *layered = &solved->layered;
    QCR_TRY(qcr_gate_layer(pool, &self->gate, &self->network, layered));
    if (frozen)
        QCR_TRY(qcr_network_freeze(pool, &layered->network, 0, 0, &layered->network));
    QCR_NEW(pool, solved->start, layered->network.state_count);
    for (size_t layer = 0; layer < layered->layers; layer++) {
        const qcr_gate_position *at = &self->gate.fluctuators->positions[layer];
        for (size_t s = 0; s < states; s++)
            solved->start[qcr_layered_state(layered, layer, s)] =
                at->weight * self->starts[qcr_gate_index(&self->gate, at->offset) * states + s];
    }
    solved->solvable = qcr_model_can_solve(self, &layered->network);
    return QCR_OK;
}

qcr_status qcr_solved_fold(qcr_pool *pool, const qcr_solved_network *self,
                           const double *probabilities, double **folded)
{
    const qcr_layered *layered = &self->layered;
    QCR_NEW(pool, *folded, layered->network.state_count / layered->layers);
    for (size_t s = 0; s < layered->network.state_count; s++)
        (*folded)[qcr_layered_base(layered, s)] += fmax(probabilities[s], 0);
    return QCR_OK;
}
