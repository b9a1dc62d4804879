/* A scenario as typed: a device, its drive, and what to run. See docs/scenarios.md. */
#ifndef QCRSIM_SCENARIO_H
#define QCRSIM_SCENARIO_H

#include <stddef.h>

#include "qcrsim/status.h"

typedef struct qcr_scenario qcr_scenario;

/* Reads a YAML file. Only its syntax and key names are checked here; values are checked when it
 * is run. On failure *scenario is NULL. */
QCR_API QCR_CHECKED qcr_status qcr_scenario_load(const char *path, qcr_scenario **scenario);

/* The same from text. `path` names it in messages, and the tables it refers to are sought in the
 * folder of `path`. */
QCR_API QCR_CHECKED qcr_status qcr_scenario_parse(const char *text, const char *path,
                                                  qcr_scenario **scenario);

/* Sets "section.key" to `value`, written as in the file; "null" removes the key, or a whole
 * section. It replaces the key's alternatives (`t1` for `decay_rate`) and any sweep of it. */
QCR_API QCR_CHECKED qcr_status qcr_scenario_set(qcr_scenario *self, const char *key,
                                                const char *value);

/* Gives the text of the table that the scenario calls `name`, so that no file is read for it. */
QCR_API QCR_CHECKED qcr_status qcr_scenario_add_table(qcr_scenario *self, const char *name,
                                                      const char *text);

/* Sets `fit.data` to `count` points, in SI. `errors` may be NULL. */
QCR_API QCR_CHECKED qcr_status qcr_scenario_set_data(qcr_scenario *self, const double *x,
                                                     const double *y, const double *errors,
                                                     size_t count);

/* A scenario for fitting the I-V curve of one junction, or of two equal ones in series. */
QCR_API QCR_CHECKED qcr_status qcr_scenario_of_junctions(int junctions, qcr_scenario **scenario);

/* The scenario as YAML, with all that was set, under the lines of a `comment` that may be NULL. A
 * table that was read from a file is named by its full path, and any other is written out. Free the
 * text with qcr_text_free. */
QCR_API QCR_CHECKED qcr_status qcr_scenario_write(const qcr_scenario *self, const char *comment,
                                                  char **text);

/* All that it was made from, as JSON: `path`, `text`, and `settings` and `tables` as lists of
 * pairs. */
QCR_API QCR_CHECKED qcr_status qcr_scenario_json(const qcr_scenario *self, char **text);

/* Reads the tables that the scenario names now, and keeps them. Otherwise each run reads them. */
QCR_API QCR_CHECKED qcr_status qcr_scenario_capture(qcr_scenario *self);

/* Accepts NULL. */
QCR_API void qcr_scenario_free(qcr_scenario *self);

#endif
