/* All the profiles of a drive against the bias, as polynomials. A pulse asks for them at thousands
 * of instants, and this is twenty times faster than a rate at a time.
 *
 * It fills in as it is used, may be shared by threads, and gives the same bits in whatever order it
 * was filled. */
#ifndef QCR_PHYSICS_BIAS_TABLE_H
#define QCR_PHYSICS_BIAS_TABLE_H

#include <stdbool.h>

#include "base/pool.h"

typedef struct qcr_bias_table qcr_bias_table;

typedef struct {
    /* Fills in all the profiles at a bias. */
    void (*evaluate)(const void *context, double volts, double *values);
    const void *context;
    size_t profiles;
    double range[2]; /* of the bias */
    double thermal;  /* kT/e of the normal metal, over which a rate changes by a factor e at most */
    bool with_estimates; /* which double its memory */
} qcr_bias_functions;

/* Gives NULL if the table would be too large, as it is at zero temperature. */
QCR_CHECKED qcr_status qcr_bias_table_alloc(qcr_pool *pool, qcr_bias_functions functions,
                                            qcr_bias_table **table);

/* Fills values[0 … count) with the profiles from `first` on. False if it does not have that bias.
 */
bool qcr_bias_table_at(qcr_bias_table *self, double volts, size_t first, size_t count,
                       double *values);

/* In a table with estimates: one profile to within 0.12%, and several times as fast. NaN if it
 * cannot tell. */
double qcr_bias_table_estimate(const qcr_bias_table *self, double volts, size_t profile);

/* A point of a quadrature, with its weight in each of two sums. */
typedef struct {
    double volts, weights[2];
} qcr_bias_node;

/* Gives the first weighted sum of every profile, and after those the second. That costs little more
 * than one bias if the nodes are close together. False if it does not have some bias. */
bool qcr_bias_table_sums(qcr_bias_table *self, const qcr_bias_node *nodes, size_t count,
                         double *sums);

#endif
