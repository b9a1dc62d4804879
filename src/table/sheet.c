#include "table/sheet.h"

#include <math.h>
#include <string.h>

#include "base/file.h"
#include "table/header.h"
#include "units/number.h"

qcr_status qcr_sheet_find_rows(qcr_pool *pool, qcr_sheet *self)
{
    char *plain;
    QCR_COPY(pool, plain, self->text, strlen(self->text) + 1);
    qcr_plain_spaces(plain);
    self->pool = pool;
    self->layout = qcr_layout_of(plain, self->is_old);
    if (!self->layout.numbers)
        return QCR_FAIL(
            QCR_BAD_INPUT,
            "%s: no row of numbers; it should have a header, and numbers in columns under it",
            self->name);
    for (const char *line = plain; line < self->layout.data; line = qcr_next_line(line))
        self->line++;
    self->rest = plain + (self->layout.data - plain);
    for (size_t i = 0; i < QCR_SHEET_COLUMNS; i++)
        self->columns[i] = (qcr_column){.title = "", .heading = ""};
    return QCR_OK;
}

qcr_status qcr_sheet_open(qcr_pool *pool, const char *name, const char *text, qcr_sheet *sheet)
{
    *sheet = (qcr_sheet){.name = name, .text = text};
    QCR_TRY(qcr_sheet_find_rows(pool, sheet));
    const qcr_status status = qcr_header_read(pool, &sheet->layout, sheet->line, sheet->columns);
    return status == QCR_BAD_INPUT ? QCR_FAIL(status, "%s:%s", name, qcr_last_error()) : status;
}

/* The lines from `start` up to `end` stand between two blocks. */
static qcr_status read_later_header(qcr_sheet *self, const char *start, const char *end)
{
    QCR_SCRATCH(scratch);
    qcr_layout block = self->layout;
    qcr_column later[QCR_SHEET_COLUMNS];
    block.header = start;
    block.data = end;
    QCR_TRY(qcr_header_read_later(&scratch, &block, self->columns, later));
    for (size_t i = 0; i < self->layout.count; i++) {
        qcr_column *own = &self->columns[i];
        if (!(self->layout.numbers >> i & 1) || !later[i].unit ||
            (own->unit && qcr_units_are_equal(own->unit, later[i].unit)))
            continue;
        if (!own->unit || later[i].doubt ||
            qcr_unit_kind(own->unit) != qcr_unit_kind(later[i].unit))
            return QCR_SHEET_REFUSE(
                self,
                "from here on column %zu is in %.20s, and above it is not; save "
                "each block as a table of its own",
                i + 1, later[i].unit);
        QCR_TRY(qcr_pool_text(self->pool, later[i].unit, &own->unit));
    }
    return QCR_OK;
}

static bool repeats_header(const qcr_sheet *self, const char *line)
{
    const size_t length = strcspn(line, "([\n");
    for (const char *own = self->layout.header; own < self->layout.data; own = qcr_next_line(own))
        if (strcspn(own, "([\n") == length && strncmp(own, line, length) == 0)
            return true;
    return false;
}

static bool is_passed_over(qcr_sheet *self, const char *line)
{
    if (qcr_is_digit(line[*line == '-']) && self->layout.numbers & 1)
        return false;
    if (qcr_line_is_skipped(line) || qcr_without_comment_mark(line) != line ||
        (self->skips_errors && line[strspn(line, " \t,;|\"")] == '#'))
        return true;
    if (self->is_old || !qcr_layout_is_text(&self->layout, line))
        return false;
    if (repeats_header(self, line))
        return true;
    if (self->allows_text && self->text_lines++ == 0)
        self->first_text_line = self->line;
    return self->allows_text;
}

qcr_status qcr_sheet_next(qcr_sheet *self, bool *found)
{
    const char *start = self->rest;
    for (self->line++; self->rest && is_passed_over(self, self->rest); self->line++)
        self->rest = (char *)qcr_next_line(self->rest);
    *found = self->rest != NULL;
    self->begins_block = self->rest != start;
    self->has_had_row |= *found;
    if (!self->has_had_row)
        return QCR_FAIL(QCR_BAD_INPUT, "%s: all of its rows of numbers are comments", self->name);
    if (!*found)
        return QCR_OK;
    if (self->begins_block && !self->is_old)
        QCR_TRY(read_later_header(self, start, self->rest));
    const size_t columns = self->layout.count;
    const size_t count =
        qcr_cells_split(strsep(&self->rest, "\n"), self->layout.separator, self->cells);
    /* Notes may stand to the right, but a further number has split a cell or joined two rows. */
    if (count > columns &&
        (count > QCR_SHEET_COLUMNS || (self->layout.kinds[columns] != QCR_REMARK_COLUMN &&
                                       qcr_cell_is_number(self->cells[columns]))))
        return QCR_SHEET_REFUSE(self, "%zu cells, where the table has %zu columns", count, columns);
    return QCR_OK;
}

bool qcr_sheet_is_at_end(const qcr_sheet *self)
{
    return !self->rest || !self->rest[strspn(self->rest, " \t\n")];
}

/* Most cells are a bare number in SI, and large tables would spend their time on the rest. */
static bool read_bare_number(const char *cell, double *value)
{
    char *end;
    if (!*cell || cell[strspn(cell, "0123456789.+-eE")] || strlen(cell) > 40)
        return false;
    *value = qcr_strtod(cell, &end) + 0.0;
    return !*end && (isnormal(*value) || !strpbrk(cell, "123456789"));
}

qcr_status qcr_sheet_value(const qcr_sheet *self, size_t column, qcr_unit unit,
                           const qcr_symbols *symbols, double *value)
{
    const char *cell = self->cells[column];
    const qcr_column *own = &self->columns[column];
    if ((!own->unit || strcmp(own->unit, qcr_unit_name(unit)) == 0) &&
        read_bare_number(cell, value))
        return QCR_OK;

    char implied[QCR_QUANTITY_LENGTH];
    const qcr_quantity_rules rules = {.unit = unit,
                                      .symbols = symbols,
                                      .implied = implied,
                                      .decimal_comma = self->layout.decimal_comma};
    qcr_status status = qcr_spell_plainly(own->unit ? own->unit : qcr_unit_name(unit), implied);
    if (status == QCR_OK)
        status = qcr_quantity_read(cell, rules, value);
    if (status == QCR_OK)
        return QCR_OK;
    if (qcr_is_spreadsheet_error(cell))
        qcr_error_set("a spreadsheet's formula has failed here; mend the row, or delete it");
    return QCR_SHEET_REFUSE(self, "%s: cannot use '%.60s': %s",
                            *own->heading ? own->heading : qcr_label("column %zu", column + 1).text,
                            cell, qcr_last_error());
}
