/* The tables that a scenario names, kept with it. */
#ifndef QCR_SCENARIO_ATTACHMENTS_H
#define QCR_SCENARIO_ATTACHMENTS_H

#include "scenario/typed.h"
#include "table/sheet.h"

/* A table whose name starts with this was given as arrays. Its bare numbers are meant as SI. */
#define QCR_ARRAY_PREFIX "array-"

/* The name of the table that a value refers to; NULL if it is no such reference. */
const char *qcr_table_reference(const qcr_key *key, const qcr_node *value);

QCR_CHECKED qcr_status qcr_scenario_attach(qcr_scenario *self, const char *name, const char *text);

/* The text of a captured table; NULL if there is none. */
const char *qcr_scenario_file(const qcr_scenario *self, const char *name);

QCR_CHECKED qcr_status qcr_scenario_open_table(qcr_pool *pool, const qcr_scenario *self,
                                               const char *name, qcr_sheet *sheet);

/* The path of a table. A name in a file is relative to that file. One that was set from outside is
 * relative to the current folder, if it is found there. */
QCR_CHECKED qcr_status qcr_scenario_locate(qcr_pool *pool, const qcr_scenario *self,
                                           const char *name, bool overridden, char **path);

#endif
