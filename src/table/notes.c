#include "table/notes.h"

#include <stdlib.h>
#include <string.h>

#include "table/heading.h"

enum { LINES_WITH_NOTES = 200 };

const char *const qcr_interval_labels[] = {
    "increment", "sample interval", "xincrement", "x increment", "delta_x", "dt", "tinc", NULL};

/* What follows the colon or the equals sign of a cell. */
static const char *after_mark(const char *cell)
{
    const char *mark = cell + strcspn(cell, ":=");
    return mark + strspn(mark, ":= \t");
}

static bool is_label(const char *cell, const char *const *labels)
{
    qcr_short_text bare = qcr_label("%.*s", (int)strcspn(cell, ":="), cell + strspn(cell, "# "));
    for (; *labels; labels++)
        if (qcr_same_word(qcr_trim(bare.text), *labels))
            return true;
    return false;
}

qcr_short_text qcr_note_find(const qcr_layout *layout, const char *const *labels)
{
    const char *line = layout->header;
    for (size_t read = 0; line && read < LINES_WITH_NOTES; read++, line = qcr_next_line(line)) {
        const char *next = qcr_next_line(line);
        qcr_row row;
        qcr_row below;
        qcr_row_init(&row, line, layout->separator);
        for (size_t i = 0; i < row.count && i + 1 < QCR_SHEET_COLUMNS; i++) {
            if (!is_label(row.cells[i], labels))
                continue;
            qcr_row_init(&below, next && next < layout->data ? next : "", layout->separator);
            const char *answers[] = {after_mark(row.cells[i]), row.cells[i + 1], below.cells[i]};
            for (size_t k = 0; k < QCR_LENGTH(answers); k++)
                if (qcr_cell_is_number(answers[k]) || qcr_is_unit(answers[k]))
                    return qcr_label("%s", answers[k]);
        }
    }
    return (qcr_short_text){""};
}

/* The number of the column that "Column 2: …" is about; 0 for any other line. */
static size_t column_number(const char *text)
{
    qcr_short_text start = qcr_label("%.20s", text);
    qcr_lower(start.text);
    const size_t word = qcr_starts_with(start.text, "column") ? 6 : 3;
    if (!qcr_starts_with(start.text, "col"))
        return 0;
    char *end;
    const size_t number = strtoul(start.text + word + strspn(start.text + word, " _.#"), &end, 10);
    return number <= QCR_SHEET_COLUMNS && strchr(":=", end[strspn(end, " ")]) ? number : 0;
}

/* The name follows "Column 2:" on its line, or on a later one under a label. */
static qcr_status read_column_notes(qcr_pool *pool, const qcr_layout *layout, const char **titles,
                                    const char **units)
{
    static const char *const of_title[] = {"name", "label", "title", NULL};
    static const char *const of_unit[] = {"unit", "units", NULL};
    size_t number = 0;
    for (const char *line = layout->header; line < layout->data; line = qcr_next_line(line)) {
        const char *bare = qcr_without_comment_mark(line);
        qcr_short_text own = qcr_label("%.*s", (int)strcspn(bare, "\n"), bare);
        const char *text = qcr_trim(own.text);
        const bool is_start = column_number(text) > 0;
        if (is_start)
            number = column_number(text);
        if (number == 0 || !*after_mark(text))
            continue;
        if (is_start || is_label(text, of_title))
            QCR_TRY(qcr_pool_text(pool, after_mark(text), &titles[number - 1]));
        else if (is_label(text, of_unit))
            QCR_TRY(qcr_pool_text(pool, after_mark(text), &units[number - 1]));
    }
    return QCR_OK;
}

/* The units that are noted for one axis, in their order. */
typedef struct {
    const char *units[QCR_SHEET_COLUMNS];
    size_t count;
} unit_list;

/* A label is followed by one unit, or by one for each channel, as in "CH2:V". */
static qcr_status gather_units(qcr_pool *pool, const qcr_layout *layout, const char *const *labels,
                               unit_list *self)
{
    const char *line = layout->header;
    for (size_t read = 0; line && read < LINES_WITH_NOTES; read++, line = qcr_next_line(line)) {
        qcr_row row;
        bool is_labelled = false;
        if (line >= layout->data && layout->numbers & 1)
            break;
        qcr_row_init(&row, qcr_without_comment_mark(line),
                     (char)(layout->separator == ' ' ? ',' : layout->separator));
        for (size_t i = 0; i < row.count && self->count < QCR_SHEET_COLUMNS; i++) {
            const char *cell = row.cells[i];
            const char *unit = strpbrk(cell, ":=") ? after_mark(cell) : cell;
            if (is_label(cell, labels))
                is_labelled = true;
            else if (*cell && !qcr_is_any_unit(unit))
                is_labelled = false;
            if (is_labelled && qcr_is_any_unit(unit))
                QCR_TRY(qcr_pool_text(pool, unit, &self->units[self->count++]));
        }
    }
    return QCR_OK;
}

/* There is a unit for each of the `columns`, or they are all the same. */
static bool hand_out(const unit_list *self, qcr_columns columns, const char **units)
{
    bool are_same = true;
    for (size_t k = 1; k < self->count; k++)
        are_same &= qcr_units_are_equal(self->units[0], self->units[k]);
    if (!are_same && self->count != qcr_count_of(columns))
        return false;
    for (size_t k = 0; self->count > 0 && columns; columns &= columns - 1, k++)
        if (!units[qcr_first_of(columns)])
            units[qcr_first_of(columns)] = self->units[are_same ? 0 : k];
    return true;
}

qcr_status qcr_notes_on_columns(qcr_pool *pool, const qcr_layout *layout,
                                const char *titles[QCR_SHEET_COLUMNS],
                                const char *units[QCR_SHEET_COLUMNS], bool *is_unclear)
{
    static const char *const of_x[] = {
        "horizontal units", "horizontal unit", "x units",      "x unit",
        "xunits",           "xunit",           "x_unit_label", NULL};
    static const char *const of_y[] = {"vertical units", "vertical unit", "y units",      "y unit",
                                       "yunits",         "yunit",         "y_unit_label", NULL};
    unit_list across = {0};
    unit_list up = {0};
    QCR_TRY(read_column_notes(pool, layout, titles, units));
    QCR_TRY(gather_units(pool, layout, of_x, &across));
    QCR_TRY(gather_units(pool, layout, of_y, &up));
    /* The first column is x, unless every column is a channel. */
    const size_t count = qcr_count_of(layout->numbers);
    const bool has_x = count > 1 && up.count != count;
    const qcr_columns x = has_x ? qcr_only(qcr_first_of(layout->numbers)) : 0;
    *is_unclear = !hand_out(&up, layout->numbers & ~x, units);
    if (x && !(layout->counts_rows && *qcr_note_find(layout, qcr_interval_labels).text))
        *is_unclear |= !hand_out(&across, x, units);
    return QCR_OK;
}
