/* The matrix shift - L as a band, where L is a network's generator with each jump's rate
 * multiplied by 1 + excess[its channel] off the diagonal.
 *
 * States are eliminated from the last to the first. No diagonal is stored: each pivot is the sum
 * of what still leaves its state, as in the method of Grassmann, Taksar and Heyman (Oper. Res.
 * 33, 1107). Without excess nothing is ever subtracted, so the smallest probabilities are as
 * accurate as the largest. */
#ifndef QCR_LINALG_BAND_H
#define QCR_LINALG_BAND_H

#include <complex.h>

#include "network/network.h"

/* 113 bits where the compiler has them. It is slow, and serves where a double proves too short. */
#ifdef __SIZEOF_FLOAT128__
__extension__ typedef __float128 qcr_wide;
#else
typedef long double qcr_wide;
#endif

typedef struct {
    size_t size, down, up;
    void *cells;  /* the rate from i to j at [i (down + up) + down + j] */
    void *pivots; /* what leaks from each state; after factoring, 1/pivot */
} qcr_band;

/* Whether a network is within the limits of the solver. */
bool qcr_band_fits(const qcr_network *network);

/* `scalar_size` is that of a double, a double complex or a qcr_wide. */
QCR_CHECKED qcr_status qcr_band_init(qcr_pool *pool, const qcr_network *network, size_t scalar_size,
                                     qcr_band *self);

/* `profiles` are the values of the network's profiles. They and `excess` may be NULL. */
void qcr_band_load(qcr_band *self, const qcr_network *network, const double *profiles,
                   const double *excess, double shift);

/* Stops at a pivot that is not positive, and returns the number of states that were left. It also
 * stops when the work is interrupted, so qcr_stop_check must follow. */
size_t qcr_band_factor(qcr_band *self);

/* In place: x M = b for a distribution, and M x = b for a function of the state. */
void qcr_band_solve_forward(const qcr_band *self, double *x);
void qcr_band_solve_backward(const qcr_band *self, double *x);

/* The same in complex numbers. */
void qcr_band_load_complex(qcr_band *self, const qcr_network *network, const double *profiles,
                           const double complex *excess, double complex shift);
size_t qcr_band_factor_complex(qcr_band *self);
void qcr_band_solve_forward_complex(const qcr_band *self, double complex *x);

/* And in wide ones. */
void qcr_band_load_wide(qcr_band *self, const qcr_network *network, const double *profiles,
                        const qcr_wide *excess, qcr_wide shift);
size_t qcr_band_factor_wide(qcr_band *self);
void qcr_band_solve_forward_wide(const qcr_band *self, qcr_wide *x);

/* The row of state i, indexed by the other state. */
#define QCR_BAND_ROW(type, self, i) \
    ((type *)(self)->cells + (i) * ((self)->down + (self)->up) + (self)->down)

/* The ends of the band around state i: the first state, and one past the last. */
static inline size_t qcr_band_first(size_t i, size_t reach)
{
    return i > reach ? i - reach : 0;
}

static inline size_t qcr_band_end(const qcr_band *self, size_t i)
{
    return i + self->up < self->size ? i + self->up + 1 : self->size;
}

#endif
