/* Fitting keys of a scenario to measured curves. */
#ifndef QCR_INFERENCE_FIT_H
#define QCR_INFERENCE_FIT_H

#include "qcrsim/run.h"
#include "result/result.h"

/* Fits a captured scenario, and fills in `report`. `progress` may be NULL. */
QCR_CHECKED qcr_status qcr_fit_scenario(const qcr_scenario *scenario, qcr_progress *progress,
                                        void *context, qcr_point *report);

#endif
