/* What a steady run shows to its measurements. */
#ifndef QCR_MEASURE_STEADY_SETUP_H
#define QCR_MEASURE_STEADY_SETUP_H

#include "engine/steady_job.h"
#include "measure/measurement.h"
#include "model/steady_exact.h"

/* Rates to plan with, per second. They are known roughly even where nothing is exact. */
typedef struct {
    double events;
    double means[QCR_MAX_COUNTERS], variances[QCR_MAX_COUNTERS];
    double clicks[QCR_MAX_COUNTERS]; /* the positive steps */
} qcr_rough_rates;

typedef struct {
    qcr_setup base;
    qcr_steady_exact exact;
    qcr_exact cumulant_rates[QCR_MAX_COUNTERS][QCR_ORDERS]; /* of the counters that are reported */
    qcr_rough_rates rough;

    /* Known once the run is planned. */
    qcr_steady_job job;
    double time;           /* in all, s */
    double units_in_a_row; /* of one replica */
} qcr_steady_setup;

static inline qcr_steady_setup *qcr_steady_setup_of(qcr_setup *setup)
{
    assert(setup->model->settings.run.kind == QCR_STEADY);
    return (qcr_steady_setup *)setup;
}

/* Solves the steady state of a setup whose base is set. */
QCR_CHECKED qcr_status qcr_steady_setup_init(qcr_pool *pool, qcr_steady_setup *self);

/* The extent of the time averages behind a report; all zero if nothing was sampled. */
QCR_CHECKED qcr_status qcr_steady_averaging(const qcr_steady_setup *self, const qcr_report *report,
                                            qcr_averaging *averaging);

qcr_measurement_maker qcr_measure_time_averages, qcr_measure_conductance,
    qcr_measure_steady_distributions, qcr_measure_windows, qcr_measure_timing,
    qcr_measure_gate_motion;

#endif
