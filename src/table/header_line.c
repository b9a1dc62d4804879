/* A line is cut into cells as the data are, or else at any other separator, at wide gaps, or
 * between words. The first cut that gives a cell for each column is taken. */
#include "table/header_line.h"

#include <string.h>

#include "table/heading.h"

typedef enum { NO_FIT, FITS, FITS_SEVERAL_WAYS } fit;

/* Moves the cells, so that the k-th stands over the k-th of these columns. */
static void spread(qcr_row *row, qcr_columns columns)
{
    const char *cells[QCR_SHEET_COLUMNS];
    memcpy((void *)cells, (void *)row->cells, sizeof cells);
    for (size_t i = 0, k = 0; i < QCR_SHEET_COLUMNS; i++) {
        row->cells[i] = columns >> i & 1 ? cells[k++] : "";
        row->count = columns >> i & 1 ? i + 1 : row->count;
    }
}

/* It has a cell for every column, or for those with numbers, or for all but the numbers of the
 * rows.
 */
static bool fits_by_count(const qcr_layout *layout, qcr_row *row)
{
    const qcr_columns counted = layout->counts_rows ? layout->numbers & ~(qcr_columns)1 : 0;
    if (row->count == layout->count || row->count == layout->width)
        return true;
    if (row->count == qcr_count_of(layout->numbers))
        spread(row, layout->numbers);
    else if (row->count > 1 && row->count == qcr_count_of(counted))
        spread(row, counted);
    else
        return false;
    return true;
}

/* Tabs and runs of spaces become the only separators. */
static void cut_at_wide_gaps(const char *line, qcr_row *row)
{
    char text[sizeof row->text];
    size_t length = 0;
    for (line += strspn(line, " \t"); *line && *line != '\n' && length + 1 < sizeof text;) {
        const size_t gap = strspn(line, " \t");
        const bool is_wide = (gap > 1 || *line == '\t') && !strchr("([", line[gap]);
        text[length++] = (char)(is_wide ? '\t' : *line);
        line += gap ? gap : 1;
    }
    text[length] = '\0';
    qcr_row_init(row, text, '\t');
}

/* What a gap between two words is. */
typedef enum { JOINS, MAY_PART, PARTS } gap_kind;

typedef struct {
    char text[sizeof((qcr_row *)NULL)->text];
    size_t places[QCR_SHEET_COLUMNS * 4];
    gap_kind kinds[QCR_SHEET_COLUMNS * 4];
    size_t count, counts[PARTS + 1];
} word_gaps;

/* Whether a word is the unit that ends a heading. A bare one needs a name before it. */
static bool ends_heading(const char *word, size_t length, bool is_first)
{
    const qcr_short_text own = qcr_label("%.*s", (int)length, word);
    const char *bracket = own.text + strcspn(own.text, "([");
    if (word[length - 1] == '"')
        return true;
    if (!*bracket)
        return !is_first && qcr_looks_like_unit(own.text) && strlen(own.text) > 1;
    return qcr_is_any_unit(qcr_label("%.*s", (int)strcspn(bracket + 1, ")]"), bracket + 1).text);
}

/* A bracket belongs to the word before it, and a heading ends with its unit. */
static void find_gaps(const char *line, word_gaps *self)
{
    *self = (word_gaps){0};
    qcr_format(self->text, sizeof self->text, "%.*s", (int)strcspn(line, "\n"), line);
    bool is_first = true;
    bool has_unit = false;
    char *word = self->text + strspn(self->text, " \t");
    for (char *at = word; *at && self->count < QCR_LENGTH(self->places);) {
        if (*at == '"' || *at == '(' || *at == '[')
            at += 1 + strcspn(at + 1, *at == '"' ? "\"" : ")]");
        at += *at != '\0';
        char *next = at + strspn(at, " \t");
        if (next == at || !*next)
            continue;
        has_unit |= ends_heading(word, (size_t)(at - word), is_first);
        gap_kind kind = has_unit ? PARTS : MAY_PART;
        if (strchr("([/", *next) || at[-1] == '/' || qcr_starts_with(next, "in ") ||
            qcr_starts_with(word, "in "))
            kind = JOINS;
        is_first = kind == PARTS;
        has_unit &= kind == JOINS;
        self->places[self->count] = (size_t)(at - self->text);
        self->kinds[self->count++] = kind;
        self->counts[kind]++;
        word = at = next;
    }
}

static void cut_at_gaps(word_gaps gaps, gap_kind least, qcr_row *row)
{
    for (char *tab = gaps.text; (tab = strchr(tab, '\t'));)
        *tab = ' ';
    for (size_t k = 0; k < gaps.count; k++)
        if (gaps.kinds[k] >= least)
            gaps.text[gaps.places[k]] = '\t';
    qcr_row_init(row, gaps.text, '\t');
}

static fit cut_between_words(const qcr_layout *layout, const char *line, qcr_row *row)
{
    word_gaps gaps;
    find_gaps(line, &gaps);
    const size_t fewest = gaps.counts[PARTS] + 1;
    cut_at_gaps(gaps, PARTS, row);
    if ((fewest > 1 || layout->count == 1) &&
        (fits_by_count(layout, row) || fewest > layout->count))
        return FITS;
    cut_at_gaps(gaps, MAY_PART, row);
    if (fits_by_count(layout, row))
        return FITS;
    return fewest > 1 && row->count > layout->count ? FITS_SEVERAL_WAYS : NO_FIT;
}

static fit cut(const qcr_layout *layout, const char *line, qcr_row *row)
{
    if (layout->separator != ' ') {
        qcr_row_init(row, line, layout->separator);
        if (row->count >= layout->count || (row->count > 1 && fits_by_count(layout, row)))
            return FITS;
    }
    for (const char *separator = "\t;|,"; *separator; separator++) {
        qcr_row_init(row, line, *separator);
        if (row->count > 1 && fits_by_count(layout, row))
            return FITS;
    }
    cut_at_wide_gaps(line, row);
    if (row->count > 1 && fits_by_count(layout, row))
        return FITS;
    /* Columns at the end may lack a name. */
    qcr_row_init(row, line, layout->separator);
    if (row->count > 1 && strchr("\t;|", layout->separator))
        return FITS;
    return cut_between_words(layout, line, row);
}

/* What stands before the line's colon; "" if it has none. */
static qcr_short_text label_of(const char *line)
{
    const size_t length = strcspn(line, ":\n");
    return qcr_heading_letters(qcr_label("%.*s", line[length] == ':' ? (int)length : 0, line).text);
}

/* Without a label such as "Columns:" before the headings. */
static const char *without_label(const char *line)
{
    static const char labels[] = "columns, column, cols, fields, names, header, units, unit, data";
    const size_t length = strcspn(line, ":\n");
    if (!qcr_place_in_list(labels, label_of(line).text))
        return line;
    return line + length + 1 + strspn(line + length + 1, " \t");
}

/* "" for a cell that stands in a row of units and gives none; NULL for a name. */
static const char *as_unit(char *cell, size_t column)
{
    if (*cell == '(' || *cell == '[') {
        cell[strcspn(cell, ")]")] = '\0';
        cell = qcr_trim(cell + 1);
    }
    if (qcr_is_any_unit(cell))
        return cell;
    const bool is_label = column == 0 && qcr_starts_with(qcr_heading_letters(cell).text, "unit");
    return is_label || strcmp(cell, "-") == 0 || qcr_heading_is_index(cell) ? "" : NULL;
}

/* One unknown unit may stand among several known ones, and is refused if its column is read. */
static qcr_status read_units(qcr_pool *pool, const qcr_layout *layout, const qcr_row *row,
                             qcr_header_line *self)
{
    const char *units[QCR_SHEET_COLUMNS] = {0};
    size_t known = 0;
    size_t unknown = 0;
    for (size_t i = 0; i < row->count; i++) {
        char *cell;
        if (!(layout->numbers >> i & 1))
            continue;
        QCR_COPY(pool, cell, row->cells[i], strlen(row->cells[i]) + 1);
        units[i] = as_unit(cell, i);
        known += units[i] && (qcr_looks_like_unit(units[i]) || strcmp(cell, "-") == 0);
        if (!units[i] &&
            (qcr_heading_suggests(qcr_heading_letters(cell).text) || strpbrk(cell, " (0123456789")))
            return QCR_OK;
        unknown += !units[i];
        units[i] = units[i] ? units[i] : cell;
    }
    if (known == 0 || unknown >= known)
        return QCR_OK;
    self->role = QCR_UNITS_LINE;
    for (size_t i = 0; i < row->count; i++)
        self->columns[i].unit = units[i] && *units[i] ? units[i] : NULL;
    return QCR_OK;
}

/* As "0.02" and "Gain: 1e9 V/A" do. */
static bool states_value(const char *cell)
{
    const char *mark = cell + strcspn(cell, ":=");
    const char *value = *mark ? mark + strspn(mark, ":= ") : cell;
    if (*mark && strpbrk(value, "(["))
        return false;
    return (*mark && (!*value || mark > cell + strcspn(cell, ")]"))) ||
           qcr_is_digit(value[*value == '-' || *value == '+']);
}

qcr_status qcr_header_line_read(qcr_pool *pool, const qcr_layout *layout, const char *line,
                                qcr_header_line *self)
{
    qcr_row row;
    line = qcr_without_comment_mark(line);
    *self = (qcr_header_line){0};
    for (size_t i = 0; i < QCR_SHEET_COLUMNS; i++)
        self->columns[i] = (qcr_column){.title = "", .heading = ""};
    QCR_TRY(
        qcr_pool_text(pool, qcr_label("%.*s", (int)strcspn(line, "\n"), line).text, &self->text));
    const fit found = cut(layout, without_label(line), &row);
    const bool is_of_one_column = qcr_place_in_list("name, label, title", label_of(line).text);
    if (found == NO_FIT || row.count == 0 || is_of_one_column)
        return QCR_OK;
    self->count = row.count;
    for (size_t i = 0; i < row.count; i++) {
        QCR_TRY(qcr_heading_read(pool, row.cells[i], &self->columns[i]));
        self->has_numbers |= layout->numbers >> i & 1 && states_value(row.cells[i]);
    }
    self->role = found == FITS ? QCR_NAMES_LINE : QCR_UNCLEAR_LINE;
    return found == FITS && !self->has_numbers ? read_units(pool, layout, &row, self) : QCR_OK;
}
