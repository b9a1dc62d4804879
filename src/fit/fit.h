/* Fitting keys of a scenario to measured curves. */
#ifndef QCR_FIT_FIT_H
#define QCR_FIT_FIT_H

#include "qcrsim/run.h"
#include "result/result.h"

/* Fits a captured scenario. The result, which `pool` owns, has one point, or with `fit.sweep: each`
 * one for each sweep of the table. `progress` may be NULL. */
QCR_CHECKED qcr_status qcr_fit_scenario(qcr_pool *pool, const qcr_scenario *scenario,
                                        qcr_progress *progress, void *context, qcr_result **result);

#endif
