#include "master/equation.h"

#include <math.h>
#include <string.h>

#include "base/processor.h"

/* Probabilities below this share of the tolerance are held to an absolute error. */
static const double relative_floor = 1e-8;

/* Which jumps couple the orders does not change with time. */
static qcr_status list_couplings(qcr_pool *pool, qcr_resolvent *self)
{
    const qcr_network *network = self->equation.network;
    QCR_NEW(pool, self->couplings, network->jump_count);
    for (const qcr_jump *jump = network->jumps; jump < network->jumps + network->jump_count;
         jump++) {
        const double rate = jump->rate * (1 + self->excess[jump->channel]);
        const double step = qcr_jump_step(network, jump, self->equation.counter);
        qcr_coupling alone = {0};
        size_t count = 0;
        qcr_coupling_add(jump, rate, step, &alone, &count);
        if (count == 0)
            continue;
        qcr_coupling_add(jump, rate, step, self->couplings, &self->coupling_count);
        qcr_coupling_part part = {.coupling = (uint32_t)self->coupling_count - 1,
                                  .profile = jump->profile};
        memcpy(part.rates, alone.rates, sizeof part.rates);
        if (network->drive->profiles > 1)
            QCR_PUSH(pool, self->parts, self->part_count, part);
    }
    return QCR_OK;
}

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
    return equation.order ? list_couplings(pool, self) : QCR_OK;
}

void qcr_coupling_add(const qcr_jump *jump, double rate, double step, qcr_coupling *couplings,
                      size_t *count)
{
    if (step == 0 || rate == 0 || jump->to == QCR_NOWHERE)
        return;
    /* Jumps between the same states add up. */
    if (*count == 0 || couplings[*count - 1].from != jump->from ||
        couplings[*count - 1].to != jump->to)
        couplings[(*count)++] = (qcr_coupling){jump->from, jump->to};
    for (int k = 1; k < QCR_ORDERS; k++)
        couplings[*count - 1].rates[k - 1] += rate *= step / k;
}

QCR_INLINE void feed(const qcr_coupling *couplings, size_t count, size_t states, int order,
                     double *vector)
{
    for (const qcr_coupling *jump = couplings; jump < couplings + count; jump++) {
        double fed = 0;
#pragma GCC unroll 4
        for (int k = 1; k <= order; k++)
            fed += jump->rates[k - 1] * vector[(order - k) * states + jump->from];
        vector[order * states + jump->to] += fed;
    }
}

/* It is compiled for each order, so that the inner loop is gone. */
void qcr_couplings_feed(const qcr_coupling *couplings, size_t count, size_t states, int order,
                        double *vector)
{
#pragma GCC unroll 4
    for (int own = 1; own < QCR_ORDERS; own++)
        if (own == order)
            feed(couplings, count, states, own, vector);
}

static void weigh_losses(qcr_resolvent *self)
{
    const qcr_network *network = self->equation.network;
    memset(self->loss, 0, self->states * sizeof *self->loss);
    for (const qcr_jump *jump = network->jumps; jump < network->jumps + network->jump_count; jump++)
        if (jump->to == QCR_NOWHERE)
            self->loss[jump->from] += jump->rate * self->profiles[jump->profile];
}

static void weigh_couplings(qcr_resolvent *self)
{
    for (size_t i = 0; i < self->coupling_count; i++)
        memset(self->couplings[i].rates, 0, sizeof self->couplings[i].rates);
    for (const qcr_coupling_part *part = self->parts; part < self->parts + self->part_count;
         part++) {
        const double profile = self->profiles[part->profile];
        double *rates = self->couplings[part->coupling].rates;
#pragma omp simd
        for (int k = 0; k < QCR_ORDERS - 1; k++)
            rates[k] += profile * part->rates[k];
    }
}

bool qcr_resolvent_factor(qcr_resolvent *self, qcr_instant when, double step)
{
    const qcr_network *network = self->equation.network;
    network->drive->evaluate(network->drive, self->equation.gate, when, 0, network->drive->profiles,
                             self->profiles);
    self->step = step;
    self->work += self->solver.factor_work + 50 * (double)network->drive->profiles;
    if (self->equation.phase != 0) {
        qcr_solver_load_complex(&self->solver, network, self->profiles,
                                (double complex *)self->excess, 1 / step + self->gauge[0]);
        return qcr_solver_factor_complex(&self->solver) == 0;
    }
    if (self->loss)
        weigh_losses(self);
    if (self->parts)
        weigh_couplings(self);
    qcr_solver_load(&self->solver, network, self->profiles,
                    self->equation.tilt != 0 ? self->excess : NULL,
                    1 / step + creal(self->gauge[0]));
    return qcr_solver_factor(&self->solver) == 0;
}

static void solve_order(const qcr_resolvent *self, int order, double *vector)
{
    double *own = vector + order * self->states;
    if (order > 0)
        qcr_couplings_feed(self->couplings, self->coupling_count, self->states, order, vector);
    for (int k = 1; k <= order; k++) {
        const double gauge = creal(self->gauge[k]);
        for (size_t s = 0; s < self->states; s++)
            own[s] -= gauge * vector[(order - k) * self->states + s];
    }
    qcr_solve_forward(&self->solver, own);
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
        for (int order = 0; order <= self->equation.order; order++)
            solve_order(self, order, vector);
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
