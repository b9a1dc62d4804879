#include "linalg/band.h"

#include <math.h>
#include <string.h>

#include "base/work.h"

enum { ROWS_BETWEEN_LOOKS = 256 }; /* at the stop flag */

qcr_band_size qcr_band_size_of(const qcr_network *network)
{
    size_t down;
    size_t up;
    qcr_network_reach(network, &down, &up);
    const double states = (double)network->state_count;
    return (qcr_band_size){.cells = states * (double)(down + up + 1),
                           .work = states * (double)down * (double)up};
}

bool qcr_band_fits(const qcr_network *network)
{
    const qcr_band_size size = qcr_band_size_of(network);
    return size.cells <= QCR_MAX_BAND_CELLS && size.work <= QCR_MAX_BAND_WORK;
}

qcr_status qcr_band_init(qcr_pool *pool, const qcr_network *network, size_t scalar_size,
                         qcr_band *self)
{
    *self = (qcr_band){network->state_count};
    qcr_network_reach(network, &self->down, &self->up);
    self->cells = qcr_pool_alloc(pool, self->size * (self->down + self->up + 1), scalar_size);
    self->pivots = qcr_pool_alloc(pool, self->size, scalar_size);
    return self->cells && self->pivots ? QCR_OK : QCR_OUT_OF_MEMORY;
}

#define TEMPLATE "linalg/band_template.h"
#include "linalg/each_scalar.h"

void qcr_band_solve_backward(const qcr_band *self, double *x)
{
    const double *inverse_pivot = self->pivots;
    for (size_t i = self->size; i-- > 0;) {
        const double *row = QCR_BAND_ROW(double, self, i);
        double sum = x[i];
        for (size_t k = qcr_band_end(self, i) - 1; k > i; k--)
            sum += row[k] * x[k];
        x[i] = fabs(sum) < QCR_UNDERFLOW ? 0 : sum;
    }
    for (size_t k = 0; k < self->size; k++) {
        const double *row = QCR_BAND_ROW(double, self, k);
        double sum = x[k];
        for (size_t j = qcr_band_first(k, self->down); j < k; j++)
            sum += row[j] * x[j];
        x[k] = sum * inverse_pivot[k];
    }
}

/* The states after the one at which elimination stopped follow from it upwards. Only those within
 * the band's reach are kept as numbers, on a scale that moves along with them. */
qcr_status qcr_band_solve_null(const qcr_band *self, size_t left, double *logarithms)
{
    QCR_SCRATCH(scratch);
    const size_t root = left - 1;
    double log_scale = 0;
    double *x;
    QCR_NEW(&scratch, x, self->size);
    x[root] = 1;
    for (size_t i = 0; i < self->size; i++) {
        const double *row = QCR_BAND_ROW(double, self, i);
        const size_t end = qcr_band_end(self, i);
        double largest = 0;
        logarithms[i] = log(x[i]) + log_scale;
        for (size_t k = i + 1; i >= root && k < end; k++) {
            x[k] += x[i] * row[k];
            if (x[k] > largest)
                largest = x[k];
        }
        if (largest > 1e30 || (largest < 1e-30 && largest > 0)) {
            for (size_t k = i + 1; k < end; k++)
                x[k] /= largest;
            log_scale += log(largest);
        }
    }
    return QCR_OK;
}
