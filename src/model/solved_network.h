/* The network on which a model's master equation is solved: its own, or if the gate moves the one
 * that includes the gate. */
#ifndef QCR_MODEL_SOLVED_NETWORK_H
#define QCR_MODEL_SOLVED_NETWORK_H

#include "model/model.h"

typedef struct {
    bool solvable;
    qcr_layered layered; /* with one layer if the gate stands still */
    double *start;
} qcr_solved_network;

/* Whether one of the model's networks is within the limits of the solver. */
bool qcr_model_can_solve(const qcr_model *self, const qcr_network *network);

/* Whether the network that includes the model's gate is small enough to solve.
 * `network` is the model's, or one of the same device. */
bool qcr_model_gate_fits(const qcr_model *self, const qcr_network *network);

/* `frozen` is the model's network without its drive, which serves if the gate
 * stands still; or NULL. */
QCR_CHECKED qcr_status qcr_model_solved_network(qcr_pool *pool, const qcr_model *self,
                                                const qcr_network *frozen,
                                                qcr_solved_network *solved);

/* Sums probabilities over the positions of the gate. */
QCR_CHECKED qcr_status qcr_solved_fold(qcr_pool *pool, const qcr_solved_network *self,
                                       const double *probabilities, double **folded);

#endif
