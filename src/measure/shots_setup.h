/* What a run of shots shows to its measurements. */
#ifndef QCR_MEASURE_SHOTS_SETUP_H
#define QCR_MEASURE_SHOTS_SETUP_H

#include "engine/shots_job.h"
#include "measure/measurement.h"
#include "model/solved_network.h"

typedef struct {
    qcr_setup base;
    qcr_time_grid grid;
    qcr_solved_network solved;
    /* Known once the measurements are solved: the probability of each of the model's states at the
     * end, or NULL, and that of not being reset then. */
    double *final_states;
    qcr_exact failure;

    qcr_shots_job job;
    double events_per_shot; /* roughly */
} qcr_shots_setup;

static inline qcr_shots_setup *qcr_shots_setup_of(qcr_setup *setup)
{
    assert(setup->model->settings.run.kind == QCR_SHOTS);
    return (qcr_shots_setup *)setup;
}

/* The number of shots behind a report. */
static inline double qcr_shots_done(const qcr_shots_setup *self, const qcr_report *report)
{
    return report->samples ? (double)qcr_job_done(&self->job.job) : 0;
}

/* The shape of a series over the output points. */
static inline qcr_series qcr_shots_series(const qcr_shots_setup *self, const char *name,
                                          const char *unit)
{
    return (qcr_series){.name = name,
                        .unit = unit,
                        .axis = "time",
                        .axis_unit = "s",
                        .length = self->grid.points,
                        .x = self->grid.times};
}

qcr_measurement_maker qcr_measure_shot_observables, qcr_measure_coherence, qcr_measure_reset,
    qcr_measure_shot_counts, qcr_measure_final_distributions, qcr_measure_waveforms,
    qcr_measure_failure;

#endif
