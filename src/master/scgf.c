/* θ(s) is the Perron root of L(s), the generator whose jumps are weighted with e^(sn).
 *
 * The matrix σ - L(s) has positive pivots if and only if σ > θ: it is then an M-matrix (Berman and
 * Plemmons, Nonnegative Matrices in the Mathematical Sciences, chapter 6). So each factorisation
 * moves one end of a bracket that starts from the row sums (Collatz and Wielandt). Inverse
 * iteration only proposes where to try next, and no other eigenvalue can pass for θ. */
#include "master/scgf.h"

#include <float.h>

#include "base/work.h"

static const double bracket_width = 1e-8; /* as a share of θ */
enum { MOST_TRIES = 300, MOST_ITERATIONS = 60 };

typedef struct {
    const qcr_counting_problem *count;
    qcr_solver solver;
    double *excess;             /* e^(sn) - 1 of each channel */
    double *forward, *backward; /* the eigenvectors; their product is a distribution */
    double low, high;           /* the bracket */
    double factored_at; /* the shift that the matrix is factored for; NaN if there is none */
} eigenproblem;

static qcr_status init(qcr_pool *pool, const qcr_counting_problem *count, double field,
                       eigenproblem *self)
{
    const qcr_network *network = count->network;
    *self = (eigenproblem){.count = count, .low = INFINITY, .high = -INFINITY, .factored_at = NAN};
    QCR_TRY(qcr_solver_init(pool, network, sizeof(double), &self->solver));
    QCR_NEW(pool, self->excess, network->channel_count);
    QCR_NEW(pool, self->backward, network->state_count);
    QCR_COPY(pool, self->forward, count->start, network->state_count);
    for (size_t c = 0; c < network->channel_count; c++)
        self->excess[c] = expm1(field * network->channels[c].steps[count->counter]);
    for (size_t s = 0; s < network->state_count; s++) {
        double row_sum = 0;
        for (size_t j = network->first[s]; j < network->first[s + 1]; j++)
            row_sum += network->jumps[j].rate * self->excess[network->jumps[j].channel];
        self->low = fmin(self->low, row_sum);
        self->high = fmax(self->high, row_sum);
        self->backward[s] = 1;
    }
    return QCR_OK;
}

static qcr_status try_shift(eigenproblem *self, double shift)
{
    qcr_solver_load(&self->solver, self->count->network, NULL, self->excess, shift);
    if (qcr_solver_factor(&self->solver) == 0) {
        self->high = fmin(self->high, shift);
        self->factored_at = shift;
    } else {
        self->low = fmax(self->low, shift);
        self->factored_at = NAN;
    }
    return qcr_stop_check();
}

/* One step of inverse iteration on both vectors. Returns its estimate of θ. */
static double iterate(eigenproblem *self)
{
    double growth = 0;
    double largest = 0;
    qcr_solve_forward(&self->solver, self->forward);
    qcr_solve_backward(&self->solver, self->backward);
    for (size_t s = 0; s < self->solver.size; s++) {
        growth += self->forward[s];
        if (self->backward[s] > largest)
            largest = self->backward[s];
    }
    for (size_t s = 0; s < self->solver.size; s++) {
        self->forward[s] /= growth;
        self->backward[s] /= largest;
    }
    return self->factored_at - 1 / growth;
}

/* Halves the bracket, on a logarithmic scale while it spans decades. */
static double middle_of(double low, double high)
{
    if (low < 0 && high > 0)
        return 0;
    const double near = fmin(fabs(low), fabs(high));
    const double far = fmax(fabs(low), fabs(high));
    if (far < 4 * near)
        return (low + high) / 2;
    return copysign(near > 0 ? sqrt(near * far) : far / 1024, low + high);
}

/* A proposal is followed twice in a row at most, so the bracket shrinks however bad they are. */
static qcr_status narrow_bracket(eigenproblem *self, double guess)
{
    double proposal = guess + 1e-3 * fabs(guess);
    for (int try = 0; try < MOST_TRIES; try++) {
        if (self->high - self->low <= bracket_width * fmin(fabs(self->low), fabs(self->high)))
            break;
        const bool proposed = proposal > self->low && proposal < self->high && (try < 5 || try % 3);
        const double shift = proposed ? proposal : middle_of(self->low, self->high);
        QCR_TRY(try_shift(self, shift));
        if (isnan(self->factored_at)) {
            proposal = shift + 8 * fabs(shift - guess);
            continue;
        }
        iterate(self);
        const double earlier = iterate(self);
        guess = iterate(self);
        const double margin = 0.4 * bracket_width * fabs(guess);
        if (self->high - guess < 1.2 * margin)
            proposal = guess - margin;
        else
            proposal = guess + fmax(margin, 4 * fabs(guess - earlier));
    }
    return QCR_OK;
}

/* Rounding moves each diagonal entry by ε times its terms, and θ by the mean of that under the
 * product of the eigenvectors. */
static void read_eigenvectors(const eigenproblem *self, qcr_scgf *scgf)
{
    const qcr_network *network = self->count->network;
    double overlap = 0;
    double terms = 0;
    scgf->slope = scgf->at_boundary = 0;
    for (size_t s = 0; s < network->state_count; s++) {
        overlap += self->forward[s] * self->backward[s];
        if (network->states[s].boundaries)
            scgf->at_boundary += self->forward[s] * self->backward[s];
    }
    for (const qcr_jump *jump = network->jumps; jump < network->jumps + network->jump_count;
         jump++) {
        const double flux = self->forward[jump->from] * jump->rate;
        const double excess = self->excess[jump->channel];
        scgf->slope += flux * (1 + excess) * qcr_jump_step(network, jump, self->count->counter) *
                       self->backward[jump->to];
        terms += flux * fabs(excess) * (self->backward[jump->from] + self->backward[jump->to]);
    }
    scgf->slope /= overlap;
    scgf->at_boundary /= overlap;
    scgf->theta.error = (self->high - self->low) / 2 + 4 * DBL_EPSILON * terms / overlap;
}

/* The slope needs the eigenvectors, which converge slowly where two eigenvalues nearly cross. */
static qcr_status converge_vectors(eigenproblem *self, double field, qcr_scgf *scgf)
{
    const double size = fabs(scgf->theta.value);
    if (self->factored_at != self->high)
        QCR_TRY(try_shift(self, self->high + bracket_width * size));
    for (int i = 0; i < MOST_ITERATIONS && !isnan(self->factored_at); i++) {
        const double slope = scgf->slope;
        const double estimate = iterate(self);
        read_eigenvectors(self, scgf);
        QCR_TRY(qcr_stop_check());
        if (fabs(estimate - scgf->theta.value) <= scgf->theta.error + bracket_width * size &&
            fabs(scgf->slope - slope) <= bracket_width * (fabs(slope) + size / fabs(field)))
            return QCR_OK;
    }
    scgf->slope = NAN;
    return QCR_OK;
}

qcr_status qcr_scgf_at(const qcr_counting_problem *count, double field, double guess,
                       qcr_scgf *scgf)
{
    QCR_SCRATCH(scratch);
    eigenproblem tilted;
    QCR_TRY(init(&scratch, count, field, &tilted));
    QCR_TRY(narrow_bracket(&tilted, guess));
    *scgf = (qcr_scgf){.theta = {.value = (tilted.low + tilted.high) / 2, .error = INFINITY},
                       .slope = NAN};
    return converge_vectors(&tilted, field, scgf);
}

qcr_status qcr_scgf_is_below(const qcr_counting_problem *count, double field, double value,
                             bool *below)
{
    QCR_SCRATCH(scratch);
    eigenproblem tilted;
    QCR_TRY(init(&scratch, count, field, &tilted));
    QCR_TRY(try_shift(&tilted, value));
    *below = !isnan(tilted.factored_at);
    return QCR_OK;
}
