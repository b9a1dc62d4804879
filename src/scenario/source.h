/* A scenario as typed: its keys with their places, its sweep, and the tables that it names. */
#ifndef QCR_SCENARIO_SOURCE_H
#define QCR_SCENARIO_SOURCE_H

#include "qcrsim/scenario.h"
#include "scenario/keys.h"
#include "scenario/tree.h"

typedef struct {
    const qcr_node *value; /* NULL if the key is not given */
    bool overridden;       /* it comes from qcr_scenario_set */
} qcr_entry;

/* One key of a sweep: a list of values, or a range between two. */
typedef struct {
    const qcr_key *key;
    qcr_entry entry;
    size_t points;
    const qcr_node *from, *to; /* NULL for a list */
    bool logarithmic;
} qcr_sweep_axis;

typedef struct {
    const char *name, *text;
} qcr_named_text;

struct qcr_scenario {
    qcr_pool pool;
    const char *path, *text;
    qcr_entry *entries; /* one for each of qcr_keys */
    qcr_sweep_axis axes[QCR_MAX_SWEEP_KEYS];
    size_t axis_count;
    qcr_named_text *overrides, *files;
    size_t override_count, file_count;
    double extended_to; /* the events or shots of a stored run that was extended; 0 otherwise */
};

/* "file:line", or "--set" for an override. */
typedef struct {
    char text[512];
} qcr_place;

qcr_place qcr_scenario_place(const qcr_scenario *self, qcr_entry entry);

/* The entry of a key, or of its sweep. */
qcr_entry qcr_scenario_entry(const qcr_scenario *self, const qcr_key *key);

/* The name of the table that a value refers to; NULL if it is no such reference. */
const char *qcr_table_reference(const qcr_key *key, const qcr_node *value);

/* A copy that `pool` owns and that holds the text of every table it names, so that it gives the
 * same run whatever becomes of the files. */
QCR_CHECKED qcr_status qcr_scenario_snapshot(qcr_pool *pool, const qcr_scenario *self,
                                             qcr_scenario **copy);

QCR_CHECKED qcr_status qcr_scenario_attach(qcr_scenario *self, const char *name, const char *text);

/* The text of a captured table; NULL if there is none. */
const char *qcr_scenario_file(const qcr_scenario *self, const char *name);

/* Hands a scenario to a pool, and takes it back. */
QCR_CHECKED qcr_status qcr_scenario_take(qcr_scenario *self, qcr_scenario **scenario);
QCR_CHECKED qcr_status qcr_scenario_adopt(qcr_pool *pool, qcr_scenario *scenario);

#endif
