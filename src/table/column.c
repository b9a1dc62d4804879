#include "table/column.h"

#include <stdlib.h>
#include <string.h>

#include "base/buffer.h"

qcr_columns qcr_number_columns(const qcr_sheet *sheet)
{
    qcr_columns columns = 0;
    for (size_t i = 0; i < sheet->layout.count; i++)
        if (sheet->layout.kinds[i] == QCR_NUMBER_COLUMN)
            columns |= qcr_only(i);
    return columns;
}

/* A heading such as "mV" is its own unit. */
static const char *unit_of(const qcr_column *column, qcr_unit wanted)
{
    if (!column->unit && wanted != QCR_PLAIN && qcr_is_unit_of(column->title, wanted))
        return column->title;
    return column->unit;
}

qcr_columns qcr_columns_in_unit(const qcr_sheet *sheet, qcr_columns among, qcr_unit unit)
{
    qcr_columns columns = 0;
    for (size_t i = 0; i < sheet->layout.count; i++) {
        const char *own = unit_of(&sheet->columns[i], unit);
        /* Only the capital tells a conductance from a time. */
        const bool is_siemens =
            own && !qcr_is_unit_of(own, QCR_PER_SECOND) && *own && own[strlen(own) - 1] == 'S';
        if (!own || !qcr_is_unit_of(own, unit))
            continue;
        if (unit != QCR_SIEMENS || is_siemens || !qcr_is_unit_of(own, QCR_SECOND))
            columns |= qcr_only(i);
    }
    return columns & among;
}

static qcr_status refuse_choice(const qcr_sheet *sheet, qcr_columns columns, const char *problem,
                                const char *option)
{
    QCR_BUFFER(list);
    for (size_t i = 0; i < sheet->layout.count; i++) {
        const char *title = sheet->columns[i].title;
        if (!(columns >> i & 1))
            continue;
        qcr_buffer_add_text(&list, qcr_label("%s%zu", list.size ? ", " : "", i + 1).text);
        if (*title)
            qcr_buffer_add_text(&list, qcr_label(" '%.40s'", title).text);
    }
    QCR_TRY(qcr_buffer_check(&list));
    return QCR_FAIL(QCR_BAD_INPUT, "%s: %s; give `%s`, by name or by number, from these: %s",
                    sheet->name, problem, option, list.bytes);
}

/* Digits are a column's number, even where a heading is the same digits. */
static qcr_status find_named(const qcr_sheet *sheet, const char *typed, const char *option,
                             size_t *index)
{
    const bool is_number = *typed && !typed[strspn(typed, "0123456789")];
    qcr_columns matches = 0;
    for (size_t i = 0; i < sheet->layout.count; i++) {
        const qcr_column *column = &sheet->columns[i];
        const bool is_named =
            qcr_same_word(typed, column->heading) || qcr_same_word(typed, column->title);
        if (is_number ? strtoul(typed, NULL, 10) == i + 1 : is_named)
            matches |= qcr_only(i);
    }
    if (!matches)
        return refuse_choice(sheet, qcr_number_columns(sheet),
                             qcr_label("there is no column '%.60s'", typed).text, option);
    if (qcr_count_of(matches) > 1)
        return refuse_choice(sheet, matches,
                             qcr_label("several columns are called '%.60s'", typed).text, option);
    *index = qcr_first_of(matches);
    return QCR_OK;
}

qcr_status qcr_column_choose(const qcr_sheet *sheet, const char *typed, qcr_columns candidates,
                             qcr_unit unit, const char *option, size_t *index)
{
    if (typed)
        return find_named(sheet, typed, option, index);
    if (!candidates)
        return QCR_FAIL(QCR_BAD_INPUT, "%s: it has too few columns of numbers", sheet->name);
    if (qcr_columns_in_unit(sheet, candidates, unit))
        candidates = qcr_columns_in_unit(sheet, candidates, unit);
    if (qcr_count_of(candidates) > 1)
        return refuse_choice(sheet, candidates, "several columns could be meant", option);
    *index = qcr_first_of(candidates);
    return QCR_OK;
}

static qcr_status read_option(const qcr_sheet *sheet, const char *name, const char *typed,
                              qcr_quantity_rules rules, double *value)
{
    if (qcr_quantity_read(typed, rules, value) == QCR_OK)
        return QCR_OK;
    return QCR_FAIL(QCR_BAD_INPUT, "%s: %s: cannot use '%.60s': %s", sheet->name, name, typed,
                    qcr_last_error());
}

/* A scale with a unit is what one of the column's numbers stands for, as 1 nA may for each volt of
 * an amplifier. If the column is in mV, and volts are wanted, it could mean two things. */
static qcr_status read_scale(qcr_sheet *sheet, const char *typed, qcr_column_reader *self)
{
    qcr_column *column = &sheet->columns[self->index];
    self->is_scaled_by_unit =
        qcr_quantity_read(typed, (qcr_quantity_rules){QCR_PLAIN}, &self->scale) != QCR_OK;
    if (self->is_scaled_by_unit) {
        QCR_TRY(read_option(sheet, "scale", typed, (qcr_quantity_rules){self->unit, self->symbols},
                            &self->scale));
        double own = 1;
        if (column->unit && qcr_is_unit_of(column->unit, self->unit))
            QCR_TRY(read_option(sheet, "unit", qcr_label("1 %s", column->unit).text,
                                (qcr_quantity_rules){self->unit}, &own));
        if (own != 1)
            return QCR_FAIL(
                QCR_BAD_INPUT,
                "%s: scale: the column is already in %s, so its scale should be a plain number",
                sheet->name, column->unit);
        column->unit = NULL;
    }
    return self->scale != 0 ? QCR_OK
                            : QCR_FAIL(QCR_BAD_INPUT, "%s: scale: it should not be 0", sheet->name);
}

qcr_status qcr_column_reader_init(qcr_sheet *sheet, size_t index, qcr_column_options options,
                                  qcr_unit unit, const qcr_symbols *symbols,
                                  qcr_column_reader *self)
{
    *self = (qcr_column_reader){.index = index, .unit = unit, .symbols = symbols, .scale = 1};
    const char *doubt = sheet->columns[index].doubt;
    if (doubt)
        sheet->columns[index].unit = NULL;
    else
        sheet->columns[index].unit = unit_of(&sheet->columns[index], unit);
    if (options.scale)
        QCR_TRY(read_scale(sheet, options.scale, self));
    if (doubt && !self->is_scaled_by_unit)
        return QCR_FAIL(QCR_BAD_INPUT,
                        "%s: %s; mend the header, or say what one of the column's numbers stands "
                        "for, as with a `scale` of 1 m%s",
                        sheet->name, doubt, qcr_unit_name(unit));
    if (options.shift)
        QCR_TRY(read_option(sheet, "shift", options.shift, (qcr_quantity_rules){unit, symbols},
                            &self->shift));
    return QCR_OK;
}

qcr_status qcr_column_read(qcr_column_reader *self, const qcr_sheet *sheet, double *value)
{
    const char *cell = sheet->cells[self->index];
    QCR_TRY(qcr_sheet_value(sheet, self->index, self->is_scaled_by_unit ? QCR_PLAIN : self->unit,
                            self->symbols, value));
    const bool has_unit =
        self->is_scaled_by_unit || self->unit == QCR_PLAIN || sheet->columns[self->index].unit;
    self->lacks_unit |= !has_unit && *value != 0 && qcr_is_digit(cell[strlen(cell) - 1]);
    *value = *value * self->scale + self->shift;
    return QCR_OK;
}
