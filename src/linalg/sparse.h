/* The matrix of solver.h, factored front by front. The functions are those of solver.h. */
#ifndef QCR_LINALG_SPARSE_H
#define QCR_LINALG_SPARSE_H

#include "linalg/fronts.h"
#include "linalg/scalars.h"

typedef struct {
    qcr_fronts plan;
    const qcr_jump *jumps; /* of the network that was loaded */
    void *rates;           /* of each jump */
    void *pivots;          /* what leaks from each state; after factoring, 1/pivot */

    /* The factors: the rates out of each pivot, and those into it over the pivot. */
    void *out_of, *into;

    /* Room for the front in hand, and for the squares that wait for their parents. */
    void *square, *stack;
    uint32_t *waiting; /* the fronts that those belong to */
    uint32_t *index;   /* of each state in the front in hand */
} qcr_sparse;

QCR_CHECKED qcr_status qcr_sparse_alloc(qcr_pool *pool, const qcr_network *network, qcr_fronts plan,
                                        size_t scalar_size, qcr_sparse **sparse);

void qcr_sparse_load(qcr_sparse *self, const qcr_network *network, const double *profiles,
                     const double *excess, double shift);
size_t qcr_sparse_factor(qcr_sparse *self);
void qcr_sparse_solve_forward(const qcr_sparse *self, double *x);
void qcr_sparse_solve_backward(const qcr_sparse *self, double *x);
QCR_CHECKED qcr_status qcr_sparse_solve_null(const qcr_sparse *self, size_t left,
                                             double *logarithms);

void qcr_sparse_load_complex(qcr_sparse *self, const qcr_network *network, const double *profiles,
                             const double complex *excess, double complex shift);
size_t qcr_sparse_factor_complex(qcr_sparse *self);
void qcr_sparse_solve_forward_complex(const qcr_sparse *self, double complex *x);

void qcr_sparse_load_wide(qcr_sparse *self, const qcr_network *network, const double *profiles,
                          const qcr_wide *excess, qcr_wide shift);
size_t qcr_sparse_factor_wide(qcr_sparse *self);
void qcr_sparse_solve_forward_wide(const qcr_sparse *self, qcr_wide *x);

#endif
