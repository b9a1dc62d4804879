/* What the two halves of the evaluator share. */
#ifndef QCR_INFERENCE_TRIAL_H
#define QCR_INFERENCE_TRIAL_H

#include "inference/evaluator.h"

/* Builds the device again on another extent. */
QCR_CHECKED qcr_status qcr_trial_rebuild(qcr_trial *self, qcr_extent extent);

#endif
