/* The profiles integrated over a time step, by Gauss's rule of five points between each two
 * corners. A rate changes by a factor e at most for each kT, and a filter by one for each time
 * constant, so within the limit on their change the rule is right to 1e-10. */
#include <assert.h>
#include <math.h>

#include "physics/bias.h"

enum { POINTS = 5 };

static const double places[POINTS] = {-0.453089922969332, -0.2692346550528415, 0,
                                      0.2692346550528415, 0.453089922969332};
static const double weights[POINTS] = {0.11846344252809454, 0.23931433524968324,
                                       0.28444444444444444, 0.23931433524968324,
                                       0.11846344252809454};

/* Lays the rule over the piece of a step between two shares of its length. Returns about the most
 * by which the logarithm of a profile can change there. */
static double lay_nodes(const qcr_bias *self, qcr_instant start, double length, double from,
                        double to, qcr_bias_node nodes[POINTS])
{
    const double share = to - from;
    const double middle = (from + to) / 2 - 0.5;
    double variation = 0;
    for (size_t i = 0; i < POINTS; i++) {
        const double place = middle + share * places[i];
        const qcr_instant when = {start.origin, start.offset + (0.5 + place) * length};
        nodes[i] = (qcr_bias_node){.volts = qcr_waveform_at(&self->bias, when),
                                   .weights = {share * weights[i], share * weights[i] * place}};
        variation += i > 0 ? fabs(nodes[i].volts - nodes[i - 1].volts) / (-2 * places[0]) : 0;
    }
    return variation / self->thermal +
           (self->bias.filtered ? share * length / self->bias.time_constant : 0);
}

double qcr_bias_integrate(const qcr_drive *drive, qcr_instant start, double length,
                          const double *corners, size_t corner_count, double *moments)
{
    const qcr_bias *self = (const qcr_bias *)drive;
    qcr_bias_node nodes[(QCR_MOST_SPANNED_CORNERS + 1) * POINTS];
    double change = 0;
    double from = 0;
    double least = INFINITY;
    double most = -INFINITY;
    assert(corner_count <= QCR_MOST_SPANNED_CORNERS);
    for (size_t k = 0; k <= corner_count; k++) {
        const double to =
            k < corner_count ? ((corners[k] - start.origin) - start.offset) / length : 1;
        qcr_bias_node *piece = nodes + k * POINTS;
        change = fmax(change, lay_nodes(self, start, length, from, to, piece));
        for (size_t i = 0; i < POINTS && corner_count > 0; i++) {
            least = piece[i].volts < least ? piece[i].volts : least;
            most = piece[i].volts > most ? piece[i].volts : most;
        }
        change = fmax(change, (most - least) / self->thermal);
        if (change > QCR_MOST_INTEGRATED_CHANGE)
            return change;
        from = to;
    }
    if (!qcr_bias_table_sums(self->table, nodes, (corner_count + 1) * POINTS, moments))
        return INFINITY;
    moments[0] = 1;
    moments[drive->profiles] = 0;
    return change;
}
