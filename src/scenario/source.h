/* Reading, changing and copying a scenario, with the tables that it names. */
#ifndef QCR_SCENARIO_SOURCE_H
#define QCR_SCENARIO_SOURCE_H

#include "scenario/sheet.h"
#include "scenario/typed.h"

/* A table whose name starts with this was given as arrays. Its bare numbers are meant as SI. */
#define QCR_ARRAY_PREFIX "array-"

/* The name of the table that a value refers to; NULL if it is no such reference. */
const char *qcr_table_reference(const qcr_key *key, const qcr_node *value);

/* A copy that `pool` owns and that holds the text of every table it names, so that it gives the
 * same run whatever becomes of the files. */
QCR_CHECKED qcr_status qcr_scenario_snapshot(qcr_pool *pool, const qcr_scenario *self,
                                             qcr_scenario **copy);

QCR_CHECKED qcr_status qcr_scenario_attach(qcr_scenario *self, const char *name, const char *text);

/* The text of a captured table; NULL if there is none. */
const char *qcr_scenario_file(const qcr_scenario *self, const char *name);

QCR_CHECKED qcr_status qcr_scenario_open_table(qcr_pool *pool, const qcr_scenario *self,
                                               const char *name, qcr_sheet *sheet);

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
