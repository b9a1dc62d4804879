/* Optimising keys of a scenario. A position in the search has a number from 0 to 1 for each free
 * scalar, and for each inner corner of a free waveform. */
#ifndef QCR_INFERENCE_OPTIMIZATION_H
#define QCR_INFERENCE_OPTIMIZATION_H

#include "inference/shape.h"
#include "qcrsim/run.h"

/* A key of `optimize.over`. */
typedef struct {
    const qcr_key *key;
    qcr_unit unit;
    double from, to;
    bool is_logarithmic;
    size_t corners;      /* 0 for a scalar */
    double slew_rate;    /* per second; NaN if it has no limit */
    size_t first, count; /* its part of a position */
} qcr_freedom;

/* The objective, or a constraint. */
typedef struct {
    qcr_short_text name;
    qcr_unit unit;
    double sign;  /* 1 if less is better, and -1 if more is */
    double bound; /* of a constraint */
    double size;  /* what a miss of it is a share of: the bound, or a typical value if that is 0 */
    double slack; /* the miss that still meets it; 0 unless another bound leaves no room */
} qcr_goal;

#define QCR_EQUALITY_SLACK 5e-4
enum { QCR_MAX_FREEDOMS = 12, QCR_MAX_GOALS = 12 };

typedef struct {
    qcr_pool *pool;
    const qcr_scenario *scenario;
    qcr_point *report;
    qcr_scenario spread; /* the same, with the members of `optimize.spread` as its sweep */
    qcr_evaluator evaluator;
    qcr_freedom freedoms[QCR_MAX_FREEDOMS];
    qcr_goal goals[QCR_MAX_GOALS]; /* the first is the objective */
    size_t freedom_count, goal_count, dimensions, members;
    bool takes_mean;  /* of the objective over the members; every member must meet a constraint */
    size_t corners;   /* the most that a shape has; 0 without shapes */
    bool has_adjoint; /* there are shapes, and a stepped shot gives every goal */
    double duration;  /* of a shot, unless it is free */
} qcr_optimization;

/* A position with its goals' values, each the worst over the members, or the objective's mean. */
typedef struct {
    double *position;
    bool is_valued;
    double values[QCR_MAX_GOALS];
} qcr_candidate;

typedef struct {
    qcr_candidate best;
    const double
        *start; /* the best sample's position; NULL if the scenario has values of its own */
    size_t samples, searches,
        optima; /* tried in all the range; from the best of those; found by them */
    bool is_interrupted;
} qcr_optimum;

/* Searches a captured scenario, and fills in `report`. With QCR_INTERRUPTED that has the best so
 * far, if it has any facts. `progress` may be NULL. */
QCR_CHECKED qcr_status qcr_optimize_scenario(const qcr_scenario *scenario, qcr_progress *progress,
                                             void *context, qcr_point *report);

/* optimize_problem.c: reads the section `optimize`. */
QCR_CHECKED qcr_status qcr_optimization_read(qcr_optimization *self);

/* optimize_position.c */
double qcr_freedom_value(const qcr_freedom *self, double coordinate);
double qcr_freedom_coordinate(const qcr_freedom *self, double value);
/* An assignment for each freedom. */
QCR_CHECKED qcr_status qcr_position_assign(qcr_pool *pool, const qcr_optimization *self,
                                           const double *position, qcr_assignment *assignments);
/* The number of limits on the steps of the shapes; and by how much each is exceeded, in shares of
 * its shape's range. */
size_t qcr_slew_limit_count(const qcr_optimization *self);
void qcr_slew_excesses(const qcr_optimization *self, const double *position, double *excesses);
/* Lowers corners towards 0 until no step is too steep. */
void qcr_position_limit_slew(const qcr_optimization *self, double *position);

/* optimize_landscape.c: the goals of every member at a position, at [member goals + goal]. */
typedef struct {
    const qcr_optimization *problem;
    qcr_evaluator evaluator; /* its own copy, which learns what truncation is needed */
    qcr_step_grid grid;      /* without steps, the values are exact */
} qcr_landscape;

QCR_CHECKED qcr_status qcr_landscape_values(qcr_landscape *self, const double *position,
                                            double *values);
/* The same with a row of derivatives for each value. */
QCR_CHECKED qcr_status qcr_landscape_gradient(qcr_landscape *self, const double *position,
                                              double *values, double *gradient);
/* Makes its values those of a stepped shot, on a grid that suits a position. */
QCR_CHECKED qcr_status qcr_landscape_choose_grid(qcr_pool *pool, qcr_landscape *self,
                                                 const double *position, double fineness);

/* Takes the mean or the worst over the members. */
void qcr_candidate_set_values(const qcr_optimization *problem, const double *values,
                              qcr_candidate *self);
/* Gives it the exact values under any assignments. */
QCR_CHECKED qcr_status qcr_candidate_evaluate(const qcr_optimization *problem,
                                              const qcr_assignment *assignments, size_t count,
                                              qcr_candidate *self);
/* By how much a constraint is missed, as a share of its size; negative if it holds. */
double qcr_goal_miss(const qcr_goal *self, double value);
/* The same of its worst constraint; 0 if all hold. */
double qcr_candidate_violation(const qcr_optimization *problem, const qcr_candidate *self);
/* One that meets the constraints beats one that does not. */
bool qcr_candidate_beats(const qcr_optimization *problem, const qcr_candidate *self,
                         const qcr_candidate *other);
/* Takes over the other's values and position, if that beats it. */
void qcr_candidate_improve(const qcr_optimization *problem, const qcr_candidate *other,
                           qcr_candidate *self);

/* optimize_local.c: moves a candidate to the best that is near it, with exact values. It is left at
 * the best so far if that fails. */
QCR_CHECKED qcr_status qcr_search_locally(const qcr_optimization *problem,
                                          qcr_candidate *candidate);

/* optimize_descent.c: one run of NLopt on a landscape as it is. `offsets` are added to its values.
 * A candidate that misses a constraint by more than QCR_NEAR_MISS seeks only to meet them. */
#define QCR_NEAR_MISS 0.02
QCR_CHECKED qcr_status qcr_descend(qcr_landscape *landscape, const double *offsets,
                                   qcr_candidate *candidate);

/* optimize_report.c */
QCR_CHECKED qcr_status qcr_optimum_report(const qcr_optimization *problem,
                                          const qcr_optimum *optimum, qcr_point *report);

/* optimize_margins.c: how far each scalar may be off; or what limits a target that is out of reach.
 */
QCR_CHECKED qcr_status qcr_optimum_report_tolerances(const qcr_optimization *problem,
                                                     const qcr_candidate *best, qcr_point *report);
QCR_CHECKED qcr_status qcr_optimum_report_limits(const qcr_optimization *problem,
                                                 const qcr_candidate *best, qcr_point *report);

#endif
