/* A measurement is one thing that is measured in a run. It finds its exact values, reserves its
 * tally, reads events into it, and reports sampled beside exact.
 *
 * An experiment goes through its list of measurements four times: it makes them, solves them,
 * prepares them, and later has them report. Within one pass none depends on another. */
#ifndef QCR_MEASURE_MEASUREMENT_H
#define QCR_MEASURE_MEASUREMENT_H

#include "engine/job.h"
#include "master/counting.h"
#include "model/model.h"
#include "physics/superposition.h"
#include "verdict/report.h"

typedef struct {
    void *self; /* its own data, which its functions are given */
    /* Its exact values come in this many parts, which may be solved side by side. */
    size_t parts;
    qcr_status (*solve)(qcr_pool *pool, void *self, size_t part);
    /* Follows when all are solved and the run is planned, and may be NULL. If the run samples, this
     * is where the tally is reserved. */
    qcr_status (*prepare)(qcr_pool *pool, void *self);
    qcr_status (*report)(const void *self, qcr_report *report);
} qcr_measurement;

typedef enum {
    QCR_TO_SOLVE,
    QCR_TO_SAMPLE,
    QCR_TO_REPLAY, /* leaves out what single trajectories do not need */
} qcr_purpose;

/* What a run of any kind shows to its measurements. */
typedef struct {
    const qcr_model *model;
    qcr_purpose purpose;
    uint64_t key; /* of the point's streams */
    /* The counts of one shot or one window. It has no network if that is too large to solve. */
    qcr_counting_problem counting;
    const qcr_unravelling *unravelling; /* of a superposition that is sampled; or NULL */

    qcr_measurement *measurements;
    qcr_job **jobs; /* the run proper, and then those that measurements add */
    size_t measurement_count, job_count;
} qcr_setup;

/* Adds a measurement to the setup, if the scenario calls for it. */
typedef qcr_status qcr_measurement_maker(qcr_pool *pool, qcr_setup *setup);

/* It serves runs of both kinds. */
qcr_measurement_maker qcr_measure_heating;

QCR_CHECKED qcr_status qcr_setup_add(qcr_pool *pool, qcr_setup *self, qcr_measurement measurement);
QCR_CHECKED qcr_status qcr_setup_add_job(qcr_pool *pool, qcr_setup *self, qcr_job *job);

static inline bool qcr_setup_samples(const qcr_setup *self)
{
    return self->purpose != QCR_TO_SOLVE;
}

/* The passes. The first makes the measurements of a list that ends with NULL, and solves them. */
QCR_CHECKED qcr_status qcr_measurements_solve(qcr_pool *pool, qcr_setup *setup,
                                              qcr_measurement_maker *const *makers);
QCR_CHECKED qcr_status qcr_measurements_prepare(qcr_pool *pool, const qcr_setup *setup);
QCR_CHECKED qcr_status qcr_measurements_report(const qcr_setup *setup, qcr_report *report);

#endif
