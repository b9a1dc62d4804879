/* The transmon 4 E_C n² - E_J cos φ at zero offset charge, diagonalised in the charge basis (Koch
 * and others, Phys. Rev. A 76, 042319).
 *
 * Even and odd states are found apart. High levels come in pairs of opposite parity that are
 * closer than rounding, and one matrix for both would mix them. */
#include <gsl/gsl_eigen.h>
#include <gsl/gsl_errno.h>
#include <gsl/gsl_sf_trig.h>
#include <math.h>

#include "physics/circuit.h"
#include "qcrsim/constants.h"

typedef struct {
    int reach;          /* charges run from -reach to reach */
    double *energy;     /* in units of E_C */
    double *amplitudes; /* of level m on charge n, at [m (2 reach + 1) + reach + n] */
} spectrum;

static void free_workspace(void *workspace)
{
    gsl_eigen_symmv_free(workspace);
}

/* In the basis |0⟩ and (|n⟩ ± |-n⟩)/√2. Levels alternate in parity, from an even ground state. */
static qcr_status solve_parity(double ratio, int levels, int odd, spectrum *self)
{
    QCR_SCRATCH(scratch);
    const size_t size = (size_t)self->reach + 1 - odd;
    double *cells;
    QCR_NEW(&scratch, cells, (2 * size + 1) * size);
    gsl_matrix hamiltonian = gsl_matrix_view_array(cells, size, size).matrix;
    gsl_matrix vectors = gsl_matrix_view_array(cells + size * size, size, size).matrix;
    gsl_vector values = gsl_vector_view_array(cells + 2 * size * size, size).vector;
    for (size_t i = 0; i < size; i++) {
        const double n = (double)i + odd;
        gsl_matrix_set(&hamiltonian, i, i, 4 * n * n);
        if (i + 1 < size)
            gsl_matrix_set(&hamiltonian, i + 1, i, -ratio * (n == 0 ? M_SQRT1_2 : 0.5));
    }
    gsl_eigen_symmv_workspace *workspace = gsl_eigen_symmv_alloc(size);
    QCR_TRY(qcr_pool_adopt(&scratch, workspace, free_workspace));
    int status = gsl_eigen_symmv(&hamiltonian, &values, &vectors, workspace);
    if (status == GSL_SUCCESS)
        status = gsl_eigen_symmv_sort(&values, &vectors, GSL_EIGEN_SORT_VAL_ASC);
    if (status != GSL_SUCCESS)
        return QCR_FAIL(QCR_FAILED, "the transmon's levels could not be found: %s",
                        gsl_strerror(status));
    for (int m = odd; m < levels; m += 2) {
        double *on_charge = self->amplitudes + (size_t)m * (2 * self->reach + 1) + self->reach;
        self->energy[m] = gsl_vector_get(&values, m / 2);
        for (int n = odd; n <= self->reach; n++) {
            on_charge[n] = gsl_matrix_get(&vectors, n - odd, m / 2) * (n ? M_SQRT1_2 : 1);
            on_charge[-n] = odd ? -on_charge[n] : on_charge[n];
        }
    }
    return QCR_OK;
}

static qcr_status diagonalise(qcr_pool *pool, const qcr_circuit_settings *settings, spectrum *self)
{
    const double ratio = settings->josephson_energy / settings->charging_energy;
    const int levels = (int)settings->levels;
    /* Far beyond the turning point of the highest level, in the oscillator and in the rotor. */
    self->reach = (int)ceil(pow(ratio / 8, 0.25) * (sqrt(2 * levels + 1) + 8)) + levels / 2 + 10;
    QCR_NEW(pool, self->energy, levels);
    QCR_NEW(pool, self->amplitudes, (size_t)levels * (2 * self->reach + 1));
    QCR_TRY(solve_parity(ratio, levels, 0, self));
    return solve_parity(ratio, levels, 1, self);
}

/* ⟨a|e^(-iαφ/2)|b⟩ over φ in (-π, π) is sinc(a - b + α/2), which `overlap` holds. */
static double matrix_element(const spectrum *self, const double *overlap, int from, int to)
{
    const size_t size = 2 * (size_t)self->reach + 1;
    double sum = 0;
    for (size_t a = 0; a < size; a++)
        for (size_t b = 0; b < size; b++)
            sum += self->amplitudes[to * size + a] * overlap[size + a - b] *
                   self->amplitudes[from * size + b];
    return sum;
}

static qcr_status init(qcr_pool *pool, const qcr_settings *all, qcr_circuit_request request,
                       qcr_circuit *self)
{
    (void)request;
    const qcr_circuit_settings *settings = &all->circuit;
    QCR_SCRATCH(scratch);
    spectrum levels;
    double *overlap;
    QCR_TRY(diagonalise(&scratch, settings, &levels));
    const int size = 2 * levels.reach + 1;
    *self = (qcr_circuit){.levels = (int)settings->levels, .order = (int)settings->levels - 1};
    QCR_NEW(&scratch, overlap, 2 * (size_t)size);
    QCR_NEW(pool, self->energy, self->levels);
    QCR_NEW(pool, self->squared, (size_t)self->levels * self->levels);
    for (int k = -size; k < size; k++)
        overlap[size + k] = gsl_sf_sinc(k + settings->capacitance_ratio / 2);
    for (int m = 0; m < self->levels; m++) {
        self->energy[m] = (levels.energy[m] - levels.energy[0]) * settings->charging_energy;
        for (int n = m; n < self->levels; n++)
            self->squared[m * self->levels + n - m] =
                pow(matrix_element(&levels, overlap, m, n), 2);
    }
    return QCR_OK;
}

static qcr_status complete(qcr_pool *pool, qcr_settings *settings, qcr_point *report)
{
    (void)pool, (void)report;
    QCR_SCRATCH(scratch);
    qcr_circuit_settings *circuit = &settings->circuit;
    spectrum levels;
    if (isnan(circuit->capacitance_ratio))
        return qcr_settings_missing(settings, "circuit.capacitance_ratio", "0.33");
    if (circuit->josephson_energy > 1e5 * circuit->charging_energy)
        return QCR_REFUSE(settings, "circuit.josephson_energy",
                          "it should be at most 1e5 times the charging energy");
    QCR_TRY(diagonalise(&scratch, circuit, &levels));
    circuit->frequency =
        (levels.energy[1] - levels.energy[0]) * circuit->charging_energy / QCR_PLANCK;
    return QCR_OK;
}

const qcr_circuit_kind qcr_transmon = {.complete = complete, .init = init};
