/* One point of a scenario as a network, truncated where nothing is left, with its initial state. */
#ifndef QCR_MODEL_MODEL_H
#define QCR_MODEL_MODEL_H

#include "base/balance.h"
#include "engine/kernel.h"
#include "model/marginal.h"
#include "model/observables.h"
#include "network/gate.h"
#include "physics/device.h"

/* How a counter is reported. */
typedef struct {
    bool is_active;     /* some jump changes it */
    bool is_headline;   /* its Fano factor is given even without a window */
    bool has_mean_rate; /* among the observables */
    qcr_short_text fano_name, distribution_name;
    qcr_short_text column; /* its name among other columns: as an axis, or in a list of shots */
} qcr_counter;

/* What `timing` looks at. */
typedef struct {
    size_t current, clicks; /* counters */
    double unit_count;      /* what one count of the current carries */
    const char *noise_unit;
} qcr_timed_counters;

/* The greatest populations over a run; see peaks.h. */
typedef struct {
    double *of_level;         /* of each level of the circuit */
    double excited;           /* of all but a transmon's lowest level */
    double of_top, below_top; /* of a transmon's two highest levels, with any number of photons */
} qcr_peaks;

enum { QCR_MAX_MARGINALS = 4 };

struct qcr_model {
    qcr_settings settings;
    qcr_network network;
    qcr_gate gate;
    double *starts; /* of every state, for one value of the gate after another */
    qcr_sampler_mode sampler;

    /* What there is to measure. */
    qcr_observables observables;
    qcr_counter counters[QCR_MAX_COUNTERS];
    qcr_timed_counters timed;
    qcr_marginal_definition marginals[QCR_MAX_MARGINALS];
    size_t marginal_count;

    /* Of a device; all zero for a user's network. */
    qcr_refrigerator refrigerator;
    qcr_device device;
    qcr_balances heat_balances; /* the electrons' temperatures, with heating */
    qcr_peaks peaks;            /* with a transmon */
    bool is_truncated;
    /* The bound on what reaches a boundary of the truncation: the chance that a shot does, or the
     * share of a steady run's events. */
    double boundary_bound;

    /* For shots, roughly: how likely each state gets, and how many events a shot has, or NaN. */
    double *typical;
    double events_per_shot;
};

/* Takes over a network, and describes its counters in the default way. */
void qcr_model_set_network(qcr_model *self, qcr_network network);

/* Whether `selftest` makes the sampler's clock wrong, and not a kind of jump. */
bool qcr_model_falsifies_clock(const qcr_model *self);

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

#endif
