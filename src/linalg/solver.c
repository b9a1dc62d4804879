#include "linalg/solver.h"

#include <math.h>

#include "base/sizes.h"
#include "base/work.h"

/* Finding an order costs about as much as this many multiplications for each jump. */
static const double ordering_work = 1000;

/* The time to factor once and solve a few times, in multiplications of the band. Those of a front
 * are quicker, since they reuse what they load, and its entries are slower to reach. */
static double cost_as_band(qcr_band_size size)
{
    return size.work + 20 * size.cells;
}

static double cost_as_fronts(const qcr_fronts *fronts)
{
    return fronts->work / 2 + 60 * (double)fronts->entries;
}

static bool fronts_fit(const qcr_fronts *fronts)
{
    const double cells =
        2 * (double)fronts->entries + (double)fronts->most_stacked + pow((double)fronts->widest, 2);
    return cells <= QCR_MAX_SPARSE_CELLS && fronts->work <= QCR_MAX_SPARSE_WORK;
}

bool qcr_solver_fits(const qcr_network *network)
{
    QCR_SCRATCH(scratch);
    qcr_fronts fronts;
    return qcr_band_fits(network) ||
           (qcr_fronts_count(&scratch, network, &fronts) == QCR_OK && fronts_fit(&fronts));
}

/* Leaves `sparse` NULL if the band is the better. */
static qcr_status try_sparse(qcr_pool *pool, const qcr_network *network, size_t scalar_size,
                             qcr_solver *self)
{
    QCR_SCRATCH(own);
    const double band_cost =
        qcr_band_fits(network) ? cost_as_band(qcr_band_size_of(network)) : INFINITY;
    qcr_fronts fronts;
    if (band_cost < ordering_work * (double)network->jump_count)
        return QCR_OK;
    QCR_TRY(qcr_fronts_count(&own, network, &fronts));
    if (!fronts_fit(&fronts) || band_cost < cost_as_fronts(&fronts))
        return QCR_OK;

    QCR_TRY(qcr_fronts_list(&own, network, &fronts));
    QCR_TRY(qcr_sparse_alloc(&own, network, fronts, scalar_size, &self->sparse));
    qcr_pool_absorb(pool, &own);
    self->leaks = self->sparse->pivots;
    self->factor_work = fronts.work;
    self->solve_work = 2 * (double)fronts.entries;
    return QCR_OK;
}

qcr_status qcr_solver_init(qcr_pool *pool, const qcr_network *network, size_t scalar_size,
                           qcr_solver *self)
{
    *self = (qcr_solver){.size = network->state_count};
    QCR_TRY(try_sparse(pool, network, scalar_size, self));
    if (self->sparse)
        return QCR_OK;
    if (!qcr_band_fits(network))
        return QCR_FAIL(QCR_BAD_INPUT,
                        "its %zu states are past the limit of the master equation's solver",
                        network->state_count);
    QCR_TRY(qcr_band_init(pool, network, scalar_size, &self->band));
    self->leaks = self->band.pivots;
    self->factor_work = (double)(self->size * (self->band.down + 1) * (self->band.up + 1));
    self->solve_work = (double)(self->size * (self->band.down + self->band.up + 1));
    return QCR_OK;
}

#define TEMPLATE "linalg/solver_template.h"
#include "linalg/each_scalar.h"

void qcr_solve_backward(const qcr_solver *self, double *x)
{
    if (self->sparse)
        qcr_sparse_solve_backward(self->sparse, x);
    else
        qcr_band_solve_backward(&self->band, x);
}

qcr_status qcr_solve_null(const qcr_solver *self, size_t left, double *logarithms)
{
    return self->sparse ? qcr_sparse_solve_null(self->sparse, left, logarithms)
                        : qcr_band_solve_null(&self->band, left, logarithms);
}
