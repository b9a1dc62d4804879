/* Numbers and columns for people. */
#ifndef QCR_CLI_FORMAT_H
#define QCR_CLI_FORMAT_H

#include "qcrsim/qcrsim.h"
#include <stdbool.h>

typedef struct {
    char text[96];
} phrase;

__attribute__((format(printf, 1, 2))) phrase say(const char *format, ...);

/* A unit with the prefix that suits a size, and the factor to divide by. Energies are in eV. */
typedef struct {
    phrase name;
    double factor;
} scale;

scale scale_for(const char *unit, double size);

/* With `digits` significant ones; "" for NaN. */
phrase number(double value, int digits);

/* "1.035 nA" */
phrase quantity(double value, const char *unit);

/* To two digits of the error: "967.68 ± 0.13", "(1.20 ± 0.04)e-10". */
phrase with_error(double value, double error);

/* The same for a sampled value, with a question mark if its error is not reliable. */
phrase estimate(double value, double error, bool is_unreliable);

/* Prints text in a column: flush left for a negative width. Counts characters, not bytes. */
void print_cell(const char *text, int width);

/* Prints a paragraph within the width of a terminal, its later lines indented. */
void print_wrapped(const char *lead, const char *text);

/* As aligned columns. Cells under "time" get a unit. */
void print_table(const qcr_table *table);

#endif
