/* In second order, level m moves by -Σ_n M²_mn PV ∫ g(E)/(E - E_m + E_n) dE, where g is what the
 * bias adds to the rate of an electron that gains E (appendix B of the paper).
 *
 * All the poles share one integral. Each has its own value of g taken out of the integrand, and
 * given back in closed form. Energies are in units of the gap, and rates of the unit rate. */
#include "theory/frequency_shift.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_integration.h>
#include <math.h>
#include <stdlib.h>

#include "base/search.h"
#include "base/sizes.h"
#include "physics/circuit.h"

static const double rate_error = 1e-11;
static const double least_weight = 1e-9; /* of a pole, beside the largest */
/* Breaks that are nearer than this differ by rounding, and no rule could integrate between them. */
static const double least_interval = 1e-9;
enum { INTERVALS = 4000 };

typedef struct {
    double energy, weight;
    double added; /* g there */
} pole;

typedef struct {
    const qcr_operating_point *point;
    pole *poles;
    double *breaks; /* where the integrand has an edge, ascending */
    size_t pole_count, break_count;
} principal_value;

/* The cost of a passage from the whole charge that is nearest to the offset charge. */
static double cost_of(const qcr_operating_point *point, const qcr_passage *way)
{
    if (way->charge == 0)
        return 0;
    const double charge = floor(point->settings->refrigerator.offset_charge + 0.5);
    return qcr_passage_cost(point->refrigerator, way, (int)charge);
}

static double added_rate(const qcr_operating_point *point, double energy)
{
    const qcr_refrigerator *metal = point->refrigerator;
    double sum = 0;
    for (const qcr_passage *way = metal->passages; way < metal->passages + metal->passage_count;
         way++) {
        const double gain = energy * metal->gap - cost_of(point, way);
        const double driven =
            qcr_sidebands_rate(&point->sidebands, metal, gain + way->polarity * point->signed_bias);
        sum += way->weight * (driven - metal->rate(metal, gain));
    }
    return sum / metal->unit_rate;
}

static double integrand(double energy, void *context)
{
    const principal_value *self = context;
    const double added = added_rate(self->point, energy);
    double sum = 0;
    for (const pole *at = self->poles; at < self->poles + self->pole_count; at++)
        if (energy != at->energy)
            sum += at->weight * (added - at->added) / (energy - at->energy);
    return sum;
}

/* The shift of level 0 counts up, and that of level 1 down. */
static qcr_status list_poles(qcr_pool *pool, principal_value *self)
{
    const qcr_settings *settings = self->point->settings;
    const double zeta = fmax(settings->circuit.zeta, 0);
    const qcr_circuit_request request = {.levels = (int)(10 + zeta + 8 * sqrt(zeta)),
                                         .negligible = least_weight};
    qcr_circuit circuit;
    QCR_TRY(qcr_circuit_init(pool, settings, request, &circuit));
    for (int from = 0; from <= 1; from++) {
        for (int to = 0; to < circuit.levels; to++) {
            pole next = {.energy = qcr_circuit_released(&circuit, from, to) /
                                   self->point->refrigerator->gap,
                         .weight = (1 - 2 * from) * qcr_circuit_squared(&circuit, from, to)};
            if (next.weight == 0)
                continue;
            next.added = added_rate(self->point, next.energy);
            QCR_PUSH(pool, self->poles, self->pole_count, next);
        }
    }
    return QCR_OK;
}

/* The rate sets in at the gap, and its leakage at 0. Far out g falls as 1/E³, so less than 1e-6 of
 * the integral lies beyond the outermost breaks. */
static qcr_status list_breaks(qcr_pool *pool, principal_value *self)
{
    static const double outer[] = {-100, -10, -2, 2, 10, 100};
    const qcr_operating_point *point = self->point;
    const qcr_refrigerator *metal = point->refrigerator;
    double reach = 1;
    for (const qcr_passage *way = metal->passages; way < metal->passages + metal->passage_count;
         way++) {
        for (int biased = 0; biased <= 1; biased++) {
            const double onset =
                (cost_of(point, way) - biased * way->polarity * point->signed_bias) / metal->gap;
            QCR_PUSH(pool, self->breaks, self->break_count, onset);
            QCR_PUSH(pool, self->breaks, self->break_count, onset + 1);
            reach = fmax(reach, fabs(onset) + 1);
        }
    }
    for (size_t p = 0; p < self->pole_count; p++)
        reach = fmax(reach, fabs(self->poles[p].energy));
    reach += 10 * fmax(metal->lead.temperature, metal->lead.own_temperature) +
             point->sidebands.reach * point->sidebands.quantum / metal->gap;
    for (size_t k = 0; k < QCR_LENGTH(outer); k++)
        QCR_PUSH(pool, self->breaks, self->break_count, outer[k] * reach);
    const size_t distinct = qcr_sort_distinct(self->breaks, self->break_count);
    self->break_count = 1;
    for (size_t k = 1; k < distinct; k++)
        if (self->breaks[k] - self->breaks[self->break_count - 1] > least_interval)
            self->breaks[self->break_count++] = self->breaks[k];
    return QCR_OK;
}

static void free_workspace(void *workspace)
{
    gsl_integration_workspace_free(workspace);
}

qcr_status qcr_frequency_shift(const qcr_operating_point *point, qcr_exact *shift)
{
    QCR_SCRATCH(scratch);
    principal_value self = {.point = point};
    *shift = qcr_exactly(0);
    if (point->bias == 0 && point->sidebands.reach == 0)
        return QCR_OK;
    QCR_TRY(list_poles(&scratch, &self));
    QCR_TRY(list_breaks(&scratch, &self));
    gsl_integration_workspace *workspace = gsl_integration_workspace_alloc(INTERVALS);
    QCR_TRY(qcr_pool_adopt(&scratch, workspace, free_workspace));

    const double low = self.breaks[0];
    const double high = self.breaks[self.break_count - 1];
    double sum = 0;
    double size = 0; /* of the weights, of which the two elastic ones nearly cancel */
    double elastic = 0;
    for (const pole *at = self.poles; at < self.poles + self.pole_count; at++) {
        sum += at->weight * at->added * log((high - at->energy) / (at->energy - low));
        if (at->energy == 0)
            elastic += at->weight;
        else
            size += fabs(at->weight);
    }
    size += fabs(elastic);

    const double noise = rate_error * size;
    double integral;
    double error;
    const int status =
        gsl_integration_qagp(&(gsl_function){integrand, &self}, self.breaks, self.break_count,
                             noise, 1e-7, INTERVALS, workspace, &integral, &error);
    sum += integral;
    const bool has_estimate =
        status == GSL_SUCCESS || status == GSL_EROUND || status == GSL_EMAXITER;
    if (!has_estimate)
        return QCR_FAIL(QCR_FAILED, "the integral of frequency_shift failed: %s",
                        gsl_strerror(status));
    *shift = qcr_exact_scaled((qcr_exact){.value = sum, .error = error + noise},
                              point->refrigerator->unit_rate / (4 * M_PI * M_PI));
    return QCR_OK;
}
