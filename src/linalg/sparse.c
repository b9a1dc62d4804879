/* The multifrontal method (Duff and Reid, ACM Trans. Math. Softw. 9, 302), with the pivots of
 * Grassmann, Taksar and Heyman. The LU solvers of SuiteSparse subtract to find a pivot, and would
 * lose the small probabilities, so only the order is taken from there. */
#include "linalg/sparse.h"

#include <math.h>
#include <string.h>

#include "base/work.h"

/* The rest of a front is updated once for this many pivots, whose rows then stay in the cache. */
enum { BLOCK = 32 };

qcr_status qcr_sparse_alloc(qcr_pool *pool, const qcr_network *network, qcr_fronts plan,
                            size_t scalar_size, qcr_sparse **sparse)
{
    qcr_sparse *self;
    QCR_NEW(pool, self, 1);
    self->plan = plan;
    self->rates = qcr_pool_alloc(pool, network->jump_count, scalar_size);
    self->pivots = qcr_pool_alloc(pool, plan.size, scalar_size);
    self->out_of = qcr_pool_alloc(pool, plan.entries + 1, scalar_size);
    self->into = qcr_pool_alloc(pool, plan.entries + 1, scalar_size);
    self->square = qcr_pool_alloc(pool, plan.widest * plan.widest, scalar_size);
    self->stack = qcr_pool_alloc(pool, plan.most_stacked, scalar_size);
    if (!self->rates || !self->pivots || !self->out_of || !self->into || !self->square ||
        !self->stack)
        return QCR_OUT_OF_MEMORY;
    QCR_NEW(pool, self->waiting, plan.count);
    QCR_NEW(pool, self->index, plan.size);
    *sparse = self;
    return QCR_OK;
}

#define TEMPLATE "linalg/sparse_template.h"
#include "linalg/each_scalar.h"

void qcr_sparse_solve_backward(const qcr_sparse *self, double *x)
{
    const double *inverse_pivot = self->pivots;
    const qcr_front *fronts = self->plan.fronts;
    for (const qcr_front *front = fronts; front < fronts + self->plan.count; front++)
        for (size_t k = 0; k < front->pivots; k++)
            spread(front, k, self->into, x);
    for (const qcr_front *front = fronts + self->plan.count; front-- > fronts;)
        for (size_t k = front->pivots; k-- > 0;)
            x[front->states[k]] =
                collect(front, k, self->out_of, x) * inverse_pivot[front->states[k]];
}

/* The first `known` pivots of a front follow from its later states. Those are held as numbers in
 * `x`, on a scale that moves along with them. */
static void solve_front_null(const qcr_sparse *self, const qcr_front *front, size_t known,
                             double *x, double *logarithms)
{
    double log_scale = -INFINITY;
    for (size_t j = known; j < front->width; j++)
        log_scale = fmax(log_scale, logarithms[front->states[j]]);
    if (isinf(log_scale))
        return;
    for (size_t j = known; j < front->width; j++)
        x[j] = exp(logarithms[front->states[j]] - log_scale);

    for (size_t k = known; k-- > 0;) {
        const double *shares = (const double *)self->into + qcr_front_entries(front, k);
        x[k] = 0;
        for (size_t j = k + 1; j < front->width; j++)
            x[k] += x[j] * shares[j];
        logarithms[front->states[k]] = log(x[k]) + log_scale;
        const double largest = x[k];
        if (largest > 1e30) {
            for (size_t j = k; j < front->width; j++)
                x[j] /= largest;
            log_scale += log(largest);
        }
    }
}

qcr_status qcr_sparse_solve_null(const qcr_sparse *self, size_t left, double *logarithms)
{
    QCR_SCRATCH(scratch);
    const size_t root = self->plan.size - left;
    double *x;
    QCR_NEW(&scratch, x, self->plan.widest);
    for (size_t s = 0; s < self->plan.size; s++)
        logarithms[s] = -INFINITY;
    logarithms[self->plan.order[root]] = 0;
    for (const qcr_front *front = self->plan.fronts + self->plan.count;
         front-- > self->plan.fronts;) {
        if (front->first >= root)
            continue;
        const size_t before_root = root - front->first;
        solve_front_null(self, front, before_root < front->pivots ? before_root : front->pivots, x,
                         logarithms);
    }
    return QCR_OK;
}
