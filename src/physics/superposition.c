#include "physics/superposition.h"

#include <math.h>

#include "base/search.h"
#include "base/work.h"
#include "physics/coherence.h"
#include "physics/device_space.h"

static const double exposure_tolerance = 1e-7; /* between knots, in the logarithm of the odds */
enum { DEEPEST = 50 };

typedef struct {
    qcr_pool *pool;
    qcr_unravelling *self;
    double *profiles, *low, *high;
    size_t exposure_count;
} builder;

/* The rate out of level 1 less that out of level 0, for each charge. */
static void rate_differences(const builder *build, qcr_instant when, double *differences)
{
    const qcr_unravelling *self = build->self;
    const qcr_network *network = self->network;
    network->drive->evaluate(network->drive, 0, when, 0, network->drive->profiles, build->profiles);
    for (size_t q = 0; q < self->pairs; q++)
        differences[q] = 0;
    for (const qcr_jump *jump = network->jumps; jump < network->jumps + network->jump_count; jump++)
        if (self->pair[jump->from] != QCR_NOWHERE)
            differences[self->pair[jump->from]] +=
                (qcr_level(network->states[jump->from]) > 0 ? 1 : -1) * jump->rate *
                build->profiles[jump->profile];
}

/* No rate that matters may change by much, or three samples could miss a peak between them. */
static bool is_gentle(const builder *build, double start, double end)
{
    const qcr_drive *drive = build->self->network->drive;
    drive->bound(drive, 0, start, end, build->low, build->high);
    for (size_t p = 0; p < drive->profiles; p++)
        if (build->high[p] > 4 * build->low[p] &&
            build->high[p] * (end - start) > exposure_tolerance)
            return false;
    return true;
}

static qcr_status add_knot(builder *build, double time, const double *before, const double *gained)
{
    qcr_unravelling *self = build->self;
    QCR_PUSH(build->pool, self->times, self->knots, time);
    for (size_t q = 0; q < self->pairs; q++) {
        const double so_far =
            self->knots > 1 ? self->exposures[build->exposure_count - self->pairs].integral : 0;
        QCR_PUSH(build->pool, self->exposures, build->exposure_count,
                 (struct qcr_exposure){before[q], before[q], so_far + gained[q]});
    }
    return QCR_OK;
}

/* Simpson's rule on ever smaller parts of a stretch without corners. */
static qcr_status integrate(builder *build, double start, double end, int depth)
{
    QCR_SCRATCH(scratch);
    const size_t pairs = build->self->pairs;
    const double length = end - start;
    double *samples;
    QCR_TRY(qcr_stop_check());
    QCR_NEW(&scratch, samples, 5 * pairs);
    for (size_t k = 0; k < 5; k++)
        rate_differences(build, (qcr_instant){start, length * (double)k / 4}, samples + k * pairs);
    bool converged = is_gentle(build, start, end);
    for (size_t q = 0; q < pairs; q++) {
        const double *f = samples + q;
        const double coarse = length * (f[0] + 4 * f[2 * pairs] + f[4 * pairs]) / 6;
        const double left = length * (f[0] + 4 * f[pairs] + f[2 * pairs]) / 12;
        const double fine = left + length * (f[2 * pairs] + 4 * f[3 * pairs] + f[4 * pairs]) / 12;
        const double interpolated = fine / 2 + length * (f[0] - f[4 * pairs]) / 8;
        converged &= fabs(fine - coarse) + fabs(interpolated - left) <=
                     exposure_tolerance + 1e-12 * fabs(fine);
        build->self->exposures[build->exposure_count - pairs + q].after = f[0];
        samples[q] = fine;
    }
    const double middle = start + length / 2;
    if (converged || depth == DEEPEST || middle <= start || middle >= end)
        return add_knot(build, end, samples + 4 * pairs, samples);
    QCR_TRY(integrate(build, start, middle, depth + 1));
    return integrate(build, middle, end, depth + 1);
}

static qcr_status pair_states(qcr_pool *pool, qcr_unravelling *self)
{
    QCR_SCRATCH(scratch);
    const qcr_network *network = self->network;
    uint32_t *twin;
    QCR_TRY(qcr_network_twins(&scratch, network, &twin));
    QCR_COPY(pool, self->pair, twin, network->state_count);
    QCR_NEW(pool, self->log_odds, network->jump_count);
    for (size_t s = 0; s < network->state_count; s++)
        if (qcr_level(network->states[s]) == 0)
            self->pair[s] = self->pair[twin[s]] = (uint32_t)self->pairs++;
    for (size_t j = 0; j < network->jump_count; j++) {
        const qcr_jump *jump = &network->jumps[j];
        const qcr_jump *same = twin[jump->from] == QCR_NOWHERE
                                   ? NULL
                                   : qcr_network_same_jump(network, twin[jump->from], jump);
        self->log_odds[j] = same ? (qcr_level(network->states[jump->from]) > 0 ? 1 : -1) *
                                       log(jump->rate / same->rate)
                                 : NAN;
    }
    return QCR_OK;
}

qcr_status qcr_unravelling_init(qcr_pool *pool, const qcr_network *network, double duration,
                                qcr_unravelling *self)
{
    QCR_SCRATCH(scratch);
    const qcr_drive *drive = network->drive;
    builder build = {pool, self};
    double *zeros;
    *self = (qcr_unravelling){network};
    QCR_TRY(pair_states(pool, self));
    QCR_NEW(&scratch, build.profiles, drive->profiles);
    QCR_NEW(&scratch, build.low, drive->profiles);
    QCR_NEW(&scratch, build.high, drive->profiles);
    QCR_NEW(&scratch, zeros, self->pairs);
    QCR_TRY(add_knot(&build, 0, zeros, zeros));
    for (size_t k = qcr_drive_corners_passed(drive, 0); self->times[self->knots - 1] < duration;
         k++)
        QCR_TRY(integrate(&build, self->times[self->knots - 1],
                          k < drive->corner_count ? fmin(drive->corners[k], duration) : duration,
                          0));
    return QCR_OK;
}

/* Hermite's cubic between two knots. */
static double exposure(const qcr_unravelling *self, uint32_t state, double time)
{
    const size_t knot = qcr_count_up_to(self->times + 1, self->knots - 2, time);
    const struct qcr_exposure *left = &self->exposures[knot * self->pairs + self->pair[state]];
    const struct qcr_exposure *right = left + self->pairs;
    const double length = self->times[knot + 1] - self->times[knot];
    const double x = (time - self->times[knot]) / length;
    const double rise = right->integral - left->integral;
    return left->integral + x * rise +
           x * (1 - x) *
               ((1 - x) * (length * left->after - rise) - x * (length * right->before - rise));
}

void qcr_superposition_jump(const qcr_unravelling *unravelling, qcr_superposition *self,
                            double time, uint32_t jump)
{
    const qcr_jump *taken = &unravelling->network->jumps[jump];
    const unsigned kind = qcr_jump_channel(unravelling->network, taken)->kind;
    if (kind == QCR_DEPHASING) {
        self->sign = -self->sign;
    } else if (kind != QCR_ELASTIC || isnan(unravelling->log_odds[jump])) {
        self->sign = 0;
    } else if (self->sign != 0) {
        self->log_odds += unravelling->log_odds[jump] + exposure(unravelling, taken->to, time) -
                          exposure(unravelling, taken->from, time);
        self->state = taken->to;
    }
}

double qcr_superposition_coherence(const qcr_unravelling *unravelling,
                                   const qcr_superposition *self, double time)
{
    return self->sign == 0
               ? 0
               : self->sign / cosh((self->log_odds - exposure(unravelling, self->state, time)) / 2);
}
