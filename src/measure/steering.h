/* Rare events, by shots that are steered towards them. */
#ifndef QCR_MEASURE_STEERING_H
#define QCR_MEASURE_STEERING_H

#include "engine/steered_job.h"
#include "measure/guide.h"
#include "measure/measurement.h"

/* Refuses a setup whose master equation cannot be solved, for that steers the shots. */
QCR_CHECKED qcr_status qcr_steering_check(const qcr_setup *setup, const char *key);

/* Starts a job whose outcomes are set. Each job of a point has a `number` of its own. */
QCR_CHECKED qcr_status qcr_steering_start(qcr_pool *pool, const qcr_setup *setup,
                                          const qcr_aim *aim, uint64_t number,
                                          qcr_steered_job *job);

/* The job of the shots that are steered to fail. */
QCR_CHECKED qcr_status qcr_failure_job_start(qcr_pool *pool, const qcr_setup *setup,
                                             qcr_steered_job *job);

/* The far tails of a count, in a shot or in a window. */
qcr_measurement_maker qcr_measure_tails;

#endif
