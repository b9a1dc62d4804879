#include "scenario/sheet.h"

#include <string.h>

#include "base/text.h"
#include "scenario/file.h"
#include "scenario/number.h"

enum { LINE_LENGTH = 1024 };

typedef struct {
    char text[LINE_LENGTH];
    char *cells[QCR_SHEET_COLUMNS];
    size_t count;
} row;

static char *unquote(char *cell)
{
    cell = qcr_trim(cell);
    const size_t length = strlen(cell);
    if (length < 2 || cell[0] != '"' || cell[length - 1] != '"')
        return cell;
    cell[length - 1] = '\0';
    return qcr_trim(cell + 1);
}

/* Cuts a line up in place. Returns the number of cells up to the last that is not empty. */
static size_t split(char *line, char separator, char *cells[QCR_SHEET_COLUMNS])
{
    size_t count = 0;
    for (size_t column = 0; line; column++) {
        char *cell = line + (separator == ' ' ? strspn(line, " ") : 0);
        bool quoted = false;
        for (line = cell; *line && (quoted || *line != separator); line++)
            quoted ^= *line == '"';
        if (*line)
            *line++ = '\0';
        else
            line = NULL;
        cell = unquote(cell);
        if (*cell)
            count = column + 1;
        if (column < QCR_SHEET_COLUMNS)
            cells[column] = cell;
    }
    return count;
}

static void split_copy(const char *line, char separator, row *copy)
{
    qcr_format(copy->text, sizeof copy->text, "%.*s", (int)strcspn(line, "\n"), line);
    copy->count = split(copy->text, separator, copy->cells);
    copy->count = copy->count < QCR_SHEET_COLUMNS ? copy->count : QCR_SHEET_COLUMNS;
}

static bool is_skipped(const char *line)
{
    const char first = line[strspn(line, " \t,;|\"")];
    return first == '\0' || first == '\n' || first == '#';
}

/* `nan` counts, so that a first row with one is refused and not taken for a header. */
static bool looks_numeric(const char *cell)
{
    char plain[QCR_QUANTITY_LENGTH];
    if (qcr_spell_plainly(cell, plain) != QCR_OK)
        return false;
    const char *digits = plain + (*plain == '-' || *plain == '+');
    return (qcr_numeral_starts(digits) && !qcr_is_unit(plain)) || qcr_same_word(digits, "nan") ||
           qcr_same_word(digits, "inf");
}

static bool is_date(const char *cell)
{
    size_t marks = 0;
    for (; qcr_is_digit(*cell) || (*cell && strchr("-/.:", *cell)); cell++)
        marks += !qcr_is_digit(*cell);
    return marks >= 2;
}

/* The separator under which `line` is a row of data; '\0' if there is none. */
static char data_separator(const char *line)
{
    for (const char *separator = "\t;|, "; *separator; separator++) {
        row copy;
        split_copy(line, *separator, &copy);
        if (copy.count < 2)
            continue;
        const bool data = looks_numeric(copy.cells[0]) && !is_date(copy.cells[0]) &&
                          (looks_numeric(copy.cells[1]) || *separator != ' ');
        return (char)(data ? *separator : '\0');
    }
    return '\0';
}

static const char *between_brackets(char *opening)
{
    *opening++ = '\0';
    opening[strcspn(opening, ")]")] = '\0';
    return qcr_trim(opening);
}

/* "Time (ns)", "time [ns]", "time/ns", "time_ns", "time in ns". In brackets anything is taken for
 * a unit, so that an unknown one is refused and not ignored. */
static const char *cut_unit(char *heading)
{
    char *bracket = strpbrk(heading, "([");
    if (bracket)
        return between_brackets(bracket);
    for (char *mark = heading; (mark = strpbrk(mark, "/_ ,")); mark++) {
        const char *unit = qcr_starts_with(mark, " in ") ? mark + 4 : mark + 1;
        unit += strspn(unit, " ");
        if (qcr_is_unit(unit)) {
            *mark = '\0';
            return unit;
        }
    }
    return NULL;
}

static bool is_row_of_units(row *candidate)
{
    size_t units = 0;
    for (size_t i = 0; i < candidate->count; i++) {
        char *cell = candidate->cells[i];
        const char *unit = *cell == '(' || *cell == '[' ? between_brackets(cell) : cell;
        if (*unit && strcmp(unit, "-") != 0 && !qcr_is_unit(unit))
            return false;
        units += qcr_is_unit(unit);
        candidate->cells[i] = (char *)(qcr_is_unit(unit) ? unit : "");
    }
    return units > 0;
}

/* A first row of data with a slip in it must not pass for the header. */
static qcr_status check_header(const qcr_sheet *self, const row *header, size_t line)
{
    for (size_t i = 1; i < header->count; i++) {
        const char *cell = header->cells[i];
        if (looks_numeric(cell) && qcr_is_digit(cell[strlen(cell) - 1]))
            return QCR_FAIL(QCR_BAD_INPUT,
                            "%s:%zu: this is neither a header nor a row of numbers: '%.60s' stands "
                            "beside a number",
                            self->name, line, header->cells[0]);
    }
    return QCR_OK;
}

static qcr_status read_header(qcr_pool *pool, qcr_sheet *self, const char *const above[2])
{
    row *rows;
    QCR_NEW(pool, rows, 2);
    split_copy(above[0], self->separator, &rows[0]);
    const bool units_apart = is_row_of_units(&rows[0]);
    split_copy(above[units_apart] + strspn(above[units_apart], "# "), self->separator, &rows[1]);
    QCR_TRY(*above[units_apart] == '#' ? QCR_OK : check_header(self, &rows[1], self->line - 1));
    const size_t named = rows[1].count >= 2 ? rows[1].count : 0;
    if (named > 0 && named < self->columns && self->separator == ',')
        return QCR_SHEET_REFUSE(self,
                                "%zu cells under a header of %zu; with decimal commas, "
                                "separate the cells by semicolons",
                                self->columns, named);
    if (named > self->columns && self->separator != ' ')
        self->columns = named;
    for (size_t i = 0, cell = 0; i < self->columns; i++, cell++) {
        char *heading = cell < named ? rows[1].cells[cell] : NULL;
        self->units[i] = heading ? cut_unit(heading) : NULL;
        if (self->separator == ' ' && cell + 1 < named && strchr("([", *rows[1].cells[cell + 1]))
            self->units[i] = cut_unit(rows[1].cells[++cell]);
        if (units_apart && i < rows[0].count && *rows[0].cells[i])
            self->units[i] = rows[0].cells[i];
        if (heading)
            qcr_lower(heading);
        self->headings[i] = heading ? qcr_trim(heading) : "";
    }
    return QCR_OK;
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

qcr_status qcr_sheet_open(qcr_pool *pool, const char *name, const char *text, qcr_sheet *sheet)
{
    *sheet = (qcr_sheet){.name = name};
    QCR_COPY(pool, sheet->rest, text, strlen(text) + 1);
    qcr_plain_spaces(sheet->rest);
    const char *above[2] = {"", ""};
    const char *comment = "";
    while (sheet->rest &&
           (is_skipped(sheet->rest) || !(sheet->separator = data_separator(sheet->rest)))) {
        const char *line = strsep(&sheet->rest, "\n");
        if (*line == '#')
            comment = line;
        if (!is_skipped(line)) {
            above[1] = above[0];
            above[0] = line;
        }
        sheet->line++;
    }
    if (!sheet->rest)
        return QCR_FAIL(QCR_BAD_INPUT,
                        "%s: no row of numbers; it should have a header and at least two columns",
                        name);
    row first;
    split_copy(sheet->rest, sheet->separator, &first);
    sheet->columns = first.count;
    sheet->decimal_comma = has_decimal_commas(sheet->rest, sheet->separator);
    /* NumPy writes its header as a comment. */
    row noted;
    split_copy(comment + strspn(comment, "# "), sheet->separator, &noted);
    const bool header_in_comment =
        !*above[0] && (noted.count == first.count || strpbrk(comment, "(["));
    if (header_in_comment)
        above[0] = comment;
    sheet->line++;
    QCR_TRY(read_header(pool, sheet, above));
    sheet->line--;
    return QCR_OK;
}

qcr_status qcr_sheet_next(qcr_sheet *self, bool *found)
{
    for (*found = false; self->rest && !*found;) {
        char *line = strsep(&self->rest, "\n");
        self->line++;
        *found = !is_skipped(line);
        const size_t count = *found ? split(line, self->separator, self->cells) : 0;
        if (count > self->columns)
            return QCR_SHEET_REFUSE(self, "%zu cells, where the table has %zu columns", count,
                                    self->columns);
        for (size_t i = count; i < self->columns; i++)
            self->cells[i] = "";
    }
    return QCR_OK;
}

qcr_status qcr_sheet_value(const qcr_sheet *self, size_t column, qcr_unit unit,
                           const qcr_symbols *symbols, double *value)
{
    const char *cell = self->cells[column];
    const char *heading = self->headings[column];
    char implied[QCR_QUANTITY_LENGTH];
    const qcr_quantity_rules rules = {
        .unit = unit, .symbols = symbols, .implied = implied, .decimal_comma = self->decimal_comma};
    if (qcr_spell_plainly(self->units[column] ? self->units[column] : qcr_unit_name(unit),
                          implied) != QCR_OK ||
        qcr_quantity_read(cell, rules, value) != QCR_OK)
        return QCR_SHEET_REFUSE(self, "%s: cannot use '%.60s': %s",
                                *heading ? heading : qcr_label("column %zu", column + 1).text, cell,
                                qcr_last_error());
    return QCR_OK;
}
