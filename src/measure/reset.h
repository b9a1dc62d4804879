/* The numbers by which a reset is judged: when the excitation has fallen, when each shot first
 * arrives in the states that are reset, and why some fail. */
#ifndef QCR_MEASURE_RESET_H
#define QCR_MEASURE_RESET_H

#include "measure/causes.h"
#include "measure/shots_setup.h"

/* The excitations whose times are reported. */
enum { QCR_THRESHOLDS = 3 };
static const double qcr_thresholds[QCR_THRESHOLDS] = {0.1, 0.01, 0.001};

/* The excitation against time, on times that resolve its fall whatever the output points are. */
typedef struct {
    double *times, *excitation; /* the excitation is NULL if it is not known */
    size_t count;
} qcr_decay_curve;

typedef struct {
    qcr_shots_setup *setup;
    bool resets; /* it starts with excitation to lose */
    qcr_decay_curve decay;
    qcr_index decay_times; /* without the last */
    /* The share that has not arrived at each point, and then that ever re-excited; or NULL. */
    qcr_exact *never_arrived;

    qcr_shares arrivals;   /* at or just before each point */
    qcr_slot excitation;   /* its change at or just before each time of the decay curve */
    qcr_shares failures;   /* by cause */
    qcr_slot re_excited;   /* the shots that ever left the reset states */
    qcr_slot first_failed; /* the number of that shot, from 1 */
} qcr_reset;

/* The probability of the states that are not reset. */
double qcr_excitation_of(const qcr_network *network, const double *probabilities);

QCR_CHECKED qcr_status qcr_reset_solve_arrivals(qcr_pool *pool, qcr_reset *self);
QCR_CHECKED qcr_status qcr_reset_solve_decay(qcr_pool *pool, qcr_reset *self);
QCR_CHECKED qcr_status qcr_report_reset(const void *reset, qcr_report *report);

#endif
