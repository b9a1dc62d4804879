/* Gauss–Legendre quadrature on a graded mesh (Davis and Rabinowitz, Methods of Numerical
 * Integration, section 2.12).
 *
 * The integrand is analytic but for four features: the two edges of the gap and the two Fermi
 * edges, each of which has a singularity at a known distance from the real axis. Panels start that
 * wide at each feature and grow fourfold, so every one keeps the same clearance from all the
 * singularities, and a fixed rule converges equally fast on each. */
#include "physics/tunnel_integrals.h"

#include <gsl/gsl_integration.h>
#include <math.h>
#include <stdlib.h>

#include "base/search.h"

enum { NODES = 14, FEATURES = 4, GROWTH = 4 };
enum { THERMAL_REACH = 40 }; /* in kT: beyond, a Fermi function is below 5e-18 */

typedef struct {
    double place;
    double blur; /* about the distance of its singularity; 0 for a sharp step, which has none */
} feature;

typedef struct {
    qcr_lead lead;
    double energy;
    feature features[FEATURES]; /* ascending */
    const gsl_integration_glfixed_table *rule;
    double *sums;
} quadrature;

/* The place is a feature's plus an offset, so that it keeps its digits near that feature. */
static void add_node(const quadrature *self, double feature_place, double offset, double weight)
{
    const double temperature = self->lead.temperature;
    const double place = feature_place + offset;
    const double past_gap =
        place > 0 ? (feature_place - 1) + offset : (-feature_place - 1) - offset;
    const double x = (feature_place - self->energy) + offset;
    const double vacancy = qcr_vacancy(self->lead.own_temperature, place);
    const double states =
        weight * vacancy * qcr_density_near_gap(self->lead, fabs(place), past_gap);
    const double tail = temperature > 0 ? exp(-fabs(x) / temperature) : 0;
    const double smaller = tail / (1 + tail); /* of f_N and 1 - f_N */
    const double rounding = temperature * log1p(tail);
    self->sums[QCR_RATE_INTEGRAL] += states * (x > 0 ? smaller : 1 - smaller);
    if (temperature > 0)
        self->sums[QCR_SLOPE_INTEGRAL] += states * smaller * (1 - smaller) / temperature;
    self->sums[QCR_HEAT_TAKEN] += states * (rounding + fabs(x) * smaller);
    self->sums[QCR_HEAT_LEFT] += states * (rounding + fmax(-x, 0));
}

/* From a feature over a `length`, which is negative for the side below it. */
static void add_side(const quadrature *self, const feature *from, double length)
{
    double end = fabs(length);
    for (const feature *other = self->features; other < self->features + FEATURES; other++)
        if (other->blur > 0)
            end = fmin(end, hypot(other->place - from->place, other->blur));
    for (double start = 0; start < fabs(length);) {
        for (size_t i = 0; i < NODES; i++) {
            double distance;
            double weight;
            gsl_integration_glfixed_point(start, end, i, &distance, &weight, self->rule);
            add_node(self, from->place, copysign(distance, length), weight);
        }
        start = end;
        end = fmin(GROWTH * end, fabs(length));
    }
}

/* Outside, the lead has no vacancy or the electrode no electron. Both Fermi edges lie inside. */
static void add_range(const quadrature *self, double low, double high)
{
    const feature *first = self->features;
    const feature *last = self->features + FEATURES - 1;
    while (first->place < low)
        first++;
    while (last->place > high)
        last--;
    add_side(self, first, low - first->place);
    for (const feature *own = first; own < last; own++) {
        const double half = (own[1].place - own->place) / 2;
        add_side(self, own, half);
        add_side(self, own + 1, -half);
    }
    add_side(self, last, high - last->place);
}

void qcr_tunnel_integrals(qcr_lead lead, double energy, double integrals[QCR_INTEGRALS])
{
    gsl_integration_glfixed_table *rule = gsl_integration_glfixed_table_alloc(NODES);
    quadrature self = {.lead = lead,
                       .energy = energy,
                       .features = {{-1, lead.dynes},
                                    {0, 2 * lead.own_temperature},
                                    {1, lead.dynes},
                                    {energy, 2 * lead.temperature}},
                       .rule = rule,
                       .sums = integrals};
    for (size_t k = 0; k < QCR_INTEGRALS; k++)
        integrals[k] = rule ? 0 : NAN;
    if (!rule)
        return;
    qsort(self.features, FEATURES, sizeof *self.features, qcr_by_value);

    /* The states beyond a gap edge may be 1/γ times as dense as those before it, and so matter from
     * that much further away. */
    const double reach = THERMAL_REACH - log(lead.dynes);
    add_range(&self, fmin(energy, 0) - reach * lead.own_temperature,
              fmax(energy, 0) + reach * lead.temperature);
    gsl_integration_glfixed_table_free(rule);
    if (lead.temperature == 0)
        integrals[QCR_SLOPE_INTEGRAL] =
            qcr_density_of_states(lead, energy) * qcr_vacancy(lead.own_temperature, energy);
}
