/* What the parts of a fit share. */
#ifndef QCR_FIT_STATE_H
#define QCR_FIT_STATE_H

#include <math.h>

#include "inference/evaluator.h"

/* What lies between the device and the table. The instrument reads V = u + series_resistance I(u) +
 * voltage_offset where u is across the device, and scale × y(u) + offset. */
enum {
    QCR_VOLTAGE_OFFSET,
    QCR_CURRENT_OFFSET, /* the offset of a current */
    QCR_SERIES_RESISTANCE,
    QCR_SCALE,
    QCR_OFFSET,
    QCR_NAMED_INSTRUMENT_PARAMETERS,
    /* ΣV in W/K⁵, with which a plain junction is tried for self-heating; 0 for none. */
    QCR_PHONON_COUPLING = QCR_NAMED_INSTRUMENT_PARAMETERS,
    QCR_INSTRUMENT_PARAMETERS
};

extern const char *const qcr_instrument_names[QCR_INSTRUMENT_PARAMETERS];

/* The chance that a right model fails one of a fit's tests. As for a run's verdict, it leaves a
 * margin of five to the 1 in 1,000 that is promised. */
#define QCR_FIT_FALSE_ALARM 2e-4

/* The variance of a point is floor² + (share × y)² + (of_x × dy/dx)². */
typedef struct {
    double floor, share, of_x;
} qcr_noise;

/* One table of data. */
typedef struct {
    const qcr_node *typed; /* its entry in fit.data */
    const char *name;
    qcr_scenario scenario; /* with what the table sets */
    qcr_evaluator evaluator;
    const qcr_key *x_key;
    qcr_short_text y_name;
    qcr_unit x_unit, y_unit;
    double instrument[QCR_INSTRUMENT_PARAMETERS]; /* where they are not free */
    bool is_plain; /* it is the I-V curve of junctions alone, which has a closed form */

    size_t first, count;   /* its points, among those of all curves */
    double x_size, y_size; /* the largest of each, spikes aside */
    double scatter;        /* of a typical point about its neighbours */
    bool has_errors;
    qcr_noise noise; /* as estimated, if it has none */
} qcr_curve;

typedef struct {
    double x, y;
    double error;  /* as given or estimated */
    double smooth; /* the median of y and its neighbours in x, which no spike moves */
    size_t line;   /* of its table */
} qcr_datum;

#define QCR_ALL_CURVES SIZE_MAX

typedef struct {
    qcr_short_text name;
    const qcr_key *key; /* NULL for one of the instrument */
    int instrument;
    size_t curve; /* the one that it belongs to, or QCR_ALL_CURVES */
    qcr_unit unit;
    bool is_given;  /* the scenario has a start for it */
    bool is_hidden; /* it is free only so that the others' errors allow for it */

    /* The search moves a coordinate: its logarithm, or if `step` is not 0 its value over that. */
    double step;
    double least, most;
    double period,
        centre; /* if the period is not 0, it is kept within half of that of the centre */

    double value, error;
    const char *undetermined; /* why the data do not determine it; NULL if they do */
} qcr_parameter;

/* The user's, and room for two that the fit tries by itself. */
enum { QCR_MAX_FREE_PARAMETERS = 40, QCR_MAX_PARAMETERS = QCR_MAX_FREE_PARAMETERS + 2 };

typedef struct {
    qcr_pool *pool;
    const qcr_scenario *scenario;
    qcr_point *report;
    qcr_evaluator evaluator;
    qcr_curve *curves;
    qcr_datum *data;
    qcr_parameter parameters[QCR_MAX_PARAMETERS];
    size_t curve_count, count, parameter_count;
    bool has_usual_parameters; /* the scenario does not say which are free */
    bool tries_series;         /* the last parameter is a series resistance that nobody asked for */
    size_t sweep, sweep_count; /* with `fit.sweep: each`; the count is 0 without */

    double *model;             /* at each point, for the parameters' values */
    struct qcr_slopes *slopes; /* the model's latest derivatives; NULL before the first */
    bool is_robust;            /* large residuals count by their logarithm, as spikes may be left */
    double misfit;
    bool describes, is_too_good, has_converged;
    double inflation; /* of the errors, beyond what the noise implies */
    double correlations[QCR_MAX_PARAMETERS][QCR_MAX_PARAMETERS];
} qcr_fit_state;

/* A value for each parameter. */
typedef struct {
    double values[QCR_MAX_PARAMETERS];
} qcr_guess;

typedef struct {
    qcr_guess *items;
    size_t count;
} qcr_guesses;

static inline bool qcr_curve_is_against_bias(const qcr_curve *self)
{
    return qcr_key_is_bias(self->x_key);
}

/* Whether it is an I-V curve, or its derivative. */
static inline bool qcr_curve_is_transport(const qcr_curve *self)
{
    return qcr_curve_is_against_bias(self) &&
           qcr_place_in_list("current, conductance, conductance_with_heating", self->y_name.text);
}

/* Of a transport curve: roughly the resistance that it shows. */
static inline double qcr_curve_resistance(const qcr_curve *self)
{
    return (self->y_unit == QCR_AMPERE ? self->x_size : 1) / self->y_size;
}

static inline double qcr_parameter_coordinate(const qcr_parameter *self)
{
    return self->step != 0 ? self->value / self->step : log(self->value);
}

static inline double qcr_parameter_at(const qcr_parameter *self, double coordinate)
{
    if (self->period != 0)
        return self->centre + remainder(coordinate * self->step - self->centre, self->period);
    return self->step != 0 ? coordinate * self->step : exp(coordinate);
}

static inline bool qcr_parameter_applies(const qcr_parameter *self, size_t curve)
{
    return self->curve == QCR_ALL_CURVES || self->curve == curve;
}

/* An option of a table, or else of the section; NULL if neither has it. */
const qcr_node *qcr_curve_option(const qcr_curve *self, const char *name);

/* The first parameter that is this key, or this part of the instrument; NULL if it is not free. */
const qcr_parameter *qcr_fit_find(const qcr_fit_state *self, const char *name);
/* Sets all of those in a guess, and tells whether there is one. */
bool qcr_guess_set(qcr_guess *self, const qcr_fit_state *fit, const char *name, double value);

qcr_guess qcr_fit_values(const qcr_fit_state *self);
void qcr_fit_set_values(qcr_fit_state *self, const qcr_guess *guess);

/* Whether every curve is plain, so that the model costs next to nothing. */
bool qcr_fit_is_cheap(const qcr_fit_state *self);

/* The residual of a point, in units of its error. */
double qcr_fit_residual(const qcr_fit_state *self, size_t point);
double qcr_fit_chi_squared(const qcr_fit_state *self);

/* A fit of the same data with the same weights, whose parameters can go their own way. */
QCR_CHECKED qcr_status qcr_fit_fork(qcr_pool *pool, const qcr_fit_state *self,
                                    qcr_fit_state **other);
/* The same with a copy of the data, thinned to about `most` points of each curve. */
QCR_CHECKED qcr_status qcr_fit_thin(qcr_pool *pool, const qcr_fit_state *self, size_t most,
                                    qcr_fit_state **other);

/* A curve's points in the order of x. */
QCR_CHECKED qcr_status qcr_curve_sorted(qcr_pool *pool, const qcr_fit_state *fit,
                                        const qcr_curve *self, qcr_datum ***sorted);

#endif
