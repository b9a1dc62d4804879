/* The exact side of the numbers by which a reset is judged. */
#include <string.h>

#include "network/derive.h"
#include "study/reset.h"

enum { MOST_MARKS = 2000, EVEN_MARKS = 1024 };

static double excitation_of(const qcr_network *network, const double *probabilities)
{
    double sum = 0;
    for (size_t s = 0; s < network->state_count; s++)
        sum += network->states[s].level != 0 ? fmax(probabilities[s], 0) : 0;
    return sum;
}

static qcr_jump end_at_re_excitation(const qcr_network *network, qcr_jump jump, const void *context)
{
    (void)context;
    jump.to = network->states[jump.from].level == 0 && network->states[jump.to].level != 0
                  ? QCR_NOWHERE
                  : jump.to;
    return jump;
}

/* If leaving the ground state ends a shot, then what is excited has never arrived, and what is lost
 * has been re-excited. */
qcr_status qcr_reset_solve_arrivals(qcr_shots_study *self)
{
    QCR_SCRATCH(scratch);
    qcr_network once;
    qcr_evolution evolution;
    QCR_TRY(qcr_network_map(&scratch, &self->solved.layered.network, end_at_re_excitation, NULL,
                            &once));
    QCR_TRY(qcr_evolution_init(&scratch, (qcr_equation){&once, .tolerance = QCR_EXACT_TOLERANCE},
                               self->solved.start, 0, &evolution));
    for (size_t k = 0; k < self->points; k++) {
        QCR_TRY(qcr_evolution_advance(&evolution, self->times[k]));
        self->moments[k].never_arrived = excitation_of(&once, evolution.vector);
    }
    self->re_excited = fmax(evolution.vector[once.state_count], 0);
    return QCR_OK;
}

/* How much the logarithm of the excitation may change from one mark to the next: next to nothing
 * across a threshold, and little near one. */
static double allowed_change(double before, double after, double lowest_so_far)
{
    double allowed = INFINITY;
    for (size_t i = 0; i < QCR_THRESHOLDS; i++) {
        const double threshold = qcr_thresholds[i];
        if (fmin(before, after) < 2 * threshold && fmax(before, after) > threshold / 2 &&
            lowest_so_far > threshold / 2)
            allowed = fmin(allowed, after <= threshold && lowest_so_far > threshold ? 1e-3 : 0.08);
    }
    return allowed;
}

static qcr_status follow_decay(const qcr_shots_study *self, qcr_decay_curve *curve)
{
    QCR_SCRATCH(scratch);
    const qcr_network *network = &self->solved.layered.network;
    const double duration = self->model->settings.run.duration;
    qcr_evolution evolution;
    double *saved;
    QCR_COPY(&scratch, saved, self->solved.start, network->state_count);
    QCR_TRY(qcr_evolution_init(&scratch,
                               (qcr_equation){network, .tolerance = 10 * QCR_EXACT_TOLERANCE},
                               saved, 0, &evolution));
    double lowest = curve->excitation[0] = excitation_of(network, saved);
    double step = duration / 64;
    for (curve->count = 1; curve->times[curve->count - 1] < duration;) {
        const double time = evolution.time = curve->times[curve->count - 1];
        const double before = curve->excitation[curve->count - 1];
        memcpy(evolution.vector, saved, network->state_count * sizeof *saved);
        QCR_TRY(qcr_evolution_advance(
            &evolution, curve->count + 1 < MOST_MARKS ? fmin(time + step, duration) : duration));
        const double after = excitation_of(network, evolution.vector);
        const double change = fabs(log(after / before)) / allowed_change(before, after, lowest);
        const bool accepted =
            !(change > 1) || step < 1e-14 * duration || curve->count + 1 == MOST_MARKS;
        step = fmin(step * (!accepted ? 0.4 : change > 0.5 ? 1 : 2), duration / 64);
        if (accepted) {
            curve->times[curve->count] = evolution.time;
            curve->excitation[curve->count++] = after;
            lowest = fmin(lowest, after);
            memcpy(saved, evolution.vector, network->state_count * sizeof *saved);
        }
    }
    return QCR_OK;
}

qcr_status qcr_reset_solve_decay(qcr_pool *pool, qcr_shots_study *self)
{
    qcr_decay_curve *curve = &self->decay;
    QCR_NEW(pool, curve->times, MOST_MARKS);
    if (self->solved.solvable) {
        QCR_NEW(pool, curve->excitation, MOST_MARKS);
        return follow_decay(self, curve);
    }
    for (; curve->count <= EVEN_MARKS; curve->count++)
        curve->times[curve->count] =
            self->model->settings.run.duration * (double)curve->count / EVEN_MARKS;
    return QCR_OK;
}
