/* The exact side of the numbers by which a reset is judged. First arrivals are the survival of a
 * network on which leaving the reset states ends a shot (van Kampen, Stochastic Processes in
 * Physics and Chemistry, chapter XII). The decay curve is followed on an adaptive partition, which
 * is finest where the excitation crosses a threshold. */
#include <math.h>
#include <string.h>

#include "master/evolution.h"
#include "master/refinement.h"
#include "measure/reset.h"
#include "network/derive.h"
#include "network/partition.h"

enum { MOST_MARKS = 2000, EVEN_MARKS = 1024, FEWEST_MARKS = 64, DEEPEST = 128 };

double qcr_excitation_of(const qcr_network *network, const double *probabilities)
{
    double sum = 0;
    for (size_t s = 0; s < network->state_count; s++)
        if (!network->states[s].is_reset)
            sum += probabilities[s];
    return sum;
}

static qcr_jump end_at_re_excitation(const qcr_network *network, qcr_jump jump, const void *context)
{
    (void)context;
    if (network->states[jump.from].is_reset && !network->states[jump.to].is_reset)
        jump.to = QCR_NOWHERE;
    return jump;
}

/* If leaving the ground state ends a shot, then what is excited has never arrived, and what is lost
 * has been re-excited. */
static qcr_status calculate_arrivals(const void *context, qcr_equation equation, qcr_exact *shares)
{
    QCR_SCRATCH(scratch);
    const qcr_shots_setup *self = context;
    qcr_network once;
    qcr_evolution evolution;
    QCR_TRY(qcr_network_map(&scratch, equation.network, end_at_re_excitation, NULL, &once));
    equation.network = &once;
    QCR_TRY(qcr_evolution_init(&scratch, equation, self->solved.start, 0, &evolution));
    for (size_t k = 0; k < self->grid.points; k++) {
        QCR_TRY(qcr_evolution_advance(&evolution, self->grid.times[k]));
        shares[k] = qcr_exactly(qcr_excitation_of(&once, evolution.vector));
    }
    shares[self->grid.points] = qcr_exactly(evolution.vector[once.state_count]);
    return QCR_OK;
}

qcr_status qcr_reset_solve_arrivals(qcr_pool *pool, qcr_reset *self)
{
    const size_t count = self->setup->grid.points + 1;
    QCR_NEW(pool, self->never_arrived, count);
    return qcr_refine(calculate_arrivals, self->setup, &self->setup->solved.layered.network, count,
                      self->never_arrived);
}

typedef struct {
    double time, excitation;
} mark;

static bool first_crosses(double threshold, double after, double lowest_so_far)
{
    return after <= threshold && lowest_so_far > threshold;
}

/* A step from one mark to the next, over what is allowed. Near a threshold the logarithm of the
 * excitation may change little. Across one, neither it nor the time may change by more than 1e-3,
 * so that a straight line between them is right to 1e-6. */
static double coarseness(mark before, mark after, double lowest_so_far)
{
    const double change = fabs(log(after.excitation / before.excitation));
    double worst = 0;
    for (size_t i = 0; i < QCR_THRESHOLDS; i++) {
        const double threshold = qcr_thresholds[i];
        if (first_crosses(threshold, after.excitation, lowest_so_far))
            worst = fmax(worst, fmax(change, 1 - before.time / after.time) / 1e-3);
        else if (fmin(before.excitation, after.excitation) < 2 * threshold &&
                 fmax(before.excitation, after.excitation) > threshold / 2 &&
                 lowest_so_far > threshold / 2)
            worst = fmax(worst, change / 0.08);
    }
    return worst;
}

typedef struct {
    qcr_pool *pool;
    qcr_evolution evolution;
    double *saved; /* the probabilities at the last mark */
    mark *marks;
    size_t count;
    double lowest, duration;
} follower;

/* No step passes a corner, and after one the steps start short and at most double, so no brief dip
 * is missed. */
static bool could_miss_a_dip(follower *self, const qcr_drive *drive, double start, double end)
{
    const size_t passed = qcr_drive_corners_passed(drive, start);
    const double since_corner = passed ? start - fmax(drive->corners[passed - 1], 0) : start;
    if (end - start > 1.001 * self->duration / FEWEST_MARKS ||
        qcr_drive_has_corner(drive, start, end))
        return true;
    return end - start > 1.001 * since_corner &&
           end - start > 30 / qcr_evolution_fastest_rate(&self->evolution, start);
}

/* A stretch that is fine enough costs nothing, and gets a mark at its end. */
static qcr_status try_step(void *context, double start, double end, double *cost)
{
    follower *self = context;
    qcr_evolution *evolution = &self->evolution;
    const qcr_network *network = evolution->stepper.resolvent.equation.network;
    const mark before = self->marks[self->count - 1];
    const bool can_be_halved = end - start > 1e-14 * fmax(start, 1e-14 * self->duration);
    *cost = end - start;
    if (can_be_halved && could_miss_a_dip(self, network->drive, start, end))
        return QCR_OK;

    evolution->time = before.time;
    memcpy(evolution->vector, self->saved, network->state_count * sizeof *self->saved);
    QCR_TRY(qcr_evolution_advance(evolution, end));
    const mark after = {.time = end,
                        .excitation = fmax(qcr_excitation_of(network, evolution->vector), 0)};
    if (can_be_halved && coarseness(before, after, self->lowest) > 1)
        return QCR_OK;
    *cost = 0;
    self->lowest = fmin(self->lowest, after.excitation);
    memcpy(self->saved, evolution->vector, network->state_count * sizeof *self->saved);
    QCR_PUSH(self->pool, self->marks, self->count, after);
    return QCR_OK;
}

/* Of too many marks it keeps an even share, with those on both sides of each first crossing. */
static qcr_status keep_marks(qcr_pool *pool, const mark *marks, size_t count,
                             qcr_decay_curve *curve)
{
    const size_t stride = count / MOST_MARKS + 1;
    double lowest = INFINITY;
    bool after_crossing = false;
    QCR_NEW(pool, curve->times, count);
    QCR_NEW(pool, curve->excitation, count);
    for (size_t i = 0; i < count; i++) {
        bool before_crossing = false;
        lowest = fmin(lowest, marks[i].excitation);
        for (size_t k = 0; k < QCR_THRESHOLDS && i + 1 < count; k++)
            before_crossing |= first_crosses(qcr_thresholds[k], marks[i + 1].excitation, lowest);
        if (i % stride == 0 || i + 1 == count || before_crossing || after_crossing) {
            curve->times[curve->count] = marks[i].time;
            curve->excitation[curve->count++] = marks[i].excitation;
        }
        after_crossing = before_crossing;
    }
    return QCR_OK;
}

static qcr_status follow_decay(qcr_pool *pool, const qcr_shots_setup *study, qcr_decay_curve *curve)
{
    QCR_SCRATCH(scratch);
    const qcr_network *network = &study->solved.layered.network;
    const double duration = study->base.model->settings.run.duration;
    const qcr_equation equation = {.network = network, .tolerance = QCR_EXACT_TOLERANCE};
    follower self = {.pool = &scratch,
                     .lowest = qcr_excitation_of(network, study->solved.start),
                     .duration = duration};
    qcr_partition steps = {
        .drive = network->drive, .cost = try_step, .context = &self, .most_halvings = DEEPEST};
    QCR_COPY(&scratch, self.saved, study->solved.start, network->state_count);
    QCR_TRY(qcr_evolution_init(&scratch, equation, self.saved, 0, &self.evolution));
    QCR_PUSH(&scratch, self.marks, self.count, (mark){0, self.lowest});
    QCR_TRY(qcr_partition_start(&scratch, &steps));
    QCR_TRY(qcr_partition_extend(&steps, duration));
    assert(self.marks[self.count - 1].time == duration);
    return keep_marks(pool, self.marks, self.count, curve);
}

qcr_status qcr_reset_solve_decay(qcr_pool *pool, qcr_reset *self)
{
    const double duration = self->setup->base.model->settings.run.duration;
    qcr_decay_curve *curve = &self->decay;
    if (self->setup->solved.solvable)
        return follow_decay(pool, self->setup, curve);
    QCR_NEW(pool, curve->times, EVEN_MARKS + 1);
    for (; curve->count <= EVEN_MARKS; curve->count++)
        curve->times[curve->count] = duration * (double)curve->count / EVEN_MARKS;
    return QCR_OK;
}
