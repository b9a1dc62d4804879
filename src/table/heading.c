#include "table/heading.h"

#include <string.h>

bool qcr_is_any_unit(const char *text)
{
    static const char others[] = "T, mT, uT, Oe, dB, dBm, deg, Deg, rad, C, °C, °, m, mm, um, nm, "
                                 "bar, mbar, min, h, a.u., arb.";
    return qcr_looks_like_unit(text) || qcr_place_in_list(others, text);
}

void qcr_narrow_brackets(char *text)
{
    static const char *const forms[][2] = {{"（", "  ("}, {"）", ")  "}};
    for (size_t i = 0; i < QCR_LENGTH(forms); i++)
        for (char *at = text; (at = strstr(at, forms[i][0]));)
            memcpy(at, forms[i][1], 3);
}

/* The bracket that closes the one at `opening`, or the end of the text. */
static char *closing_of(char *opening)
{
    int depth = 0;
    for (; *opening; opening++) {
        depth += (*opening == '(' || *opening == '[') - (*opening == ')' || *opening == ']');
        if (depth == 0)
            break;
    }
    return opening;
}

static qcr_short_text inside(char *opening)
{
    qcr_short_text text = qcr_label("%.*s", (int)(closing_of(opening) - opening - 1), opening + 1);
    return qcr_label("%s", qcr_trim(text.text));
}

/* The last bracket with a unit, or if `any` is set the last of all; NULL if there is none. */
static char *unit_bracket(char *heading, bool any)
{
    char *last = NULL;
    for (char *at = heading; (at = strpbrk(at, "([")); at = closing_of(at))
        if (any || qcr_is_any_unit(inside(at).text))
            last = at;
    return last;
}

/* The mark before a unit at the end; NULL if there is none. "Channel A" is no current. */
static char *unit_ending(char *heading, const char **unit)
{
    const qcr_short_text lower = qcr_heading_letters(heading);
    if (strcmp(lower.text, "didv") == 0)
        return NULL;
    for (char *mark = heading; (mark = strpbrk(mark, "/_ ,")); mark++) {
        *unit = qcr_starts_with(mark, " in ") ? mark + 4 : mark + 1;
        *unit += strspn(*unit, " /");
        if (qcr_same_word(*unit, "A") ? *lower.text == 'i' || strstr(lower.text, "curr")
                                      : qcr_looks_like_unit(*unit))
            return mark;
    }
    return NULL;
}

/* A circuit simulator names a voltage V(out), and a current I(R1). */
static bool names_node(const char *heading)
{
    return *heading && strchr("VvIi", *heading) && heading[1] == '(';
}

qcr_status qcr_heading_read(qcr_pool *pool, const char *title, qcr_column *column)
{
    char *heading;
    const char *unit = NULL;
    *column = (qcr_column){0};
    QCR_TRY(qcr_pool_text(pool, title, &column->title));
    QCR_COPY(pool, heading, title, strlen(title) + 1);
    qcr_narrow_brackets(heading);
    heading = qcr_trim(heading);
    char *bracket = unit_bracket(heading, false);
    char *mark = bracket ? NULL : unit_ending(heading, &unit);
    if (!bracket && !mark && !names_node(heading))
        bracket = unit_bracket(heading, true);
    if (mark) {
        QCR_TRY(qcr_pool_text(pool, unit, &column->unit));
        *mark = '\0';
    } else if (bracket) {
        const char *rest = closing_of(bracket);
        if (*inside(bracket).text)
            QCR_TRY(qcr_pool_text(pool, inside(bracket).text, &column->unit));
        rest += *rest != '\0';
        rest += strspn(rest, " ");
        memmove(bracket, rest, strlen(rest) + 1);
    }
    qcr_lower(heading);
    column->heading = qcr_trim(heading);
    return QCR_OK;
}

qcr_short_text qcr_heading_letters(const char *heading)
{
    qcr_short_text letters = {""};
    for (size_t count = 0; *heading && count + 1 < sizeof letters.text; heading++)
        if (qcr_is_letter(*heading) || qcr_is_digit(*heading))
            letters.text[count++] = *heading;
    qcr_lower(letters.text);
    return letters;
}

/* Moves past the next run of letters, and gives it. */
static qcr_short_text next_word(const char **cursor)
{
    size_t length = 0;
    while (**cursor && !qcr_is_letter(**cursor))
        ++*cursor;
    while (qcr_is_letter((*cursor)[length]))
        length++;
    *cursor += length;
    return qcr_label("%.*s", (int)length, *cursor - length);
}

/* A later row of the table goes before an earlier one, so "bias current" is a current. */
qcr_unit qcr_heading_suggests(const char *heading)
{
    static const struct {
        const char *symbols; /* that are the first word */
        const char *stem;    /* that any word has */
        qcr_unit unit;
    } names[] = {
        {"t", "time", QCR_SECOND},
        {"rate", "rate", QCR_PER_SECOND},
        {"v, u", "volt", QCR_VOLT},
        {"vsd, vds, vb, vd, vdc, vs, vout, vmeas", "bias", QCR_VOLT},
        {"i, isd, ids, ib, id, idc, is, it, iout, imeas, ibias", "curr", QCR_AMPERE},
        {"g", "conduct", QCR_SIEMENS},
        {"cond", "didv", QCR_SIEMENS},
    };
    const qcr_short_text letters = qcr_heading_letters(heading);
    const qcr_short_text first = next_word(&heading);
    qcr_unit unit = QCR_PLAIN;
    for (size_t i = 0; i < QCR_LENGTH(names); i++)
        if (qcr_place_in_list(names[i].symbols, first.text) || strstr(letters.text, names[i].stem))
            unit = names[i].unit;
    return unit;
}

bool qcr_heading_is_index(const char *heading)
{
    static const char names[] = "#, index, no, no., row, point, sample, sequence, unnamed: 0";
    qcr_short_text lower = qcr_label("%s", heading);
    qcr_lower(lower.text);
    return !*heading || qcr_place_in_list(names, lower.text);
}

/* The word stands by itself, or is joined to the symbol of its subject, as in "yerr". */
bool qcr_heading_is_error(const char *heading, qcr_short_text *subject)
{
    static const char words[] = "err, error, errors, errorbar, sigma, std, stdev, stddev, stderr, "
                                "sd, sem, unc, uncert, uncertainty, deviation";
    static const char fillers[] = "of, in, on, the, standard, dev, bar";
    bool is_error = strstr(heading, "σ") || strstr(heading, "±") || strcmp(heading, "dy") == 0;
    *subject = (qcr_short_text){""};
    if (strcmp(heading, "dy") == 0)
        heading++;
    for (qcr_short_text word; *(word = next_word(&heading)).text;) {
        const size_t last = strlen(word.text) - 1;
        const qcr_short_text digits =
            qcr_label("%.*s", (int)strspn(heading, "0123456789"), heading);
        if (qcr_place_in_list(words, word.text) || qcr_place_in_list(fillers, word.text)) {
            is_error |= qcr_place_in_list(words, word.text) > 0;
            continue;
        }
        if (last > 2 && qcr_place_in_list(words, word.text + 1)) {
            word.text[1] = '\0';
            is_error = true;
        } else if (last > 2 &&
                   qcr_place_in_list(words, qcr_label("%.*s", (int)last, word.text).text)) {
            word = qcr_label("%s", word.text + last);
            is_error = true;
        }
        *subject = qcr_label("%.60s%.40s%.10s", subject->text, word.text, digits.text);
    }
    return is_error;
}
