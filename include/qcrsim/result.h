/* What a run found. A result has one point, or one for each combination of a sweep. */
#ifndef QCRSIM_RESULT_H
#define QCRSIM_RESULT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "qcrsim/table.h"

typedef struct qcr_result qcr_result;
typedef struct qcr_point qcr_point;

typedef enum qcr_verdict {
    QCR_NO_VERDICT, /* nothing was sampled */
    QCR_AGREES,
    QCR_INCONCLUSIVE,
    QCR_DISAGREES,
} qcr_verdict;

/* One number in up to three columns. sampled ± 1.96 error is a 95% interval, unless the row
 * `is_unreliable`. That error may be the one that the master equation predicts; `sample_error` is
 * from the samples alone. */
typedef struct qcr_observable {
    const char *name, *unit;
    double sampled, error, exact, theory;
    double sample_error;
    bool is_unreliable;
} qcr_observable;

/* An observable along an axis x, or over a plane (x, y). An absent column is NULL. */
typedef struct qcr_series {
    const char *name, *unit;
    const char *axis, *axis_unit, *y_axis;
    size_t length;
    double *x, *y, *sampled, *error, *exact, *theory;
    double *sample_error, *reliable; /* 1 or 0 */
} qcr_series;

typedef enum qcr_fact_role {
    QCR_PARAMETER,   /* a scenario key, resolved to SI */
    QCR_SWEPT,       /* the same, for a key that the sweep varies */
    QCR_METHOD,      /* a choice of the program: a truncation, the burn-in */
    QCR_EVENT_COUNT, /* the number of sampled events of one kind */
    QCR_NOTE,        /* a remark on the result */
    QCR_WARNING,     /* a doubt about the input or the result */
    QCR_INFERRED, /* by a fit or an optimisation; its name is its path in the JSON, joined by / */
    QCR_VALIDITY, /* of a condition of the model: "validity/NAME/value" or "validity/NAME/limit" */
} qcr_fact_role;

/* A named number with its unit, or a named text. */
typedef struct qcr_fact {
    qcr_fact_role role;
    const char *name, *unit, *text;
    double value;
} qcr_fact;

/* How a point, or a whole run, ended. */
typedef struct qcr_outcome {
    uint64_t events;
    qcr_verdict verdict;
    const char *reason;  /* why this verdict; NULL without one */
    const char *failure; /* why it could not be done; NULL if it could */
    double p_value;      /* of the comparison, corrected for its number of tests; NaN if none */
} qcr_outcome;

typedef struct qcr_provenance {
    int64_t run;         /* its number in the store; 0 if it is not stored */
    const char *command; /* "run", "solve", "fit" or "optimize" */
    const char *state;   /* "finished", "unfinished", "shard", or of a search "interrupted" */
    const char *scenario, *started, *version, *libraries, *kernel;
    int64_t seed;
    double seconds;
} qcr_provenance;

QCR_API const qcr_provenance *qcr_result_provenance(const qcr_result *self);
QCR_API const qcr_outcome *qcr_result_outcome(const qcr_result *self);

/* Each of these gives the item at `index`, counted from 0, or NULL past the last. */
QCR_API const qcr_point *qcr_result_point(const qcr_result *self, size_t index);
QCR_API const qcr_observable *qcr_point_observable(const qcr_point *self, size_t index);
QCR_API const qcr_series *qcr_point_series(const qcr_point *self, size_t index);
QCR_API const qcr_fact *qcr_point_fact(const qcr_point *self, size_t index);

/* Each of these gives NULL if the point has nothing of that name. */
QCR_API const qcr_observable *qcr_point_find(const qcr_point *self, const char *name);
QCR_API const qcr_series *qcr_point_find_series(const qcr_point *self, const char *name);
QCR_API const qcr_fact *qcr_point_find_fact(const qcr_point *self, const char *name);

QCR_API const qcr_outcome *qcr_point_outcome(const qcr_point *self);

/* "agrees", "inconclusive" or "disagrees"; NULL for QCR_NO_VERDICT. */
QCR_API const char *qcr_verdict_name(qcr_verdict verdict);

/* The whole result as JSON. Free the text with qcr_text_free. */
QCR_API QCR_CHECKED qcr_status qcr_result_json(const qcr_result *self, char **text);

/* The observables as a table: a row for each, or for a sweep a row for each point. With the name
 * of a `series`, that series in their place. */
QCR_API QCR_CHECKED qcr_status qcr_result_table(const qcr_result *self, const char *series,
                                                qcr_table **table);

/* Accepts NULL. */
QCR_API void qcr_result_free(qcr_result *self);

#endif
