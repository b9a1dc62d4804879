#include "cli/format.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LINE_WIDTH = 100, MOST_COLUMNS = 16 };

phrase say(const char *format, ...)
{
    phrase said;
    va_list values;
    va_start(values, format);
    vsnprintf(said.text, sizeof said.text, format, values);
    va_end(values);
    return said;
}

scale scale_for(const char *unit, double size)
{
    static const char *const prefixes[] = {"z", "a", "f", "p", "n", "µ",
                                           "m", "",  "k", "M", "G", "T"};
    enum { UNPREFIXED = 7 };
    const bool energy = strcmp(unit, "J") == 0;
    const double base = energy ? QCR_ELEMENTARY_CHARGE : 1;
    const double thousands = size != 0 ? floor(log10(fabs(size) / base * (1 + 1e-9)) / 3) : 0;
    if (strcmp(unit, "m^3") == 0) /* a prefix would be cubed too */
        return (scale){say("µm^3"), 1e-18};
    if (!*unit || strchr(unit, '/') ||
        !(thousands >= -UNPREFIXED && thousands <= (strcmp(unit, "s") ? 4 : 0)))
        return (scale){say("%s", energy ? "eV" : strcmp(unit, "1/s") ? unit : "/s"), base};
    return (scale){say("%s%s", prefixes[UNPREFIXED + (int)thousands], energy ? "eV" : unit),
                   base * pow(1e3, thousands)};
}

/* "1.2e+07" as "1.2e7" */
static phrase tidy(phrase value)
{
    char *exponent = strchr(value.text, 'e');
    if (exponent)
        snprintf(exponent, 8, "e%d", (int)strtol(exponent + 1, NULL, 10) % 1000);
    return value;
}

phrase number(double value, int digits)
{
    return isfinite(value) ? tidy(say("%.*g", digits, value + 0.0)) : say("%s", "");
}

phrase quantity(double value, const char *unit)
{
    const scale own = scale_for(unit, value);
    return say("%s%s%s", number(value / own.factor, 6).text, *unit ? " " : "", own.name.text);
}

phrase with_error(double value, double error)
{
    if (!(error > 1e-13 * fabs(value)) || !isfinite(value))
        return number(value, 6);
    const double size = fmax(fabs(value), error);
    const int exponent = size >= 1e5 || size < 1e-3 ? (int)floor(log10(size)) : 0;
    const double unit = pow(10, exponent);
    const int decimals = (int)fmax(1 - floor(log10(error / unit * 1.005)), 0);
    const phrase pair = say("%.*f ± %.*f", decimals, value / unit, decimals, error / unit);
    return exponent ? say("(%s)e%d", pair.text, exponent) : pair;
}

phrase estimate(double value, double error, bool is_unreliable)
{
    return say("%s%s", is_unreliable ? "? " : "", with_error(value, error).text);
}

static int characters(const char *text, size_t bytes)
{
    int count = 0;
    for (size_t i = 0; i < bytes; i++)
        count += (text[i] & 0xC0) != 0x80;
    return count;
}

void print_cell(const char *text, int width)
{
    const int length = characters(text, strlen(text));
    const int padding = abs(width) > length ? abs(width) - length : 0;
    printf("%*s%s%*s", width > 0 ? padding : 0, "", text, width < 0 ? padding : 0, "");
}

void print_wrapped(const char *lead, const char *text)
{
    int column = printf("%s", lead);
    for (bool first = true; *text; first = false) {
        const size_t bytes = strcspn(text, " ");
        const int length = characters(text, bytes);
        if (!first)
            column = column + 1 + length > LINE_WIDTH ? printf("\n    ") - 1 : column + printf(" ");
        printf("%.*s", (int)bytes, text);
        column += length;
        text += bytes + strspn(text + bytes, " ");
    }
    printf("\n");
}

/* Numbers are written into `room`. */
static const char *cell_text(const qcr_table *table, size_t row, size_t column, scale time,
                             phrase *room)
{
    const char *heading = qcr_table_heading(table, column);
    const double value = qcr_table_number(table, row, column);
    if (qcr_table_text(table, row, column))
        return qcr_table_text(table, row, column);
    if (strcmp(heading, "time") == 0)
        *room = say("%.6f", value / time.factor);
    else if (strcmp(heading, "level") == 0 && isnan(value))
        *room = say("0+1");
    else
        *room = number(value, value == floor(value) && strcmp(heading, "events") != 0 ? 15 : 4);
    return room->text;
}

void print_table(const qcr_table *table)
{
    const size_t rows = qcr_table_rows(table);
    const size_t columns =
        qcr_table_columns(table) < MOST_COLUMNS ? qcr_table_columns(table) : MOST_COLUMNS;
    const scale time = scale_for("s", rows ? qcr_table_number(table, rows - 1, 0) : 0);
    int widths[MOST_COLUMNS];
    phrase room;
    for (size_t column = 0; column < columns; column++) {
        const char *name = qcr_table_heading(table, column);
        const phrase heading =
            strcmp(name, "time") ? say("%s", name) : say("time (%s)", time.name.text);
        int width = characters(heading.text, strlen(heading.text));
        bool words = false;
        for (size_t row = 0; row < rows; row++) {
            const char *text = cell_text(table, row, column, time, &room);
            width = (int)fmax(width, characters(text, strlen(text)));
            words |= text != room.text;
        }
        widths[column] = !words ? width : column + 1 < columns ? -width : 0;
        print_cell(heading.text, widths[column]);
        printf(column + 1 < columns ? "  " : "\n");
    }
    for (size_t cell = 0; cell < rows * columns; cell++) {
        print_cell(cell_text(table, cell / columns, cell % columns, time, &room),
                   widths[cell % columns]);
        printf((cell + 1) % columns ? "  " : "\n");
    }
}
