#include "model/marginal.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "base/search.h"

typedef struct {
    double *values;
    size_t count;
} axis;

static qcr_status find_values(qcr_pool *pool, const qcr_network *network, size_t coordinate,
                              axis *self)
{
    *self = (axis){0};
    QCR_NEW(pool, self->values, network->state_count);
    for (size_t s = 0; s < network->state_count; s++)
        self->values[s] = network->states[s].at[coordinate];
    self->count = qcr_sort_distinct(self->values, network->state_count);
    return QCR_OK;
}

qcr_status qcr_marginal_init(qcr_pool *pool, const qcr_network *network,
                             qcr_marginal_definition definition, const double *weights,
                             qcr_marginal *self)
{
    QCR_SCRATCH(scratch);
    const size_t dimensions = definition.axes[1] ? 2 : 1;
    axis axes[2];
    *self = (qcr_marginal){.count = 1, .states = network->state_count};
    for (size_t d = 0; d < dimensions; d++) {
        QCR_TRY(find_values(&scratch, network, definition.coordinates[d], &axes[d]));
        self->count *= axes[d].count;
    }
    QCR_NEW(pool, self->bin, self->states);
    for (size_t d = 0, stride = self->count; d < dimensions; d++) {
        assert(axes[d].count > 0);
        stride /= axes[d].count;
        QCR_NEW(pool, self->values[d], self->count);
        for (size_t b = 0; b < self->count; b++)
            self->values[d][b] = axes[d].values[b / stride % axes[d].count];
        for (size_t s = 0; s < self->states; s++) {
            const double value = network->states[s].at[definition.coordinates[d]];
            self->bin[s] += stride * (qcr_count_up_to(axes[d].values, axes[d].count, value) - 1);
        }
    }
    if (weights) {
        QCR_NEW(pool, self->probabilities, self->count);
        qcr_marginal_shares(self, weights, self->probabilities);
    }
    return QCR_OK;
}

void qcr_marginal_shares(const qcr_marginal *self, const double *weights, double *shares)
{
    double total = 0;
    memset(shares, 0, self->count * sizeof *shares);
    for (size_t s = 0; s < self->states; s++) {
        shares[self->bin[s]] += weights[s];
        total += weights[s];
    }
    for (size_t b = 0; b < self->count; b++)
        shares[b] /= total;
}
