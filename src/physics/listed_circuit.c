/* Any circuit, by the levels and the matrix elements that the scenario lists. */
#include <math.h>

#include "physics/circuit.h"
#include "qcrsim/constants.h"

enum { MOST_LEVELS = 200 };
/* What rounding to three or four digits may do to numbers that are pasted in. */
static const double rounding = 1e-3;

static double entry(qcr_numbers matrix, size_t row, size_t column)
{
    return matrix.values[row * matrix.columns + column];
}

static qcr_status check_matrix(const qcr_settings *settings, const char *key, qcr_numbers matrix)
{
    const size_t levels = settings->circuit.energies.columns;
    if (matrix.rows != levels || matrix.columns != levels)
        return QCR_REFUSE(settings, key, "it is %zu by %zu, and there are %zu energies",
                          matrix.rows, matrix.columns, levels);
    for (size_t m = 0; m < levels; m++) {
        for (size_t n = 0; n < m; n++) {
            const double there = entry(matrix, n, m);
            const double back = entry(matrix, m, n);
            if (fabs(there - back) > rounding * fmax(there, back) + 1e-15)
                return QCR_REFUSE(
                    settings, key,
                    "it should be symmetric, but has %g from level %zu to %zu and %g back", there,
                    n, m, back);
        }
    }
    return QCR_OK;
}

/* An electron must leave the circuit in some level. */
static qcr_status check_sums(const qcr_settings *settings)
{
    const qcr_numbers matrix = settings->circuit.elements_squared;
    for (size_t m = 0; m < matrix.rows; m++) {
        double sum = 0;
        for (size_t n = 0; n < matrix.columns; n++)
            sum += entry(matrix, m, n);
        if (sum > 1 + rounding)
            return QCR_REFUSE(
                settings, "circuit.elements_squared",
                "the row of level %zu adds up to %g; probabilities add up to 1 at most", m, sum);
    }
    return QCR_OK;
}

static qcr_status complete(qcr_pool *pool, qcr_settings *settings, qcr_point *report)
{
    (void)pool;
    qcr_circuit_settings *circuit = &settings->circuit;
    const double *energies = circuit->energies.values;
    const size_t levels = circuit->energies.columns;
    if (levels < 2 || levels > MOST_LEVELS)
        return QCR_REFUSE(settings, "circuit.energies", "it should list from 2 to %d levels",
                          MOST_LEVELS);
    for (size_t m = 1; m < levels; m++)
        if (energies[m] <= energies[m - 1])
            return QCR_REFUSE(settings, "circuit.energies",
                              "they should ascend, but level %zu is not above level %zu", m, m - 1);
    QCR_TRY(check_matrix(settings, "circuit.elements_squared", circuit->elements_squared));
    QCR_TRY(check_sums(settings));
    if (circuit->line_elements_squared.rows > 0)
        QCR_TRY(check_matrix(settings, "circuit.line_elements_squared",
                             circuit->line_elements_squared));
    circuit->levels = (double)levels;
    return qcr_settings_derive(settings, "circuit.frequency",
                               (energies[1] - energies[0]) / QCR_PLANCK, report);
}

static qcr_status copy_elements(qcr_pool *pool, qcr_numbers matrix, qcr_elements *elements)
{
    const int levels = (int)matrix.rows;
    QCR_TRY(qcr_elements_alloc(pool, levels, levels - 1, elements));
    for (int m = 0; m < levels; m++)
        for (int n = m; n < levels; n++)
            *qcr_element(*elements, m, n) = (entry(matrix, m, n) + entry(matrix, n, m)) / 2;
    return QCR_OK;
}

static qcr_status init(qcr_pool *pool, const qcr_settings *settings, qcr_circuit_request request,
                       qcr_circuit *self)
{
    (void)request;
    const qcr_circuit_settings *circuit = &settings->circuit;
    *self = (qcr_circuit){.levels = (int)circuit->levels,
                          .line_rate = settings->environment.decay_rate};
    QCR_NEW(pool, self->energy, self->levels);
    for (int m = 0; m < self->levels; m++)
        self->energy[m] = circuit->energies.values[m] - circuit->energies.values[0];
    if (circuit->line_elements_squared.rows > 0)
        QCR_TRY(copy_elements(pool, circuit->line_elements_squared, &self->line));
    return copy_elements(pool, circuit->elements_squared, &self->tunnelling);
}

const qcr_circuit_kind qcr_listed_circuit = {.complete = complete, .init = init};
