#include "table/header.h"

#include <string.h>

#include "table/header_line.h"
#include "table/heading.h"
#include "table/notes.h"

enum { MOST_LINES = 400 }; /* that are looked at, from the data upwards */

typedef struct {
    qcr_pool *pool;
    const qcr_layout *layout;
    qcr_header_line *lines; /* that fit the columns, from the top */
    size_t count;
} candidates;

static size_t count_units(const candidates *self, const qcr_header_line *line)
{
    size_t units = 0;
    for (size_t i = 0; i < line->count; i++)
        units += self->layout->numbers >> i & 1 && line->columns[i].unit &&
                 qcr_is_any_unit(line->columns[i].unit);
    return units;
}

static bool stands_over_units(const candidates *self, const qcr_header_line *line)
{
    return line + 1 < self->lines + self->count && line[1].role == QCR_UNITS_LINE &&
           line[1].number == line->number + 1;
}

/* A note may happen to have one unit, but hardly two. */
static bool gives_units(const candidates *self, const qcr_header_line *line)
{
    return line->role == QCR_UNITS_LINE ||
           (line->role == QCR_NAMES_LINE && !line->has_numbers && count_units(self, line) > 1);
}

static qcr_status gather(qcr_pool *pool, const qcr_layout *layout, size_t last_line,
                         candidates *self)
{
    size_t left = 0;
    *self = (candidates){.pool = pool, .layout = layout};
    for (const char *line = layout->header; line < layout->data; line = qcr_next_line(line))
        left++;
    QCR_NEW(pool, self->lines, left < MOST_LINES ? left + 1 : MOST_LINES);
    for (const char *line = layout->header; left > 0; line = qcr_next_line(line), left--) {
        qcr_header_line own;
        if (left > MOST_LINES || *line == '\n')
            continue;
        QCR_TRY(qcr_header_line_read(pool, layout, line, &own));
        own.number = last_line + 1 - left;
        if (own.role != QCR_NOTE_LINE)
            self->lines[self->count++] = own;
    }
    /* Names such as V and T read as units too, until the units follow. */
    for (qcr_header_line *line = self->lines; line < self->lines + self->count; line++) {
        bool are_symbols = line->role == QCR_UNITS_LINE && stands_over_units(self, line);
        for (size_t i = 0; i < line->count; i++)
            are_symbols &= strlen(line->columns[i].title) <= 1;
        if (!are_symbols)
            continue;
        line->role = QCR_NAMES_LINE;
        for (size_t i = 0; i < line->count; i++)
            line->columns[i].unit = NULL;
    }
    return QCR_OK;
}

/* How much a line says of the columns; below 0 if it cannot be their names. */
static int evidence_for(const candidates *self, const qcr_header_line *line)
{
    const bool has_units_below = stands_over_units(self, line);
    if (line->role != QCR_NAMES_LINE || (line->has_numbers && !has_units_below))
        return -1;
    int evidence = has_units_below ? 2 * QCR_SHEET_COLUMNS : 0;
    for (size_t i = 0; i < line->count; i++) {
        const qcr_column *own = &line->columns[i];
        if (!(self->layout->numbers >> i & 1))
            continue;
        const bool has_unit = own->unit && qcr_is_any_unit(own->unit);
        if (has_unit || qcr_heading_suggests(own->heading) ||
            qcr_place_in_list("from, to", own->heading))
            evidence += 3 + has_unit;
    }
    return evidence;
}

/* Of equals, the nearest to the data. NULL if there is none. */
static const qcr_header_line *choose_names(const candidates *self)
{
    const qcr_header_line *best = NULL;
    for (const qcr_header_line *line = self->lines; line < self->lines + self->count; line++)
        if (evidence_for(self, line) >= (best ? evidence_for(self, best) : 0))
            best = line;
    return best;
}

static qcr_status raise_doubt(qcr_pool *pool, const qcr_header_line *first,
                              const qcr_header_line *second, size_t i, qcr_column *column)
{
    char text[QCR_MESSAGE_SIZE];
    qcr_format(text, sizeof text,
               "line %zu, '%s', puts column %zu in %s, and line %zu, '%s', in %s", first->number,
               first->text, i + 1, first->columns[i].unit, second->number, second->text,
               second->columns[i].unit);
    return qcr_pool_text(pool, text, &column->doubt);
}

/* A bracket that holds no unit gives way to a line that has one. */
static qcr_status settle_unit(const candidates *self, const qcr_header_line *names, size_t i,
                              qcr_column *column)
{
    const qcr_header_line *source = column->unit && qcr_is_any_unit(column->unit) ? names : NULL;
    for (const qcr_header_line *line = self->lines; line < self->lines + self->count; line++) {
        const char *unit = line->columns[i].unit;
        if (!unit || !gives_units(self, line) || (source && !qcr_is_any_unit(unit)))
            continue;
        if (source && !qcr_units_are_equal(column->unit, unit))
            return raise_doubt(self->pool, source, line, i, column);
        column->unit = unit;
        source = qcr_is_any_unit(unit) ? line : NULL;
    }
    return QCR_OK;
}

static qcr_status settle(const candidates *self, const qcr_header_line *names, qcr_column *columns)
{
    for (size_t i = 0; i < QCR_SHEET_COLUMNS; i++) {
        columns[i] = names ? names->columns[i] : (qcr_column){.title = "", .heading = ""};
        QCR_TRY(settle_unit(self, names, i, &columns[i]));
    }
    return QCR_OK;
}

static qcr_status add_notes(const candidates *self, qcr_column *columns)
{
    const char *titles[QCR_SHEET_COLUMNS] = {0};
    const char *units[QCR_SHEET_COLUMNS] = {0};
    const char *unclear = NULL;
    bool is_unclear;
    QCR_TRY(qcr_notes_on_columns(self->pool, self->layout, titles, units, &is_unclear));
    if (is_unclear)
        unclear = "its notes give units, but not one for each column";
    for (const qcr_header_line *line = self->lines; line < self->lines + self->count; line++) {
        char text[QCR_MESSAGE_SIZE];
        if (line->role != QCR_UNCLEAR_LINE || line->has_numbers)
            continue;
        qcr_format(text, sizeof text,
                   "the words of line %zu, '%s', fit its %zu columns in several ways", line->number,
                   line->text, self->layout->count);
        QCR_TRY(qcr_pool_text(self->pool, text, &unclear));
    }
    for (size_t i = 0; i < self->layout->count; i++) {
        qcr_column *own = &columns[i];
        if (own->unit && qcr_is_any_unit(own->unit))
            continue;
        if (titles[i])
            QCR_TRY(qcr_heading_read(self->pool, titles[i], own));
        if (units[i])
            own->unit = units[i];
        if (!own->unit)
            own->doubt = unclear;
    }
    return QCR_OK;
}

/* A first row with a slip in it, such as "O.5,0" or "1-,5-", must not pass for a note. Under the
 * names, nor must "about 0,0". */
static bool is_broken_row(const qcr_layout *layout, const char *line, bool has_names)
{
    qcr_row row;
    size_t numbers = 0;
    qcr_row_init(&row, line, layout->separator);
    for (size_t i = 0; i < row.count; i++)
        numbers += qcr_cell_starts_as_number(row.cells[i]);
    const char *first = row.cells[0];
    const bool ends_as_number = strchr(first, ' ') && qcr_cell_is_number(strrchr(first, ' ') + 1);
    const bool is_label = !(has_names && ends_as_number) && qcr_is_letter(*first) &&
                          (strpbrk(first, " :=") || strlen(first) > 4) && qcr_is_letter(first[1]);
    const qcr_short_text text = qcr_label("%.*s", (int)strcspn(line, "\n"), line);
    const bool has_cells = row.count >= layout->count ||
                           (layout->separator != ' ' && strchr(text.text, layout->separator));
    return layout->numbers & 1 && numbers > 0 && has_cells && !is_label &&
           !strpbrk(text.text, "[:=");
}

/* The last line that is no comment can show that the data are not what they seem. */
static qcr_status check_last_line(const candidates *self, size_t last_line, bool has_names)
{
    const qcr_layout *layout = self->layout;
    const char *last = NULL;
    size_t lines_below = 0;
    qcr_row row;
    for (const char *line = layout->header; line < layout->data; line = qcr_next_line(line)) {
        const bool is_plain = !qcr_line_is_skipped(line) && qcr_without_comment_mark(line) == line;
        last = is_plain ? line : last;
        lines_below = is_plain ? 0 : lines_below + 1;
    }
    if (!last)
        return QCR_OK;
    if (is_broken_row(layout, last, has_names))
        return QCR_FAIL(QCR_BAD_INPUT, "%zu: this is neither a header nor a row of numbers: '%.*s'",
                        last_line - lines_below, (int)strcspn(qcr_label("%.60s", last).text, "\n"),
                        last);
    qcr_row_init(&row, last, layout->separator);
    if (!has_names && layout->separator == ',' && row.count > 1 && row.count < layout->count)
        return QCR_FAIL(QCR_BAD_INPUT,
                        "%zu: %zu cells under a header of %zu; with decimal commas, separate the "
                        "cells by semicolons",
                        last_line + 1, layout->count, row.count);
    return QCR_OK;
}

qcr_status qcr_header_read(qcr_pool *pool, qcr_layout *layout, size_t last_line,
                           qcr_column columns[QCR_SHEET_COLUMNS])
{
    candidates self;
    QCR_TRY(gather(pool, layout, last_line, &self));
    const qcr_header_line *names = choose_names(&self);
    QCR_TRY(check_last_line(&self, last_line, names != NULL));
    QCR_TRY(settle(&self, names, columns));
    QCR_TRY(add_notes(&self, columns));
    if (names && names->count > layout->count && layout->separator != ' ')
        layout->count = names->count;
    if (names && layout->counts_rows && !columns->unit && qcr_heading_is_index(columns->heading))
        layout->kinds[0] = QCR_INDEX_COLUMN;
    return QCR_OK;
}

qcr_status qcr_header_read_later(qcr_pool *pool, const qcr_layout *block,
                                 const qcr_column first[QCR_SHEET_COLUMNS],
                                 qcr_column later[QCR_SHEET_COLUMNS])
{
    candidates self;
    QCR_TRY(gather(pool, block, MOST_LINES, &self));
    const qcr_header_line *names = choose_names(&self);
    for (size_t i = 0; names && !gives_units(&self, names) && i < block->count; i++)
        if (strcmp(names->columns[i].heading, first[i].heading) != 0)
            names = NULL;
    return settle(&self, names, later);
}
