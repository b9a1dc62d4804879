#include "scenario/sheet_header.h"

#include <string.h>

static char *between_brackets(char *opening)
{
    *opening++ = '\0';
    opening[strcspn(opening, ")]")] = '\0';
    return qcr_trim(opening);
}

/* "Channel A" is no current. */
static bool ends_in_unit(const char *heading, const char *ending)
{
    if (qcr_same_word(ending, "A"))
        return strchr("iI", *heading) || strstr(heading, "urr");
    return qcr_is_unit(ending);
}

/* "Time (ns)", "time [ns]", "time/ns", "time_ns", "time in ns". In brackets anything is taken for
 * a unit, so that an unknown one is refused and not ignored. */
static const char *cut_unit(char *heading)
{
    char *bracket = strpbrk(heading, "([");
    if (bracket)
        return between_brackets(bracket);
    if (qcr_same_word(heading, "dI/dV"))
        return NULL;
    for (char *mark = heading; (mark = strpbrk(mark, "/_ ,")); mark++) {
        const char *unit = qcr_starts_with(mark, " in ") ? mark + 4 : mark + 1;
        unit += strspn(unit, " ");
        if (ends_in_unit(heading, unit)) {
            *mark = '\0';
            return unit;
        }
    }
    return NULL;
}

static bool names_index(const char *heading)
{
    static const char *const names[] = {"",    "#",     "index",  "no",       "no.",
                                        "row", "point", "sample", "sequence", "unnamed: 0"};
    for (size_t i = 0; i < QCR_LENGTH(names); i++)
        if (qcr_same_word(heading, names[i]))
            return true;
    return false;
}

/* Only what stands above numbers counts. A row of units is left with nothing but units. */
static bool is_row_of_units(const qcr_sheet *self, qcr_row *candidate)
{
    size_t units = 0;
    for (size_t i = 0; i < candidate->count; i++) {
        char *cell = (char *)candidate->cells[i];
        const char *unit = *cell == '(' || *cell == '[' ? between_brackets(cell) : cell;
        const bool is_unit = qcr_is_unit(unit);
        if (self->columns[i].kind == QCR_NUMBER_COLUMN && !is_unit && strcmp(unit, "-") != 0 &&
            !names_index(unit))
            return false;
        units += (is_unit || strcmp(unit, "-") == 0) && self->columns[i].kind == QCR_NUMBER_COLUMN;
        candidate->cells[i] = is_unit ? unit : "";
    }
    return units > 0;
}

static bool has_number(const qcr_row *row)
{
    for (size_t i = 0; i < row->count; i++) {
        const char *cell = row->cells[i];
        if (qcr_cell_starts_as_number(cell) && qcr_is_digit(cell[strlen(cell) - 1]))
            return true;
    }
    return false;
}

/* The last line of a preamble, such as "Sample Interval, 5e-10" or "Points: 2000". */
static bool is_note(const char *line, char separator)
{
    qcr_row row;
    qcr_row_init(&row, line, separator);
    const char *label = row.cells[0];
    return qcr_is_letter(*label) && !strpbrk(label, "0123456789") &&
           (strpbrk(label, " :=") || strlen(label) > 4);
}

/* In a table with spaces between its cells, a unit in brackets is a cell of its own. */
static void join_units(qcr_row *header)
{
    size_t kept = 0;
    for (size_t i = 0; i < header->count; i++) {
        if (kept > 0 && *header->cells[i] && strchr("([", *header->cells[i])) {
            char *end = (char *)header->cells[kept - 1] + strlen(header->cells[kept - 1]);
            *end = ' ';
            memmove(end + 1, header->cells[i], strlen(header->cells[i]) + 1);
        } else {
            header->cells[kept++] = header->cells[i];
        }
    }
    while (header->count > kept)
        header->cells[--header->count] = "";
}

/* East Asian keyboards give brackets of full width, in three bytes each. */
static void narrow_brackets(char *text)
{
    static const char *const forms[][2] = {{"（", "  ("}, {"）", ")  "}};
    for (size_t i = 0; i < QCR_LENGTH(forms); i++)
        for (char *at = text; (at = strstr(at, forms[i][0]));)
            memcpy(at, forms[i][1], 3);
}

static qcr_status name_column(qcr_pool *pool, const char *title, const char *unit,
                              qcr_column *column)
{
    char *heading;
    char *with_unit;
    QCR_TRY(qcr_pool_text(pool, title, &column->title));
    QCR_COPY(pool, with_unit, title, strlen(title) + 1);
    narrow_brackets(with_unit);
    column->unit = cut_unit(with_unit);
    if (*unit)
        QCR_TRY(qcr_pool_text(pool, unit, &column->unit));
    QCR_COPY(pool, heading, with_unit, strlen(with_unit) + 1);
    qcr_lower(heading);
    column->heading = qcr_trim(heading);
    return QCR_OK;
}

/* Such as "0," or "0.8-,15-": it has nothing but what numbers are made of. */
static bool is_broken_data(const char *line, char separator)
{
    return separator != ' ' && strchr(line, separator) && !qcr_is_letter(*line) &&
           strpbrk(line, "0123456789") && !line[strspn(line, "0123456789.,;|+-eE() \t")];
}

/* Leaves the header empty if the line is none. A first row of data with a slip in it must not pass
 * for one. */
static qcr_status split_header(const qcr_sheet *self, const char *line, bool has_units_below,
                               qcr_row *header)
{
    qcr_row_init(header, line + strspn(line, "# "), self->separator);
    if (self->separator == ' ')
        join_units(header);
    const bool is_doubtful = !has_units_below && *line != '#' && has_number(header);
    if ((is_doubtful && !is_note(line, self->separator) && header->count >= self->column_count) ||
        (!has_units_below && is_broken_data(line, self->separator)))
        return QCR_FAIL(QCR_BAD_INPUT,
                        "%s:%zu: this is neither a header nor a row of numbers: '%.60s'",
                        self->name, self->line, line);
    if (is_doubtful || (header->count < 2 && self->column_count >= 2))
        qcr_row_init(header, "", self->separator);
    return QCR_OK;
}

qcr_status qcr_sheet_read_header(qcr_pool *pool, qcr_sheet *self, const char *const above[2])
{
    qcr_row units;
    qcr_row header;
    qcr_row_init(&units, above[0], self->separator);
    const bool units_apart = is_row_of_units(self, &units);
    QCR_TRY(split_header(self, above[units_apart], units_apart, &header));
    if (header.count > 0 && header.count < self->column_count && self->separator == ',')
        return QCR_FAIL(QCR_BAD_INPUT,
                        "%s:%zu: %zu cells under a header of %zu; with decimal commas, separate "
                        "the cells by semicolons",
                        self->name, self->line + 1, self->column_count, header.count);
    if (header.count > self->column_count && self->separator != ' ')
        self->column_count = header.count;

    for (size_t i = 0; i < QCR_SHEET_COLUMNS; i++)
        QCR_TRY(name_column(pool, header.cells[i], units_apart ? units.cells[i] : "",
                            &self->columns[i]));
    qcr_column *first = &self->columns[0];
    if (header.count > 0 && first->counts_rows && !first->unit && names_index(first->heading))
        first->kind = QCR_INDEX_COLUMN;
    return QCR_OK;
}
