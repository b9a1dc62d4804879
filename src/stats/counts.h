/* A tally of the counts in windows, or in shots: their cumulants and covariances, and if asked for
 * their histograms and generating functions. */
#ifndef QCR_STATS_COUNTS_H
#define QCR_STATS_COUNTS_H

#include <stdint.h>

#include "base/sizes.h"
#include "stats/bins.h"
#include "stats/cumulants.h"

enum { QCR_SAMPLED_FIELDS = 6, QCR_MAX_DOUBLINGS = 32 };

typedef struct {
    size_t counters;
    double centres[QCR_MAX_COUNTERS];
    qcr_bins bins[QCR_MAX_COUNTERS];                     /* none for no histogram */
    double fields[QCR_MAX_COUNTERS][QCR_SAMPLED_FIELDS]; /* the s of ⟨e^(sn)⟩; all 0 for none */
    /* Where each counter's sums lie. The first entry of the tally is the number of samples. */
    struct {
        size_t powers, products, exponentials, histogram;
    } at[QCR_MAX_COUNTERS];
    size_t width;
} qcr_count_layout;

/* Fills in `at` and `width`. A histogram has one more entry, for what falls outside its bins. */
void qcr_counts_lay_out(qcr_count_layout *self);

/* Adds the same counts a number of `times`. */
void qcr_counts_add(const qcr_count_layout *self, const double *counts, double times,
                    double *tally);

void qcr_counts_cumulants(const qcr_count_layout *self, const double *tally, size_t counter,
                          double cumulants[QCR_POWERS]);

/* Needs b < a. */
double qcr_counts_covariance(const qcr_count_layout *self, const double *tally, size_t a, size_t b);

/* ln ⟨e^(sn)⟩ at one of the fields. */
double qcr_counts_generating(const qcr_count_layout *self, const double *tally, size_t counter,
                             size_t field);

/* The same for windows of 1, 2, 4, … times a length, from one sequence of the shortest. */
typedef struct {
    qcr_count_layout lengths[QCR_MAX_DOUBLINGS];
    size_t at[QCR_MAX_DOUBLINGS];
    size_t doublings, width;
    size_t memory; /* what one sequence must carry from window to window */
} qcr_windows;

void qcr_windows_lay_out(qcr_windows *self);

/* Takes the next `windows`, of which the first has the `counts` and the others are empty. It sets
 * the counts to zero. */
void qcr_windows_add(const qcr_windows *self, double *counts, uint64_t windows, double *memory,
                     double *tally);

#endif
