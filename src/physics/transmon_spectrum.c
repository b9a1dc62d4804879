/* The transmon is diagonalised in the charge basis (Koch and others, Phys. Rev. A 76, 042319).
 *
 * Even and odd states are found apart. High levels come in pairs of opposite parity that are
 * closer than rounding, and one matrix for both would mix them. */
#include "physics/transmon_spectrum.h"

#include <gsl/gsl_eigen.h>
#include <math.h>

#include "base/root.h"
#include "base/text.h"
#include "qcrsim/constants.h"

static const double least_ratio = 1e-2;
static const double largest_ratio = 1e5;

static void free_workspace(void *workspace)
{
    gsl_eigen_symmv_free(workspace);
}

/* In the basis |0⟩ and (|n⟩ ± |-n⟩)/√2. Levels alternate in parity, from an even ground state. */
static qcr_status solve_parity(double ratio, int levels, int odd, qcr_transmon_spectrum *self)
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

qcr_status qcr_transmon_diagonalise(qcr_pool *pool, double ratio, int levels,
                                    qcr_transmon_spectrum *self)
{
    /* Far beyond the turning point of the highest level, in the oscillator and in the rotor. */
    self->reach = (int)ceil(pow(ratio / 8, 0.25) * (sqrt(2 * levels + 1) + 8)) + levels / 2 + 10;
    QCR_NEW(pool, self->energy, levels);
    QCR_NEW(pool, self->amplitudes, (size_t)levels * (2 * self->reach + 1));
    QCR_TRY(solve_parity(ratio, levels, 0, self));
    return solve_parity(ratio, levels, 1, self);
}

/* The first two transitions, in units of E_C. */
static qcr_status find_transitions(double ratio, int levels, double transitions[2])
{
    QCR_SCRATCH(scratch);
    qcr_transmon_spectrum spectrum;
    QCR_TRY(qcr_transmon_diagonalise(&scratch, ratio, levels, &spectrum));
    transitions[0] = spectrum.energy[1] - spectrum.energy[0];
    transitions[1] = levels > 2 ? spectrum.energy[2] - spectrum.energy[1] : NAN;
    return QCR_OK;
}

/* The anharmonicity over the frequency rises from -1 to 0 with the ratio. */
static qcr_status excess_anharmonicity(void *wanted, double log_ratio, double *excess)
{
    double transitions[2];
    QCR_TRY(find_transitions(exp(log_ratio), 3, transitions));
    *excess = transitions[1] / transitions[0] - 1 - *(double *)wanted;
    return QCR_OK;
}

static qcr_status find_energies(const qcr_settings *settings, qcr_transmon_keys *keys)
{
    const qcr_short_text key = qcr_label("%s.anharmonicity", keys->section);
    double share = keys->anharmonicity / keys->frequency;
    if (share >= 0)
        return QCR_REFUSE(settings, key.text,
                          "that of a transmon is negative, as in -250 MHz; give another circuit as "
                          "`kind: listed`");
    const double guess = pow(1 - 1 / share, 2) / 8;
    const double ends[] = {log(least_ratio), log(fmin(4 * guess + 50, largest_ratio))};
    double excess[2];
    double log_ratio;
    double transitions[2];
    QCR_TRY(excess_anharmonicity(&share, ends[0], &excess[0]));
    QCR_TRY(excess_anharmonicity(&share, ends[1], &excess[1]));
    if (excess[0] * excess[1] > 0)
        return QCR_REFUSE(
            settings, key.text,
            "it is %.3g of the frequency; a transmon's is from -0.0012 to -0.99 of that", share);
    QCR_TRY(qcr_find_root(excess_anharmonicity, &share, ends, 1e-12, &log_ratio));
    QCR_TRY(find_transitions(exp(log_ratio), 3, transitions));
    keys->charging_energy = QCR_PLANCK * keys->frequency / transitions[0];
    keys->josephson_energy = exp(log_ratio) * keys->charging_energy;
    return QCR_OK;
}

static qcr_status find_frequencies(const qcr_settings *settings, qcr_transmon_keys *keys)
{
    const double ratio = keys->josephson_energy / keys->charging_energy;
    double transitions[2];
    if (ratio > largest_ratio)
        return QCR_REFUSE(settings, qcr_label("%s.josephson_energy", keys->section).text,
                          "it should be at most 1e5 times the charging energy");
    QCR_TRY(find_transitions(ratio, (int)keys->levels, transitions));
    keys->frequency = transitions[0] * keys->charging_energy / QCR_PLANCK;
    if (keys->levels < 3)
        QCR_TRY(find_transitions(ratio, 3, transitions));
    keys->anharmonicity = (transitions[1] - transitions[0]) * keys->charging_energy / QCR_PLANCK;
    return QCR_OK;
}

/* The levels below the top of the cosine. The well's phase-space area puts their number near
 * 0.9 √ratio. */
static qcr_status count_bound_levels(double ratio, double *count)
{
    QCR_SCRATCH(scratch);
    const int tried = (int)fmin(0.9 * sqrt(ratio) + 3, QCR_MAX_TRANSMON_LEVELS);
    qcr_transmon_spectrum spectrum;
    QCR_TRY(qcr_transmon_diagonalise(&scratch, ratio, tried, &spectrum));
    *count = 0;
    for (int m = 0; m < tried; m++)
        *count += spectrum.energy[m] < ratio;
    return QCR_OK;
}

qcr_status qcr_transmon_complete(qcr_settings *settings, qcr_transmon_keys keys, qcr_point *report)
{
    if (isnan(keys.josephson_energy))
        QCR_TRY(find_energies(settings, &keys));
    else
        QCR_TRY(find_frequencies(settings, &keys));
    const struct {
        const char *name;
        double value;
    } all[] = {{"frequency", keys.frequency},
               {"anharmonicity", keys.anharmonicity},
               {"josephson_energy", keys.josephson_energy},
               {"charging_energy", keys.charging_energy}};
    for (size_t i = 0; i < QCR_LENGTH(all); i++)
        QCR_TRY(qcr_settings_derive(settings, qcr_label("%s.%s", keys.section, all[i].name).text,
                                    all[i].value, report));
    double in_well = 0;
    if (!qcr_settings_given(settings, qcr_label("%s.levels", keys.section).text))
        QCR_TRY(count_bound_levels(keys.josephson_energy / keys.charging_energy, &in_well));
    settings->most_transmon_levels = fmax(keys.levels, in_well);
    return QCR_OK;
}
