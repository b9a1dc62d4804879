#include "table/layout.h"

#include <string.h>

#include "units/quantity.h"

enum { LINES_SURVEYED = 1000, MOST_SHAPES = 64, MOST_ROWS_OF_SETTINGS = 4 };

/* What separates the cells of a line, and which of them hold numbers, as bits. */
typedef struct {
    char separator;
    qcr_columns numbers;
} shape;

static qcr_columns numbers_of(const qcr_row *row, char separator)
{
    qcr_columns numbers = 0;
    for (size_t i = 0; i < row->count; i++) {
        if (!qcr_cell_is_number(row->cells[i]))
            continue;
        if (separator == ' ' && i + 1 < row->count && qcr_is_unit(row->cells[i + 1]))
            return 0; /* the number would lose its unit */
        numbers |= qcr_only(i);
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
    for (size_t surveyed = 0; line && surveyed < LINES_SURVEYED; line = qcr_next_line(line)) {
        const shape own = qcr_line_is_skipped(line) ? (shape){0} : shape_of(line);
        if (!own.numbers)
            continue;
        size_t k = 0;
        while (k + 1 < MOST_SHAPES && votes[k] &&
               (shapes[k].separator != own.separator || shapes[k].numbers != own.numbers))
            k++;
        shapes[k] = own;
        votes[k] += qcr_count_of(own.numbers) > 1 ? 20 : 1;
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
    const size_t first = qcr_first_of(usual.numbers);
    const qcr_columns others = usual.numbers & (usual.numbers - 1);
    if (!others)
        return qcr_cell_is_number(row.cells[first]);
    const char *second = row.cells[qcr_first_of(others)];
    if (qcr_cell_is_number(second))
        return qcr_cell_starts_as_number(row.cells[first]);
    return first == 0 && usual.separator != ' ' && *second && qcr_cell_is_number(row.cells[0]);
}

static const char *first_row(const char *line, shape usual)
{
    while (line && (qcr_line_is_skipped(line) || !begins_data(line, usual)))
        line = qcr_next_line(line);
    return line;
}

/* All that stands before the first number of a row. */
static qcr_short_text tag_of(const char *line, shape usual)
{
    qcr_row row;
    qcr_short_text tag = {""};
    qcr_row_init(&row, line, usual.separator);
    for (size_t i = 0; i < qcr_first_of(usual.numbers); i++)
        tag = qcr_label("%.60s%.60s", tag.text, row.cells[i]);
    return tag;
}

/* Whether most rows start with one tag, which may be empty. By Boyer and Moore's vote. */
static bool find_common_tag(const char *first, shape usual, qcr_short_text *common)
{
    size_t lead = 0;
    size_t rows = 0;
    for (const char *line = first; line && rows < LINES_SURVEYED;
         line = first_row(qcr_next_line(line), usual), rows++) {
        const qcr_short_text tag = tag_of(line, usual);
        if (lead == 0)
            *common = tag;
        lead = strcmp(tag.text, common->text) == 0 ? lead + 1 : lead - 1;
    }
    return lead > 1 && 4 * lead > rows;
}

/* Whether the lines from `line` up to `end` have a header of other columns than the table's so far:
 * one with brackets, whose first word has not been seen. */
static bool has_new_header(const qcr_layout *self, const char *line, const char *end)
{
    for (; line < end; line = qcr_next_line(line)) {
        const size_t length = strcspn(line, "([\n");
        if (qcr_line_is_skipped(line) || line[length] == '\n' || !qcr_is_letter(line[*line == '"']))
            continue;
        const char *earlier = self->header;
        while (earlier < self->data && strncmp(earlier, line, length) != 0)
            earlier = qcr_next_line(earlier);
        if (earlier >= self->data)
            return true;
    }
    return false;
}

/* A preamble can have rows of numbers too: under a tag of their own, as in "Samples, 81, 81", or as
 * a small table of settings with a header of its own. */
static void pass_preamble(shape usual, qcr_layout *self)
{
    qcr_short_text tag = {""};
    const bool is_tagged =
        qcr_first_of(usual.numbers) > 0 && find_common_tag(self->data, usual, &tag);
    while (true) {
        const char *end = self->data;
        size_t rows = 0;
        size_t strangers = 0;
        for (; end && rows <= MOST_ROWS_OF_SETTINGS && begins_data(end, usual); rows++) {
            strangers += is_tagged && strcmp(tag_of(end, usual).text, tag.text) != 0;
            end = qcr_next_line(end);
        }
        const bool lacks_tag =
            is_tagged && *tag.text && strcmp(tag_of(self->data, usual).text, tag.text) != 0;
        const char *next = first_row(lacks_tag ? qcr_next_line(self->data) : end, usual);
        if (!next)
            return;
        const bool is_apart = next != end && rows <= MOST_ROWS_OF_SETTINGS;
        if (!lacks_tag && !(is_apart && strangers == rows)) {
            if (!is_apart || !has_new_header(self, end, next))
                return;
            self->header = end;
        }
        self->data = next;
    }
}

static void survey_columns(qcr_layout *self)
{
    size_t numbers[QCR_SHEET_COLUMNS] = {0};
    size_t texts[QCR_SHEET_COLUMNS] = {0};
    size_t rows = 0;
    size_t in_order[2] = {0}; /* the rows whose first cell counts from 0, and from 1 */
    for (const char *line = self->data; line && rows < LINES_SURVEYED; line = qcr_next_line(line)) {
        qcr_row row;
        if (qcr_line_is_skipped(line))
            continue;
        qcr_row_init(&row, line, self->separator);
        self->width = rows ? self->width : row.count;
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
        if (2 * numbers[i] >= rows + (i >= self->width)) {
            self->kinds[i] = QCR_NUMBER_COLUMN;
            self->count = i + 1;
            self->numbers |= qcr_only(i);
        } else if (texts[i] > 0) {
            self->kinds[i] = QCR_REMARK_COLUMN;
        }
        /* A slip among a few numbers does not make them remarks. */
        if (self->kinds[i] == QCR_REMARK_COLUMN && numbers[i] > texts[i])
            self->kinds[i] = QCR_EMPTY_COLUMN;
    }
    self->counts_rows = in_order[0] == rows || in_order[1] == rows;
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

qcr_layout qcr_layout_of(const char *text, bool is_old)
{
    const shape usual = usual_shape(text);
    qcr_layout self = {.separator = usual.separator, .header = text};
    self.data = usual.numbers ? first_row(text, usual) : NULL;
    if (!self.data)
        return self;
    if (!is_old)
        pass_preamble(usual, &self);
    survey_columns(&self);
    self.decimal_comma = has_decimal_commas(self.data, self.separator);
    return self;
}

bool qcr_layout_is_text(const qcr_layout *self, const char *line)
{
    qcr_row row;
    qcr_row_init(&row, line, self->separator);
    const char *cell = row.cells[qcr_first_of(self->numbers)];
    if (!*cell) /* a row with a gap has another number */
        cell = row.cells[row.count ? row.count - 1 : 0];
    return !qcr_cell_starts_as_number(cell) && !qcr_cell_is_number(cell);
}
