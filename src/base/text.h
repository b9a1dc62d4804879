/* Text and numbers, the same in every locale. */
#ifndef QCR_BASE_TEXT_H
#define QCR_BASE_TEXT_H

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* snprintf and strtod in the C locale. */
int qcr_vformat(char *text, size_t size, const char *format, va_list arguments)
    __attribute__((format(printf, 3, 0)));
int qcr_format(char *text, size_t size, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
double qcr_strtod(const char *text, char **end);

/* A short text by value, for names and messages: qcr_label("%s_c%d", name, 2).text */
typedef struct {
    char text[128];
} qcr_short_text;

qcr_short_text qcr_label(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* The fewest digits that read back as `value`. */
qcr_short_text qcr_shortest(double value);

/* The length of the well-formed UTF-8 character at `text`; 0 if there is none. */
size_t qcr_utf8_length(const char *text);

/* Replaces control characters and malformed UTF-8 by '?', so that the text cannot drive a
 * terminal or break JSON. */
void qcr_make_printable(char *text);

/* These know ASCII alone: the Turkish locale's dotless i must not change a key. */
bool qcr_is_digit(char c);
bool qcr_is_letter(char c);
void qcr_lower(char *text);
bool qcr_same_word(const char *a, const char *b);
bool qcr_starts_with(const char *text, const char *prefix);

/* The place of a word in a list such as "a, b, c", from 1; 0 if it is not there. */
int qcr_place_in_list(const char *list, const char *word);
/* Appends an item to such a list, as far as its `size` bytes allow. */
void qcr_list_add(char *list, size_t size, const char *item);

/* Cuts white space off both ends, in place. */
char *qcr_trim(char *text);

/* Mixes a text, with its end, into a hash (FNV-1a). It tells copies apart, and is no signature. */
uint64_t qcr_text_hash(uint64_t hash, const char *text);

#endif
