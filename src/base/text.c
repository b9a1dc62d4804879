#include "base/text.h"

#include <locale.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#ifdef __APPLE__
#include <xlocale.h>
#endif

static locale_t c_locale;

static void create_c_locale(void)
{
    c_locale = newlocale(LC_ALL_MASK, "C", (locale_t)0);
}

/* Returns the locale to go back to. */
static locale_t enter_c_locale(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, create_c_locale);
    return uselocale(c_locale);
}

int qcr_vformat(char *text, size_t size, const char *format, va_list arguments)
{
    const locale_t previous = enter_c_locale();
    const int length = vsnprintf(text, size, format, arguments);
    uselocale(previous);
    return length;
}

int qcr_format(char *text, size_t size, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const int length = qcr_vformat(text, size, format, arguments);
    va_end(arguments);
    return length;
}

double qcr_strtod(const char *text, char **end)
{
    const locale_t previous = enter_c_locale();
    const double value = strtod(text, end);
    uselocale(previous);
    return value;
}

qcr_short_text qcr_label(const char *format, ...)
{
    qcr_short_text label;
    va_list arguments;
    va_start(arguments, format);
    qcr_vformat(label.text, sizeof label.text, format, arguments);
    va_end(arguments);
    return label;
}

qcr_short_text qcr_shortest(double value)
{
    for (int digits = 15; digits < 17; digits++) {
        const qcr_short_text label = qcr_label("%.*g", digits, value);
        if (qcr_strtod(label.text, NULL) == value)
            return label;
    }
    return qcr_label("%.17g", value);
}

size_t qcr_utf8_length(const char *text)
{
    static const unsigned smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *byte = (const unsigned char *)text;
    if (byte[0] < 0x80)
        return 1;
    if (byte[0] < 0xC2 || byte[0] > 0xF4)
        return 0;
    const size_t length = byte[0] < 0xE0 ? 2 : byte[0] < 0xF0 ? 3 : 4;
    unsigned code = byte[0] & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((byte[i] & 0xC0) != 0x80)
            return 0;
        code = code << 6 | (byte[i] & 0x3FU);
    }
    const bool surrogate = code >= 0xD800 && code < 0xE000;
    return code < smallest[length] || code > 0x10FFFF || surrogate ? 0 : length;
}

void qcr_make_printable(char *text)
{
    while (*text) {
        const unsigned char *byte = (const unsigned char *)text;
        const size_t length = qcr_utf8_length(text);
        const bool control =
            byte[0] < ' ' || byte[0] == 0x7F || (byte[0] == 0xC2 && byte[1] < 0xA0);
        if (length == 0 || control)
            *text++ = '?';
        else
            text += length;
    }
}

bool qcr_is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static char lower(char c)
{
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

bool qcr_is_letter(char c)
{
    return lower(c) >= 'a' && lower(c) <= 'z';
}

void qcr_lower(char *text)
{
    for (; *text; text++)
        *text = lower(*text);
}

bool qcr_starts_with(const char *text, const char *prefix)
{
    for (; *prefix; text++, prefix++)
        if (lower(*text) != lower(*prefix))
            return false;
    return true;
}

bool qcr_same_word(const char *a, const char *b)
{
    return qcr_starts_with(a, b) && a[strlen(b)] == '\0';
}

int qcr_place_in_list(const char *list, const char *word)
{
    for (int place = 1; *list; place++) {
        if (strcspn(list, ",") == strlen(word) && qcr_starts_with(list, word))
            return place;
        list += strcspn(list, ",");
        list += strspn(list, ", ");
    }
    return 0;
}

void qcr_list_add(char *list, size_t size, const char *item)
{
    const size_t used = strlen(list);
    qcr_format(list + used, size - used, "%s%s", used ? ", " : "", item);
}

char *qcr_trim(char *text)
{
    static const char space[] = " \t\r\n";
    text += strspn(text, space);
    size_t length = strlen(text);
    while (length > 0 && strchr(space, text[length - 1]))
        text[--length] = '\0';
    return text;
}

uint64_t qcr_text_hash(uint64_t hash, const char *text)
{
    hash ^= UINT64_C(0xcbf29ce484222325);
    do
        hash = (hash ^ (unsigned char)*text) * UINT64_C(0x100000001b3);
    while (*text++);
    return hash;
}
