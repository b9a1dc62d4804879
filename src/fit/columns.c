#include "fit/columns.h"

#include <string.h>

#include "table/heading.h"

enum { X = QCR_X_COLUMN, Y = QCR_Y_COLUMN, ERROR = QCR_ERROR_COLUMN };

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

/* Of some columns, those whose name says that they are an error, of whatever. */
static qcr_columns error_columns(const qcr_sheet *sheet)
{
    qcr_columns columns = 0;
    qcr_short_text subject;
    for (size_t i = 0; i < sheet->layout.count; i++)
        if (qcr_heading_is_error(sheet->columns[i].heading, &subject))
            columns |= qcr_only(i);
    return columns & qcr_number_columns(sheet);
}

/* Those with the unit, or if there are none those with a heading that suggests it. */
static qcr_columns columns_like(const qcr_sheet *sheet, qcr_columns among, qcr_unit unit)
{
    qcr_columns named = 0;
    if (qcr_columns_in_unit(sheet, among, unit))
        return qcr_columns_in_unit(sheet, among, unit);
    for (size_t i = 0; i < sheet->layout.count && unit != QCR_PLAIN; i++)
        if (qcr_heading_suggests(sheet->columns[i].heading) == unit)
            named |= qcr_only(i);
    return named & among;
}

const char *qcr_guess_observable(const qcr_sheet *sheet)
{
    const qcr_columns numbers = qcr_number_columns(sheet) & ~error_columns(sheet);
    return columns_like(sheet, numbers, QCR_SIEMENS) && !columns_like(sheet, numbers, QCR_AMPERE)
               ? "conductance"
               : "current";
}

/* Of several voltages, the one that is called the bias, unless another could be that too. */
static qcr_columns narrow_to_bias(const qcr_sheet *sheet, qcr_columns voltages)
{
    qcr_columns called = 0;
    qcr_columns possible = 0;
    for (qcr_columns rest = voltages; rest; rest &= rest - 1) {
        const char *heading = sheet->columns[qcr_first_of(rest)].heading;
        if (strstr(heading, "bias"))
            called |= qcr_only(qcr_first_of(rest));
        if (strchr("uv", *heading) || qcr_heading_suggests(heading) == QCR_VOLT)
            possible |= qcr_only(qcr_first_of(rest));
    }
    return called && called == possible ? called : voltages;
}

/* Where nothing tells the columns apart, x is the first. */
static qcr_status choose_axes(const qcr_curve *curve, const qcr_sheet *sheet, qcr_columns left,
                              size_t chosen[QCR_CURVE_COLUMNS])
{
    const char *y_column = options_of(curve, "y").column;
    const bool are_alike = curve->x_unit == curve->y_unit;
    if (y_column) {
        QCR_TRY(qcr_column_choose(sheet, y_column, 0, curve->y_unit, "y_column", &chosen[Y]));
        left &= ~qcr_only(chosen[Y]);
    }
    qcr_columns for_x = are_alike ? 0 : columns_like(sheet, left, curve->x_unit);
    if (qcr_curve_is_against_bias(curve))
        for_x = narrow_to_bias(sheet, for_x);
    if (!for_x) {
        for_x = are_alike ? left : left & ~columns_like(sheet, left, curve->y_unit);
        for_x &= -for_x;
    }
    QCR_TRY(qcr_column_choose(sheet, options_of(curve, "x").column, for_x, curve->x_unit,
                              "x_column", &chosen[X]));
    left &= ~qcr_only(chosen[X]);
    const qcr_columns for_y = columns_like(sheet, left, curve->y_unit);
    QCR_TRY(qcr_column_choose(sheet, y_column, for_y ? for_y : left, curve->y_unit, "y_column",
                              &chosen[Y]));
    return chosen[X] != chosen[Y] ? QCR_OK
                                  : QCR_FAIL(QCR_BAD_INPUT, "%s: x and y are both column %zu",
                                             curve->name, chosen[X] + 1);
}

/* Its unit is that of y, or none. It names y, or y's kind of quantity where no other column is of
 * that kind. If it names nothing it stands right after y, or is the only other column. */
static bool is_error_of(const qcr_curve *curve, const qcr_sheet *sheet, size_t column, size_t y)
{
    const qcr_column *own = &sheet->columns[column];
    const qcr_columns numbers = qcr_number_columns(sheet);
    const qcr_columns alike = columns_like(sheet, numbers & ~error_columns(sheet), curve->y_unit);
    const char *y_unit = sheet->columns[y].unit;
    qcr_short_text subject;
    qcr_heading_is_error(own->heading, &subject);
    if (own->unit && !qcr_is_unit_of(own->unit, curve->y_unit) &&
        !(y_unit && qcr_units_are_equal(own->unit, y_unit)))
        return false;
    if (!*subject.text)
        return column == y + 1 || qcr_count_of(numbers) == QCR_CURVE_COLUMNS;
    return strcmp(subject.text, "y") == 0 ||
           strcmp(subject.text, qcr_heading_letters(sheet->columns[y].heading).text) == 0 ||
           (alike == qcr_only(y) && qcr_heading_suggests(subject.text) == curve->y_unit);
}

static qcr_status choose_columns(qcr_curve *curve, const qcr_sheet *sheet,
                                 size_t chosen[QCR_CURVE_COLUMNS])
{
    const char *typed = options_of(curve, "error").column;
    const bool is_typed = typed && !qcr_same_word(typed, "none");
    qcr_columns left = qcr_number_columns(sheet) & ~error_columns(sheet);
    qcr_columns errors = 0;
    if (is_typed) {
        QCR_TRY(qcr_column_choose(sheet, typed, 0, curve->y_unit, "error_column", &chosen[ERROR]));
        left &= ~qcr_only(chosen[ERROR]);
    }
    QCR_TRY(choose_axes(curve, sheet, left, chosen));
    for (qcr_columns rest = typed ? 0 : error_columns(sheet); rest; rest &= rest - 1)
        if (is_error_of(curve, sheet, qcr_first_of(rest), chosen[Y]))
            errors |= qcr_only(qcr_first_of(rest));
    errors &= ~(qcr_only(chosen[X]) | qcr_only(chosen[Y]));
    curve->has_errors = is_typed || errors;
    return errors ? qcr_column_choose(sheet, NULL, errors, curve->y_unit, "error_column",
                                      &chosen[ERROR])
                  : QCR_OK;
}

qcr_status qcr_curve_open_columns(qcr_curve *curve, qcr_sheet *sheet,
                                  qcr_column_reader readers[QCR_CURVE_COLUMNS])
{
    size_t chosen[QCR_CURVE_COLUMNS] = {0};
    QCR_TRY(choose_columns(curve, sheet, chosen));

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
