/* Numbers in, numbers out: the exact value of one observable of a scenario, for given values of
 * some of its keys.
 *
 * It computes only what is asked for. The moments of the state, the conductance, the frequency
 * shift and the electrons' temperature have a short way each. Any other name takes the whole
 * solution. */
#ifndef QCR_INFERENCE_EVALUATOR_H
#define QCR_INFERENCE_EVALUATOR_H

#include "master/steady.h"
#include "model/model.h"
#include "scenario/source.h"

/* What its trials share. They may run side by side, and change nothing here but the cache. */
typedef struct {
    const qcr_scenario *scenario; /* with its tables captured */
    qcr_tunnel_cache *cache;
    qcr_extent least_extent;      /* of shots: what earlier trials were found to need */
    double least_transmon_levels; /* the same */
    /* The names that are read from the theory column, as in "t1, t2". No other ever is. */
    char closed_forms[QCR_MESSAGE_SIZE];
} qcr_evaluator;

/* A value for a key, in SI. */
typedef struct {
    const qcr_key *key;
    double value;
    const qcr_waveform *shape; /* in its place; or NULL */
} qcr_assignment;

/* The scenario with its keys assigned, and what has been computed of it so far. */
typedef struct {
    qcr_pool pool;
    const qcr_evaluator *evaluator;
    qcr_scenario scenario;
    size_t point;
    struct qcr_assigned *assigned;
    qcr_point facts;
    qcr_model model;

    qcr_pool built; /* owns the model's settings and device */
    qcr_tunnel_cache own_cache;
    bool has_device, is_truncated;

    qcr_pool solved; /* owns the rest */
    qcr_network frozen;
    qcr_steady steady;
    const double *probabilities; /* in the steady state, or at the end of a shot; or NULL */
    qcr_point solution;
} qcr_trial;

#define QCR_TRIAL(name) __attribute__((cleanup(qcr_trial_release))) qcr_trial name = {0}

/* A search may stray to values that are refused, or cannot be solved for. It passes those over. */
static inline bool qcr_is_refusal(qcr_status status)
{
    return status == QCR_BAD_INPUT || status == QCR_FAILED;
}

/* The evaluator lives as long as the pool. */
QCR_CHECKED qcr_status qcr_evaluator_init(qcr_pool *pool, const qcr_scenario *scenario,
                                          qcr_evaluator *self);

/* Drops the tables of rates, once there are many. No trial may be alive. */
void qcr_evaluator_tidy(qcr_evaluator *self);

/* Makes later trials start from the truncation that this one came to need. */
void qcr_evaluator_learn(qcr_evaluator *self, const qcr_trial *trial);

/* The unit of a key's values in this scenario. */
qcr_unit qcr_evaluator_unit(const qcr_evaluator *self, const qcr_key *key);

/* Whether a key takes any real number within its range. */
bool qcr_key_is_continuous(const qcr_key *key);

/* Whether it is drive.bias or drive.total_bias. */
bool qcr_key_is_bias(const qcr_key *key);

/* What a junction sees of one unit of a waveform's value: volts, or an ac index. */
double qcr_key_gain(const qcr_settings *settings, const qcr_key *key);

/* `point` is that of the scenario's sweep. The trial must stay where it is. */
QCR_CHECKED qcr_status qcr_trial_init(const qcr_evaluator *evaluator,
                                      const qcr_assignment *assignments, size_t count, size_t point,
                                      qcr_trial *self);
void qcr_trial_release(qcr_trial *self);

/* Gives one of the assignments another number. For the bias of a steady run that costs next to
 * nothing, since the network stays. */
QCR_CHECKED qcr_status qcr_trial_move(qcr_trial *self, size_t assignment, double value);

/* Builds the model's device. *is_simple is false for a user's network and for a gate that moves,
 * which have only the whole solution. */
QCR_CHECKED qcr_status qcr_trial_build(qcr_trial *self, bool *is_simple);

/* The value of an observable, a key or a condition of the model, and its unit if that is not NULL.
 * A name that has no exact value is bad input. */
QCR_CHECKED qcr_status qcr_trial_read(qcr_trial *self, const char *name, double *value,
                                      qcr_unit *unit);

/* Refuses a name that the trial cannot give. One that has only a closed form is read from that from
 * now on, with a warning in `report`. */
QCR_CHECKED qcr_status qcr_evaluator_admit(qcr_evaluator *self, qcr_trial *trial, const char *name,
                                           qcr_point *report);

/* Makes `solution` all that `qcrsim solve` would give. */
QCR_CHECKED qcr_status qcr_trial_solve(qcr_trial *self);

/* The quantity of one of the model's observables in each state, at the end of the run. */
QCR_CHECKED qcr_status qcr_trial_quantity(qcr_pool *pool, const qcr_trial *self,
                                          const qcr_definition *observable, double **values);

#endif
