/* The rows are grouped by the value of each other column in turn, and last by their blocks. The
 * groups are sweeps if they follow one another, or take turns row by row, and go over the same x.
 * A thermometer that drifts or flickers, and an amplifier's range, do not pass that test. */
#include "fit/sweeps.h"

#include <gsl/gsl_statistics_double.h>
#include <stdlib.h>
#include <string.h>

#include "base/buffer.h"
#include "base/search.h"
#include "inference/task.h"

enum { FEWEST_ROWS = 4, SWEEPS_LISTED = 8 };

/* The values of a measured column are one step if no gap between them is this share of their range.
 */
static const double blur = 0.02;

typedef struct {
    const qcr_datum *points;
    size_t point_count;
    const qcr_column *column; /* that steps; NULL for blocks */
    const double *values;     /* of that, by point */
    size_t *sweeps;           /* of each point, from 0 in the order of the rows */
    size_t count;
} grouping;

/* Values that are within `share` of their range of one another are one group. */
static qcr_status group(grouping *self, double share)
{
    QCR_SCRATCH(scratch);
    double *starts;
    size_t *numbers;
    QCR_COPY(&scratch, starts, self->values, self->point_count);
    const size_t distinct = qcr_sort_distinct(starts, self->point_count);
    const double gap = share * (starts[distinct - 1] - starts[0]);
    double before = starts[0];
    size_t groups = 1;
    for (size_t i = 1; i < distinct; i++) {
        if (starts[i] - before > gap)
            starts[groups++] = starts[i];
        before = starts[i];
    }
    QCR_NEW(&scratch, numbers, groups + 1);
    self->count = 0;
    for (size_t i = 0; i < self->point_count; i++) {
        size_t *number = &numbers[qcr_count_up_to(starts, groups, self->values[i])];
        if (*number == 0)
            *number = ++self->count;
        self->sweeps[i] = *number - 1;
    }
    return QCR_OK;
}

static bool is_orderly(const grouping *self)
{
    size_t changes = 0;
    bool take_turns = true;
    for (size_t i = 1; i < self->point_count; i++) {
        changes += self->sweeps[i] != self->sweeps[i - 1];
        take_turns &= self->sweeps[i] == i % self->count;
    }
    return changes + 1 == self->count || take_turns;
}

/* A typical sweep spans most of the x that there is. */
static qcr_status overlap(const grouping *self, bool *do_overlap)
{
    QCR_SCRATCH(scratch);
    double *least;
    double *spans;
    double whole[2] = {INFINITY, -INFINITY};
    QCR_NEW(&scratch, least, self->count);
    QCR_NEW(&scratch, spans, self->count);
    for (size_t i = 0; i < self->point_count; i++) {
        whole[0] = fmin(whole[0], self->points[i].x);
        whole[1] = fmax(whole[1], self->points[i].x);
        least[self->sweeps[i]] = INFINITY;
    }
    for (size_t i = 0; i < self->point_count; i++)
        least[self->sweeps[i]] = fmin(least[self->sweeps[i]], self->points[i].x);
    for (size_t i = 0; i < self->point_count; i++) {
        const size_t own = self->sweeps[i];
        spans[own] = fmax(spans[own], self->points[i].x - least[own]);
    }
    *do_overlap = gsl_stats_median(spans, 1, self->count) > 0.6 * (whole[1] - whole[0]);
    return QCR_OK;
}

/* Leaves a count of 1 if the values do not tell sweeps apart. */
static qcr_status try_values(grouping *self, const double *values, const qcr_column *column)
{
    bool are_sweeps = false;
    bool are_numbers = true;
    self->values = values;
    self->column = column;
    for (size_t i = 0; i < self->point_count; i++)
        are_numbers &= isfinite(values[i]) != 0;
    for (int is_blurred = 0; is_blurred < 2 && are_numbers && !are_sweeps; is_blurred++) {
        QCR_TRY(group(self, is_blurred * blur));
        if (self->count > 1 && self->count * FEWEST_ROWS <= self->point_count && is_orderly(self))
            QCR_TRY(overlap(self, &are_sweeps));
    }
    self->count = are_sweeps ? self->count : 1;
    return QCR_OK;
}

/* A column with a unit goes before one that only counts the sweeps. */
static qcr_status find_sweeps(grouping *self, const qcr_sheet *sheet, const qcr_side_columns *side)
{
    for (int needs_unit = 1; needs_unit >= 0; needs_unit--) {
        for (qcr_columns rest = side->others; rest && self->count == 1; rest &= rest - 1) {
            const qcr_column *column = &sheet->columns[qcr_first_of(rest)];
            if ((column->unit != NULL) == needs_unit)
                QCR_TRY(try_values(self, side->values[qcr_first_of(rest)], column));
        }
    }
    return self->count == 1 ? try_values(self, side->blocks, NULL) : QCR_OK;
}

static double mean_value(const grouping *self, size_t sweep)
{
    double mean = 0;
    double rows = 0;
    for (size_t i = 0; i < self->point_count; i++)
        if (self->sweeps[i] == sweep)
            mean += (self->values[i] - mean) / ++rows;
    return mean;
}

static qcr_short_text describe(const grouping *self, size_t sweep)
{
    size_t first = 0;
    while (self->sweeps[first] != sweep)
        first++;
    if (!self->column)
        return qcr_label("from line %zu", self->points[first].line);
    return qcr_label("%.40s = %.6g", *self->column->title ? self->column->title : "another column",
                     mean_value(self, sweep));
}

static qcr_status ask_which(const grouping *self, const qcr_curve *curve)
{
    QCR_BUFFER(list);
    for (size_t k = 0; k < self->count && k < SWEEPS_LISTED; k++)
        qcr_buffer_add_text(
            &list, qcr_label("%s%zu (%.60s)", k ? ", " : "", k + 1, describe(self, k).text).text);
    QCR_TRY(qcr_buffer_check(&list));
    return QCR_FAIL(
        QCR_BAD_INPUT,
        "%s holds %zu sweeps: %s%s; set `fit.sweep` to the number of one, to `each` for a "
        "fit of each, or to `all` if they are the same curve",
        curve->name, self->count, list.bytes, self->count > SWEEPS_LISTED ? ", …" : "");
}

/* The start of its title, as one word. */
static qcr_short_text name_of(const qcr_column *column)
{
    if (!column)
        return qcr_label("%s", "");
    qcr_short_text name = qcr_label("%.*s", (int)strlen(column->heading), column->title);
    for (char *mark = name.text; (mark = strpbrk(mark, " ,\t"));)
        *mark = '_';
    return name;
}

/* The column's value is in SI if its unit is one that qcrsim knows. */
static qcr_status label_point(const grouping *self, size_t sweep, qcr_point *report)
{
    qcr_fact fact = {.role = QCR_SWEPT, .name = "sweep", .unit = "", .value = (double)sweep + 1};
    const qcr_column *column = self->count > 1 ? self->column : NULL;
    const qcr_short_text name = name_of(column);
    double factor;
    if (column) {
        fact.name = *name.text ? name.text : "step";
        fact.value = mean_value(self, sweep);
        fact.unit = column->unit ? column->unit : "";
        const qcr_unit kind = qcr_unit_kind(fact.unit);
        if (kind != QCR_PLAIN && qcr_quantity_read(qcr_label("1 %s", fact.unit).text,
                                                   (qcr_quantity_rules){kind}, &factor) == QCR_OK) {
            fact.value *= factor;
            fact.unit = qcr_unit_name(kind);
        }
    }
    const qcr_short_text grid = qcr_label("%.60s %zu", fact.name, self->count);
    QCR_TRY(qcr_point_add_fact(
        report,
        (qcr_fact){
            .role = QCR_METHOD, .name = "grid", .unit = "", .text = grid.text, .value = NAN}));
    return qcr_point_add_fact(report, fact);
}

static qcr_status read_choice(qcr_fit_state *fit, const grouping *self, const char *typed,
                              size_t *sweep)
{
    char *end;
    if (qcr_same_word(typed, "each")) {
        if (fit->curve_count > 1)
            return QCR_TASK_REFUSE(fit->scenario, "fit.sweep", "`each` is for a fit of one table");
        fit->sweep_count = self->count;
        *sweep = fit->sweep;
        return label_point(self, *sweep, fit->report);
    }
    *sweep = strtoul(typed, &end, 10) - 1;
    if (*end || *sweep >= self->count)
        return QCR_TASK_REFUSE(fit->scenario, "fit.sweep",
                               "it should be `each`, `all`, or a number from 1 to %zu",
                               self->count);
    return QCR_OK;
}

qcr_status qcr_fit_choose_sweep(qcr_fit_state *self, qcr_curve *curve, const qcr_sheet *sheet,
                                const qcr_side_columns *side)
{
    QCR_SCRATCH(scratch);
    const qcr_node *typed = qcr_curve_option(curve, "sweep");
    size_t sweep;
    if (curve->count == 0 || (typed && qcr_same_word(typed->text, "all")))
        return QCR_OK;
    grouping found = {.points = self->data + curve->first, .point_count = curve->count, .count = 1};
    QCR_NEW(&scratch, found.sweeps, curve->count);
    QCR_TRY(find_sweeps(&found, sheet, side));
    if (!typed)
        return found.count == 1 ? QCR_OK : ask_which(&found, curve);
    QCR_TRY(read_choice(self, &found, typed->text, &sweep));
    if (found.count == 1)
        return QCR_OK;
    QCR_TRY(qcr_point_remark(self->report, QCR_NOTE, "sweep",
                             "sweep %zu of the %zu in %s is taken: %s", sweep + 1, found.count,
                             curve->name, describe(&found, sweep).text));
    self->count = curve->first;
    for (size_t i = 0; i < curve->count; i++)
        if (found.sweeps[i] == sweep)
            self->data[self->count++] = found.points[i];
    curve->count = self->count - curve->first;
    return QCR_OK;
}
