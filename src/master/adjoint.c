/* Each step is Alexander's two-stage diagonally implicit method (SIAM J. Numer. Anal. 14, 1006),
 * which is of second order and damps stiff modes. With S = (1 - γhL)⁻¹ it takes p to aSp + bS²p.
 * Since dS = γh S dL S, a weight λ on the result changes by
 *
 *     γh [(aλS + bλS²) dL (Sp) + b (λS) dL (S²p)],
 *
 * and is itself taken back to aλS + bλS². */
#include "master/adjoint.h"

#include <math.h>
#include <string.h>

#include "base/work.h"

#define GAMMA (1 - M_SQRT1_2)

static const double first_weight = -(1 - 2 * GAMMA) / GAMMA;
static const double second_weight = (1 - GAMMA) / GAMMA;

static double implicit_time(const qcr_adjoint *self, size_t step)
{
    return GAMMA * (self->times[step + 1] - self->times[step]);
}

static qcr_status factor(qcr_adjoint *self, size_t step)
{
    const double *profiles = self->profiles + step * self->network->drive->profiles;
    qcr_solver_load(&self->solver, self->network, profiles, NULL, 1 / implicit_time(self, step));
    const size_t left = qcr_solver_factor(&self->solver);
    QCR_TRY(qcr_stop_check());
    return left == 0 ? QCR_OK
                     : QCR_FAIL(QCR_FAILED, "the master equation could not be integrated past %g s",
                                self->times[step]);
}

/* Fills in Sv and S²v, one after the other in `stages`, and replaces v by their weighted sum. */
static void take_step(const qcr_adjoint *self, size_t step,
                      void (*solve)(const qcr_solver *, double *), double *vector, double *stages)
{
    const size_t states = self->network->state_count;
    const double inverse = 1 / implicit_time(self, step);
    const double *from = vector;
    for (double *stage = stages; stage < stages + 2 * states; stage += states) {
        for (size_t s = 0; s < states; s++)
            stage[s] = from[s] * inverse;
        solve(&self->solver, stage);
        from = stage;
    }
    for (size_t s = 0; s < states; s++)
        vector[s] = first_weight * stages[s] + second_weight * stages[states + s];
}

qcr_status qcr_adjoint_forward(qcr_pool *pool, qcr_adjoint *self, const double *start)
{
    const size_t states = self->network->state_count;
    QCR_TRY(qcr_solver_init(pool, self->network, sizeof(double), &self->solver));
    QCR_COPY(pool, self->final, start, states);
    QCR_NEW(pool, self->stages, 2 * states * self->steps);
    for (size_t step = 0; step < self->steps; step++) {
        QCR_TRY(factor(self, step));
        take_step(self, step, qcr_solve_forward, self->final, self->stages + 2 * states * step);
    }
    return QCR_OK;
}

qcr_status qcr_adjoint_backward(qcr_adjoint *self, double *weights, double *derivatives)
{
    QCR_SCRATCH(scratch);
    const qcr_network *network = self->network;
    const size_t states = network->state_count;
    double *once;
    QCR_NEW(&scratch, once, 2 * states);
    memset(derivatives, 0, self->steps * network->drive->profiles * sizeof *derivatives);
    for (size_t step = self->steps; step-- > 0;) {
        const double *stages = self->stages + 2 * states * step;
        const double time = implicit_time(self, step);
        double *own = derivatives + step * network->drive->profiles;
        QCR_TRY(factor(self, step));
        take_step(self, step, qcr_solve_backward, weights, once);
        for (const qcr_jump *jump = network->jumps; jump < network->jumps + network->jump_count;
             jump++) {
            const double change =
                stages[jump->from] * (weights[jump->to] - weights[jump->from]) +
                second_weight * stages[states + jump->from] * (once[jump->to] - once[jump->from]);
            own[jump->profile] += time * jump->rate * change;
        }
    }
    return QCR_OK;
}
