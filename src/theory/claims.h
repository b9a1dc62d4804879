/* The quantitative claims of the paper, and how to compute each. */
#ifndef QCR_THEORY_CLAIMS_H
#define QCR_THEORY_CLAIMS_H

#include <stdbool.h>
#include <stddef.h>

/* A scenario, and settings for it: "key=value; key=value". */
typedef struct {
    const char *text, *settings;
} qcr_claim_setup;

/* An observable of a setup, or one of its parameters. */
typedef struct {
    const qcr_claim_setup *setup;
    const char *name;
} qcr_reading;

typedef enum {
    QCR_THEORY_IS,       /* our closed form gives the printed value */
    QCR_EXACT_IS,        /* the master equation does */
    QCR_THEORY_IS_BELOW, /* the printed value is a bound */

    QCR_FORMULA_HOLDS, /* the claim is a formula, and it agrees with the exact value */
} qcr_criterion;

typedef struct {
    const char *section, *text;
    qcr_reading value;
    qcr_criterion criterion;
    double printed, tolerance; /* relative: the last printed digit, or what "≈" is taken to mean */
    const char *reason; /* why it differs; NULL for a claim that is on record as reproduced */
    qcr_reading over;   /* divides the value, column by column */
    bool over_theory;   /* or divides every column by its theory */
} qcr_claim;

extern const qcr_claim qcr_claims[];
extern const size_t qcr_claim_count;

#endif
