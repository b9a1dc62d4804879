/* The results table: filling it. qcrsim/result.h reads it. */
#ifndef QCR_RESULT_RESULT_H
#define QCR_RESULT_RESULT_H

#include <stdbool.h>

#include "base/pool.h"
#include "base/text.h"
#include "qcrsim/result.h"

/* One sampled event, or the start or the end of a trajectory. */
typedef struct {
    uint64_t shot;
    double time;
    const char *kind, *junction;     /* static text; the junction may be NULL */
    double charge, level, coherence; /* after the event; NaN where there is none */
    double photons;   /* of a resonator that has a qubit behind it; a store does not keep them */
    bool is_detected; /* it is a click of the detector; nor does a store keep this */
} qcr_event;

struct qcr_point {
    qcr_pool pool;
    bool present; /* it has a result, final or not */
    bool final;
    qcr_outcome outcome;
    qcr_observable *observables;
    qcr_series *series;
    qcr_fact *facts;
    qcr_event *events; /* kept for the store alone */
    size_t observable_count, series_count, fact_count, event_count;
};

struct qcr_result {
    qcr_pool pool;
    qcr_provenance provenance;
    qcr_outcome outcome;
    qcr_point *points;
    size_t point_count;
};

/* The columns of a series, as bits and in the order of qcr_series_column. */
enum {
    QCR_X = 1 << 0,
    QCR_Y = 1 << 1,
    QCR_VALUES = 1 << 2,
    QCR_ERRORS = 1 << 3,
    QCR_EXACT = 1 << 4,
    QCR_THEORY = 1 << 5,
    QCR_SAMPLE_ERRORS = 1 << 6,
    QCR_RELIABLE = 1 << 7,
};
enum { QCR_SAMPLED = QCR_VALUES | QCR_ERRORS | QCR_SAMPLE_ERRORS | QCR_RELIABLE };
/* An observable has those after the axes. */
enum { QCR_AXIS_COLUMNS = 2, QCR_SERIES_COLUMNS = 8 };
extern const char *const qcr_column_names[QCR_SERIES_COLUMNS];
extern const char *const qcr_role_names[QCR_VALIDITY + 1];

/* A result that `pool` frees, unless it has been handed out with qcr_result_take. */
QCR_CHECKED qcr_status qcr_result_alloc(qcr_pool *pool, size_t points, qcr_result **result);
QCR_CHECKED qcr_status qcr_result_take(qcr_result *self, qcr_result **result);

/* Whether the points come from a sweep, even one of a single point. */
bool qcr_result_is_sweep(const qcr_result *self);

void qcr_point_clear(qcr_point *self);

/* A row with no values yet. */
qcr_observable qcr_empty_row(const char *name, const char *unit);

/* One of its values, by the number of the series' column; NaN if it has none. */
double qcr_observable_column(const qcr_observable *self, size_t column);

/* Adds a row, or fills in the columns of the row of that name. A row of NaN alone is dropped. */
QCR_CHECKED qcr_status qcr_point_put(qcr_point *self, qcr_observable row);
QCR_CHECKED qcr_status qcr_point_put_exact(qcr_point *self, const char *name, const char *unit,
                                           double value);
QCR_CHECKED qcr_status qcr_point_put_theory(qcr_point *self, const char *name, const char *unit,
                                            double value);

/* Adds a series with the names and length of `shape`, or finds the one of that name and length, and
 * gives it the `columns` it lacks, full of NaN. *series is valid until the next series is added. */
QCR_CHECKED qcr_status qcr_point_put_series(qcr_point *self, qcr_series shape, unsigned columns,
                                            qcr_series **series);
/* A series that is one bare column. */
QCR_CHECKED qcr_status qcr_point_put_array(qcr_point *self, const char *name, unsigned column,
                                           size_t length, double **values);
double *qcr_series_column(const qcr_series *self, size_t column);

QCR_CHECKED qcr_status qcr_point_add_fact(qcr_point *self, qcr_fact fact);
QCR_CHECKED qcr_status qcr_point_add_method(qcr_point *self, const char *name, const char *unit,
                                            double value);

/* Adds what a fit or an optimisation found: a number with its unit, or a text. */
QCR_CHECKED qcr_status qcr_point_infer(qcr_point *self, qcr_short_text path, const char *unit,
                                       double value);
QCR_CHECKED qcr_status qcr_point_infer_text(qcr_point *self, qcr_short_text path, const char *text);

/* Adds a note or a warning. */
QCR_CHECKED QCR_PRINTF(4) qcr_status qcr_point_remark(qcr_point *self, qcr_fact_role role,
                                                      const char *name, const char *format, ...);

/* Adds the rows, columns and facts of another point. Series of one name must be equally long. */
QCR_CHECKED qcr_status qcr_point_merge(qcr_point *self, const qcr_point *other);

/* The columns that a series has. */
unsigned qcr_series_columns(const qcr_series *self);

qcr_verdict qcr_verdict_from_name(const char *name);

#endif
