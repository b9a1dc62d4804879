/* Steps of adaptive length, each accepted or not by its own estimate of its error (Hairer, Nørsett
 * and Wanner, Solving Ordinary Differential Equations I, section II.4). Constant rates take the
 * Chebyshev or the Laguerre step of steppers.h. Changing rates take the extrapolated one, or
 * between corners that are close together the Magnus step. */
#include "master/evolution.h"

#include <math.h>

#include "base/search.h"
#include "base/work.h"

static const double factorial[QCR_ORDERS] = {1, 1, 2, 6, 24};

/* Explicit steps are the cheaper in a stretch of up to this many of the times in which anything
 * decays or changes. */
static const double most_explicit_times = 8;

/* A step that spans corners lasts at most this share of the fastest decay. */
static const double most_spanned_times = 0.3;

/* Starts the gauge at the rate at which the vector's sum is growing. */
static void guess_gauge(qcr_resolvent *resolvent, const double *start, double time)
{
    const qcr_equation *equation = &resolvent->equation;
    const qcr_network *network = equation->network;
    network->drive->evaluate(network->drive, equation->gate, (qcr_instant){time, 0}, 0,
                             network->drive->profiles, resolvent->profiles);
    for (const qcr_jump *jump = network->jumps; jump < network->jumps + network->jump_count;
         jump++) {
        const double step = qcr_jump_step(network, jump, equation->counter);
        const double complex excess = equation->phase != 0
                                          ? ((double complex *)resolvent->excess)[jump->channel]
                                          : resolvent->excess[jump->channel];
        const double flux = start[jump->from] * jump->rate * resolvent->profiles[jump->profile];
        double moment = flux * (1 + creal(excess));
        resolvent->gauge[0] += equation->phase != 0
                                   ? flux * (expm1(equation->tilt * step) + cimag(excess) * I)
                                   : flux * excess;
        for (int k = 1; k <= equation->order; k++)
            resolvent->gauge[k] += moment *= step / k;
    }
}

qcr_status qcr_evolution_init(qcr_pool *pool, qcr_equation equation, const double *start,
                              double time, qcr_evolution *self)
{
    const qcr_network *network = equation.network;
    qcr_resolvent *resolvent = &self->stepper.resolvent;
    *self = (qcr_evolution){.time = time, .steps = {INFINITY, INFINITY}};
    QCR_TRY(qcr_resolvent_init(pool, equation, resolvent));
    QCR_NEW(pool, self->vector, resolvent->length);
    QCR_NEW(pool, self->trial, resolvent->length);
    QCR_NEW(pool, self->stepper.room,
            (network->drive->corner_count ? QCR_MOST_STAGES + 1 : 3) * resolvent->length);
    QCR_NEW(pool, self->low, network->drive->profiles);
    QCR_NEW(pool, self->high, network->drive->profiles);
    QCR_NEW(pool, self->weights, network->drive->profiles);
    qcr_chebyshev_init(&self->stepper);
    if (network->drive->integrate && equation.gate == 0)
        QCR_TRY(qcr_magnus_init(pool, &self->stepper));
    for (size_t s = 0; s < network->state_count; s++)
        self->vector[equation.phase != 0 ? 2 * s : s] = start[s];
    for (const qcr_jump *jump = network->jumps;
         network->drive->corner_count && jump < network->jumps + network->jump_count; jump++)
        self->weights[jump->profile] = fmax(self->weights[jump->profile], jump->rate);
    if (qcr_equation_has_field(&equation) && !equation.backward)
        guess_gauge(resolvent, start, time);
    return QCR_OK;
}

/* Divides the Taylor series in the vector by its sum Z(s), and gives that of ln Z. Nothing large is
 * ever subtracted, so the fourth cumulant of a billion counts keeps its digits. */
static void rescale_series(const qcr_resolvent *resolvent, double *vector,
                           double complex logarithm[QCR_ORDERS])
{
    const size_t states = resolvent->states;
    double sums[QCR_ORDERS] = {0};
    for (int k = 0; k <= resolvent->equation.order; k++) {
        double *own = vector + k * states;
        for (size_t s = 0; s < states; s++)
            sums[k] += own[s];
        logarithm[k] = k ? sums[k] / sums[0] : log(sums[0]);
        for (int i = 1; i < k; i++)
            logarithm[k] -= i * logarithm[i] * sums[k - i] / (k * sums[0]);
        for (size_t s = 0; s < states; s++) {
            for (int i = 1; i <= k; i++)
                own[s] -= sums[i] * vector[(k - i) * states + s];
            own[s] /= sums[0];
        }
    }
}

static double largest_of(const double *vector, size_t length)
{
    double largest = 0;
    for (size_t i = 0; i < length; i++)
        largest = fmax(largest, vector[i]);
    return largest;
}

/* Takes out the size of a complex vector, and the angle by which it has turned. */
static double complex complex_scale(const double complex *before, const double complex *after,
                                    size_t states)
{
    double complex overlap = 0;
    double size = 0;
    for (size_t s = 0; s < states; s++) {
        overlap += conj(before[s]) * after[s];
        size += sqrt(creal(conj(after[s]) * after[s]));
    }
    return size * cexp(carg(overlap) * I);
}

/* Moves the growth of the step just taken out of the trial vector, and into the next gauge. */
static void rescale(qcr_evolution *self, double step)
{
    qcr_resolvent *resolvent = &self->stepper.resolvent;
    double complex growth[QCR_ORDERS] = {0};
    if (resolvent->equation.phase != 0) {
        double complex *after = (double complex *)self->trial;
        const double complex scale =
            complex_scale((double complex *)self->vector, after, resolvent->states) + 1e-100;
        const double complex inverse = 1 / scale;
        for (size_t s = 0; s < resolvent->states; s++)
            after[s] *= inverse;
        growth[0] = clog(scale);
    } else if (resolvent->equation.backward) {
        const double scale = largest_of(self->trial, resolvent->states) + 1e-100;
        for (size_t s = 0; s < resolvent->states; s++)
            self->trial[s] /= scale;
        growth[0] = log(scale);
    } else if (qcr_equation_has_field(&resolvent->equation)) {
        rescale_series(resolvent, self->trial, growth);
    }
    for (int k = 0; k <= resolvent->equation.order; k++) {
        self->logarithm[k] += resolvent->gauge[k] * step + growth[k];
        /* A complex vector may decay as it likes: only its size relative to ⟨e^(tilt n)⟩ matters.
         */
        const bool decays = resolvent->equation.phase != 0 && resolvent->equation.tilt == 0;
        resolvent->gauge[k] += (decays ? cimag(growth[k]) * I : growth[k]) / step;
    }
}

static void accept_trial(qcr_evolution *self, double step)
{
    rescale(self, step);
    double *swap = self->vector;
    self->vector = self->trial;
    self->trial = swap;
}

/* Substeps sample the rates at a few times and could miss a narrow peak. So a step is tried only if
 * the bounds on every rate that matters lie within a small factor. */
static bool is_gentle(qcr_evolution *self, qcr_step step)
{
    const qcr_equation *equation = &self->stepper.resolvent.equation;
    const qcr_drive *drive = equation->network->drive;
    const double length = fabs(step.to - step.from);
    const double start = step.origin + fmin(step.from, step.to);
    drive->bound(drive, equation->gate, start, start + length, self->low, self->high);
    for (size_t p = 0; p < drive->profiles; p++)
        if (self->high[p] > 16 * self->low[p] &&
            self->weights[p] * self->high[p] * length > 1e-4 * equation->tolerance)
            return false;
    return true;
}

static bool has_vanished(const qcr_evolution *self)
{
    return self->stop_when_negligible &&
           creal(self->logarithm[0]) < log(self->stepper.resolvent.equation.tolerance) - 3;
}

static qcr_step_outcome try_constant_step(qcr_evolution *self, qcr_step step)
{
    const double length = fabs(step.to - step.from);
    if (length < self->too_long) {
        const qcr_step_outcome outcome =
            qcr_laguerre_step(&self->stepper, step, self->vector, self->trial);
        if (outcome.accepted)
            return outcome;
        self->too_long = length / 2;
    }
    return qcr_chebyshev_step(&self->stepper, step, self->vector, self->trial);
}

static bool is_explicit(const qcr_evolution *self, double stretch)
{
    const qcr_stepper *stepper = &self->stepper;
    return stepper->generator &&
           (stepper->fastest_rate + stepper->change_rate) * stretch <= most_explicit_times;
}

static qcr_step_outcome try_changing_step(qcr_evolution *self, qcr_step step, double stretch,
                                          bool shortest)
{
    if (!shortest && is_explicit(self, stretch))
        return qcr_magnus_step(&self->stepper, step, self->vector, self->trial);
    if (!shortest && !is_gentle(self, step))
        return (qcr_step_outcome){false, 0.5};
    qcr_step_outcome outcome =
        qcr_extrapolation_step(&self->stepper, step, self->vector, self->trial);
    /* At zero temperature a rate can jump in the middle of a ramp. No order resolves that. */
    outcome.accepted |= shortest && isfinite(self->trial[0]);
    return outcome;
}

/* Both steppers damp a mode that turns by hundreds of radians in one step, without noticing. If the
 * first step after a corner has no such mode, the error control meets each while the steps grow.
 * With q the largest rate out of a state, Gershgorin's discs give |Im λ|² ≤ 2q |Re λ|, and among n
 * states |Im λ| ≤ |Re λ| n/π (Dmitriev and Dynkin). A mode is dead once |Re λ| h is over 25.
 *
 * Cumulants need short first steps too, in which the gauge learns how fast they grow. */
static double longest_first_step(const qcr_equation *equation, double fastest_rate)
{
    return equation->network->state_count <= 8 && equation->order == 0 ? INFINITY
                                                                       : 200 / fastest_rate;
}

/* Crosses a stretch that has no corner inside. */
static qcr_status cross(qcr_evolution *self, double origin, double end)
{
    const qcr_drive *drive = self->stepper.resolvent.equation.network->drive;
    const bool backward = self->stepper.resolvent.equation.backward;
    const bool changing = drive->changes(drive, origin, end);
    const double length = end - origin;
    double *proposal = &self->steps[changing];
    self->stepper.change_rate = 0;
    if (changing && self->stepper.generator && !is_explicit(self, length))
        self->stepper.fastest_rate = qcr_evolution_fastest_rate(self, origin);
    if (!self->stepper.resolvent.equation.rough &&
        (isinf(*proposal) || (!changing && self->past_corner))) {
        const double fastest = qcr_evolution_fastest_rate(self, origin);
        *proposal = fmin(*proposal, longest_first_step(&self->stepper.resolvent.equation, fastest));
        self->too_long = 1 / fastest;
    }
    for (double done = 0; done < length && !has_vanished(self);) {
        QCR_TRY(qcr_stop_check());
        const double shortest = changing ? 1e-15 * (backward ? length : done) + 1e-30 * length : 0;
        const double reached =
            *proposal > 0.8 * (length - done) ? length : done + fmax(*proposal, shortest);
        const qcr_step step = {origin, backward ? length - done : done,
                               backward ? length - reached : reached};
        const qcr_step_outcome outcome =
            changing ? try_changing_step(self, step, length, *proposal <= shortest)
                     : try_constant_step(self, step);
        if (reached == done || (!outcome.accepted && *proposal <= shortest))
            return QCR_FAIL(QCR_FAILED, "the master equation could not be integrated past %g s",
                            origin + step.from);
        const double grown = outcome.growth * (reached - done);
        *proposal = outcome.accepted && reached == length && outcome.growth > 1
                        ? fmax(*proposal, grown)
                        : grown;
        if (!outcome.accepted)
            continue;
        accept_trial(self, reached - done);
        done = reached;
    }
    return QCR_OK;
}

/* Takes one step over the corners that follow those `passed`, if they are close enough. */
static bool span_corners(qcr_evolution *self, size_t passed, double time)
{
    const qcr_equation *equation = &self->stepper.resolvent.equation;
    const qcr_drive *drive = equation->network->drive;
    if (!equation->spans_corners || equation->backward || !self->stepper.generator)
        return false;
    const double *corners = drive->corners + passed;
    const size_t ahead = drive->corner_count - passed;
    const size_t reached = qcr_count_up_to(
        corners, ahead > QCR_MOST_SPANNED_CORNERS ? QCR_MOST_SPANNED_CORNERS + 1 : ahead,
        fmin(time, self->time + most_spanned_times / self->stepper.fastest_rate));
    if (reached < 2)
        return false;

    const double end = corners[reached - 1];
    const qcr_step step = {.origin = self->time,
                           .to = end - self->time,
                           .corners = corners,
                           .corner_count = reached - 1};
    if (!qcr_magnus_step(&self->stepper, step, self->vector, self->trial).accepted)
        return false;
    accept_trial(self, step.to);
    self->past_corner = true;
    self->time = end;
    return true;
}

qcr_status qcr_evolution_advance(qcr_evolution *self, double time)
{
    const qcr_drive *drive = self->stepper.resolvent.equation.network->drive;
    const bool backward = self->stepper.resolvent.equation.backward;
    while (backward ? self->time > time : self->time < time) {
        const size_t passed = qcr_drive_corners_passed(
            drive, backward ? nextafter(self->time, -INFINITY) : self->time);
        QCR_TRY(qcr_stop_check());
        if (span_corners(self, passed, time))
            continue;
        const double stop =
            backward ? fmax(time, passed ? drive->corners[passed - 1] : time)
                     : fmin(time, passed < drive->corner_count ? drive->corners[passed] : time);
        QCR_TRY(cross(self, fmin(self->time, stop), fmax(self->time, stop)));
        self->past_corner = passed < drive->corner_count && stop >= drive->corners[passed];
        self->time = stop;
    }
    return QCR_OK;
}

double qcr_evolution_cumulant(const qcr_evolution *self, int k)
{
    return factorial[k] * creal(self->logarithm[k]);
}

void qcr_evolution_cumulants(const qcr_evolution *self, qcr_exact cumulants[QCR_ORDERS])
{
    const double variance = fabs(qcr_evolution_cumulant(self, 2));
    for (int k = 0; k < QCR_ORDERS; k++)
        cumulants[k] = (qcr_exact){.value = qcr_evolution_cumulant(self, k),
                                   .least_size = QCR_CANCELLING_SHARE * variance};
    cumulants[0].least_size = 1;
    cumulants[1].least_size = QCR_CANCELLING_SHARE * fmin(variance, sqrt(variance));
    cumulants[2].least_size = 0;
}

double qcr_evolution_event_rate(const qcr_evolution *self)
{
    const qcr_resolvent *resolvent = &self->stepper.resolvent;
    const qcr_network *network = resolvent->equation.network;
    double rate = 0;
    for (const qcr_jump *jump = network->jumps; jump < network->jumps + network->jump_count; jump++)
        rate += self->vector[jump->from] * jump->rate * resolvent->profiles[jump->profile];
    return rate;
}

double qcr_evolution_fastest_rate(qcr_evolution *self, double time)
{
    const qcr_equation *equation = &self->stepper.resolvent.equation;
    const qcr_network *network = equation->network;
    double *profiles = self->high;
    network->drive->evaluate(network->drive, equation->gate, (qcr_instant){time, 0}, 0,
                             network->drive->profiles, profiles);
    double fastest = 0;
    for (size_t s = 0; s < network->state_count; s++) {
        double rate = 0;
        for (size_t j = network->first[s]; j < network->first[s + 1]; j++)
            rate += network->jumps[j].rate * profiles[network->jumps[j].profile];
        fastest = fmax(fastest, rate);
    }
    return fastest;
}
