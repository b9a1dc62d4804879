#include "master/generator.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/processor.h"

enum { LANES = 4, MOST_DIAGONALS = 256 };
typedef double lanes
    __attribute__((vector_size(LANES * sizeof(double)), aligned(sizeof(double)), may_alias));

/* The rows before those of the diagonals: each state's rate of leaving, and of being lost. */
enum { EXIT_ROW, LOSS_ROW, FIRST_DIAGONAL_ROW };

/* The jumps that go `offset` along the list of states, and add `step` to the counter. */
typedef struct {
    double step;
    ptrdiff_t offset;
} diagonal;

/* A state has several parts: its Taylor coefficients, or its real and imaginary part. A product
 * with a Taylor series or with a complex number mixes them, from [j] into [k] by the factor [k][j].
 */
typedef double mixing[QCR_ORDERS][QCR_ORDERS];

typedef struct {
    size_t end; /* of its diagonals */
    mixing field;
} group;

typedef struct {
    uint32_t place, profile; /* the place is in `rows` */
    double rate;
} entry;

struct qcr_generator {
    const qcr_resolvent *resolvent;
    diagonal *diagonals; /* ordered by step */
    group *groups;       /* one for each step */
    entry *entries;      /* one for each jump that changes anything */
    size_t diagonal_count, group_count, entry_count, parts;
    /* A row has a number for each state, between margins of zeros that every offset stays within.
     */
    size_t margin, row_length;
    double *rows;            /* rates, by the state that a jump starts from */
    double *factor, *result; /* of a product: a row for each part */
    bool avx2;
};

static int by_step(const void *first, const void *second)
{
    const diagonal *a = first;
    const diagonal *b = second;
    if (a->step != b->step)
        return a->step < b->step ? -1 : 1;
    return (a->offset > b->offset) - (a->offset < b->offset);
}

static diagonal diagonal_of(const qcr_equation *equation, const qcr_jump *jump)
{
    diagonal own = {.offset = (ptrdiff_t)jump->to - (ptrdiff_t)jump->from};
    if (qcr_equation_has_field(equation))
        own.step = qcr_jump_step(equation->network, jump, equation->counter);
    return own;
}

/* NULL if it is not among those that were listed. */
static const diagonal *find_diagonal(const qcr_generator *self, diagonal wanted)
{
    return bsearch(&wanted, self->diagonals, self->diagonal_count, sizeof wanted, by_step);
}

/* False if there are too many. */
static bool list_diagonals(qcr_generator *self)
{
    const qcr_equation *equation = &self->resolvent->equation;
    const qcr_network *network = equation->network;
    for (size_t j = 0; j < network->jump_count; j++) {
        const diagonal own = diagonal_of(equation, &network->jumps[j]);
        const bool changes_nothing = own.offset == 0 && own.step == 0;
        if (network->jumps[j].to == QCR_NOWHERE || changes_nothing || find_diagonal(self, own))
            continue;
        if (self->diagonal_count == MOST_DIAGONALS)
            return false;
        self->diagonals[self->diagonal_count++] = own;
        qsort(self->diagonals, self->diagonal_count, sizeof own, by_step);
        if ((size_t)labs(own.offset) > self->margin)
            self->margin = (size_t)labs(own.offset);
    }
    return true;
}

static qcr_status list_entries(qcr_pool *pool, qcr_generator *self)
{
    const qcr_equation *equation = &self->resolvent->equation;
    const qcr_network *network = equation->network;
    QCR_NEW(pool, self->entries, network->jump_count);
    for (const qcr_jump *jump = network->jumps; jump < network->jumps + network->jump_count;
         jump++) {
        size_t row = LOSS_ROW;
        if (jump->to != QCR_NOWHERE) {
            const diagonal *own = find_diagonal(self, diagonal_of(equation, jump));
            if (!own)
                continue;
            row = FIRST_DIAGONAL_ROW + (size_t)(own - self->diagonals);
        }
        self->entries[self->entry_count++] =
            (entry){.place = (uint32_t)(row * self->row_length + jump->from),
                    .profile = jump->profile,
                    .rate = jump->rate};
    }
    return QCR_OK;
}

/* `series` has the Taylor coefficients of the factor, or for a complex field the factor alone. */
static void mix_by(const qcr_equation *equation, const double complex *series, mixing factors)
{
    for (int k = 0; k <= equation->order; k++)
        for (int j = 0; j <= k; j++)
            factors[k][j] = creal(series[k - j]);
    if (equation->phase != 0) {
        factors[1][1] = creal(series[0]);
        factors[1][0] = cimag(series[0]);
        factors[0][1] = -cimag(series[0]);
    }
}

static qcr_status list_groups(qcr_pool *pool, qcr_generator *self)
{
    const qcr_equation *equation = &self->resolvent->equation;
    QCR_NEW(pool, self->groups, self->diagonal_count);
    for (size_t d = 0; d < self->diagonal_count; d++) {
        const double step = self->diagonals[d].step;
        if (d + 1 < self->diagonal_count && self->diagonals[d + 1].step == step)
            continue;
        double complex series[QCR_ORDERS] = {cexp((equation->tilt + equation->phase * I) * step)};
        for (int k = 1; k < QCR_ORDERS; k++)
            series[k] = series[k - 1] * step / k;
        group *own = &self->groups[self->group_count++];
        own->end = d + 1;
        mix_by(equation, series, own->field);
    }
    return QCR_OK;
}

static qcr_status new_rows(qcr_pool *pool, const qcr_generator *self, size_t count, double **rows)
{
    QCR_NEW_ALIGNED(pool, *rows, count * self->row_length + self->margin);
    *rows += self->margin;
    return QCR_OK;
}

static size_t whole_lanes(size_t count)
{
    return (count + LANES - 1) / LANES * LANES;
}

qcr_status qcr_generator_alloc(qcr_pool *pool, const qcr_resolvent *resolvent,
                               qcr_generator **generator)
{
    const qcr_equation *equation = &resolvent->equation;
    qcr_generator *self;
    *generator = NULL;
    QCR_NEW(pool, self, 1);
    *self = (qcr_generator){.resolvent = resolvent,
                            .parts = equation->phase != 0 ? 2 : equation->order + 1,
                            .avx2 = qcr_kernel_avx2()};
    QCR_NEW(pool, self->diagonals, MOST_DIAGONALS);
    if (!list_diagonals(self))
        return QCR_OK;
    self->margin = whole_lanes(self->margin);
    self->row_length = whole_lanes(resolvent->states) + self->margin;
    if (self->diagonal_count * self->row_length > 8 * equation->network->jump_count + 1000)
        return QCR_OK;

    QCR_TRY(list_entries(pool, self));
    QCR_TRY(list_groups(pool, self));
    QCR_TRY(new_rows(pool, self, FIRST_DIAGONAL_ROW + self->diagonal_count, &self->rows));
    QCR_TRY(new_rows(pool, self, self->parts, &self->factor));
    QCR_TRY(new_rows(pool, self, self->parts, &self->result));
    *generator = self;
    return QCR_OK;
}

double qcr_generator_load(qcr_generator *self, const double *profiles)
{
    const size_t rows = FIRST_DIAGONAL_ROW + self->diagonal_count;
    const size_t states = self->resolvent->states;
    double *exit_rates = self->rows + EXIT_ROW * self->row_length;
    double fastest = 0;
    memset(self->rows, 0, rows * self->row_length * sizeof *self->rows);
    for (const entry *own = self->entries; own < self->entries + self->entry_count; own++)
        self->rows[own->place] += own->rate * profiles[own->profile];
    for (size_t row = LOSS_ROW; row < rows; row++) {
        const double *rates = self->rows + row * self->row_length;
#pragma omp simd
        for (size_t s = 0; s < states; s++)
            exit_rates[s] += rates[s];
    }
    for (size_t s = 0; s < states; s++)
        fastest = exit_rates[s] > fastest ? exit_rates[s] : fastest;
    return fastest;
}

QCR_INLINE void add_mixed(const mixing factors, size_t parts, const lanes *from, lanes *sums)
{
#pragma GCC unroll 5
    for (size_t k = 0; k < parts; k++) {
#pragma GCC unroll 5
        for (size_t j = 0; j < parts; j++)
            if (j <= k || parts == 2) /* a Taylor coefficient takes only from lower ones */
                sums[k] += factors[k][j] * from[j];
    }
}

/* Adds what one diagonal brings to the states from `s` on. Forward in time a state takes from where
 * the jumps start, and backward from where they lead. */
QCR_INLINE void add_diagonal(const qcr_generator *self, size_t d, size_t s, size_t parts,
                             lanes *sums)
{
    const double *rates = self->rows + (FIRST_DIAGONAL_ROW + d) * self->row_length + s;
    const double *values = self->factor + s + self->diagonals[d].offset;
    if (!self->resolvent->equation.backward) {
        rates -= self->diagonals[d].offset;
        values = self->factor + s - self->diagonals[d].offset;
    }
#pragma GCC unroll 5
    for (size_t k = 0; k < parts; k++)
        sums[k] += *(const lanes *)rates * *(const lanes *)(values + k * self->row_length);
}

QCR_INLINE void multiply(const qcr_generator *self, size_t parts, const mixing gauge, double time)
{
    for (size_t s = 0; s < self->resolvent->states; s += LANES) {
        const lanes exit_rates = *(const lanes *)(self->rows + EXIT_ROW * self->row_length + s);
        lanes less_own[QCR_ORDERS] = {0};
        lanes slopes[QCR_ORDERS] = {0};
#pragma GCC unroll 5
        for (size_t k = 0; k < parts; k++) {
            less_own[k] = -*(const lanes *)(self->factor + k * self->row_length + s);
            slopes[k] = exit_rates * less_own[k];
        }
        add_mixed(gauge, parts, less_own, slopes);
        for (size_t g = 0, d = 0; g < self->group_count; g++) {
            lanes inflows[QCR_ORDERS] = {0};
            for (; d < self->groups[g].end; d++)
                add_diagonal(self, d, s, parts, inflows);
            add_mixed(self->groups[g].field, parts, inflows, slopes);
        }
#pragma GCC unroll 5
        for (size_t k = 0; k < parts; k++)
            *(lanes *)(self->result + k * self->row_length + s) = time * slopes[k];
    }
}

/* The usual sizes are compiled apart, so that the loops over the parts are gone. */
QCR_INLINE void multiply_any(const qcr_generator *self, const mixing gauge, double time)
{
    if (self->parts == 1)
        multiply(self, 1, gauge, time);
    else if (self->parts == 2)
        multiply(self, 2, gauge, time);
    else if (self->parts == QCR_ORDERS)
        multiply(self, QCR_ORDERS, gauge, time);
    else
        multiply(self, self->parts, gauge, time);
}

QCR_AVX2 static void multiply_avx2(const qcr_generator *self, const mixing gauge, double time)
{
    multiply_any(self, gauge, time);
}

static void take_factor(qcr_generator *self, const double *vector)
{
    const size_t states = self->resolvent->states;
    for (size_t k = 0; k < self->parts; k++) {
        double *row = self->factor + k * self->row_length;
        if (self->resolvent->equation.phase == 0)
            memcpy(row, vector + k * states, states * sizeof *row);
        for (size_t s = 0; self->resolvent->equation.phase != 0 && s < states; s++)
            row[s] = vector[2 * s + k];
    }
}

static void give_result(const qcr_generator *self, double *vector)
{
    const size_t states = self->resolvent->states;
    for (size_t k = 0; k < self->parts; k++) {
        const double *row = self->result + k * self->row_length;
        if (self->resolvent->equation.phase == 0)
            memcpy(vector + k * states, row, states * sizeof *row);
        for (size_t s = 0; self->resolvent->equation.phase != 0 && s < states; s++)
            vector[2 * s + k] = row[s];
    }
}

void qcr_generator_apply(qcr_generator *self, double time, double *vector)
{
    const qcr_resolvent *resolvent = self->resolvent;
    const double *loss_rates = self->rows + LOSS_ROW * self->row_length;
    mixing gauge = {0};
    double lost = 0;
    for (size_t s = 0; resolvent->loss && !resolvent->equation.backward && s < resolvent->states;
         s++)
        lost += loss_rates[s] * vector[s];
    vector[resolvent->length - 1] = time * lost;

    mix_by(&resolvent->equation, resolvent->gauge, gauge);
    take_factor(self, vector);
    if (self->avx2)
        multiply_avx2(self, gauge, time);
    else
        multiply_any(self, gauge, time);
    give_result(self, vector);
}
