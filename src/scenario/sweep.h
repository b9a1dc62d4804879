/* The grid of a sweep. The last key varies fastest. */
#ifndef QCR_SCENARIO_SWEEP_H
#define QCR_SCENARIO_SWEEP_H

#include "scenario/typed.h"

/* `entry` is a list, or a map with from, to, points and perhaps scale. */
QCR_CHECKED qcr_status qcr_sweep_add(qcr_scenario *self, const qcr_key *key, qcr_entry entry);
void qcr_sweep_remove(qcr_scenario *self, const qcr_key *key);

/* 1 without a sweep. */
size_t qcr_sweep_points(const qcr_scenario *self);

/* Refuses the number of a point, counted from 1, that the sweep does not have. */
QCR_CHECKED qcr_status qcr_sweep_check_point(const qcr_scenario *self, size_t number);

/* Which of an axis's values a point takes. */
size_t qcr_sweep_index(const qcr_scenario *self, const qcr_sweep_axis *axis, size_t point);

#endif
