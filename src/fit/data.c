#include "fit/data.h"

#include <gsl/gsl_statistics_double.h>
#include <string.h>

#include "fit/columns.h"
#include "fit/sweeps.h"
#include "inference/task.h"
#include "units/number.h"

enum { X = QCR_X_COLUMN, Y = QCR_Y_COLUMN, ERROR = QCR_ERROR_COLUMN };
enum { ROWS_NAMED = 5, FEWEST_FOR_NOISE = 8 };

static const double overflow = 9e37;    /* instruments write 9.9e37 or 9.91e37 for one */
static const double least_error = 0.01; /* as a share of the neighbours' */

typedef struct {
    qcr_fit_state *fit;
    qcr_curve *curve;
    qcr_sheet *sheet;
    qcr_column_reader readers[QCR_CURVE_COLUMNS];
    qcr_side_columns side;
    size_t gaps;
    char gap_list[QCR_MESSAGE_SIZE];
} reading;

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

static size_t columns_read(const reading *self)
{
    return self->curve->has_errors ? QCR_CURVE_COLUMNS : ERROR;
}

/* The cell that keeps a row from being a point: an empty one, nan, a spreadsheet's error or an
 * overflow. */
static const char *gap_in_row(const reading *self)
{
    for (size_t k = 0; k < columns_read(self); k++) {
        const char *cell = self->sheet->cells[self->readers[k].index];
        const char *exponent = strpbrk(cell, "eE");
        if (!*cell || qcr_cell_is_failure(cell) || fabs(qcr_strtod(cell, NULL)) >= overflow ||
            (exponent && qcr_strtod(exponent + 1, NULL) >= 37))
            return cell;
    }
    return NULL;
}

static void note_gap(reading *self, const char *cell)
{
    if (self->gaps++ < ROWS_NAMED)
        qcr_list_add(self->gap_list, sizeof self->gap_list,
                     qcr_label("line %zu has '%.20s'", self->sheet->line, cell).text);
}

static qcr_status read_row(reading *self, qcr_datum *datum)
{
    *datum = (qcr_datum){.line = self->sheet->line};
    QCR_TRY(qcr_column_read(&self->readers[X], self->sheet, &datum->x));
    QCR_TRY(qcr_column_read(&self->readers[Y], self->sheet, &datum->y));
    if (!self->curve->has_errors)
        return QCR_OK;
    QCR_TRY(qcr_column_read(&self->readers[ERROR], self->sheet, &datum->error));
    datum->error *= copysign(1, self->readers[ERROR].scale);
    return datum->error > 0
               ? QCR_OK
               : QCR_SHEET_REFUSE(
                     self->sheet,
                     "an error should be above 0; to do without them, give `error_column: none`");
}

static qcr_status make_room(qcr_pool *pool, reading *self)
{
    size_t lines = 1;
    for (const char *line = self->sheet->rest; line; line = qcr_next_line(line))
        lines++;
    self->side.others = qcr_number_columns(self->sheet);
    for (size_t k = 0; k < columns_read(self); k++)
        self->side.others &= ~qcr_only(self->readers[k].index);
    QCR_NEW(pool, self->side.blocks, lines);
    for (qcr_columns rest = self->side.others; rest; rest &= rest - 1)
        QCR_NEW(pool, self->side.values[qcr_first_of(rest)], lines);
    return QCR_OK;
}

/* The other columns are read as bare numbers, in whatever unit they have. */
static qcr_status add_point(reading *self, qcr_datum datum, size_t block)
{
    const qcr_quantity_rules rules = {.decimal_comma = self->sheet->layout.decimal_comma};
    const size_t row = self->curve->count++;
    self->side.blocks[row] = (double)block;
    for (qcr_columns rest = self->side.others; rest; rest &= rest - 1) {
        double *value = &self->side.values[qcr_first_of(rest)][row];
        if (qcr_quantity_read(self->sheet->cells[qcr_first_of(rest)], rules, value) != QCR_OK)
            *value = NAN;
    }
    QCR_PUSH(self->fit->pool, self->fit->data, self->fit->count, datum);
    return QCR_OK;
}

/* A last line that cannot be read was cut off while the file was written. */
static qcr_status read_rows(reading *self)
{
    qcr_sheet *sheet = self->sheet;
    double range[2];
    size_t block = 0;
    QCR_TRY(read_range(self->curve, range));
    for (bool found;;) {
        qcr_datum datum;
        QCR_TRY(qcr_sheet_next(sheet, &found));
        if (!found)
            return QCR_OK;
        block += sheet->begins_block;
        const char *gap = gap_in_row(self);
        if (gap) {
            note_gap(self, gap);
            continue;
        }
        const qcr_status status = read_row(self, &datum);
        if (status == QCR_BAD_INPUT && qcr_sheet_is_at_end(sheet) && self->curve->count > 0)
            return qcr_point_remark(self->fit->report, QCR_WARNING, "cut_off",
                                    "%s: line %zu, the last, seems cut off and is left out",
                                    self->curve->name, sheet->line);
        QCR_TRY(status);
        if (datum.x >= range[0] && datum.x <= range[1])
            QCR_TRY(add_point(self, datum, block));
    }
}

static double median_of_three(double a, double b, double c)
{
    return fmax(fmin(a, b), fmin(fmax(a, b), c));
}

/* Finds the curve's sizes and its scatter, in ways that a spike does not change. */
static qcr_status survey(const qcr_fit_state *self, qcr_curve *curve)
{
    QCR_SCRATCH(scratch);
    const size_t count = curve->count;
    qcr_datum **sorted;
    double *bends;
    double largest = 0;
    QCR_TRY(qcr_curve_sorted(&scratch, self, curve, &sorted));
    QCR_NEW(&scratch, bends, count);
    for (size_t i = 0; i < count; i++) {
        qcr_datum *own = sorted[i];
        own->smooth = own->y;
        if (count >= FEWEST_FOR_NOISE) {
            qcr_datum **three = sorted + (i == 0 ? 0 : i - 1 - (i + 1 == count));
            own->smooth = median_of_three(three[0]->y, three[1]->y, three[2]->y);
            bends[i] = fabs(three[0]->y - 2 * three[1]->y + three[2]->y);
        }
        curve->x_size = fmax(curve->x_size, fabs(own->x));
        curve->y_size = fmax(curve->y_size, fabs(own->smooth));
        largest = fmax(largest, fabs(own->y));
    }
    if (curve->y_size == 0)
        curve->y_size = largest;
    curve->scatter = gsl_stats_median(bends, 1, count) / (0.6745 * sqrt(6));
    return QCR_OK;
}

/* A point whose error is next to nothing would pin the model, and stall the search. */
static qcr_status raise_tiny_errors(const qcr_fit_state *self, const qcr_curve *curve)
{
    qcr_datum *first = self->data + curve->first;
    qcr_datum *last = first + curve->count - 1;
    size_t raised = 0;
    size_t line = 0;
    for (qcr_datum *own = first; curve->has_errors && first < last && own <= last; own++) {
        const double least = least_error * fmin(own > first ? own[-1].error : INFINITY,
                                                own < last ? own[1].error : INFINITY);
        if (own->error < least && raised++ == 0)
            line = own->line;
        own->error = fmax(own->error, least);
    }
    return raised
               ? qcr_point_remark(self->report, QCR_NOTE, "tiny_errors",
                                  "%s: an error below a hundredth of its neighbours' is raised to "
                                  "that, at %zu of its points; the first is on line %zu",
                                  curve->name, raised, line)
               : QCR_OK;
}

/* No junction has a megavolt, or a microohm. */
static qcr_status check_sizes(const qcr_curve *curve)
{
    const qcr_key *key = curve->x_key;
    const double least_x = qcr_curve_is_against_bias(curve) ? 1e-8 : key->low;
    const double resistance = qcr_curve_resistance(curve);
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

static qcr_status say_what_was_taken(const reading *self)
{
    const qcr_curve *curve = self->curve;
    const qcr_column_reader *readers = self->readers;
    qcr_point *report = self->fit->report;
    if (self->gaps)
        QCR_TRY(qcr_point_remark(
            report, QCR_WARNING, "gaps", "%s: %zu of its rows lack a number and are left out; %s%s",
            curve->name, self->gaps, self->gap_list, self->gaps > ROWS_NAMED ? ", …" : ""));
    if (self->sheet->text_lines)
        QCR_TRY(
            qcr_point_remark(report, QCR_WARNING, "text_lines",
                             "%s: %zu of the lines among its rows are text and are passed over; "
                             "the first is line %zu",
                             curve->name, self->sheet->text_lines, self->sheet->first_text_line));
    if (qcr_starts_with(curve->name, QCR_ARRAY_PREFIX))
        return QCR_OK;
    if (readers[X].lacks_unit || readers[Y].lacks_unit)
        QCR_TRY(qcr_point_remark(
            report, QCR_WARNING, "units",
            "%s gives no units, so it is read in SI; a header, or x_scale and y_scale, give them",
            curve->name));
    return qcr_point_remark(
        report, QCR_NOTE, "columns", "column %zu of %s is taken as %s, and column %zu as %s%s",
        readers[X].index + 1, curve->name, curve->x_key->name, readers[Y].index + 1,
        curve->y_name.text,
        curve->has_errors
            ? qcr_label(", with its errors in column %zu", readers[ERROR].index + 1).text
            : "");
}

qcr_status qcr_fit_read_points(qcr_fit_state *self, qcr_curve *curve, qcr_sheet *sheet)
{
    QCR_SCRATCH(scratch);
    reading own = {.fit = self, .curve = curve, .sheet = sheet};
    curve->first = self->count;
    sheet->allows_text = true;
    QCR_TRY(qcr_curve_open_columns(curve, sheet, own.readers));
    QCR_TRY(make_room(&scratch, &own));
    QCR_TRY(read_rows(&own));
    QCR_TRY(qcr_fit_choose_sweep(self, curve, sheet, &own.side));
    if (curve->count < (curve->has_errors ? 1 : FEWEST_FOR_NOISE))
        return QCR_FAIL(
            QCR_BAD_INPUT,
            "%s: too few points%s: it has %zu, and without a column of errors it needs %d",
            curve->name, qcr_curve_option(curve, "range") ? " in the range" : "", curve->count,
            FEWEST_FOR_NOISE);
    QCR_TRY(survey(self, curve));
    QCR_TRY(check_sizes(curve));
    QCR_TRY(raise_tiny_errors(self, curve));
    return say_what_was_taken(&own);
}
