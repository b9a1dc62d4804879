/* Quantities with units: "200 ueV", "1.2e7 /s", "crossover - photon", "0.043 gap". */
#ifndef QCR_UNITS_QUANTITY_H
#define QCR_UNITS_QUANTITY_H

#include <stdbool.h>

#include "base/error.h"
#include "base/text.h"

/* The unit a value is wanted in. The four from QCR_JOULE to QCR_HERTZ convert into each other. */
typedef enum {
    QCR_PLAIN,
    QCR_JOULE,
    QCR_VOLT,
    QCR_KELVIN,
    QCR_HERTZ,
    QCR_SECOND,
    QCR_PER_SECOND,
    QCR_OHM,
    QCR_FARAD,
    QCR_AMPERE_PER_ROOT_HERTZ,
    QCR_WATT,
    QCR_CUBIC_METRE,
    QCR_ELECTRON_PHONON, /* W/m³K⁵ */
    QCR_AMPERE,
    QCR_SIEMENS,
} qcr_unit;

/* The energies that have a name, in J. NaN for one that is not known yet or does not exist. */
typedef struct {
    double gap, photon, crossover, peak;
} qcr_symbols;

typedef struct {
    qcr_unit unit;
    const qcr_symbols *symbols; /* may be NULL */
    const char *implied;        /* the unit of a bare number, from a table's header; may be NULL */
    bool decimal_comma;
} qcr_quantity_rules;

/* On failure the message gives the cause alone: the caller says where, and what was typed. */
QCR_CHECKED qcr_status qcr_quantity_read(const char *text, qcr_quantity_rules rules, double *value);

/* A value as a person would type it, to so many digits: "207.3 ueV", "1.2e+07 /s". */
qcr_short_text qcr_quantity_write(double value, qcr_unit unit, int digits);

/* Whether `text` is a unit of any kind. */
bool qcr_is_unit(const char *text);

/* The same, or one such as MV whose prefix may be milli or mega, and which is refused when read. */
bool qcr_looks_like_unit(const char *text);

/* The kind of a unit; QCR_PLAIN if `text` is none. */
qcr_unit qcr_unit_kind(const char *text);

/* As "Volt" and "V" are. */
bool qcr_units_are_equal(const char *a, const char *b);

/* Whether it is one of this very kind: mV is a QCR_VOLT, and mK is not. */
bool qcr_is_unit_of(const char *text, qcr_unit unit);

const char *qcr_unit_name(qcr_unit unit);

/* The reverse; QCR_PLAIN for a name that is none of them. */
qcr_unit qcr_unit_named(const char *name);

#endif
