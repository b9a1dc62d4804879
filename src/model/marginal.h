/* The distribution of one coordinate of the states, or of two. */
#ifndef QCR_MODEL_MARGINAL_H
#define QCR_MODEL_MARGINAL_H

#include "network/network.h"

typedef struct {
    const char *name;
    const char *axes[2]; /* the second is NULL for a single coordinate */
    size_t coordinates[2];
} qcr_marginal_definition;

/* Its bins are the values that occur, ascending, with the second coordinate varying fastest. */
typedef struct {
    size_t count, states;
    double *values[2];     /* of each bin; the second is NULL for a single coordinate */
    size_t *bin;           /* of each state */
    double *probabilities; /* of each bin; NULL if none were given */
} qcr_marginal;

/* `weights` are those of the states, and may be NULL. */
QCR_CHECKED qcr_status qcr_marginal_init(qcr_pool *pool, const qcr_network *network,
                                         qcr_marginal_definition definition, const double *weights,
                                         qcr_marginal *self);

/* The share of each bin in some weights of the states. */
void qcr_marginal_shares(const qcr_marginal *self, const double *weights, double *shares);

#endif
