#include "base/balance.h"
#include "base/pool.h"
#include "base/search.h"
#include "base/sizes.h"

#include <math.h>
#include <stdbool.h>
#include <stdlib.h>

static const double step_ratio = 1.3;
static const double tolerance = 1e-11;
enum { STEPS_ABOVE = 4, STEPS_BELOW = 8 };

typedef struct {
    qcr_balance_problem problem;
    double roots[QCR_MAX_BALANCES + 1];
    size_t count;
} search;

typedef struct {
    double x, surplus;
} sample;

static bool grows(sample at)
{
    return at.surplus > 0;
}

static qcr_status take_sample(const search *self, double x, sample *taken)
{
    taken->x = x;
    return self->problem.surplus(self->problem.context, x, &taken->surplus);
}

/* Keeps the root between two samples, if there is one. */
static qcr_status look_between(search *self, sample a, sample b)
{
    if (grows(a) == grows(b) || self->count == QCR_LENGTH(self->roots))
        return QCR_OK;
    const double ends[] = {fmin(a.x, b.x), fmax(a.x, b.x)};
    return qcr_find_root(self->problem.surplus, self->problem.context, ends, tolerance,
                         &self->roots[self->count++]);
}

static bool is_done(const search *self)
{
    return self->problem.only_reached && self->count > 0;
}

/* Well above a balance, a value that is past the limits of the function ends the search. */
static qcr_status look_above(search *self, sample last)
{
    for (int falling = 0;
         falling < STEPS_ABOVE && last.x < self->problem.limit && !is_done(self);) {
        sample next;
        const qcr_status status =
            take_sample(self, fmax(last.x * step_ratio, self->problem.least), &next);
        if (status == QCR_BAD_INPUT && !grows(last))
            break;
        QCR_TRY(status);
        QCR_TRY(look_between(self, last, next));
        falling = grows(next) ? 0 : falling + 1;
        last = next;
    }
    return QCR_OK;
}

static qcr_status look_below(search *self, sample last)
{
    for (int rising = 0; rising < STEPS_BELOW && last.x > 0 && !is_done(self);) {
        sample next;
        QCR_TRY(take_sample(self, last.x > self->problem.least ? last.x / step_ratio : 0, &next));
        QCR_TRY(look_between(self, next, last));
        rising = grows(next) ? rising + 1 : 0;
        last = next;
    }
    if (!grows(last) && !is_done(self) && self->count < QCR_LENGTH(self->roots))
        self->roots[self->count++] = 0;
    return QCR_OK;
}

qcr_status qcr_find_balances(qcr_balance_problem problem, qcr_balances *self)
{
    search found = {.problem = problem};
    sample start;
    *self = (qcr_balances){.reached = NAN};
    QCR_TRY(take_sample(&found, problem.start, &start));

    /* The first root on the side to which it moves is the one that it reaches. */
    QCR_TRY(grows(start) ? look_above(&found, start) : look_below(&found, start));
    if (found.count == 0)
        return QCR_OK;
    QCR_TRY(grows(start) ? look_below(&found, start) : look_above(&found, start));

    self->reached = found.roots[0];
    for (size_t i = 1; i < found.count; i++)
        self->others[self->other_count++] = found.roots[i];
    qsort(self->others, self->other_count, sizeof *self->others, qcr_by_value);
    return QCR_OK;
}
