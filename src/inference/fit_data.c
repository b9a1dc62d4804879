/* The points of one curve, from its table. */
#include <math.h>
#include <string.h>

#include "inference/fitting.h"
#include "inference/task.h"
#include "scenario/column.h"

enum { X, Y, ERROR, COLUMNS };

const qcr_node *qcr_curve_option(const qcr_curve *self, const char *name)
{
    const qcr_node *own = qcr_node_child(self->typed, name);
    if (!own && qcr_starts_with(name, "y_"))
        own = qcr_node_child(self->typed, name + strlen("y_"));
    const qcr_short_text key = qcr_label("fit.%s", name);
    return own || !qcr_key_find(key.text) ? own : qcr_task_node(&self->scenario, key.text);
}

static qcr_column_options options_of(const qcr_curve *self, const char *side)
{
    static const char *const names[] = {"column", "scale", "shift"};
    const char *texts[QCR_LENGTH(names)];
    for (size_t i = 0; i < QCR_LENGTH(names); i++) {
        const qcr_node *node = qcr_curve_option(self, qcr_label("%s_%s", side, names[i]).text);
        texts[i] = node ? node->text : NULL;
    }
    return (qcr_column_options){.column = texts[0], .scale = texts[1], .shift = texts[2]};
}

/* Those of some columns whose heading has one of the `parts`. One that ends in $ is all of it. */
static uint32_t columns_named(const qcr_sheet *sheet, uint32_t among, const char *const *parts)
{
    uint32_t columns = 0;
    for (size_t i = 0; i < sheet->column_count; i++) {
        const char *heading = sheet->columns[i].heading;
        for (const char *const *part = parts; *part; part++)
            if (strchr(*part, '$') ? strcmp(qcr_label("%s$", heading).text, *part) == 0
                                   : strstr(heading, *part) != NULL)
                columns |= 1U << i;
    }
    return columns & among;
}

/* Those with the unit, or if there are none those with a heading that suggests it. */
static uint32_t columns_like(const qcr_sheet *sheet, uint32_t among, qcr_unit unit)
{
    static const char *const voltages[] = {"v$", "u$", "volt", "bias", NULL};
    static const char *const currents[] = {"i$", "curr", NULL};
    static const char *const conductances[] = {"g$", "di/dv", "didv", "cond", NULL};
    if (qcr_columns_in_unit(sheet, among, unit))
        return qcr_columns_in_unit(sheet, among, unit);
    if (unit == QCR_VOLT)
        return columns_named(sheet, among, voltages);
    if (unit == QCR_AMPERE)
        return columns_named(sheet, among, currents);
    return unit == QCR_SIEMENS ? columns_named(sheet, among, conductances) : 0;
}

const char *qcr_guess_observable(const qcr_sheet *sheet)
{
    const uint32_t numbers = qcr_number_columns(sheet);
    return columns_like(sheet, numbers, QCR_SIEMENS) && !columns_like(sheet, numbers, QCR_AMPERE)
               ? "conductance"
               : "current";
}

static qcr_status choose_columns(qcr_curve *curve, const qcr_sheet *sheet, size_t chosen[COLUMNS])
{
    static const char *const error_words[] = {"err",    "sigma", "σ",   "std",
                                              "uncert", "±",     "dy$", NULL};
    const char *error_column = options_of(curve, "error").column;
    uint32_t errors = columns_named(sheet, qcr_number_columns(sheet), error_words);
    uint32_t left = qcr_number_columns(sheet) & ~errors;
    if (curve->x_unit != curve->y_unit)
        errors &= ~qcr_columns_in_unit(sheet, errors, curve->x_unit);
    curve->has_errors = error_column ? !qcr_same_word(error_column, "none") : errors != 0;
    if (curve->has_errors) {
        QCR_TRY(qcr_column_choose(sheet, error_column, errors, curve->y_unit, "error_column",
                                  &chosen[ERROR]));
        left &= ~(1U << chosen[ERROR]);
    }

    /* Where nothing tells the columns apart, x is the first. */
    uint32_t for_x = curve->x_unit == curve->y_unit ? 0 : columns_like(sheet, left, curve->x_unit);
    if (options_of(curve, "y").column) {
        QCR_TRY(qcr_column_choose(sheet, options_of(curve, "y").column, 0, curve->y_unit,
                                  "y_column", &chosen[Y]));
        for_x &= ~(1U << chosen[Y]);
        left &= ~(1U << chosen[Y]);
    }
    if (!for_x) {
        for_x = curve->x_unit == curve->y_unit ? left
                                               : left & ~columns_like(sheet, left, curve->y_unit);
        for_x &= -for_x;
    }
    QCR_TRY(qcr_column_choose(sheet, options_of(curve, "x").column, for_x, curve->x_unit,
                              "x_column", &chosen[X]));
    left &= ~(1U << chosen[X]);
    const uint32_t for_y = columns_like(sheet, left, curve->y_unit);
    return qcr_column_choose(sheet, options_of(curve, "y").column, for_y ? for_y : left,
                             curve->y_unit, "y_column", &chosen[Y]);
}

static qcr_status open_columns(qcr_curve *curve, qcr_sheet *sheet,
                               qcr_column_reader readers[COLUMNS])
{
    size_t chosen[COLUMNS] = {0};
    QCR_TRY(choose_columns(curve, sheet, chosen));
    if (chosen[X] == chosen[Y])
        return QCR_FAIL(QCR_BAD_INPUT, "%s: x and y are both column %zu", curve->name,
                        chosen[X] + 1);

    /* Errors are in the unit and the scale of y, unless they have their own. */
    qcr_column_options of_errors = options_of(curve, "error");
    if (curve->has_errors && !sheet->columns[chosen[ERROR]].unit)
        sheet->columns[chosen[ERROR]].unit = sheet->columns[chosen[Y]].unit;
    if (!of_errors.scale)
        of_errors.scale = options_of(curve, "y").scale;
    QCR_TRY(qcr_column_reader_init(sheet, chosen[X], options_of(curve, "x"), curve->x_unit, NULL,
                                   &readers[X]));
    QCR_TRY(qcr_column_reader_init(sheet, chosen[Y], options_of(curve, "y"), curve->y_unit, NULL,
                                   &readers[Y]));
    return curve->has_errors ? qcr_column_reader_init(sheet, chosen[ERROR], of_errors,
                                                      curve->y_unit, NULL, &readers[ERROR])
                             : QCR_OK;
}

static qcr_status read_range(const qcr_curve *curve, double range[2])
{
    const qcr_node *typed = qcr_curve_option(curve, "range");
    const char *ends[2];
    range[0] = -INFINITY;
    range[1] = INFINITY;
    if (!typed)
        return QCR_OK;
    QCR_TRY(qcr_task_ends(&curve->scenario, "fit.range", typed, ends));
    for (size_t i = 0; i < 2; i++)
        QCR_TRY(qcr_task_quantity(&curve->scenario, "fit.range", ends[i],
                                  (qcr_quantity_rules){curve->x_unit}, &range[i]));
    return range[0] < range[1]
               ? QCR_OK
               : QCR_TASK_REFUSE(&curve->scenario, "fit.range", "its ends should ascend");
}

/* The cell that keeps a row from being a point: an empty one, nan, or a spreadsheet's error. */
static const char *gap_in_row(const qcr_curve *curve, const qcr_sheet *sheet,
                              const qcr_column_reader readers[COLUMNS])
{
    for (size_t k = 0; k < (curve->has_errors ? COLUMNS : ERROR); k++) {
        const char *cell = sheet->cells[readers[k].index];
        if (!*cell || qcr_cell_is_failure(cell))
            return cell;
    }
    return NULL;
}

static qcr_status read_row(const qcr_curve *curve, const qcr_sheet *sheet,
                           qcr_column_reader readers[COLUMNS], qcr_datum *datum)
{
    QCR_TRY(qcr_column_read(&readers[X], sheet, &datum->x));
    QCR_TRY(qcr_column_read(&readers[Y], sheet, &datum->y));
    if (!curve->has_errors)
        return QCR_OK;
    QCR_TRY(qcr_column_read(&readers[ERROR], sheet, &datum->error));
    datum->error *= copysign(1, readers[ERROR].scale);
    return datum->error > 0
               ? QCR_OK
               : QCR_SHEET_REFUSE(
                     sheet,
                     "an error should be above 0; to do without them, give `error_column: none`");
}

static qcr_status read_rows(qcr_fit_state *self, qcr_curve *curve, qcr_sheet *sheet,
                            qcr_column_reader readers[COLUMNS])
{
    qcr_short_text first_gap = {""};
    size_t gaps = 0;
    double range[2];
    QCR_TRY(read_range(curve, range));
    for (bool found;;) {
        qcr_datum datum = {0};
        QCR_TRY(qcr_sheet_next(sheet, &found));
        if (!found)
            break;
        const char *gap = gap_in_row(curve, sheet, readers);
        if (gap && gaps++ == 0)
            first_gap = qcr_label("line %zu has '%.20s'", sheet->line, gap);
        if (gap)
            continue;
        QCR_TRY(read_row(curve, sheet, readers, &datum));
        if (datum.x < range[0] || datum.x > range[1])
            continue;
        QCR_PUSH(self->pool, self->data, self->count, datum);
        curve->x_size = fmax(curve->x_size, fabs(datum.x));
        curve->y_size = fmax(curve->y_size, fabs(datum.y));
    }
    return gaps ? qcr_point_remark(self->report, QCR_WARNING, "gaps",
                                   "%s: %zu of its rows lack a number and are left out; %s",
                                   curve->name, gaps, first_gap.text)
                : QCR_OK;
}

/* No junction has a megavolt, or a microohm. */
static qcr_status check_sizes(const qcr_curve *curve)
{
    const qcr_key *key = curve->x_key;
    const double least_x = qcr_curve_is_against_bias(curve) ? 1e-8 : key->low;
    const double resistance = (curve->y_unit == QCR_AMPERE ? curve->x_size : 1) / curve->y_size;
    if (curve->y_size == 0 || curve->x_size == 0)
        return QCR_FAIL(QCR_BAD_INPUT, "%s: its %s is 0 throughout", curve->name,
                        curve->y_size == 0 ? curve->y_name.text : key->name);
    if (key->high > 0 && (curve->x_size > 5 * key->high || curve->x_size < least_x))
        return QCR_FAIL(QCR_BAD_INPUT,
                        "%s: its %s reaches %s, far from any real device; give its unit in the "
                        "header, or as in `x_scale: 1 mV`",
                        curve->name, key->name,
                        qcr_quantity_write(curve->x_size, curve->x_unit, 3).text);
    if (qcr_curve_is_transport(curve) && (resistance < 1e-2 || resistance > 1e14))
        return QCR_FAIL(QCR_BAD_INPUT,
                        "%s: its %s reaches %s, which means %.2g Ohm; give its unit in the header, "
                        "or as in `y_scale: 1 n%s`",
                        curve->name, curve->y_name.text,
                        qcr_quantity_write(curve->y_size, curve->y_unit, 3).text, resistance,
                        qcr_unit_name(curve->y_unit));
    return QCR_OK;
}

qcr_status qcr_fit_read_points(qcr_fit_state *self, qcr_curve *curve, qcr_sheet *sheet)
{
    enum { FEWEST_FOR_NOISE = 8 };
    qcr_column_reader readers[COLUMNS] = {0};
    curve->first = self->count;
    QCR_TRY(open_columns(curve, sheet, readers));
    QCR_TRY(read_rows(self, curve, sheet, readers));
    curve->count = self->count - curve->first;
    if (curve->count < (curve->has_errors ? 1 : FEWEST_FOR_NOISE))
        return QCR_FAIL(
            QCR_BAD_INPUT,
            "%s: too few points%s: it has %zu, and without a column of errors it needs %d",
            curve->name, qcr_curve_option(curve, "range") ? " in the range" : "", curve->count,
            FEWEST_FOR_NOISE);
    QCR_TRY(check_sizes(curve));
    if (qcr_starts_with(curve->name, QCR_ARRAY_PREFIX))
        return QCR_OK;
    if (readers[X].lacks_unit || readers[Y].lacks_unit)
        QCR_TRY(qcr_point_remark(
            self->report, QCR_WARNING, "units",
            "%s gives no units, so it is read in SI; a header, or x_scale and y_scale, give them",
            curve->name));
    return qcr_point_remark(
        self->report, QCR_NOTE, "columns",
        "column %zu of %s is taken as %s, and column %zu as %s%s", readers[X].index + 1,
        curve->name, curve->x_key->name, readers[Y].index + 1, curve->y_name.text,
        curve->has_errors
            ? qcr_label(", with its errors in column %zu", readers[ERROR].index + 1).text
            : "");
}
