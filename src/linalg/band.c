#include "linalg/band.h"

#include <math.h>
#include <string.h>

#include "base/work.h"

/* Smaller values count as zero, which keeps clear of slow subnormal numbers. */
static const double underflow = 1e-250;

enum { ROWS_BETWEEN_LOOKS = 256 }; /* at the stop flag */

bool qcr_band_fits(const qcr_network *network)
{
    size_t down;
    size_t up;
    qcr_network_reach(network, &down, &up);
    const double states = (double)network->state_count;
    return states * (double)(down + up + 1) <= QCR_MAX_BAND_CELLS &&
           states * (double)down * (double)up <= QCR_MAX_BAND_WORK;
}

qcr_status qcr_band_init(qcr_pool *pool, const qcr_network *network, size_t scalar_size,
                         qcr_band *self)
{
    if (!qcr_band_fits(network))
        return QCR_FAIL(QCR_BAD_INPUT,
                        "its %zu states are past the limit of the master equation's solver",
                        network->state_count);
    *self = (qcr_band){network->state_count};
    qcr_network_reach(network, &self->down, &self->up);
    self->cells = qcr_pool_alloc(pool, self->size * (self->down + self->up + 1), scalar_size);
    self->pivots = qcr_pool_alloc(pool, self->size, scalar_size);
    return self->cells && self->pivots ? QCR_OK : QCR_OUT_OF_MEMORY;
}

#define SCALAR double
#define NAME(name) name
#define SIZE(x) fabs(x)
#define IS_PIVOT(x) ((x) > underflow)
#include "linalg/band_template.h"

#define SCALAR double complex
#define NAME(name) name##_complex
#define SIZE(x) (fabs(creal(x)) + fabs(cimag(x)))
#define IS_PIVOT(x) (SIZE(x) > underflow)
#include "linalg/band_template.h"

#define SCALAR qcr_wide
#define NAME(name) name##_wide
#define SIZE(x) fabs((double)(x))
#define IS_PIVOT(x) ((x) > underflow)
#include "linalg/band_template.h"

void qcr_band_solve_backward(const qcr_band *self, double *x)
{
    const double *inverse_pivot = self->pivots;
    for (size_t i = self->size; i-- > 0;) {
        const double *row = QCR_BAND_ROW(double, self, i);
        double sum = x[i];
        for (size_t k = qcr_band_end(self, i) - 1; k > i; k--)
            sum += row[k] * x[k];
        x[i] = fabs(sum) < underflow ? 0 : sum;
    }
    for (size_t k = 0; k < self->size; k++) {
        const double *row = QCR_BAND_ROW(double, self, k);
        double sum = x[k];
        for (size_t j = qcr_band_first(k, self->down); j < k; j++)
            sum += row[j] * x[j];
        x[k] = sum * inverse_pivot[k];
    }
}
