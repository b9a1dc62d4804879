/* Reading the value of one key into the settings. */
#ifndef QCR_SCENARIO_VALUE_H
#define QCR_SCENARIO_VALUE_H

#include "scenario/source.h"

/* `typed` is the key's value, its default, or NULL if the key is swept. The value goes into the
 * settings and, as a fact, into the report. */
QCR_CHECKED qcr_status qcr_value_read(qcr_pool *pool, const qcr_key *key, const qcr_node *typed,
                                      qcr_settings *settings, qcr_point *report);

/* Marks the key as not given. */
void qcr_value_clear(const qcr_key *key, qcr_settings *settings);

#endif
