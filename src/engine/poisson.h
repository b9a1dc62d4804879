/* Poisson variates, several times as fast as GSL's. */
#ifndef QCR_ENGINE_POISSON_H
#define QCR_ENGINE_POISSON_H

#include "engine/exponential.h"
#include "engine/urn.h"

/* A whole number. The mean may be 0, and at most 1e15. */
double qcr_poisson(qcr_pcg *pcg, double mean);

/* For many variates with moderate means. A sum of Poisson variates is one too. So a mean is taken
 * as a number of quarters, written with two digits in base 64, and a small remainder. Each digit's
 * part is drawn from a table. */
typedef struct {
    const qcr_ziggurat *ziggurat;
    qcr_urn *low, *high; /* for each value of the two digits */
    double end;          /* of the means that it serves; others go to qcr_poisson */
} qcr_poisson_tables;

QCR_CHECKED qcr_status qcr_poisson_tables_init(qcr_pool *pool, double largest_mean,
                                               qcr_poisson_tables *self);

/* The remainders of a column are laid end to end along a Poisson process of unit rate, and so
 * seldom need a random number. */
typedef struct {
    size_t rows, columns;
    const double *means; /* [row columns + column] */
    double *counts;      /* the same */
    double *waits;       /* until the next event of each process; an exponential variate at first */
} qcr_poisson_batch;

void qcr_poisson_by_table(const qcr_poisson_tables *self, qcr_pcg *pcg, qcr_poisson_batch batch);

#endif
