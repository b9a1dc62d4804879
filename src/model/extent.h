/* Growing the ranges of charge and level until they hold what a probe finds there. */
#ifndef QCR_MODEL_EXTENT_H
#define QCR_MODEL_EXTENT_H

#include "model/model.h"

/* The highest logarithm of a probability that was seen at each charge and level of an extent. */
typedef struct {
    qcr_extent extent;
    double *charges, *levels; /* from the lowest charge, and from level 0 */
} qcr_occupation;

QCR_CHECKED qcr_status qcr_occupation_init(qcr_pool *pool, qcr_extent extent, qcr_occupation *self);
void qcr_occupation_note(qcr_occupation *self, qcr_state state, double logarithm);

/* Widens `needed` by the charges above the logarithm `floor`, and one more on each side. */
void qcr_occupation_charges(const qcr_occupation *self, double floor, qcr_extent *needed);

/* Finds what a device needs by trying it on an extent. What it needs may reach past that. */
typedef qcr_status qcr_extent_probe(const qcr_model *model, const qcr_settings *settings,
                                    const qcr_device *device, void *context, qcr_extent *needed);

/* Grows *extent until it holds what the probe needs, and leaves it at just that. */
QCR_CHECKED qcr_status qcr_extent_find(const qcr_model *model, const qcr_settings *settings,
                                       qcr_extent_probe *probe, void *context, qcr_extent *extent);

/* The least extent that holds both. */
qcr_extent qcr_extent_union(qcr_extent a, qcr_extent b);

/* Moves those of its boundaries well outwards that are among the bits of `boundaries`. */
void qcr_extent_widen(qcr_extent *extent, unsigned boundaries);

/* Refuses an extent that is past the limits, with the key that makes it so large. */
QCR_CHECKED qcr_status qcr_extent_refuse(const qcr_settings *settings, qcr_extent extent);

/* The settings of a device under the constant drive that it has before the time 0: initial.bias
 * without ac, or else the start of its waveforms. They refer to the struct's own corners. */
typedef struct {
    qcr_settings settings;
    qcr_corner bias, index;
} qcr_before_start;

void qcr_before_start_init(const qcr_settings *settings, qcr_before_start *self);

/* The steady state of a device with a constant drive. Where a barrier parts several, it is the one
 * that is reached from the ground state. */
QCR_CHECKED qcr_status qcr_resting_state(const qcr_device *device, double gate,
                                         double *probabilities);

/* The initial state on a device, at one value of the gate. */
QCR_CHECKED qcr_status qcr_starting_state(const qcr_model *model, const qcr_device *device,
                                          double gate, double *start);

/* What a steady run needs, or what shots need before they begin. */
QCR_CHECKED qcr_status qcr_extent_at_start(const qcr_model *model, qcr_extent *extent);

/* Whether the evolutions that choose the extent may span corners. The earlier samplers' did not,
 * and a replay needs the same estimates. */
bool qcr_truncation_spans_corners(const qcr_model *model, const qcr_drive *drive);

/* Sets *extent to a first guess for a shots run, and sets the model's estimates of a shot. */
QCR_CHECKED qcr_status qcr_truncate_shots(qcr_pool *pool, qcr_model *model, qcr_extent *extent,
                                          qcr_occupation *seen);

#endif
