/* A shot under waveforms whose corners are free, on a fixed grid of times: quick and smooth, and
 * with derivatives by all the corners at once. The grid's error is found and taken out by the
 * caller. */
#ifndef QCR_INFERENCE_SHAPE_H
#define QCR_INFERENCE_SHAPE_H

#include "inference/evaluator.h"
#include "master/adjoint.h"

/* The times of the steps, as shares of the shot's duration. */
typedef struct {
    double *shares;
    size_t steps;
} qcr_step_grid;

/* A grid for a built trial, with a boundary at each of `corners` even times. Its steps are short
 * where the rates change, and shorter all over with a greater `fineness`. */
QCR_CHECKED qcr_status qcr_step_grid_init(qcr_pool *pool, const qcr_trial *trial, size_t corners,
                                          double fineness, qcr_step_grid *self);

typedef struct {
    const qcr_trial *trial;
    qcr_adjoint adjoint;
} qcr_stepped_shot;

/* Whether an observable of a built trial is a moment of its final state, which is all that such a
 * shot can give. */
bool qcr_stepped_shot_gives(const qcr_trial *trial, const char *name);

QCR_CHECKED qcr_status qcr_stepped_shot_init(qcr_pool *pool, const qcr_trial *trial,
                                             qcr_step_grid grid, qcr_stepped_shot *self);

QCR_CHECKED qcr_status qcr_stepped_shot_value(const qcr_stepped_shot *self, const char *name,
                                              double *value);

/* The derivatives of an observable by the value at each corner of an assigned shape. `nudge` is a
 * change of such a value that is small beside anything that matters. */
QCR_CHECKED qcr_status qcr_stepped_shot_gradient(qcr_stepped_shot *self, const char *name,
                                                 qcr_assignment assigned, double nudge,
                                                 double *gradient);

#endif
