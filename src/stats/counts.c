#include "stats/counts.h"

#include <math.h>
#include <stdbool.h>

void qcr_counts_lay_out(qcr_counts *self)
{
    self->width = 1;
    for (size_t c = 0; c < self->counters; c++) {
        self->at[c].powers = self->width;
        self->at[c].products = self->at[c].powers + QCR_POWERS;
        self->at[c].exponentials = self->at[c].products + c;
        self->at[c].histogram =
            self->at[c].exponentials + (self->fields[c][0] != 0 ? QCR_FIELDS : 0);
        self->width = self->at[c].histogram + (self->bins[c].count ? self->bins[c].count + 1 : 0);
    }
}

void qcr_counts_add(const qcr_counts *self, const double *counts, double *tally)
{
    tally[0]++;
    for (size_t c = 0; c < self->counters; c++) {
        const double distance = counts[c] - self->centres[c];
        qcr_powers_add(tally + self->at[c].powers, distance);
        for (size_t other = 0; other < c; other++)
            tally[self->at[c].products + other] +=
                distance * (counts[other] - self->centres[other]);
        for (size_t k = 0; self->fields[c][0] != 0 && k < QCR_FIELDS; k++)
            tally[self->at[c].exponentials + k] += exp(self->fields[c][k] * distance);
        if (self->bins[c].count)
            tally[self->at[c].histogram + qcr_bin_of(self->bins[c], counts[c])]++;
    }
}

void qcr_counts_cumulants(const qcr_counts *self, const double *tally, size_t counter,
                          double cumulants[QCR_POWERS])
{
    qcr_cumulants(tally[0], tally + self->at[counter].powers, self->centres[counter], cumulants);
}

double qcr_counts_covariance(const qcr_counts *self, const double *tally, size_t a, size_t b)
{
    return (tally[self->at[a].products + b] -
            tally[self->at[a].powers] * tally[self->at[b].powers] / tally[0]) /
           (tally[0] - 1);
}

double qcr_counts_generating(const qcr_counts *self, const double *tally, size_t counter,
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

/* As a binary counter: a window waits in memory for its neighbour, and the two carry to the next
 * length. memory[0] is the number of windows so far. */
void qcr_windows_add(const qcr_windows *self, double *counts, double *memory, double *tally)
{
    const size_t counters = self->lengths[0].counters;
    const uint64_t earlier = (uint64_t)(int64_t)memory[0]++;
    for (size_t k = 0; k < self->doublings; k++) {
        double *waiting = memory + 1 + k * counters;
        qcr_counts_add(&self->lengths[k], counts, tally + self->at[k]);
        const bool completes_pair = earlier >> k & 1;
        for (size_t c = 0; c < counters; c++)
            waiting[c] = completes_pair ? (counts[c] += waiting[c]) : counts[c];
        if (!completes_pair)
            break;
    }
    for (size_t c = 0; c < counters; c++)
        counts[c] = 0;
}
