#include "units/number.h"

#include <math.h>
#include <string.h>

#include "base/pool.h"
#include "base/text.h"

typedef struct {
    const char *typed, *plain;
    bool raised;
} spelling;

static const spelling spellings[] = {
    {"−", "-"},        {"–", "-"},       {"\u2010", "-"},  {"\u2011", "-"},  {"×", "*"},
    {"·", "*"},        {"⋅", "*"},       {"\u00B5", "u"},  {"\u03BC", "u"},  {"\u03A9", "Ohm"},
    {"\u2126", "Ohm"}, {"\u212A", "K"},  {"√", "rt"},      {"**", "^"},      {"\t", " "},
    {"⁻", "-", true},  {"⁺", "+", true}, {"⁰", "0", true}, {"¹", "1", true}, {"²", "2", true},
    {"³", "3", true},  {"⁴", "4", true}, {"⁵", "5", true}, {"⁶", "6", true}, {"⁷", "7", true},
    {"⁸", "8", true},  {"⁹", "9", true},
};

static const spelling *spelling_at(const char *text)
{
    if ((unsigned char)*text < 0x80 && *text != '*' && *text != '\t')
        return NULL;
    for (size_t i = 0; i < QCR_LENGTH(spellings); i++)
        if (qcr_starts_with(text, spellings[i].typed))
            return &spellings[i];
    return NULL;
}

qcr_status qcr_spell_plainly(const char *text, char plain[QCR_QUANTITY_LENGTH])
{
    char *end = plain;
    bool raised = false;
    while (*text) {
        if (end + 8 > plain + QCR_QUANTITY_LENGTH)
            return QCR_FAIL(QCR_BAD_INPUT, "it is too long for a quantity");
        const spelling *match = spelling_at(text);
        if (match && match->raised && !raised)
            *end++ = '^';
        raised = match && match->raised;
        if (match) {
            end = stpcpy(end, match->plain);
            text += strlen(match->typed);
        } else {
            *end++ = *text++;
        }
    }
    *end = '\0';
    return QCR_OK;
}

bool qcr_numeral_starts(const char *plain)
{
    return qcr_is_digit(plain[0]) ||
           ((plain[0] == '.' || plain[0] == ',') && qcr_is_digit(plain[1]));
}

/* Reads -5, +05, (-5) or {-5} into *exponent; returns NULL if there is none. */
static const char *read_exponent(const char *text, int *exponent)
{
    const char closing = (char)(*text == '(' ? ')' : *text == '{' ? '}' : '\0');
    text += closing != '\0';
    const int sign = *text == '-' ? -1 : 1;
    text += *text == '-' || *text == '+';
    if (!qcr_is_digit(*text))
        return NULL;
    int size = 0;
    for (; qcr_is_digit(*text); text++)
        if (size < 10000)
            size = 10 * size + (*text - '0');
    if (closing && *text++ != closing)
        return NULL;
    *exponent = sign * size;
    return text;
}

/* Moves past e-5, D-5 or ×10^-5, if that follows. */
static const char *read_power(const char *text, int *exponent)
{
    const char *end = NULL;
    const char *times = text + strspn(text, " ");
    if (*text && strchr("eEdD", *text)) {
        end = read_exponent(text + 1, exponent);
    } else if (*times && strchr("*xX", *times)) {
        const char *ten = times + 1 + strspn(times + 1, " ");
        end = qcr_starts_with(ten, "10^") ? read_exponent(ten + 3, exponent) : NULL;
    }
    return end ? end : text;
}

static bool might_group_thousands(const char *digits, size_t count, const char *comma)
{
    return count >= 1 && count <= 3 && digits[0] != '0' && strspn(comma + 1, "0123456789") == 3;
}

qcr_status qcr_numeral_read(const char **cursor, bool decimal_comma, qcr_numeral *numeral)
{
    const char *text = *cursor;
    *numeral = (qcr_numeral){.digits = "1"};
    const char *end =
        qcr_starts_with(text, "10^") ? read_exponent(text + 3, &numeral->exponent) : NULL;
    size_t count = 0;
    for (bool whole = true; !end && count + 1 < sizeof numeral->digits; text++) {
        const bool comma = *text == ',' && qcr_is_digit(text[1]);
        if (comma &&
            (!whole || (!decimal_comma && might_group_thousands(numeral->digits, count, text))))
            return QCR_FAIL(QCR_BAD_INPUT, "its comma may separate thousands or mark decimals; "
                                           "write no separator, and a decimal point");
        if (qcr_is_digit(*text)) {
            numeral->digits[count++] = *text;
        } else if (whole && (comma || *text == '.')) {
            numeral->digits[count++] = '.';
            whole = false;
        } else if (*text != '_' || !qcr_is_digit(text[1])) {
            end = read_power(text, &numeral->exponent);
        }
    }
    if (!end)
        return QCR_FAIL(QCR_BAD_INPUT, "it has too many digits");
    *cursor = end;
    return QCR_OK;
}

qcr_status qcr_numeral_value(const qcr_numeral *self, int shift, double *value)
{
    *value = qcr_strtod(qcr_label("%se%d", self->digits, self->exponent + shift).text, NULL);
    const bool zero = !strpbrk(self->digits, "123456789");
    if (!zero && !isnormal(*value))
        return QCR_FAIL(QCR_BAD_INPUT, "it is beyond the range of floating-point numbers");
    return QCR_OK;
}
