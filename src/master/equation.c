#include "master/equation.h"

#include <math.h>
#include <string.h>

/* Probabilities below this share of the tolerance are held to an absolute error. */
static const double relative_floor = 1e-8;

static qcr_status list_floors(qcr_pool *pool, qcr_resolvent *self)
{
    const qcr_equation *equation = &self->equation;
    QCR_NEW(pool, self->floors, self->length);
    for (size_t i = 0; i < self->length; i++) {
        const bool on_boundary = equation->boundary_floor > 0 && i < self->states &&
                                 equation->network->states[i].boundaries;
        self->floors[i] =
            on_boundary ? equation->boundary_floor / equation->tolerance : relative_floor;
    }
    return QCR_OK;
}

qcr_status qcr_resolvent_init(qcr_pool *pool, qcr_equation equation, qcr_resolvent *self)
{
    const qcr_network *network = equation.network;
    const size_t parts = equation.phase != 0 ? 2 : 1;
    *self = (qcr_resolvent){equation, network->state_count,
                            network->state_count * parts * (equation.order + 1) + 1};
    QCR_TRY(qcr_solver_init(pool, network, parts * sizeof(double), &self->solver));
    QCR_NEW(pool, self->profiles, network->drive->profiles);
    QCR_TRY(list_floors(pool, self));

    if (!qcr_equation_has_field(&equation)) {
        for (size_t j = 0; j < network->jump_count && !self->loss; j++)
            if (network->jumps[j].to == QCR_NOWHERE)
                QCR_NEW(pool, self->loss, self->states);
        return QCR_OK;
    }
    QCR_NEW(pool, self->excess, parts * network->channel_count);
    for (size_t c = 0; c < network->channel_count; c++) {
        const double step = network->channels[c].steps[equation.counter];
        const double size = exp(equation.tilt * step);
        const double half_turn = sin(equation.phase * step / 2);
        self->excess[parts * c] = expm1(equation.tilt * step) - 2 * size * half_turn * half_turn;
        if (parts == 2)
            self->excess[2 * c + 1] = size * sin(equation.phase * step);
    }
    if (equation.order == 0)
        return QCR_OK;
    return qcr_couplings_alloc(pool, network, equation.counter, self->excess, &self->couplings);
}

static void weigh_losses(qcr_resolvent *self)
{
    const qcr_network *network = self->equation.network;
    memset(self->loss, 0, self->states * sizeof *self->loss);
    for (const qcr_jump *jump = network->jumps; jump < network->jumps + network->jump_count; jump++)
        if (jump->to == QCR_NOWHERE)
            self->loss[jump->from] += jump->rate * self->profiles[jump->profile];
}

static void take_rates(qcr_resolvent *self, qcr_instant when)
{
    const qcr_drive *drive = self->equation.network->drive;
    drive->evaluate(drive, self->equation.gate, when, 0, drive->profiles, self->profiles);
    if (self->loss)
        weigh_losses(self);
    if (self->couplings)
        qcr_couplings_load(self->couplings, self->profiles);
    self->has_constant_rates = drive->corner_count == 0;
}

bool qcr_resolvent_factor(qcr_resolvent *self, qcr_instant when, double step)
{
    const qcr_network *network = self->equation.network;
    if (!self->has_constant_rates)
        take_rates(self, when);
    self->step = step;
    self->work += self->solver.factor_work + 50 * (double)network->drive->profiles;
    if (self->equation.phase != 0) {
        qcr_solver_load_complex(&self->solver, network, self->profiles,
                                (double complex *)self->excess, 1 / step + self->gauge[0]);
        return qcr_solver_factor_complex(&self->solver) == 0;
    }
    qcr_solver_load(&self->solver, network, self->profiles,
                    self->equation.tilt != 0 ? self->excess : NULL,
                    1 / step + creal(self->gauge[0]));
    return qcr_solver_factor(&self->solver) == 0;
}

static void solve_orders(const qcr_resolvent *self, double *vector)
{
    double gauge[QCR_ORDERS - 1];
    for (int k = 1; k < QCR_ORDERS; k++)
        gauge[k - 1] = creal(self->gauge[k]);
    qcr_solve_forward(&self->solver, vector);
    for (int order = 1; order <= self->equation.order; order++) {
        qcr_couplings_feed(self->couplings, gauge, order, vector);
        qcr_solve_forward(&self->solver, vector + order * self->states);
    }
}

void qcr_resolvent_apply(qcr_resolvent *self, double *vector)
{
    const double inverse_step = 1 / self->step;
    for (size_t i = 0; i + 1 < self->length; i++)
        vector[i] *= inverse_step;
    self->work += self->solver.solve_work * (double)self->length / (double)self->states;
    if (self->equation.phase != 0) {
        qcr_solve_forward_complex(&self->solver, (double complex *)vector);
    } else if (self->equation.backward) {
        qcr_solve_backward(&self->solver, vector);
    } else {
        solve_orders(self, vector);
        double lost = 0;
        for (size_t s = 0; self->loss && s < self->states; s++)
            lost += self->loss[s] * vector[s];
        vector[self->length - 1] += self->step * lost;
    }
}

static double larger(double a, double b)
{
    return a > b || isnan(a) ? a : b;
}

/* Probabilities are held one by one, so that rare states keep their digits. With a field only sums
 * over the states are wanted, and each order is held as a whole. */
double qcr_resolvent_error(const qcr_resolvent *self, const double *error, const double *before,
                           const double *after)
{
    const qcr_equation *equation = &self->equation;
    double worst = 0;
    if (!qcr_equation_has_field(equation) || equation->backward) {
        double sum = 0; /* it carries any NaN */
#pragma omp simd reduction(max : worst) reduction(+ : sum)
        for (size_t i = 0; i < self->length; i++) {
            const double remembered = 1e-6 * fabs(before[i]);
            const double size = remembered > fabs(after[i]) ? remembered : fabs(after[i]);
            const double share = fabs(error[i]) / (self->floors[i] + size);
            worst = share > worst ? share : worst;
            sum += share;
        }
        return isnan(sum) ? NAN : worst / equation->tolerance;
    }
    const size_t block = (self->length - 1) / (equation->order + 1);
    double shrinkage = 1;
    for (size_t first = 0; first + 1 < self->length; first += block) {
        double sums[] = {0, 1e-24, 0};
        for (size_t i = first; i < first + block; i++) {
            sums[0] += fabs(error[i]);
            sums[1] += fabs(before[i]);
            sums[2] += fabs(after[i]);
        }
        /* A tilted vector is scaled up again, and its error with it. */
        if (first == 0 && equation->tilt != 0)
            shrinkage = fmin(sums[2] / sums[1], 1);
        /* A higher order can vanish, as on a single state, and leave the rounding of its rates. */
        const double rounding = first ? 1e-13 * fabs(creal(self->gauge[2]) * self->step) : 0;
        const double size = larger(shrinkage * sums[1], sums[2]) + rounding / equation->tolerance;
        worst = larger(sums[0] / size, worst);
    }
    return worst / equation->tolerance;
}
