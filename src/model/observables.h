/* The observables of a state. Each is defined once: as a moment of a quantity that every state has,
 * or as a flow of counts. Sampled and exact values, steady or against time, and the errors to
 * expect, all follow from that. */
#ifndef QCR_MODEL_OBSERVABLES_H
#define QCR_MODEL_OBSERVABLES_H

#include "base/text.h"
#include "network/network.h"
#include "result/exact.h"

typedef struct qcr_model qcr_model;

/* Where the gate and the drive stand when the states are read. */
typedef struct {
    double gate, time;
    const double *profiles; /* the values of the network's */
} qcr_conditions;

/* Gives a quantity's value in each state of `network`, which is the model's or derived from it.
 * `values` start as zero. */
typedef qcr_status qcr_state_quantity(const qcr_model *model, const qcr_network *network,
                                      qcr_conditions at, double *values);

typedef enum { QCR_MEAN, QCR_VARIANCE, QCR_FANO, QCR_SPREAD, QCR_FLOW } qcr_form;

/* In place of a counter: a flow of the events themselves. */
enum { QCR_EVERY_EVENT = -1 };

typedef struct {
    qcr_short_text name;
    const char *unit;
    qcr_form form;
    double scale;
    /* Of a moment. */
    qcr_state_quantity *of;
    size_t quantity;    /* its place in the list of quantities */
    bool is_share;      /* the quantity is 0 or 1 */
    bool follows_drive; /* a state's value changes with the bias */
    bool is_constant;   /* it is the same in every state, so there is nothing to sample */
    /* Of a flow. */
    int counter;
    unsigned kinds; /* of the jumps that it sums, as bits; 0 for all events */
    /* A run that stops at a precision waits for this one. */
    bool is_headline;
    /* The quantity is a rate of counts, which a single shot's state gives only roughly. */
    bool is_instantaneous_flow;
    /* A steady run that cannot tell this one from zero is too short. */
    bool must_be_resolved;
} qcr_definition;

enum { QCR_MAX_OBSERVABLES = 32 };

/* Those that apply to a model.  */
typedef struct {
    qcr_definition list[QCR_MAX_OBSERVABLES];
    qcr_state_quantity *quantities[QCR_MAX_OBSERVABLES];
    size_t count, quantity_count;
} qcr_observables;

/* A definition without a scale has the scale 1. */
void qcr_observables_add(qcr_observables *self, qcr_definition definition);

/* NULL if there is none of that name. */
const qcr_definition *qcr_observables_find(const qcr_observables *self, const char *name);

/* The values of the network's profiles go into `pool`. */
QCR_CHECKED qcr_status qcr_conditions_init(qcr_pool *pool, const qcr_network *network, double gate,
                                           double time, qcr_conditions *self);

/* Fills in the readings: every quantity of every state, at [quantity states + state]. */
QCR_CHECKED qcr_status qcr_observables_read(const qcr_observables *self, const qcr_model *model,
                                            const qcr_network *network, double gate, double time,
                                            double *readings);

#endif
