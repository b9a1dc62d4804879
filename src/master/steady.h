/* The steady state of a network without a drive that has one closed class. */
#ifndef QCR_MASTER_STEADY_H
#define QCR_MASTER_STEADY_H

#include "linalg/solver.h"

/* The logarithm of each state's probability, up to a constant. It does not underflow. */
QCR_CHECKED qcr_status qcr_steady_logarithms(const qcr_network *network, double *logarithms);

/* In place, and normalised. */
QCR_CHECKED qcr_status qcr_probabilities_from_logarithms(double *values, size_t count);

QCR_CHECKED qcr_status qcr_steady_probabilities(const qcr_network *network, double *probabilities);

typedef struct {
    const qcr_network *network;
    double *probabilities;
    size_t likeliest;
    qcr_solver pinned; /* -L with a leak at the likeliest state, which makes it invertible */
} qcr_steady;

QCR_CHECKED qcr_status qcr_steady_init(qcr_pool *pool, const qcr_network *network,
                                       qcr_steady *self);

/* What leaks from a state in `pinned`. */
double qcr_steady_leak(const qcr_steady *self, size_t state);

/* The mean of a function of the state. */
double qcr_steady_mean(const qcr_steady *self, const double *function);

/* The mean of the product of two. */
double qcr_steady_overlap(const qcr_steady *self, const double *a, const double *b);

/* Replaces f by the y with -L y = f - ⟨f⟩ and ⟨y⟩ = 0: the whole future excess of f. */
void qcr_steady_future_excess(const qcr_steady *self, double *function);

/* How a sum A scatters, which gains per_state[s] each second in state s and per_channel[c] at each
 * jump. Either may be NULL. */
typedef struct {
    double variance_rate; /* lim Var(A)/t */
    double from_start;    /* the variance that the first state of a trajectory adds to A */
    double at_instant;    /* the variance of per_state; INFINITY if jumps add to A */
} qcr_scatter;

QCR_CHECKED qcr_status qcr_steady_scatter(const qcr_steady *self, const double *per_state,
                                          const double *per_channel, qcr_scatter *scatter);

/* The extent of a time average. */
typedef struct {
    double time;         /* in all, s */
    double replicas;     /* that start independently */
    double trajectories; /* that each replica runs from its one start */
} qcr_averaging;

/* The error to expect of A over the time. */
double qcr_scatter_error(qcr_scatter self, qcr_averaging averaging);

#endif
