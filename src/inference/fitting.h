/* What the parts of a fit share. */
#ifndef QCR_INFERENCE_FITTING_H
#define QCR_INFERENCE_FITTING_H

#include <math.h>

#include "inference/evaluator.h"
#include "qcrsim/run.h"
#include "scenario/sheet.h"

/* What lies between the device and the table. The instrument reads V = u + series_resistance I(u) +
 * voltage_offset where u is across the device, and scale × y(u) + current_offset. */
enum {
    QCR_VOLTAGE_OFFSET,
    QCR_CURRENT_OFFSET,
    QCR_SERIES_RESISTANCE,
    QCR_SCALE,
    QCR_INSTRUMENT_PARAMETERS
};

extern const char *const qcr_instrument_names[QCR_INSTRUMENT_PARAMETERS];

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

    size_t first, count;   /* its points, among those of all curves */
    double x_size, y_size; /* the largest of each */
    bool has_errors;
    qcr_noise noise; /* as estimated, if it has none */
} qcr_curve;

typedef struct {
    double x, y;
    double error; /* as given or estimated */
} qcr_datum;

#define QCR_ALL_CURVES SIZE_MAX

typedef struct {
    qcr_short_text name;
    const qcr_key *key; /* NULL for one of the instrument */
    int instrument;
    size_t curve; /* the one that it belongs to, or QCR_ALL_CURVES */
    qcr_unit unit;
    bool is_given; /* the scenario has a start for it */

    /* The search moves a coordinate: its logarithm, or if `step` is not 0 its value over that. */
    double step;
    double least, most;

    double value, error;
    const char *undetermined; /* why the data do not determine it; NULL if they do */
} qcr_parameter;

enum { QCR_MAX_PARAMETERS = 40 };

typedef struct {
    qcr_pool *pool;
    const qcr_scenario *scenario;
    qcr_point *report;
    qcr_evaluator evaluator;
    qcr_curve *curves;
    qcr_datum *data;
    qcr_parameter parameters[QCR_MAX_PARAMETERS];
    size_t curve_count, count, parameter_count;

    double *model;             /* at each point, for the parameters' values */
    struct qcr_slopes *slopes; /* the model's latest derivatives; NULL before the first */
    double misfit;
    bool describes, has_converged;
    double inflation; /* of the errors, beyond what the noise implies */
    double correlations[QCR_MAX_PARAMETERS][QCR_MAX_PARAMETERS];
} qcr_fit_state;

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

static inline double qcr_parameter_coordinate(const qcr_parameter *self)
{
    return self->step != 0 ? self->value / self->step : log(self->value);
}

static inline double qcr_parameter_at(const qcr_parameter *self, double coordinate)
{
    return self->step != 0 ? coordinate * self->step : exp(coordinate);
}

static inline bool qcr_parameter_applies(const qcr_parameter *self, size_t curve)
{
    return self->curve == QCR_ALL_CURVES || self->curve == curve;
}

/* fit_problem.c: the curves and the parameters, from the section `fit`. */
QCR_CHECKED qcr_status qcr_fit_read(qcr_fit_state *self);

/* fit_data.c: an option of a table, or else of the section; NULL if neither has it. */
const qcr_node *qcr_curve_option(const qcr_curve *self, const char *name);
/* "conductance" if the table's columns say so, and otherwise "current". */
const char *qcr_guess_observable(const qcr_sheet *sheet);
/* Appends the points of a curve whose units are known. */
QCR_CHECKED qcr_status qcr_fit_read_points(qcr_fit_state *self, qcr_curve *curve, qcr_sheet *sheet);

/* fit_model.c: a trial of one curve at the parameters' `values`. Its last assignment is x, and has
 * the number *moved. */
QCR_CHECKED qcr_status qcr_fit_trial(const qcr_fit_state *self, size_t curve, const double *values,
                                     double x, qcr_trial *trial, size_t *moved);
/* What the instruments would read at every `stride`-th point of each curve. */
QCR_CHECKED qcr_status qcr_fit_predict(const qcr_fit_state *self, const double *values,
                                       size_t stride, double *model);
void qcr_fit_values(const qcr_fit_state *self, double values[QCR_MAX_PARAMETERS]);
void qcr_fit_set_values(qcr_fit_state *self, const double values[QCR_MAX_PARAMETERS]);
/* A fit of the same data with the same weights, whose parameters can go their own way. */
QCR_CHECKED qcr_status qcr_fit_fork(qcr_pool *pool, const qcr_fit_state *self,
                                    qcr_fit_state **other);

/* fit_start.c: starting values for the parameters of an I-V curve. If the sweep may have stayed
 * below the gap, there are also `rivals` to search from. */
typedef struct {
    double values[2][QCR_MAX_PARAMETERS];
    size_t count;
} qcr_rival_starts;
QCR_CHECKED qcr_status qcr_fit_guess(qcr_fit_state *self, qcr_rival_starts *rivals);

/* fit_noise.c: the errors of the points of curves that have none. */
typedef enum {
    QCR_ROUGH_NOISE,    /* generous, for a model that is still far off */
    QCR_FROM_SCATTER,   /* from point to point, which a wrong model hardly changes */
    QCR_FROM_RESIDUALS, /* more precise, for a model that is right */
} qcr_noise_source;
QCR_CHECKED qcr_status qcr_fit_estimate_noise(qcr_fit_state *self, qcr_noise_source source);

/* fit_search.c: moves the parameters, all but number `held`, to the least χ². `is_near` tells
 * that they start near it. */
#define QCR_NONE_HELD SIZE_MAX
QCR_CHECKED qcr_status qcr_fit_minimise(qcr_fit_state *self, size_t held, bool is_near);
double qcr_fit_chi_squared(const qcr_fit_state *self);
/* fit_slopes.c: the derivatives of the residuals, in units of their errors, by the coordinates,
 * with a row for each point. If `is_precise`, they are fresh central differences. */
QCR_CHECKED qcr_status qcr_fit_jacobian(qcr_fit_state *self, bool is_precise, double *jacobian);

/* fit_errors.c: the parameters' errors and correlations, and which of them are not determined. */
QCR_CHECKED qcr_status qcr_fit_find_errors(qcr_fit_state *self);
/* Marks as not determined the parameters to which an equally good fit gives other values. */
void qcr_fit_compare(qcr_fit_state *self, const qcr_fit_state *rival);

/* fit_report.c */
QCR_CHECKED qcr_status qcr_fit_report(const qcr_fit_state *self);

#endif
