#include "table/old_header.h"
#include "table/heading.h"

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

/* Only what stands above numbers counts. A row of units is left with nothing but units. */
static bool is_row_of_units(const qcr_sheet *self, qcr_row *candidate)
{
    size_t units = 0;
    for (size_t i = 0; i < candidate->count; i++) {
        char *cell = (char *)candidate->cells[i];
        const char *unit = *cell == '(' || *cell == '[' ? between_brackets(cell) : cell;
        const bool is_unit = qcr_is_unit(unit);
        if (self->layout.kinds[i] == QCR_NUMBER_COLUMN && !is_unit && strcmp(unit, "-") != 0 &&
            !qcr_heading_is_index(unit))
            return false;
        units += (is_unit || strcmp(unit, "-") == 0) && self->layout.kinds[i] == QCR_NUMBER_COLUMN;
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

static qcr_status name_column(qcr_pool *pool, const char *title, const char *unit,
                              qcr_column *column)
{
    char *heading;
    char *with_unit;
    QCR_TRY(qcr_pool_text(pool, title, &column->title));
    QCR_COPY(pool, with_unit, title, strlen(title) + 1);
    qcr_narrow_brackets(with_unit);
    column->unit = cut_unit(with_unit);
    if (*unit)
        QCR_TRY(qcr_pool_text(pool, unit, &column->unit));
    QCR_COPY(pool, heading, with_unit, strlen(with_unit) + 1);
    qcr_lower(heading);
    column->heading = qcr_trim(heading);
    return QCR_OK;
}

/* The last two lines that are no comments; or else NumPy's header, which is the last comment. */
static void find_lines(const qcr_layout *layout, const char *above[2])
{
    const char *comment = "";
    qcr_row row;
    for (const char *line = layout->header; line < layout->data; line = qcr_next_line(line)) {
        comment = *line == '#' ? line : comment;
        if (!qcr_line_is_skipped(line)) {
            above[1] = above[0];
            above[0] = line;
        }
    }
    qcr_row_init(&row, comment + strspn(comment, "# "), layout->separator);
    const char after_words = comment[strcspn(comment, "([\n")];
    if (!*above[0] && (row.count == layout->count || after_words == '(' || after_words == '['))
        above[0] = comment;
}

static qcr_status read_header(qcr_pool *pool, qcr_sheet *self)
{
    qcr_layout *layout = &self->layout;
    const char *above[2] = {"", ""};
    qcr_row units;
    qcr_row header;
    find_lines(layout, above);
    qcr_row_init(&units, above[0], layout->separator);
    const bool units_apart = is_row_of_units(self, &units);
    const char *line = above[units_apart];
    qcr_row_init(&header, line + strspn(line, "# "), layout->separator);
    if (layout->separator == ' ')
        join_units(&header);
    if ((!units_apart && *line != '#' && has_number(&header)) ||
        (header.count < 2 && layout->count >= 2))
        qcr_row_init(&header, "", layout->separator);
    if (header.count > layout->count && layout->separator != ' ')
        layout->count = header.count;
    for (size_t i = 0; i < QCR_SHEET_COLUMNS; i++)
        QCR_TRY(name_column(pool, header.cells[i], units_apart ? units.cells[i] : "",
                            &self->columns[i]));
    if (header.count > 0 && layout->counts_rows && !self->columns->unit &&
        qcr_heading_is_index(self->columns->heading))
        layout->kinds[0] = QCR_INDEX_COLUMN;
    return QCR_OK;
}

qcr_status qcr_sheet_open_old(qcr_pool *pool, const char *name, const char *text, qcr_sheet *sheet)
{
    *sheet = (qcr_sheet){.name = name, .text = text, .is_old = true};
    QCR_TRY(qcr_sheet_find_rows(pool, sheet));
    return read_header(pool, sheet);
}
