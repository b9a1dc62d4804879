/* What an optimisation found, as facts of a result. docs/optimize.md lists the names. */
#include <math.h>
#include <string.h>

#include "base/buffer.h"
#include "inference/optimization.h"
#include "validity/validity.h"

enum { DIGITS = 9 }; /* of a value in the optimal scenario */

static const double at_bound = 1e-6;       /* of a coordinate */
static const double at_constraint = 2e-3;  /* as a share of its bound */
static const double fewest_failures = 100; /* that a run should see without steering */

static qcr_status report_shape(const qcr_freedom *own, const qcr_waveform *shape, qcr_point *report)
{
    QCR_BUFFER(text);
    const qcr_short_text name = qcr_label("optimum/values/%s", own->key->name);
    qcr_series *series;
    QCR_TRY(qcr_point_put_series(report,
                                 (qcr_series){.name = name.text,
                                              .unit = qcr_unit_name(own->unit),
                                              .axis = "time",
                                              .axis_unit = "s",
                                              .length = shape->count},
                                 QCR_X | QCR_EXACT, &series));
    for (size_t k = 0; k < shape->count; k++) {
        series->x[k] = shape->corners[k].time;
        series->exact[k] = shape->corners[k].value;
        qcr_buffer_add_text(&text,
                            qcr_label("%s[%s, %s]", k ? ", " : "[",
                                      qcr_quantity_write(series->x[k], QCR_SECOND, DIGITS).text,
                                      qcr_quantity_write(series->exact[k], own->unit, DIGITS).text)
                                .text);
    }
    qcr_buffer_add_text(&text, "]");
    QCR_TRY(qcr_buffer_check(&text));
    return qcr_point_infer_text(report, qcr_label("settings/%s", own->key->name), text.bytes);
}

static qcr_status report_bounds(const qcr_freedom *own, const double *position, qcr_point *report)
{
    size_t at[2] = {0};
    for (size_t k = 0; k < own->count; k++) {
        at[0] += position[own->first + k] < at_bound;
        at[1] += position[own->first + k] > 1 - at_bound;
    }
    if (at[0] + at[1] == 0)
        return QCR_OK;
    qcr_short_text text = qcr_label("at its %s bound", at[0] ? "lower" : "upper");
    if (own->corners)
        text = qcr_label("at %s in %zu of its corners",
                         at[0] && at[1] ? "a bound" : text.text + strlen("at "), at[0] + at[1]);
    return qcr_point_infer_text(report, qcr_label("optimum/active/%s", own->key->name), text.text);
}

static qcr_status report_slew(const qcr_optimization *problem, const double *position,
                              qcr_point *report)
{
    QCR_SCRATCH(scratch);
    const size_t count = qcr_slew_limit_count(problem);
    double *excesses;
    size_t active = 0;
    QCR_NEW(&scratch, excesses, count);
    qcr_slew_excesses(problem, position, excesses);
    for (size_t i = 0; i < count; i++)
        active += excesses[i] > -10 * at_bound;
    return active ? qcr_point_infer_text(report, qcr_label("optimum/active/slew_rate"),
                                         qcr_label("at its limit in %zu steps", active).text)
                  : QCR_OK;
}

static qcr_status report_values(const qcr_optimization *problem, const double *position,
                                const qcr_assignment *assignments, qcr_point *report)
{
    QCR_TRY(qcr_point_infer_text(report, qcr_label("settings/optimize"), "null"));
    for (size_t i = 0; i < problem->freedom_count; i++) {
        const qcr_freedom *own = &problem->freedoms[i];
        const char *key = own->key->name;
        if (own->corners) {
            QCR_TRY(report_shape(own, assignments[i].shape, report));
        } else {
            QCR_TRY(qcr_point_infer(report, qcr_label("optimum/values/%s", key),
                                    qcr_unit_name(own->unit), assignments[i].value));
            QCR_TRY(qcr_point_infer_text(
                report, qcr_label("settings/%s", key),
                qcr_quantity_write(assignments[i].value, own->unit, DIGITS).text));
        }
        QCR_TRY(qcr_point_infer_text(report, qcr_label("optimum/units/%s", key),
                                     qcr_unit_name(own->unit)));
        QCR_TRY(report_bounds(own, position, report));
    }
    return report_slew(problem, position, report);
}

static qcr_status report_goals(const qcr_optimization *problem, const qcr_optimum *optimum,
                               qcr_point *report)
{
    const qcr_goal *objective = problem->goals;
    const char *unit = qcr_unit_name(objective->unit);
    QCR_TRY(qcr_point_infer_text(
        report, qcr_label("optimum/%s", objective->sign > 0 ? "minimized" : "maximized"),
        objective->name.text));
    QCR_TRY(qcr_point_infer(report, qcr_label("optimum/objective"), unit, optimum->best.values[0]));
    QCR_TRY(qcr_point_infer_text(report, qcr_label("optimum/unit"), unit));
    QCR_TRY(qcr_point_infer(report, qcr_label("optimum/violation"), "",
                            qcr_candidate_violation(problem, &optimum->best)));
    if (problem->members > 1)
        QCR_TRY(
            qcr_point_infer_text(report, qcr_label("optimum/robust"),
                                 qcr_label("the %s of %zu members",
                                           problem->takes_mean ? "mean" : "worst", problem->members)
                                     .text));
    for (size_t g = 1; g < problem->goal_count; g++) {
        const qcr_goal *goal = &problem->goals[g];
        const double value = optimum->best.values[g];
        QCR_TRY(qcr_point_infer(report, qcr_label("optimum/constrained/%s", goal->name.text),
                                qcr_unit_name(goal->unit), value));
        if (fabs(qcr_goal_miss(goal, value)) < at_constraint)
            QCR_TRY(qcr_point_infer_text(report, qcr_label("optimum/active/%s", goal->name.text),
                                         "at its bound"));
    }
    return QCR_OK;
}

/* The start's drive and course, for figures. */
static qcr_status copy_courses(const qcr_point *solution, qcr_point *report)
{
    static const char *const names[] = {"bias", "ac_index", "excited_population", "photons_mean"};
    for (size_t i = 0; i < QCR_LENGTH(names); i++) {
        const qcr_series *course = qcr_point_find_series(solution, names[i]);
        const qcr_short_text name = qcr_label("start_%s", names[i]);
        if (!course || !course->exact)
            continue;
        qcr_series shape = *course;
        qcr_series *copy;
        shape.name = name.text;
        QCR_TRY(qcr_point_put_series(report, shape, QCR_X | QCR_EXACT, &copy));
        memcpy(copy->x, course->x, course->length * sizeof *copy->x);
        memcpy(copy->exact, course->exact, course->length * sizeof *copy->exact);
    }
    return QCR_OK;
}

static qcr_status report_start(const qcr_optimization *problem, const double *position,
                               qcr_point *report)
{
    QCR_SCRATCH(scratch);
    QCR_TRIAL(trial);
    const size_t count = position ? problem->freedom_count : 0;
    qcr_assignment assignments[QCR_MAX_FREEDOMS];
    qcr_candidate start;
    if (position)
        QCR_TRY(qcr_position_assign(&scratch, problem, position, assignments));
    QCR_TRY(qcr_candidate_evaluate(problem, assignments, count, &start));
    QCR_TRY(qcr_point_infer(report, qcr_label("optimum/start/objective"),
                            qcr_unit_name(problem->goals->unit), start.values[0]));
    QCR_TRY(qcr_point_infer(report, qcr_label("optimum/start/violation"), "",
                            qcr_candidate_violation(problem, &start)));
    QCR_TRY(qcr_point_infer_text(report, qcr_label("optimum/start/from"),
                                 position ? "the best of the first samples"
                                          : "the scenario's own values"));

    qcr_scenario nominal = problem->spread;
    const qcr_evaluator of_nominal = {.scenario = &nominal, .cache = problem->evaluator.cache};
    nominal.axis_count = 0;
    QCR_TRY(qcr_trial_init(&of_nominal, assignments, count, 0, &trial));
    if (trial.model.settings.run.kind != QCR_SHOTS)
        return QCR_OK;
    QCR_TRY(qcr_trial_solve(&trial));
    return copy_courses(&trial.solution, report);
}

/* Failures that plain shots would hardly see are checked with steered ones. */
static qcr_status choose_steering(const qcr_optimization *problem,
                                  const qcr_assignment *assignments, qcr_point *report)
{
    QCR_TRIAL(trial);
    const qcr_settings *settings = &trial.model.settings;
    bool is_simple;
    double excited;
    QCR_TRY(qcr_trial_init(&problem->evaluator, assignments, problem->freedom_count, 0, &trial));
    QCR_TRY(qcr_trial_build(&trial, &is_simple));
    if (!is_simple || settings->run.kind != QCR_SHOTS || !settings->circuit.kind ||
        settings->initial.level.word == QCR_PLUS || qcr_settings_given(settings, "rare.failure"))
        return QCR_OK;
    QCR_TRY(qcr_trial_read(&trial, "excited_population", &excited, NULL));
    return excited > 0 && excited * settings->run.shots < fewest_failures
               ? qcr_point_infer_text(report, qcr_label("settings/rare.failure"), "yes")
               : QCR_OK;
}

/* A search is drawn to where the model is wrong in its favour. */
static qcr_status report_validity(const qcr_optimization *problem,
                                  const qcr_assignment *assignments, qcr_point *report)
{
    QCR_BUFFER(names);
    for (size_t member = 0; member < problem->members; member++) {
        QCR_TRIAL(trial);
        const char *name;
        QCR_TRY(qcr_trial_init(&problem->evaluator, assignments, problem->freedom_count, member,
                               &trial));
        QCR_TRY(qcr_trial_solve(&trial));
        for (size_t i = 0; (name = qcr_validity_broken(&trial.solution, i)); i++) {
            if (names.size && qcr_place_in_list(names.bytes, name))
                continue;
            qcr_buffer_add_text(&names, names.size ? ", " : "");
            qcr_buffer_add_text(&names, name);
        }
    }
    QCR_TRY(qcr_buffer_check(&names));
    if (names.size == 0)
        return QCR_OK;
    QCR_TRY(qcr_point_infer_text(report, qcr_label("optimum/breaks"), names.bytes));
    return qcr_point_remark(report, QCR_WARNING, "optimum_invalid",
                            "the optimum%s lies where the model does not hold, by %s, and may owe "
                            "its value to that; narrow the ranges, or bound the condition under "
                            "optimize.at_most",
                            problem->members > 1 ? ", or a member of its spread," : "",
                            names.bytes);
}

qcr_status qcr_optimum_report(const qcr_optimization *problem, const qcr_optimum *optimum,
                              qcr_point *report)
{
    QCR_SCRATCH(scratch);
    const qcr_candidate *best = &optimum->best;
    qcr_assignment assignments[QCR_MAX_FREEDOMS];
    QCR_TRY(qcr_position_assign(&scratch, problem, best->position, assignments));
    QCR_TRY(report_goals(problem, optimum, report));
    QCR_TRY(report_values(problem, best->position, assignments, report));
    if (optimum->is_interrupted)
        return qcr_point_remark(report, QCR_WARNING, "optimum_interrupted",
                                "the search was interrupted; this is the best so far, its value is "
                                "rough, and no run has checked it");

    QCR_TRY(report_start(problem, optimum->start, report));
    QCR_TRY(choose_steering(problem, assignments, report));
    QCR_TRY(report_validity(problem, assignments, report));
    QCR_TRY(qcr_point_remark(
        report, QCR_NOTE, "optimum_search",
        "this is the best of %zu local searches, which began after %zu samples of the whole "
        "range%s; a better optimum may lie elsewhere",
        optimum->searches, optimum->samples,
        optimum->optima > 1 ? qcr_label(" and ended at %zu different values", optimum->optima).text
                            : ""));
    if (qcr_candidate_violation(problem, best) > 0)
        return qcr_optimum_report_limits(problem, best, report);
    return qcr_optimum_report_tolerances(problem, best, report);
}
