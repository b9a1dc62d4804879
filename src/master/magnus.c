/* The commutator-free Magnus method of fourth order (Blanes and Moan, Appl. Numer. Math. 56, 1519).
 *
 * Each half of the step holds the rates constant, at values that give the step their exact mean and
 * first moment, and is crossed by the Taylor series of the exponential. Nothing is factored, and
 * the drive is asked once. So this is much the cheapest step where corners keep it shorter than the
 * fastest decay, as the samples of a measured pulse do.
 *
 * Let x be the step over the shortest decay time, plus the largest relative change of a rate. The
 * first commutators that the method leaves out are smaller than the difference between the second
 * terms of the two series by about x²/100, and that is the estimate of its error. It does not hold
 * for a step that spans corners, which has none. */
#include <math.h>
#include <string.h>

#include "master/steppers.h"

enum { MOST_TERMS = 30 };

qcr_status qcr_magnus_init(qcr_pool *pool, qcr_stepper *self)
{
    QCR_NEW(pool, self->moments, 2 * self->resolvent.equation.network->drive->profiles);
    return qcr_generator_alloc(pool, &self->resolvent, &self->generator);
}

/* Errors add up over the steps that a decay takes, so a step that is far shorter is allowed less.
 */
static double allowance(const qcr_stepper *self, double length)
{
    return fmax(fmin(30 * self->fastest_rate * length, 1), 1e-3);
}

/* Holds the rates at their mean, plus `side` times 4 first moments, for half of `length`. Gives the
 * second term of the series. False if the series would be too long. */
static bool cross_half(qcr_stepper *self, double side, double length, double *vector,
                       double *second_term)
{
    qcr_resolvent *resolvent = &self->resolvent;
    const qcr_network *network = resolvent->equation.network;
    const size_t profiles = network->drive->profiles;
    const size_t size = resolvent->length;
    double *term = self->room;
#pragma omp simd
    for (size_t p = 0; p < profiles; p++)
        resolvent->profiles[p] = self->moments[p] + 4 * side * self->moments[profiles + p];
    self->fastest_rate = qcr_generator_load(self->generator, resolvent->profiles);
    if (!(self->fastest_rate * length <= 1))
        return false;

    memcpy(term, vector, size * sizeof *term);
    for (int n = 1; n <= MOST_TERMS; n++) {
        qcr_generator_apply(self->generator, length / (2 * n), term);
        resolvent->work += (double)(network->jump_count * size) / (double)resolvent->states;
#pragma omp simd
        for (size_t i = 0; i < size; i++)
            vector[i] += term[i];
        if (n == 2)
            memcpy(second_term, term, size * sizeof *term);
        if (n > 2 &&
            qcr_resolvent_error(resolvent, term, vector, vector) <= allowance(self, length))
            return true;
    }
    return false;
}

qcr_step_outcome qcr_magnus_step(qcr_stepper *self, qcr_step step, const double *before,
                                 double *after)
{
    const qcr_step_outcome refused = {.accepted = false, .growth = 0.5};
    const qcr_equation *equation = &self->resolvent.equation;
    const qcr_drive *drive = equation->network->drive;
    const size_t size = self->resolvent.length;
    const double length = fabs(step.to - step.from);
    const double direction = equation->backward ? -1 : 1;
    double *error = self->room + size;
    double *later_term = error + size;
    const double change =
        drive->integrate(drive, (qcr_instant){step.origin, fmin(step.from, step.to)}, length,
                         step.corners, step.corner_count, self->moments);
    memcpy(after, before, size * sizeof *after);
    self->change_rate = change / length;
    if (change > QCR_MOST_INTEGRATED_CHANGE ||
        !cross_half(self, -direction, length, after, error) ||
        !cross_half(self, direction, length, after, later_term))
        return refused;
    if (step.corner_count > 0)
        return (qcr_step_outcome){.accepted = true, .growth = 1};

    const double x = self->fastest_rate * length + change;
#pragma omp simd
    for (size_t i = 0; i < size; i++)
        error[i] = (later_term[i] - error[i]) * (x * x / 100);
    const double excess =
        qcr_resolvent_error(&self->resolvent, error, before, after) / allowance(self, length);
    if (!(excess <= 1))
        return refused;
    return (qcr_step_outcome){.accepted = true, .growth = excess < 0.03 ? 2 : 1};
}
