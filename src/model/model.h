/* One point of a scenario as a network, truncated where nothing is left, with its initial state. */
#ifndef QCR_MODEL_MODEL_H
#define QCR_MODEL_MODEL_H

#include "engine/kernel.h"
#include "network/gate.h"
#include "physics/device.h"

typedef struct {
    qcr_settings settings;
    bool is_device; /* and not a user's network */
    qcr_refrigerator refrigerator;
    qcr_device device;
    qcr_gate gate;
    qcr_network network;
    bool counts[QCR_MAX_COUNTERS]; /* whether any jump changes each counter */
    double *starts;                /* of every state, for one value of the gate after another */
    qcr_sampler_mode sampler;
    /* The bound on what reaches a boundary of the truncation: the chance that a shot does, or the
     * share of a steady run's events. */
    double boundary_bound;
    /* For shots, roughly: how likely each state gets, and how many events a shot has. */
    double *typical;
    double events_per_shot;
} qcr_model;

/* The model must stay where it is. Its parameters and truncations go into `facts`. To replay a run
 * of the `first_sampler`, it is truncated as it was then. */
QCR_CHECKED qcr_status qcr_model_init(qcr_pool *pool, const qcr_scenario *scenario, size_t point,
                                      qcr_tunnel_cache *cache, bool first_sampler, qcr_model *self,
                                      qcr_point *facts);

static inline bool qcr_model_gate_moves(const qcr_model *self)
{
    return self->gate.reach > 0;
}

/* The initial state with the gate at rest. */
static inline const double *qcr_model_start(const qcr_model *self)
{
    return self->starts + (size_t)self->gate.reach * self->network.state_count;
}

/* The network as the sampler gets it: with one kind of jump falsified, if `selftest` asks for it.
 */
QCR_CHECKED qcr_status qcr_model_for_sampler(qcr_pool *pool, const qcr_model *self,
                                             const qcr_network *network, qcr_network *sampled);

/* Refuses a network without a drive that has more than one steady state. */
QCR_CHECKED qcr_status qcr_model_check_classes(const qcr_model *self, const qcr_network *frozen);

/* The counter that the value of `key` names. */
QCR_CHECKED qcr_status qcr_model_counter(const qcr_model *self, const char *key, const char *name,
                                         size_t *counter);

/* Whether the network that includes the model's gate is small enough to solve. `network` is the
 * model's, or one of the same device. */
bool qcr_model_gate_fits(const qcr_model *self, const qcr_network *network);

/* The network on which a model's master equation is solved: its own, or if the gate moves the one
 * that includes the gate. */
typedef struct {
    bool solvable;
    qcr_layered layered; /* with one layer if the gate stands still */
    double *start;
} qcr_solved_network;

/* `frozen` is the model's network without its drive, which serves if the gate stands still; or
 * NULL. */
QCR_CHECKED qcr_status qcr_model_solved_network(qcr_pool *pool, const qcr_model *self,
                                                const qcr_network *frozen,
                                                qcr_solved_network *solved);

/* Sums probabilities over the positions of the gate. */
QCR_CHECKED qcr_status qcr_solved_fold(qcr_pool *pool, const qcr_solved_network *self,
                                       const double *probabilities, double **folded);

#endif
