/* The greatest population that each level of a circuit reaches in a run, and the levels that a
 * transmon therefore needs. */
#ifndef QCR_MODEL_PEAKS_H
#define QCR_MODEL_PEAKS_H

#include "model/model.h"

/* Ascending times that resolve a shot: its corners, the extremes of its drive, and after each
 * corner steps that grow from the circuit's fastest decay. A steady run has the time 0 alone. */
QCR_CHECKED qcr_status qcr_survey_times(qcr_pool *pool, const qcr_model *model, double **times,
                                        size_t *count);

QCR_CHECKED qcr_status qcr_peaks_init(qcr_pool *pool, const qcr_device *device, qcr_peaks *self);

/* Raises the peaks to these probabilities of the device's states. */
QCR_CHECKED qcr_status qcr_peaks_raise(qcr_peaks *self, const qcr_device *device,
                                       const double *probabilities);

/* The peaks of a whole run, with the gate at rest. */
QCR_CHECKED qcr_status qcr_peaks_find(qcr_pool *pool, const qcr_model *model, qcr_peaks *self);

/* As many levels as it has, if its highest stays empty or it may not have more. */
double qcr_transmon_levels_needed(const qcr_settings *settings, const qcr_peaks *peaks);

#endif
