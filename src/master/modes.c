/* Relaxation modes by Arnoldi's iteration on the inverse of the generator, which brings out the
 * slow ones first (Saad, Numerical Methods for Large Eigenvalue Problems, chapters 6 and 8).
 * Functions of the state are orthogonal under the steady state's weights. */
#include <gsl/gsl_complex_math.h>
#include <gsl/gsl_eigen.h>
#include <math.h>
#include <string.h>

#include "base/work.h"
#include "master/modes.h"

enum { MOST = 24 };

typedef struct {
    double hessenberg[MOST + 1][MOST];
    size_t size;
} projection;

/* Makes vector k of the basis orthonormal to those before it and to the constant. Returns its
 * length, and adds its overlaps to `parts`. */
static double orthonormalise(const qcr_steady *self, double *basis, size_t k, double parts[MOST])
{
    const size_t states = self->network->state_count;
    double *own = basis + k * states;
    for (int pass = 0; pass < 2; pass++) {
        const double mean = qcr_steady_mean(self, own);
        for (size_t s = 0; s < states; s++)
            own[s] -= mean;
        for (size_t i = 0; i < k; i++) {
            const double part = qcr_steady_overlap(self, own, basis + i * states);
            parts[i] += part;
            for (size_t s = 0; s < states; s++)
                own[s] -= part * basis[i * states + s];
        }
    }
    const double length = sqrt(qcr_steady_overlap(self, own, own));
    for (size_t s = 0; s < states; s++)
        own[s] /= length;
    return length;
}

static void free_workspace(void *workspace)
{
    gsl_eigen_nonsymmv_free(workspace);
}

/* The rate of the Ritz vector that overlaps most with the first basis vector, if it has converged.
 */
static qcr_status dominant_rate(projection self, double *rate)
{
    QCR_SCRATCH(scratch);
    const size_t size = self.size;
    const double spill = self.hessenberg[size][size - 1];
    double value_cells[2 * MOST];
    double vector_cells[2 * MOST * MOST];
    gsl_matrix matrix = gsl_matrix_view_array_with_tda(self.hessenberg[0], size, size, MOST).matrix;
    gsl_vector_complex values = gsl_vector_complex_view_array(value_cells, size).vector;
    gsl_matrix_complex vectors = gsl_matrix_complex_view_array(vector_cells, size, size).matrix;
    gsl_eigen_nonsymmv_workspace *workspace = gsl_eigen_nonsymmv_alloc(size);
    QCR_TRY(qcr_pool_adopt(&scratch, workspace, free_workspace));
    if (gsl_eigen_nonsymmv(&matrix, &values, &vectors, workspace) != 0)
        return QCR_OK;
    size_t best = 0;
    for (size_t i = 1; i < size; i++)
        if (gsl_complex_abs(gsl_matrix_complex_get(&vectors, 0, i)) >
            gsl_complex_abs(gsl_matrix_complex_get(&vectors, 0, best)))
            best = i;
    const gsl_complex lifetime = gsl_vector_complex_get(&values, best);
    if (spill * gsl_complex_abs(gsl_matrix_complex_get(&vectors, size - 1, best)) <=
        1e-6 * gsl_complex_abs(lifetime))
        *rate = GSL_REAL(gsl_complex_inverse(lifetime));
    return QCR_OK;
}

qcr_status qcr_steady_mode_rate(const qcr_steady *self, const double *function, double *rate)
{
    QCR_SCRATCH(scratch);
    const size_t states = self->network->state_count;
    projection krylov = {0};
    double *basis;
    *rate = NAN;
    QCR_NEW(&scratch, basis, (MOST + 1) * states);
    memcpy(basis, function, states * sizeof *basis);
    if (!(orthonormalise(self, basis, 0, (double[MOST]){0}) >
          1e-12 * sqrt(qcr_steady_overlap(self, function, function))))
        return QCR_OK;
    for (size_t k = 0; k < MOST && isnan(*rate); k++) {
        double parts[MOST] = {0};
        QCR_TRY(qcr_stop_check());
        memcpy(basis + (k + 1) * states, basis + k * states, states * sizeof *basis);
        qcr_steady_future_excess(self, basis + (k + 1) * states);
        const double length = krylov.hessenberg[k + 1][k] =
            orthonormalise(self, basis, k + 1, parts);
        for (size_t i = 0; i <= k; i++)
            krylov.hessenberg[i][k] = parts[i];
        krylov.size = k + 1;
        const bool exhausted = !(length > 1e-10 * fabs(krylov.hessenberg[0][0]));
        if (!isfinite(length))
            break;
        if (exhausted || krylov.size % 6 == 0)
            QCR_TRY(dominant_rate(krylov, rate));
        if (exhausted)
            break;
    }
    return QCR_OK;
}

/* By inverse iteration. */
qcr_status qcr_draining_rate(const qcr_network *network, double *rate)
{
    enum { MOST_ITERATIONS = 5000 };
    QCR_SCRATCH(scratch);
    qcr_solver solver;
    double *x;
    *rate = NAN;
    QCR_TRY(qcr_solver_init(&scratch, network, sizeof(double), &solver));
    QCR_NEW(&scratch, x, solver.size);
    qcr_solver_load(&solver, network, NULL, NULL, 0);
    if (qcr_solver_factor(&solver) != 0)
        return qcr_stop_check();
    double lifetime = 0;
    for (int iteration = 0; iteration < MOST_ITERATIONS && isnan(*rate); iteration++) {
        const double before = lifetime;
        for (size_t s = 0; s < solver.size; s++)
            x[s] = iteration ? x[s] / before : 1;
        qcr_solve_forward(&solver, x);
        lifetime = 0;
        for (size_t s = 0; s < solver.size; s++)
            lifetime += x[s];
        *rate = fabs(lifetime - before) < 1e-11 * lifetime ? 1 / lifetime : NAN;
    }
    return QCR_OK;
}
