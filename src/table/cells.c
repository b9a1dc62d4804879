#include "table/cells.h"

#include <assert.h>
#include <string.h>

#include "base/pool.h"
#include "base/text.h"
#include "units/number.h"
#include "units/quantity.h"

static char *unquote(char *cell)
{
    cell = qcr_trim(cell);
    const size_t length = strlen(cell);
    if (length < 2 || cell[0] != '"' || cell[length - 1] != '"')
        return cell;
    cell[length - 1] = '\0';
    return qcr_trim(cell + 1);
}

size_t qcr_cells_split(char *line, char separator, const char *cells[QCR_SHEET_COLUMNS])
{
    size_t count = 0;
    size_t column = 0;
    for (; line; column++) {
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
    for (; column < QCR_SHEET_COLUMNS; column++)
        cells[column] = "";
    return count;
}

void qcr_row_init(qcr_row *self, const char *line, char separator)
{
    assert(self);
    qcr_format(self->text, sizeof self->text, "%.*s", (int)strcspn(line, "\n"), line);
    self->count = qcr_cells_split(self->text, separator, self->cells);
    if (self->count > QCR_SHEET_COLUMNS)
        self->count = QCR_SHEET_COLUMNS;
}

bool qcr_is_spreadsheet_error(const char *text)
{
    static const char *const errors[] = {"#DIV/0!", "#N/A",   "#NAME?",  "#NULL!",
                                         "#NUM!",   "#REF!",  "#VALUE!", "#NV",
                                         "#WERT!",  "#ZAHL!", "#BEZUG!", "#VALEUR!"};
    for (size_t i = 0; *text == '#' && i < QCR_LENGTH(errors); i++)
        if (qcr_starts_with(text, errors[i]) && !qcr_is_letter(text[strlen(errors[i])]))
            return true;
    return false;
}

const char *qcr_next_line(const char *line)
{
    const char *end = strchr(line, '\n');
    return end ? end + 1 : NULL;
}

const char *qcr_without_comment_mark(const char *line)
{
    const char *first = line + strspn(line, " ");
    const size_t marks = qcr_starts_with(first, "//") ? 2 : strspn(first, "#%!");
    return marks && !qcr_is_spreadsheet_error(first) ? first + marks + strspn(first + marks, " ")
                                                     : line;
}

bool qcr_line_is_skipped(const char *line)
{
    const char *first = line + strspn(line, " \t,;|\"");
    return *first == '\0' || *first == '\n' || (*first == '#' && !qcr_is_spreadsheet_error(first));
}

bool qcr_cell_is_failure(const char *cell)
{
    const char *word = cell + (*cell == '-' || *cell == '+');
    return qcr_is_spreadsheet_error(cell) || qcr_same_word(word, "nan") ||
           qcr_same_word(word, "inf");
}

/* Digits with two marks or more between them. */
static bool is_date(const char *digits)
{
    size_t marks = 0;
    for (; qcr_is_digit(*digits) || (*digits && strchr("-/.:", *digits)); digits++)
        marks += !qcr_is_digit(*digits);
    return marks >= 2;
}

bool qcr_cell_starts_as_number(const char *cell)
{
    char plain[QCR_QUANTITY_LENGTH];
    if (qcr_spell_plainly(cell, plain) != QCR_OK)
        return false;
    const char *digits = plain + (*plain == '-' || *plain == '+');
    return qcr_cell_is_failure(cell) ||
           (qcr_numeral_starts(digits) && !is_date(digits) && !qcr_is_unit(plain));
}

static bool names_energy(const char *text)
{
    static const qcr_symbols any = {.gap = 2, .photon = 2, .crossover = 2, .peak = 2};
    double value;
    return qcr_quantity_read(
               text,
               (qcr_quantity_rules){.unit = QCR_JOULE, .symbols = &any, .decimal_comma = true},
               &value) == QCR_OK;
}

bool qcr_cell_is_number(const char *cell)
{
    char plain[QCR_QUANTITY_LENGTH];
    qcr_numeral numeral;
    if (!*cell || qcr_cell_is_failure(cell))
        return *cell;
    if (!qcr_cell_starts_as_number(cell) || qcr_spell_plainly(cell, plain) != QCR_OK)
        return names_energy(cell);
    const char *rest = plain + (*plain == '-' || *plain == '+');
    if (qcr_numeral_read(&rest, true, &numeral) != QCR_OK)
        return true; /* a number, though it cannot be read */
    rest += strspn(rest, " ");
    const bool is_fraction = *rest == '/' && qcr_is_digit(rest[1]);
    return !*rest || is_fraction || qcr_is_unit(rest) || names_energy(cell);
}
