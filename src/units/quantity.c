#include "units/quantity.h"

#include <math.h>
#include <string.h>

#include "base/pool.h"
#include "base/text.h"
#include "qcrsim/constants.h"
#include "units/number.h"

static const struct {
    const char *name, *wanted;
    double joules; /* 0 if it is no energy */
} units[] = {
    [QCR_PLAIN] = {"", "a plain number"},
    [QCR_JOULE] = {"J", "an energy, such as 200 ueV", 1},
    [QCR_VOLT] = {"V", "a voltage, such as 180 uV", QCR_ELEMENTARY_CHARGE},
    [QCR_KELVIN] = {"K", "a temperature, such as 100 mK", QCR_BOLTZMANN},
    [QCR_HERTZ] = {"Hz", "a frequency, such as 5 GHz", QCR_PLANCK},
    [QCR_SECOND] = {"s", "a time, such as 40 ns"},
    [QCR_PER_SECOND] = {"1/s", "a rate in /s, /us or /ns"},
    [QCR_OHM] = {"Ohm", "a resistance, such as 50 kOhm"},
    [QCR_FARAD] = {"F", "a capacitance, such as 15 fF"},
    [QCR_AMPERE_PER_ROOT_HERTZ] = {"A/rtHz", "a current noise, such as 10 fA/rtHz"},
    [QCR_WATT] = {"W", "a power, such as 1 fW"},
    [QCR_CUBIC_METRE] = {"m^3", "a volume, such as 0.01 um^3"},
    [QCR_ELECTRON_PHONON] = {"W/m^3/K^5", "a coupling, such as 2e9 W/m^3/K^5"},
    [QCR_AMPERE] = {"A", "a current, such as 1 nA"},
    [QCR_SIEMENS] = {"S", "a conductance, such as 40 uS"},
};

static const struct {
    const char *name;
    qcr_unit unit;
} bases[] = {
    {"eV", QCR_VOLT},
    {"V", QCR_VOLT},
    {"J", QCR_JOULE},
    {"K", QCR_KELVIN},
    {"Hz", QCR_HERTZ},
    {"s", QCR_SECOND},
    {"sec", QCR_SECOND},
    {"Ohm", QCR_OHM},
    {"Ohms", QCR_OHM},
    {"F", QCR_FARAD},
    {"W", QCR_WATT},
    {"A", QCR_AMPERE},
    {"Volt", QCR_VOLT},
    {"Volts", QCR_VOLT},
    {"second", QCR_SECOND},
    {"seconds", QCR_SECOND},
    {"Amp", QCR_AMPERE},
    {"Amps", QCR_AMPERE},
    {"Ampere", QCR_AMPERE},
    {"Amperes", QCR_AMPERE},
    {"Kelvin", QCR_KELVIN},
    {"Siemens", QCR_SIEMENS},
    {"A/rtHz", QCR_AMPERE_PER_ROOT_HERTZ},
    {"A/sqrt(Hz)", QCR_AMPERE_PER_ROOT_HERTZ},
};

/* m and M aside, a prefix in the wrong case has one reading only. */
static const struct {
    const char *letters;
    int exponent;
} prefixes[] = {{"a", -18}, {"fF", -15}, {"p", -12}, {"nN", -9}, {"uU", -6},
                {"m", -3},  {"kK", 3},   {"M", 6},   {"Gg", 9},  {"Tt", 12}};

typedef struct {
    qcr_unit unit;
    int exponent;
    double factor;
} measure;

static bool is_usually_mega(qcr_unit unit)
{
    return unit == QCR_HERTZ || unit == QCR_OHM;
}

/* In "mhz", "MEV" and "MV" the case may have been lost, so it cannot tell milli from mega. */
static bool prefix_is_doubtful(const char *word, size_t base)
{
    const char *name = bases[base].name;
    const bool shows_case = strcmp(word + 1, name) == 0 && name[1] != '\0';
    return !shows_case && *word == (is_usually_mega(bases[base].unit) ? 'm' : 'M');
}

static qcr_status read_prefixed(const char *word, measure *found)
{
    for (size_t b = 0; b < QCR_LENGTH(bases); b++) {
        *found = (measure){bases[b].unit, 0, 1};
        if (qcr_same_word(word, bases[b].name))
            return QCR_OK;
        for (size_t p = 0; *word && p < QCR_LENGTH(prefixes); p++) {
            if (!strchr(prefixes[p].letters, *word) || !qcr_same_word(word + 1, bases[b].name))
                continue;
            if (prefix_is_doubtful(word, b))
                return QCR_FAIL(QCR_BAD_INPUT, "'%s' may be milli or mega; write m%s, or %s%s",
                                word, bases[b].name,
                                bases[b].name[1] ? "M" : "a million times as many ", bases[b].name);
            found->exponent = prefixes[p].exponent;
            return QCR_OK;
        }
    }
    return QCR_FAIL(QCR_BAD_INPUT, "'%s' is no unit", word);
}

/* The power of ten of "um3" in m³, for a text without its carets. */
static bool read_volume(const char *text, int *exponent)
{
    static const struct {
        const char *name;
        int exponent;
    } volumes[] = {{"m3", 0}, {"cm3", -6}, {"mm3", -9}, {"um3", -18}, {"nm3", -27}};
    for (size_t i = 0; i < QCR_LENGTH(volumes); i++) {
        *exponent = volumes[i].exponent;
        if (qcr_same_word(text, volumes[i].name))
            return true;
    }
    return false;
}

/* um^3; or a power over a volume and K^5, as in W/m^3/K^5, nW/(um^3 K^5) or W K^-5 m^-3. */
static bool read_thermal_unit(const char *word, measure *found)
{
    qcr_short_text bare = {""};
    for (size_t length = 0; *word && length + 1 < sizeof bare.text; word++)
        if (!strchr("^(){}/*-", *word))
            bare.text[length++] = *word;
    *found = (measure){.unit = QCR_CUBIC_METRE, .factor = 1};
    if (read_volume(bare.text, &found->exponent))
        return true;
    char *kelvins = strstr(bare.text, "K5");
    char *watts = strchr(bare.text, 'W');
    int volume;
    if (!kelvins || !watts || kelvins < watts)
        return false;
    memmove(kelvins, kelvins + 2, strlen(kelvins + 2) + 1);
    if (!read_volume(watts + 1, &volume))
        return false;
    watts[1] = '\0';
    if (read_prefixed(bare.text, found) != QCR_OK)
        return false;
    *found =
        (measure){.unit = QCR_ELECTRON_PHONON, .exponent = found->exponent - volume, .factor = 1};
    return true;
}

/* A rate is /ns, 1/ns, ns^-1 or ns-1. */
static qcr_status read_unit(const char *word, measure *found)
{
    if (read_thermal_unit(word, found) && (found->unit != QCR_CUBIC_METRE || !strpbrk(word, "/-")))
        return QCR_OK;
    if (qcr_same_word(word, "G0") || qcr_same_word(word, "2e^2/h")) {
        *found = (measure){QCR_SIEMENS, 0, 2 / QCR_VON_KLITZING};
        return QCR_OK;
    }
    if (strcmp(word, "%") == 0) {
        *found = (measure){QCR_PLAIN, -2, 1};
        return QCR_OK;
    }
    qcr_short_text base = qcr_label("%s", word + (qcr_starts_with(word, "1/") ? 2 : *word == '/'));
    char *power = base.text + strcspn(base.text, "^-");
    if (!strcmp(power, "^-1") || !strcmp(power, "-1") || !strcmp(power, "^{-1}"))
        *power = '\0';
    QCR_TRY(read_prefixed(base.text, found));
    if (strlen(base.text) == strlen(word))
        return QCR_OK;
    if (found->unit != QCR_SECOND)
        return QCR_FAIL(QCR_BAD_INPUT, "'%s' is no unit", word);
    *found = (measure){QCR_PER_SECOND, -found->exponent, 1};
    return QCR_OK;
}

static qcr_status read_measure(const char *word, const qcr_symbols *symbols, measure *found)
{
    static const char *const names[] = {"gap", "photon", "crossover", "peak"};
    for (size_t i = 0; i < QCR_LENGTH(names); i++) {
        if (!qcr_same_word(word, names[i]))
            continue;
        const qcr_symbols known =
            symbols ? *symbols
                    : (qcr_symbols){.gap = NAN, .photon = NAN, .crossover = NAN, .peak = NAN};
        *found = (measure){QCR_JOULE, 0,
                           (double[]){known.gap, known.photon, known.crossover, known.peak}[i]};
        if (isnan(found->factor))
            return QCR_FAIL(QCR_BAD_INPUT, "'%s' has no value here%s", names[i],
                            i == 2 ? " (it needs a temperature well above dynes × gap)" : "");
        return QCR_OK;
    }
    return read_unit(word, found);
}

static const char *skip_spaces(const char *text)
{
    return text + strspn(text, " ");
}

/* A unit that is no energy ends the quantity, so it is all the rest. An energy's is one word. */
static qcr_short_text take_word(const char **cursor, qcr_unit wanted)
{
    qcr_short_text word = {""};
    const bool sums = units[wanted].joules > 0 || wanted == QCR_PLAIN || wanted == QCR_SECOND;
    const char *text = *cursor;
    for (size_t length = 0; *text && length + 1 < sizeof word.text; text++) {
        if (sums &&
            (strchr(" +-*", *text) || (*text == '/' && qcr_is_digit(*skip_spaces(text + 1)))))
            break;
        if (*text != ' ')
            word.text[length++] = *text;
    }
    *cursor = skip_spaces(text);
    return word;
}

/* Case does not matter, so only what is wanted tells siemens from seconds. */
static bool is_same_kind(qcr_unit found, qcr_unit wanted)
{
    return found == wanted || (found == QCR_SECOND && wanted == QCR_SIEMENS);
}

static qcr_status convert(double amount, measure from, qcr_unit wanted, double *value)
{
    if (wanted == QCR_PER_SECOND && from.unit == QCR_HERTZ)
        return QCR_FAIL(QCR_BAD_INPUT,
                        "a rate in Hz is ambiguous by 2π: write %.6g /s if it is the "
                        "rate, or %.6g /s if it is the rate over 2π",
                        amount, 2 * M_PI * amount);
    if (is_same_kind(from.unit, wanted))
        *value = amount * from.factor;
    else if (units[wanted].joules > 0 && units[from.unit].joules > 0)
        *value = amount * from.factor * units[from.unit].joules / units[wanted].joules;
    else
        return QCR_FAIL(QCR_BAD_INPUT, "it should be %s", units[wanted].wanted);
    return QCR_OK;
}

static qcr_status read_divisor(const char **cursor, double *divisor)
{
    if (**cursor != '/' || !qcr_numeral_starts(skip_spaces(*cursor + 1)))
        return QCR_OK;
    qcr_numeral numeral;
    double value;
    *cursor = skip_spaces(*cursor + 1);
    QCR_TRY(qcr_numeral_read(cursor, false, &numeral));
    QCR_TRY(qcr_numeral_value(&numeral, 0, &value));
    *cursor = skip_spaces(*cursor);
    *divisor *= value;
    return QCR_OK;
}

/* [number [/ number] [*]] [unit or symbol [/ number]] */
static qcr_status read_term(const char **cursor, qcr_quantity_rules rules, double *value)
{
    qcr_numeral numeral = {.digits = "1"};
    double divisor = 1;
    const bool has_number = qcr_numeral_starts(*cursor);
    if (has_number) {
        QCR_TRY(qcr_numeral_read(cursor, rules.decimal_comma, &numeral));
        *cursor = skip_spaces(*cursor);
        QCR_TRY(read_divisor(cursor, &divisor));
        if (**cursor == '*' && qcr_is_letter(*skip_spaces(*cursor + 1)))
            *cursor = skip_spaces(*cursor + 1);
    }
    const qcr_short_text word = take_word(cursor, rules.unit);
    const char *unit = *word.text || !rules.implied ? word.text : rules.implied;
    measure from = {QCR_PLAIN, 0, 1};
    const bool is_si = strcmp(unit, "SI") == 0; /* whatever unit is wanted */
    if (is_si)
        from.unit = rules.unit;
    const qcr_status known = *unit && !is_si ? read_measure(unit, rules.symbols, &from) : QCR_OK;
    if (!has_number && !isnan(from.factor) && (known != QCR_OK || from.factor == 1))
        return QCR_FAIL(QCR_BAD_INPUT, "it should be %s", units[rules.unit].wanted);
    QCR_TRY(known);
    QCR_TRY(read_divisor(cursor, &divisor));
    QCR_TRY(qcr_numeral_value(&numeral, from.exponent, value));
    if (!*unit && *value == 0 && divisor > 0)
        return QCR_OK;
    if (!*unit && rules.unit != QCR_PLAIN)
        return QCR_FAIL(QCR_BAD_INPUT, "it lacks a unit; write %s", units[rules.unit].wanted);
    return convert(*value / divisor, from, rules.unit, value);
}

qcr_status qcr_quantity_read(const char *text, qcr_quantity_rules rules, double *value)
{
    char plain[QCR_QUANTITY_LENGTH];
    QCR_TRY(qcr_spell_plainly(text, plain));
    const char *start = skip_spaces(plain);
    const char *cursor = start;
    /* A sum of bare numbers is more likely a date, or an exponent that lost its E. */
    const bool sums = rules.unit != QCR_PLAIN && !rules.implied;
    *value = 0;
    do {
        const bool has_sign = *cursor == '-' || *cursor == '+';
        if (cursor != start && (!has_sign || !sums))
            return QCR_FAIL(QCR_BAD_INPUT, "'%s' is left over; it should be %s", cursor,
                            units[rules.unit].wanted);
        const double sign = *cursor == '-' ? -1 : 1;
        double term;
        cursor = skip_spaces(cursor + has_sign);
        QCR_TRY(read_term(&cursor, rules, &term));
        *value += sign * term;
    } while (*cursor);
    return isfinite(*value) ? QCR_OK : QCR_FAIL(QCR_BAD_INPUT, "it is not finite");
}

qcr_short_text qcr_quantity_write(double value, qcr_unit unit, int digits)
{
    static const char *const letters[] = {"a", "f", "p", "n", "u", "m", "", "k", "M", "G", "T"};
    const char *name = units[unit].name;
    if (unit == QCR_JOULE) {
        value /= QCR_ELEMENTARY_CHARGE;
        name = "eV";
    }
    if (unit == QCR_PLAIN)
        return qcr_label("%.*g", digits, value);
    if (unit == QCR_PER_SECOND)
        return qcr_label("%.*g /s", digits, value);
    if (unit == QCR_CUBIC_METRE)
        return qcr_label("%.*g um^3", digits, value * 1e18);
    const double thousands =
        value == 0 || unit == QCR_ELECTRON_PHONON ? 0 : floor(log10(fabs(value)) / 3);
    int place = (int)fmin(fmax(thousands, -6), 4);
    if (place == 2 && !name[1]) /* which would be read as doubtful */
        place = 1;
    const double rounded =
        qcr_strtod(qcr_label("%.*e", digits - 1, value / pow(1000, place)).text, NULL);
    return qcr_label("%.*g %s%s", digits < 4 ? 4 : digits, rounded, letters[place + 6], name);
}

static bool find_measure(const char *text, measure *found)
{
    char plain[QCR_QUANTITY_LENGTH];
    return qcr_spell_plainly(text, plain) == QCR_OK && read_unit(plain, found) == QCR_OK;
}

bool qcr_is_unit(const char *text)
{
    return find_measure(text, &(measure){0});
}

bool qcr_looks_like_unit(const char *text)
{
    return qcr_is_unit(text) ||
           ((*text == 'm' || *text == 'M') && qcr_is_unit(qcr_label("k%s", text + 1).text));
}

bool qcr_is_unit_of(const char *text, qcr_unit unit)
{
    measure found;
    return find_measure(text, &found) && is_same_kind(found.unit, unit);
}

qcr_unit qcr_unit_kind(const char *text)
{
    measure found;
    return find_measure(text, &found) ? found.unit : QCR_PLAIN;
}

bool qcr_units_are_equal(const char *a, const char *b)
{
    measure first;
    measure second;
    if (!find_measure(a, &first) || !find_measure(b, &second))
        return strcmp(a, b) == 0;
    return first.unit == second.unit && first.exponent == second.exponent &&
           first.factor == second.factor;
}

qcr_unit qcr_unit_named(const char *name)
{
    for (size_t unit = 0; unit < QCR_LENGTH(units); unit++)
        if (strcmp(units[unit].name, name) == 0)
            return unit;
    return QCR_PLAIN;
}

const char *qcr_unit_name(qcr_unit unit)
{
    return units[unit].name;
}
