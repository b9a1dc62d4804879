/* From the keys as typed to settings: which keys apply, which are missing, and the symbols. */
#ifndef QCR_SCENARIO_RESOLVE_H
#define QCR_SCENARIO_RESOLVE_H

#include "scenario/settings.h"

/* Resolves one point of the scenario's sweep, counted from 0. Adds each value, and any doubt about
 * it, to the facts of `report`. The scenario must outlive the settings. */
QCR_CHECKED qcr_status qcr_settings_resolve(qcr_pool *pool, const qcr_scenario *scenario,
                                            size_t point, qcr_circuit_completion *complete_circuit,
                                            qcr_settings *settings, qcr_point *report);

/* The seed alone, of the first point. The scenario must have one. */
QCR_CHECKED qcr_status qcr_settings_seed(const qcr_scenario *scenario, int64_t *seed);

#endif
