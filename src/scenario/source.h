/* Reading, changing and copying a scenario, with the tables that it names. */
#ifndef QCR_SCENARIO_SOURCE_H
#define QCR_SCENARIO_SOURCE_H

#include "scenario/attachments.h"
#include "scenario/typed.h"

/* A copy that `pool` owns and that holds the text of every table it names, so that it gives the
 * same run whatever becomes of the files. */
QCR_CHECKED qcr_status qcr_scenario_snapshot(qcr_pool *pool, const qcr_scenario *self,
                                             qcr_scenario **copy);

/* The same for a new run, which is done in today's way even if the scenario is that of an old one.
 */
QCR_CHECKED qcr_status qcr_scenario_snapshot_anew(qcr_pool *pool, const qcr_scenario *self,
                                                  qcr_scenario **copy);

/* A scenario whose keys can be changed without changing `self`. It shares all else with `self`,
 * which must outlive it, and it needs no freeing. */
QCR_CHECKED qcr_status qcr_scenario_vary(qcr_pool *pool, const qcr_scenario *self,
                                         qcr_scenario *variant);

/* As qcr_scenario_set, for a value that outlives the scenario. It is not recorded as a setting. */
QCR_CHECKED qcr_status qcr_scenario_assign(qcr_scenario *self, const qcr_key *key,
                                           const qcr_node *value);

/* A hash of all that defines a captured scenario: its text, its settings and its tables. */
uint64_t qcr_scenario_fingerprint(const qcr_scenario *self);

/* Hands a scenario to a pool, and takes it back. */
QCR_CHECKED qcr_status qcr_scenario_take(qcr_scenario *self, qcr_scenario **scenario);
QCR_CHECKED qcr_status qcr_scenario_adopt(qcr_pool *pool, qcr_scenario *scenario);

#endif
