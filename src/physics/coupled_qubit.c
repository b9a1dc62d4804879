/* A transmon behind the resonator: H = Σ E_j |j⟩⟨j| + hf a†a + hg (c†a + c a†), where c lowers the
 * transmon with the elements of its charge (Blais and others, Rev. Mod. Phys. 93, 025005).
 *
 * H keeps the number of excitations, photons + j, so it falls into small blocks and no truncation
 * touches its eigenstates. Within a block, the k-th of these dressed states in energy takes the
 * label of the k-th bare one. Levels of one block never cross, so a label follows its branch up the
 * ladder. The junctions displace the resonator, and each of the two has its own line. */
#include <gsl/gsl_eigen.h>
#include <math.h>

#include "physics/circuit.h"
#include "physics/displacement.h"
#include "physics/transmon_spectrum.h"
#include "qcrsim/constants.h"

enum { MOST_SUBLEVELS = QCR_MAX_TRANSMON_LEVELS };

typedef struct {
    const qcr_settings *settings;
    int sublevels, photon_levels;
    double qubit_energy[MOST_SUBLEVELS]; /* Hz */
    double lowering[MOST_SUBLEVELS];     /* ⟨j - 1|c|j⟩ */
    double *amplitudes; /* of the dressed level m on the bare qubit level j, at [m sublevels + j] */
} dressing;

static int excitations(const dressing *self, int level)
{
    return level / self->sublevels + level % self->sublevels;
}

static qcr_status find_bare_qubit(dressing *self)
{
    QCR_SCRATCH(scratch);
    const double charging = self->settings->coupled_qubit.charging_energy;
    qcr_transmon_spectrum spectrum;
    assert(self->sublevels <= MOST_SUBLEVELS);
    QCR_TRY(qcr_transmon_diagonalise(&scratch,
                                     self->settings->coupled_qubit.josephson_energy / charging,
                                     self->sublevels, &spectrum));
    const int size = 2 * spectrum.reach + 1;
    double charge[MOST_SUBLEVELS] = {0};
    for (int j = 1; j < self->sublevels; j++) {
        const double *upper = spectrum.amplitudes + (size_t)j * size;
        for (int n = 0; n < size; n++)
            charge[j] += upper[n - size] * (n - spectrum.reach) * upper[n];
        self->qubit_energy[j] = (spectrum.energy[j] - spectrum.energy[0]) * charging / QCR_PLANCK;
        self->lowering[j] = fabs(charge[j] / charge[1]);
    }
    return QCR_OK;
}

/* Of two equal values, the first is the lower. */
static size_t rank_of(const double *values, size_t count, size_t own)
{
    size_t rank = 0;
    for (size_t other = 0; other < count; other++)
        rank += values[other] < values[own] || (values[other] == values[own] && other < own);
    return rank;
}

static void label_by_energy(const double *bare, const gsl_vector *dressed, size_t *column_of)
{
    size_t column_of_rank[MOST_SUBLEVELS] = {0};
    for (size_t k = 0; k < dressed->size; k++)
        column_of_rank[rank_of(dressed->data, dressed->size, k)] = k;
    for (size_t j = 0; j < dressed->size; j++)
        column_of[j] = column_of_rank[rank_of(bare, dressed->size, j)];
}

/* The rule of old runs: the largest overlap first. It leaves a branch at some tens of photons. */
static void label_by_overlap(const gsl_matrix *vectors, size_t *column_of)
{
    bool row_taken[MOST_SUBLEVELS] = {0};
    bool column_taken[MOST_SUBLEVELS] = {0};
    for (size_t round = 0; round < vectors->size1; round++) {
        size_t best[2] = {0};
        double largest = -1;
        for (size_t j = 0; j < vectors->size1; j++) {
            for (size_t k = 0; k < vectors->size1; k++) {
                if (row_taken[j] || column_taken[k] ||
                    fabs(gsl_matrix_get(vectors, j, k)) <= largest)
                    continue;
                largest = fabs(gsl_matrix_get(vectors, j, k));
                best[0] = j;
                best[1] = k;
            }
        }
        row_taken[best[0]] = column_taken[best[1]] = true;
        column_of[best[0]] = best[1];
    }
}

static void free_workspace(void *workspace)
{
    gsl_eigen_symmv_free(workspace);
}

/* The block of `total` excitations, less the energy of as many photons. */
static qcr_status dress_block(const dressing *self, int total, double *energy)
{
    QCR_SCRATCH(scratch);
    const double frequency = self->settings->circuit.frequency;
    const int size = total < self->sublevels ? total + 1 : self->sublevels;
    double *cells;
    double bare[MOST_SUBLEVELS] = {0};
    size_t column_of[MOST_SUBLEVELS] = {0};
    QCR_NEW(&scratch, cells, (2 * (size_t)size + 1) * size);
    gsl_matrix hamiltonian = gsl_matrix_view_array(cells, size, size).matrix;
    gsl_matrix vectors = gsl_matrix_view_array(cells + (size_t)size * size, size, size).matrix;
    gsl_vector values = gsl_vector_view_array(cells + 2 * (size_t)size * size, size).vector;
    for (int j = 0; j < size; j++) {
        bare[j] = self->qubit_energy[j] - j * frequency;
        gsl_matrix_set(&hamiltonian, j, j, bare[j]);
        if (j > 0)
            gsl_matrix_set(&hamiltonian, j, j - 1,
                           self->settings->coupled_qubit.coupling * self->lowering[j] *
                               sqrt(total - j + 1));
    }
    gsl_eigen_symmv_workspace *workspace = gsl_eigen_symmv_alloc(size);
    QCR_TRY(qcr_pool_adopt(&scratch, workspace, free_workspace));
    const int status = gsl_eigen_symmv(&hamiltonian, &values, &vectors, workspace);
    if (status != GSL_SUCCESS)
        return QCR_FAIL(QCR_FAILED, "the dressed levels could not be found: %s",
                        gsl_strerror(status));

    if (self->settings->has_older_model)
        label_by_overlap(&vectors, column_of);
    else
        label_by_energy(bare, &values, column_of);
    for (int label = 0; label < size; label++) {
        const int level = (total - label) * self->sublevels + label;
        if (total - label >= self->photon_levels)
            continue;
        energy[level] =
            QCR_PLANCK * (total * frequency + gsl_vector_get(&values, column_of[label]));
        for (int j = 0; j < size; j++)
            self->amplitudes[level * self->sublevels + j] =
                gsl_matrix_get(&vectors, j, column_of[label]);
    }
    return QCR_OK;
}

/* ⟨upper|D|lower⟩ for two levels, of which `upper` has d more excitations. `displaced` holds the
 * bare ⟨n + d|D|n⟩. */
static double displacement_between(const dressing *self, const double *displaced, int upper,
                                   int lower)
{
    const int total = excitations(self, lower);
    double sum = 0;
    for (int j = 0; j < self->sublevels && j <= total; j++)
        sum += self->amplitudes[upper * self->sublevels + j] * displaced[total - j] *
               self->amplitudes[lower * self->sublevels + j];
    return sum;
}

/* The rate at which the two cold lines take one excitation. */
static double loss_between(const dressing *self, int upper, int lower)
{
    const double *from = self->amplitudes + (size_t)upper * self->sublevels;
    const double *to = self->amplitudes + (size_t)lower * self->sublevels;
    const double t1 = self->settings->coupled_qubit.t1;
    const int total = excitations(self, upper);
    double of_photon = 0;
    double of_qubit = 0;
    for (int j = 0; j < self->sublevels && j <= total; j++) {
        of_photon += to[j] * sqrt(total - j) * from[j];
        if (j > 0)
            of_qubit += to[j - 1] * sqrt(j) * from[j];
    }
    return self->settings->environment.decay_rate * of_photon * of_photon +
           (isnan(t1) ? 0 : of_qubit * of_qubit / t1);
}

/* Fills in the elements between all pairs of levels that are d excitations apart. */
static qcr_status connect(const dressing *self, int d, double cutoff, qcr_circuit *circuit)
{
    QCR_SCRATCH(scratch);
    const int most_photons = self->photon_levels + self->sublevels;
    double *displaced;
    QCR_NEW(&scratch, displaced, most_photons);
    qcr_displacement(self->settings->circuit.zeta, d, most_photons, 1, displaced);
    for (int lower = 0; lower < circuit->levels; lower++) {
        for (int j = 0; j < self->sublevels; j++) {
            const int photons = excitations(self, lower) + d - j;
            const int upper = photons * self->sublevels + j;
            if (photons < 0 || photons >= self->photon_levels)
                continue;
            const double squared = pow(displacement_between(self, displaced, upper, lower), 2);
            if (squared >= cutoff)
                *qcr_element(circuit->tunnelling, upper, lower) = squared;
            if (d == 1)
                *qcr_element(circuit->line, upper, lower) = loss_between(self, upper, lower);
        }
    }
    return QCR_OK;
}

/* How far apart the numbers of two levels can be, if they are d excitations apart. */
static int reach_of(const dressing *self, int d)
{
    return d * self->sublevels + (self->sublevels - 1) * (self->sublevels - 1);
}

static qcr_status init(qcr_pool *pool, const qcr_settings *settings, qcr_circuit_request request,
                       qcr_circuit *self)
{
    QCR_SCRATCH(scratch);
    dressing dressed = {.settings = settings,
                        .sublevels = (int)settings->coupled_qubit.levels,
                        .photon_levels = request.levels};
    const int most_excitations = dressed.photon_levels + dressed.sublevels - 2;
    const double cutoff = request.negligible * fmin(settings->circuit.zeta, 1);
    const int order =
        (int)fmin(settings->circuit.max_photon_exchange,
                  qcr_displacement_order(settings->circuit.zeta, most_excitations, cutoff));
    *self = (qcr_circuit){.levels = dressed.photon_levels * dressed.sublevels,
                          .sublevels = dressed.sublevels,
                          .is_endless = true,
                          .line_rate = 1};
    QCR_TRY(qcr_elements_alloc(pool, self->levels, reach_of(&dressed, order), &self->tunnelling));
    QCR_TRY(qcr_elements_alloc(pool, self->levels, reach_of(&dressed, 1), &self->line));
    QCR_NEW(pool, self->energy, self->levels);
    QCR_NEW(&scratch, dressed.amplitudes, (size_t)self->levels * dressed.sublevels);
    QCR_TRY(find_bare_qubit(&dressed));
    for (int total = 0; total <= most_excitations; total++)
        QCR_TRY(dress_block(&dressed, total, self->energy));
    for (int d = 0; d <= order || d <= 1; d++)
        QCR_TRY(connect(&dressed, d, d <= order ? cutoff : INFINITY, self));
    return QCR_OK;
}

static qcr_status complete(qcr_pool *pool, qcr_settings *settings, qcr_point *report)
{
    const qcr_transmon_keys keys = {.section = "coupled_qubit",
                                    .frequency = settings->coupled_qubit.frequency,
                                    .anharmonicity = settings->coupled_qubit.anharmonicity,
                                    .josephson_energy = settings->coupled_qubit.josephson_energy,
                                    .charging_energy = settings->coupled_qubit.charging_energy,
                                    .levels = settings->coupled_qubit.levels};
    QCR_TRY(qcr_resonator.complete(pool, settings, report));
    QCR_TRY(qcr_transmon_complete(settings, keys, report));

    const double lowest = fmin(settings->circuit.frequency, settings->coupled_qubit.frequency);
    if (settings->coupled_qubit.coupling > lowest / 2)
        return QCR_REFUSE(
            settings, "coupled_qubit.coupling",
            "it should be far below both frequencies, or the rotating-wave approximation fails");
    return QCR_OK;
}

const qcr_circuit_kind qcr_coupled_qubit = {.complete = complete, .init = init};
