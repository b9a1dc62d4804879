/* Linear equations in the matrix M = shift - L, where L is a network's generator with each jump's
 * rate multiplied by 1 + excess[its channel] off the diagonal.
 *
 * States are eliminated one by one. No diagonal is stored: each pivot is the sum of what still
 * leaves its state, as in the method of Grassmann, Taksar and Heyman (Oper. Res. 33, 1107). Without
 * excess nothing is ever subtracted, so the smallest probabilities are as accurate as the largest.
 *
 * The matrix is held as a band or as a sparse matrix, whichever is cheaper to factor. */
#ifndef QCR_LINALG_SOLVER_H
#define QCR_LINALG_SOLVER_H

#include "linalg/band.h"
#include "linalg/sparse.h"

typedef struct {
    size_t size;
    double factor_work, solve_work; /* about the multiplications of each */
    void *leaks; /* after loading, what leaks from each state; it may be changed before factoring */
    qcr_sparse *sparse; /* or NULL, for the band */
    qcr_band band;
} qcr_solver;

/* Whether a network is within the limits of the solver. */
bool qcr_solver_fits(const qcr_network *network);

/* `scalar_size` is that of a double, a double complex or a qcr_wide. */
QCR_CHECKED qcr_status qcr_solver_init(qcr_pool *pool, const qcr_network *network,
                                       size_t scalar_size, qcr_solver *self);

/* `profiles` are the values of the network's profiles. They and `excess` may be NULL. */
void qcr_solver_load(qcr_solver *self, const qcr_network *network, const double *profiles,
                     const double *excess, double shift);

/* Stops at a pivot that is not positive, and returns the number of states that were left. It also
 * stops when the work is interrupted, so qcr_stop_check must follow. */
size_t qcr_solver_factor(qcr_solver *self);

/* In place: x M = b for a distribution, and M x = b for a function of the state. */
void qcr_solve_forward(const qcr_solver *self, double *x);
void qcr_solve_backward(const qcr_solver *self, double *x);

/* The logarithms of an x with x M = 0, after factoring has stopped with states `left`. They do not
 * underflow where x would. */
QCR_CHECKED qcr_status qcr_solve_null(const qcr_solver *self, size_t left, double *logarithms);

/* The same in complex numbers. */
void qcr_solver_load_complex(qcr_solver *self, const qcr_network *network, const double *profiles,
                             const double complex *excess, double complex shift);
size_t qcr_solver_factor_complex(qcr_solver *self);
void qcr_solve_forward_complex(const qcr_solver *self, double complex *x);

/* And in wide ones. */
void qcr_solver_load_wide(qcr_solver *self, const qcr_network *network, const double *profiles,
                          const qcr_wide *excess, qcr_wide shift);
size_t qcr_solver_factor_wide(qcr_solver *self);
void qcr_solve_forward_wide(const qcr_solver *self, qcr_wide *x);

#endif
