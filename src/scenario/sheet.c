#include "scenario/sheet.h"

#include <math.h>
#include <string.h>

#include "scenario/file.h"
#include "scenario/number.h"
#include "scenario/sheet_header.h"

enum { LINES_SURVEYED = 1000, MOST_SHAPES = 64, LINES_WITH_NOTES = 200 };

/* What separates the cells of a line, and which of them hold numbers, as bits. */
typedef struct {
    char separator;
    uint32_t numbers;
} shape;

/* NULL after the last. */
static const char *next_line(const char *line)
{
    const char *end = strchr(line, '\n');
    return end ? end + 1 : NULL;
}

static uint32_t numbers_of(const qcr_row *row, char separator)
{
    uint32_t numbers = 0;
    for (size_t i = 0; i < row->count; i++) {
        if (!qcr_cell_is_number(row->cells[i]))
            continue;
        if (separator == ' ' && i + 1 < row->count && qcr_is_unit(row->cells[i + 1]))
            return 0; /* the number would lose its unit */
        numbers |= 1U << i;
    }
    return numbers;
}

static shape shape_of(const char *line)
{
    qcr_row row;
    const char *separator = "\t;|, ";
    qcr_row_init(&row, line, *separator);
    while (row.count < 2 && separator[1])
        qcr_row_init(&row, line, *++separator);
    if (row.count < 2) {
        qcr_row_init(&row, line, ',');
        return (shape){',', numbers_of(&row, ',')};
    }
    return (shape){*separator, numbers_of(&row, *separator)};
}

/* The commonest among the first lines. One with more numbers counts for far more, so that a long
 * preamble does not outvote a short table. */
static shape usual_shape(const char *line)
{
    shape shapes[MOST_SHAPES] = {0};
    int votes[MOST_SHAPES] = {0};
    size_t best = 0;
    for (size_t surveyed = 0; line && surveyed < LINES_SURVEYED; line = next_line(line)) {
        const shape own = qcr_line_is_skipped(line) ? (shape){0} : shape_of(line);
        if (!own.numbers)
            continue;
        size_t k = 0;
        while (k + 1 < MOST_SHAPES && votes[k] &&
               (shapes[k].separator != own.separator || shapes[k].numbers != own.numbers))
            k++;
        shapes[k] = own;
        votes[k] += __builtin_popcount(own.numbers) > 1 ? 20 : 1;
        if (votes[k] >= votes[best])
            best = k;
        surveyed++;
    }
    return shapes[best];
}

/* It looks at the first two columns of numbers. A slip in one of them is left for the reading of
 * the row to name. */
static bool begins_data(const char *line, shape usual)
{
    qcr_row row;
    qcr_row_init(&row, line, usual.separator);
    const int first = __builtin_ctz(usual.numbers);
    const uint32_t others = usual.numbers & (usual.numbers - 1);
    if (!others)
        return qcr_cell_is_number(row.cells[first]);
    const char *second = row.cells[__builtin_ctz(others)];
    if (qcr_cell_is_number(second))
        return qcr_cell_starts_as_number(row.cells[first]);
    return first == 0 && usual.separator != ' ' && *second && qcr_cell_is_number(row.cells[0]);
}

static void survey_columns(qcr_sheet *self)
{
    size_t numbers[QCR_SHEET_COLUMNS] = {0};
    size_t texts[QCR_SHEET_COLUMNS] = {0};
    size_t rows = 0;
    size_t in_order[2] = {0}; /* the rows whose first cell counts from 0, and from 1 */
    for (const char *line = self->rest; line && rows < LINES_SURVEYED; line = next_line(line)) {
        qcr_row row;
        if (qcr_line_is_skipped(line))
            continue;
        qcr_row_init(&row, line, self->separator);
        for (size_t i = 0; i < row.count; i++) {
            const bool is_number = qcr_cell_is_number(row.cells[i]);
            numbers[i] += is_number;
            texts[i] += !is_number && *row.cells[i];
        }
        for (size_t from = 0; from < 2; from++)
            in_order[from] += strcmp(row.cells[0], qcr_label("%zu", rows + from).text) == 0;
        rows++;
    }
    for (size_t i = 0; i < QCR_SHEET_COLUMNS; i++) {
        if (2 * numbers[i] >= rows) {
            self->columns[i].kind = QCR_NUMBER_COLUMN;
            self->column_count = i + 1;
        } else if (texts[i] > 0) {
            self->columns[i].kind = QCR_REMARK_COLUMN;
        }
        /* A slip among a few numbers does not make them remarks. */
        if (self->columns[i].kind == QCR_REMARK_COLUMN && numbers[i] > texts[i])
            self->columns[i].kind = QCR_EMPTY_COLUMN;
    }
    self->columns[0].counts_rows = in_order[0] == rows || in_order[1] == rows;
}

/* A comma marks decimals if somewhere it cannot be separating thousands. */
static bool has_decimal_commas(const char *data, char separator)
{
    for (const char *comma = data; separator != ',' && (comma = strchr(comma, ',')); comma++) {
        const size_t after = strspn(comma + 1, "0123456789");
        const bool follows_digit = comma > data && qcr_is_digit(comma[-1]);
        const bool lone_zero =
            follows_digit && comma[-1] == '0' && (comma == data + 1 || !qcr_is_digit(comma[-2]));
        if (follows_digit && after > 0 &&
            (after != 3 || lone_zero || comma[4] == 'E' || comma[4] == 'e'))
            return true;
    }
    return false;
}

/* NumPy writes its header as a comment. */
static bool is_header(const qcr_sheet *self, const char *comment)
{
    qcr_row row;
    qcr_row_init(&row, comment + strspn(comment, "# "), self->separator);
    return row.count == self->column_count || strpbrk(comment, "([");
}

qcr_status qcr_sheet_open(qcr_pool *pool, const char *name, const char *text, qcr_sheet *sheet)
{
    *sheet = (qcr_sheet){.name = name, .text = text};
    QCR_COPY(pool, sheet->rest, text, strlen(text) + 1);
    qcr_plain_spaces(sheet->rest);
    const shape usual = usual_shape(sheet->rest);
    if (!usual.numbers)
        return QCR_FAIL(
            QCR_BAD_INPUT,
            "%s: no row of numbers; it should have a header, and numbers in columns under it",
            name);

    const char *above[2] = {"", ""};
    const char *comment = "";
    sheet->separator = usual.separator;
    while (sheet->rest && (qcr_line_is_skipped(sheet->rest) || !begins_data(sheet->rest, usual))) {
        const char *line = strsep(&sheet->rest, "\n");
        if (*line == '#')
            comment = line;
        if (!qcr_line_is_skipped(line)) {
            above[1] = above[0];
            above[0] = line;
        }
        sheet->line++;
    }
    if (!sheet->rest)
        return QCR_FAIL(QCR_BAD_INPUT, "%s: no row of numbers", name);
    survey_columns(sheet);
    sheet->decimal_comma = has_decimal_commas(sheet->rest, sheet->separator);
    if (!*above[0] && is_header(sheet, comment))
        above[0] = comment;
    return qcr_sheet_read_header(pool, sheet, above);
}

qcr_status qcr_sheet_next(qcr_sheet *self, bool *found)
{
    for (*found = false; self->rest && !*found;) {
        char *line = strsep(&self->rest, "\n");
        self->line++;
        if (qcr_line_is_skipped(line) ||
            (self->skips_errors && line[strspn(line, " \t,;|\"")] == '#'))
            continue;
        const size_t count = qcr_cells_split(line, self->separator, self->cells);
        *found = true;

        /* Notes may stand to the right, but a further number has split a cell or joined two rows.
         */
        if (count > self->column_count &&
            (count > QCR_SHEET_COLUMNS ||
             (self->columns[self->column_count].kind != QCR_REMARK_COLUMN &&
              qcr_cell_is_number(self->cells[self->column_count]))))
            return QCR_SHEET_REFUSE(self, "%zu cells, where the table has %zu columns", count,
                                    self->column_count);
    }
    return QCR_OK;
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
    const qcr_quantity_rules rules = {
        .unit = unit, .symbols = symbols, .implied = implied, .decimal_comma = self->decimal_comma};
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

static bool is_label(const char *cell, const char *const *labels)
{
    qcr_short_text bare = qcr_label("%.*s", (int)strcspn(cell, ":="), cell + strspn(cell, "# "));
    for (; *labels; labels++)
        if (qcr_same_word(qcr_trim(bare.text), *labels))
            return true;
    return false;
}

qcr_short_text qcr_sheet_note(const qcr_sheet *self, const char *const *labels)
{
    const char *line = self->text;
    for (size_t read = 0; line && read < LINES_WITH_NOTES; read++, line = next_line(line)) {
        qcr_row row;
        qcr_row below;
        qcr_row_init(&row, line, self->separator);
        for (size_t i = 0; i < row.count && i + 1 < QCR_SHEET_COLUMNS; i++) {
            if (!is_label(row.cells[i], labels))
                continue;
            qcr_row_init(&below, next_line(line) ? next_line(line) : "", self->separator);
            const char *after_mark = row.cells[i] + strcspn(row.cells[i], ":=");
            const char *answers[] = {after_mark + strspn(after_mark, ":= "), row.cells[i + 1],
                                     read + 1 < self->line ? below.cells[i] : ""};
            for (size_t k = 0; k < QCR_LENGTH(answers); k++)
                if (qcr_cell_is_number(answers[k]) || qcr_is_unit(answers[k]))
                    return qcr_label("%s", answers[k]);
        }
    }
    return (qcr_short_text){""};
}
