/* The matrix of solver.h as a band, whose states are eliminated from the last to the first. The
 * functions are those of solver.h. */
#ifndef QCR_LINALG_BAND_H
#define QCR_LINALG_BAND_H

#include "linalg/scalars.h"

#include "network/network.h"

typedef struct {
    size_t size, down, up;
    void *cells;  /* the rate from i to j at [i (down + up) + down + j] */
    void *pivots; /* what leaks from each state; after factoring, 1/pivot */
} qcr_band;

typedef struct {
    double cells, work; /* the work is in multiplications to factor it */
} qcr_band_size;

qcr_band_size qcr_band_size_of(const qcr_network *network);
bool qcr_band_fits(const qcr_network *network);

QCR_CHECKED qcr_status qcr_band_init(qcr_pool *pool, const qcr_network *network, size_t scalar_size,
                                     qcr_band *self);

void qcr_band_load(qcr_band *self, const qcr_network *network, const double *profiles,
                   const double *excess, double shift);

size_t qcr_band_factor(qcr_band *self);
void qcr_band_solve_forward(const qcr_band *self, double *x);
void qcr_band_solve_backward(const qcr_band *self, double *x);

QCR_CHECKED qcr_status qcr_band_solve_null(const qcr_band *self, size_t left, double *logarithms);

void qcr_band_load_complex(qcr_band *self, const qcr_network *network, const double *profiles,
                           const double complex *excess, double complex shift);
size_t qcr_band_factor_complex(qcr_band *self);
void qcr_band_solve_forward_complex(const qcr_band *self, double complex *x);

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
