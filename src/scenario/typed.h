/* A scenario as typed: its keys with their places, its sweep, and the tables that it names. */
#ifndef QCR_SCENARIO_TYPED_H
#define QCR_SCENARIO_TYPED_H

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
    const char *path; /* of a table, where it was read; NULL if it was given as text */
} qcr_named_text;

struct qcr_scenario {
    qcr_pool pool;
    const char *path, *text;
    qcr_entry *entries; /* one for each of qcr_keys */
    qcr_sweep_axis axes[QCR_MAX_SWEEP_KEYS];
    size_t axis_count;
    qcr_named_text *overrides, *files;
    size_t override_count, file_count;
    size_t inline_count; /* the first of the files, which stand in its own text */
    double extended_to;  /* the events or shots of a stored run that was extended; 0 otherwise */
    /* It is that of a stored run which an earlier sampler made, and whether that was the first. */
    bool from_earlier_sampler, from_first_sampler;
    bool from_older_model; /* that of the first three samplers; see qcr_settings */
};

/* "file:line", or "--set" for an override. */
typedef struct {
    char text[512];
} qcr_place;

qcr_place qcr_scenario_place(const qcr_scenario *self, qcr_entry entry);

/* NULL if the key is not swept. */
const qcr_sweep_axis *qcr_sweep_axis_of(const qcr_scenario *self, const qcr_key *key);

/* The entry of a key, or of its sweep. */
qcr_entry qcr_scenario_entry(const qcr_scenario *self, const qcr_key *key);

/* Whether it has the key, or one that says the same in another way. */
bool qcr_scenario_says(const qcr_scenario *self, const qcr_key *key);

/* Whether a key is in the same section as the key `name`. */
bool qcr_key_in_section(const qcr_key *key, const char *name);

/* Some entry of the section that `name` is in; one without a value if it has none. */
qcr_entry qcr_section_entry(const qcr_scenario *scenario, const char *name);

#endif
