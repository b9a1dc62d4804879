/* Windows are joined in pairs, again and again, as in the blocking of Flyvbjerg and Petersen (J.
 * Chem. Phys. 91, 461). */
#include "stats/counts.h"

#include <math.h>
#include <stdbool.h>

void qcr_counts_lay_out(qcr_count_layout *self)
{
    self->width = 1;
    for (size_t c = 0; c < self->counters; c++) {
        self->at[c].powers = self->width;
        self->at[c].products = self->at[c].powers + QCR_POWERS;
        self->at[c].exponentials = self->at[c].products + c;
        self->at[c].histogram =
            self->at[c].exponentials + (self->fields[c][0] != 0 ? QCR_SAMPLED_FIELDS : 0);
        self->width = self->at[c].histogram + (self->bins[c].count ? self->bins[c].count + 1 : 0);
    }
}

void qcr_counts_add(const qcr_count_layout *self, const double *counts, double times, double *tally)
{
    tally[0] += times;
    for (size_t c = 0; c < self->counters; c++) {
        const double distance = counts[c] - self->centres[c];
        qcr_powers_add(tally + self->at[c].powers, distance, times);
        for (size_t other = 0; other < c; other++)
            tally[self->at[c].products + other] +=
                times * distance * (counts[other] - self->centres[other]);
        for (size_t k = 0; self->fields[c][0] != 0 && k < QCR_SAMPLED_FIELDS; k++)
            tally[self->at[c].exponentials + k] += times * exp(self->fields[c][k] * distance);
        if (self->bins[c].count)
            tally[self->at[c].histogram + qcr_bin_of(self->bins[c], counts[c])] += times;
    }
}

void qcr_counts_cumulants(const qcr_count_layout *self, const double *tally, size_t counter,
                          double cumulants[QCR_POWERS])
{
    qcr_cumulants(tally[0], tally + self->at[counter].powers, self->centres[counter], cumulants);
}

double qcr_counts_covariance(const qcr_count_layout *self, const double *tally, size_t a, size_t b)
{
    return (tally[self->at[a].products + b] -
            tally[self->at[a].powers] * tally[self->at[b].powers] / tally[0]) /
           (tally[0] - 1);
}

double qcr_counts_generating(const qcr_count_layout *self, const double *tally, size_t counter,
                             size_t field)
{
    return log(tally[self->at[counter].exponentials + field] / tally[0]) +
           self->fields[counter][field] * self->centres[counter];
}

void qcr_windows_lay_out(qcr_windows *self)
{
    self->width = 0;
    for (size_t k = 0; k < self->doublings; k++) {
        qcr_counts_lay_out(&self->lengths[k]);
        self->at[k] = self->width;
        self->width += self->lengths[k].width;
    }
    self->memory = 1 + self->doublings * self->lengths[0].counters;
}

/* The memory holds the number of windows so far, and for each length the counts in its open window.
 * A window that closes hands its counts on to the open one of twice its length. */
void qcr_windows_add(const qcr_windows *self, double *counts, uint64_t windows, double *memory,
                     double *tally)
{
    static const double nothing[QCR_MAX_COUNTERS] = {0};
    const size_t counters = self->lengths[0].counters;
    const uint64_t before = (uint64_t)(int64_t)memory[0];
    memory[0] += (double)windows;
    for (size_t k = 0; k < self->doublings; k++) {
        double *open = memory + 1 + k * counters;
        const uint64_t closed = ((before + windows) >> k) - (before >> k);
        for (size_t c = 0; c < counters; c++) {
            counts[c] += open[c];
            open[c] = closed ? 0 : counts[c];
        }
        if (closed == 0)
            break;
        qcr_counts_add(&self->lengths[k], counts, 1, tally + self->at[k]);
        if (closed > 1)
            qcr_counts_add(&self->lengths[k], nothing, (double)(closed - 1), tally + self->at[k]);
    }
    for (size_t c = 0; c < counters; c++)
        counts[c] = 0;
}
