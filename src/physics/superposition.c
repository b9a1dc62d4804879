/* The difference of the two levels' rates is integrated by Simpson's rule on an adaptive partition,
 * and interpolated between its knots by Hermite's cubic. */
#include "physics/superposition.h"

#include <math.h>

#include "base/search.h"
#include "network/partition.h"
#include "physics/coherence.h"
#include "physics/device_space.h"

static const double exposure_tolerance = 1e-7; /* between knots, in the logarithm of the odds */
enum { DEEPEST = 80, SAMPLES = 5 };

typedef struct {
    qcr_unravelling *self;
    double *profiles, *low, *high;
    double *samples; /* at evenly spaced times of a stretch: [sample pairs + pair] */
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

static void sample_stretch(const builder *build, double start, double end)
{
    for (size_t k = 0; k < SAMPLES; k++)
        rate_differences(build, (qcr_instant){start, (end - start) * (double)k / (SAMPLES - 1)},
                         build->samples + k * build->self->pairs);
}

/* The integral over a stretch that has been sampled. Its error includes that of the interpolation
 * to the middle. */
static double simpson(const builder *build, size_t pair, double length, double *error)
{
    double f[SAMPLES];
    for (size_t k = 0; k < SAMPLES; k++)
        f[k] = build->samples[k * build->self->pairs + pair];
    const double coarse = length * (f[0] + 4 * f[2] + f[4]) / 6;
    const double left = length * (f[0] + 4 * f[1] + f[2]) / 12;
    const double fine = left + length * (f[2] + 4 * f[3] + f[4]) / 12;
    const double interpolated = fine / 2 + length * (f[0] - f[4]) / 8;
    *error = fabs(fine - coarse) + fabs(interpolated - left);
    return fine;
}

static qcr_status cost_of_stretch(void *context, double start, double end, double *cost)
{
    const builder *build = context;
    *cost = end - start;
    if (qcr_drive_has_corner(build->self->network->drive, start, end) ||
        !is_gentle(build, start, end))
        return QCR_OK;
    sample_stretch(build, start, end);
    for (size_t q = 0; q < build->self->pairs; q++) {
        double error;
        const double integral = simpson(build, q, end - start, &error);
        if (error > exposure_tolerance + 1e-12 * fabs(integral))
            return QCR_OK;
    }
    *cost = 0;
    return QCR_OK;
}

static void integrate(const builder *build, size_t knot)
{
    const qcr_unravelling *self = build->self;
    struct qcr_exposure *left = self->exposures + knot * self->pairs;
    struct qcr_exposure *right = left + self->pairs;
    const double length = self->times[knot + 1] - self->times[knot];
    sample_stretch(build, self->times[knot], self->times[knot + 1]);
    for (size_t q = 0; q < self->pairs; q++) {
        double error;
        left[q].after = build->samples[q];
        right[q].before = build->samples[(SAMPLES - 1) * self->pairs + q];
        right[q].integral = left[q].integral + simpson(build, q, length, &error);
    }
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
    builder build = {.self = self};
    *self = (qcr_unravelling){.network = network};
    QCR_TRY(pair_states(pool, self));
    QCR_NEW(&scratch, build.profiles, drive->profiles);
    QCR_NEW(&scratch, build.low, drive->profiles);
    QCR_NEW(&scratch, build.high, drive->profiles);
    QCR_NEW(&scratch, build.samples, SAMPLES * self->pairs);

    qcr_partition knots = {
        .drive = drive, .cost = cost_of_stretch, .context = &build, .most_halvings = DEEPEST};
    QCR_TRY(qcr_partition_start(pool, &knots));
    QCR_TRY(qcr_partition_extend(&knots, duration));
    self->times = knots.times;
    self->knots = knots.count;
    QCR_NEW(pool, self->exposures, self->knots * self->pairs);
    for (size_t knot = 0; knot + 1 < self->knots; knot++)
        integrate(&build, knot);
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
