/* A steady run: what is known exactly, how to sample it, and what came of it. */
#ifndef QCR_EXPERIMENT_STEADY_STUDY_H
#define QCR_EXPERIMENT_STEADY_STUDY_H

#include "engine/steady_job.h"
#include "measure/timing.h"
#include "measure/windows.h"

typedef struct {
    const qcr_model *model;

    qcr_steady_exact exact;
    qcr_windows_study windows;
    qcr_timing_study timing;
    /* Rough rates, to plan with: of events, of each counter, and of each counter's positive steps.
     */
    double event_rate;
    qcr_count_rates count_rates;
    double click_rates[QCR_MAX_COUNTERS];
    /* The rest is for sampling. */
    qcr_network sampled;
    qcr_feedback feedback;
    qcr_steady_job job;
    /* Of each observable, and of the mean of its quantity; 0 if not known. */
    qcr_scatter scatters[QCR_MAX_OBSERVABLES], mean_scatters[QCR_MAX_OBSERVABLES];
    double relaxation_events; /* in which the steady state is explored from its busiest state */
    double events_per_unit;
    double burn_in_events; /* of one replica */
    double
        settling_events; /* the burn-in that is needed; more than the above if it was cut short */
} qcr_steady_study;

/* The study must stay where it is. With `samples` it also sets up the job. */
QCR_CHECKED qcr_status qcr_steady_study_init(qcr_pool *pool, const qcr_model *model, bool samples,
                                             uint64_t key, qcr_steady_study *self);

QCR_CHECKED qcr_status qcr_steady_study_report(const qcr_steady_study *self, qcr_report *report);

/* Sets up the job. */
QCR_CHECKED qcr_status qcr_steady_study_plan(qcr_pool *pool, uint64_t key, qcr_steady_study *self);

/* The figures and charts of a run whose gate moved. */
QCR_CHECKED qcr_status qcr_report_gate(qcr_report *report, const qcr_steady_study *self);

#endif
