/* Tarjan's search for strongly connected components (SIAM J. Comput. 1, 146), with an explicit
 * stack: a chain of a million states would overflow the call stack. */
#include "network/classes.h"
#include <math.h>

typedef struct {
    uint32_t order, lowest; /* when it was found, from 1, and the earliest state that it reaches */
    uint32_t parent, next_jump;
    uint32_t below; /* on the stack of states without a component */
    uint32_t component;
} visit;

typedef struct {
    const qcr_network *network;
    visit *visits;
    uint32_t found, top;
} search;

static void enter(search *self, uint32_t state, uint32_t parent)
{
    self->found++;
    self->visits[state] = (visit){.order = self->found,
                                  .lowest = self->found,
                                  .parent = parent,
                                  .next_jump = self->network->first[state],
                                  .below = self->top,
                                  .component = QCR_NOWHERE};
    self->top = state;
}

static uint32_t leave(search *self, uint32_t state)
{
    const visit *own = &self->visits[state];
    while (own->lowest == own->order && own->component == QCR_NOWHERE) {
        self->visits[self->top].component = state;
        self->top = self->visits[self->top].below;
    }
    if (own->parent != QCR_NOWHERE && own->lowest < self->visits[own->parent].lowest)
        self->visits[own->parent].lowest = own->lowest;
    return own->parent;
}

static void explore(search *self, uint32_t state)
{
    enter(self, state, QCR_NOWHERE);
    while (state != QCR_NOWHERE) {
        visit *own = &self->visits[state];
        if (own->next_jump == self->network->first[state + 1]) {
            state = leave(self, state);
            continue;
        }
        const uint32_t to = self->network->jumps[own->next_jump++].to;
        if (self->visits[to].order == 0) {
            enter(self, to, state);
            state = to;
        } else if (self->visits[to].component == QCR_NOWHERE &&
                   self->visits[to].order < own->lowest) {
            own->lowest = self->visits[to].order;
        }
    }
}

qcr_status qcr_network_classes(const qcr_network *self, uint32_t *closed_class, size_t *classes)
{
    QCR_SCRATCH(scratch);
    search tarjan = {.network = self, .top = QCR_NOWHERE};
    bool *leaks;
    uint32_t *number;
    QCR_NEW(&scratch, tarjan.visits, self->state_count);
    QCR_NEW(&scratch, leaks, self->state_count);
    QCR_NEW(&scratch, number, self->state_count);
    for (uint32_t s = 0; s < self->state_count; s++)
        if (tarjan.visits[s].order == 0)
            explore(&tarjan, s);
    for (const qcr_jump *jump = self->jumps; jump < self->jumps + self->jump_count; jump++)
        leaks[tarjan.visits[jump->from].component] |=
            tarjan.visits[jump->from].component != tarjan.visits[jump->to].component;
    *classes = 0;
    for (size_t s = 0; s < self->state_count; s++) {
        const uint32_t component = tarjan.visits[s].component;
        if (!leaks[component] && !number[component])
            number[component] = (uint32_t)++ * classes;
        closed_class[s] = number[component];
    }
    return QCR_OK;
}

/* Gives every state of a class the count along one path from `root`, and holds each jump to that.
 * Steps are whole numbers, so nothing is rounded. */
static bool counts_agree(const qcr_network *self, size_t counter, uint32_t root, double *counts,
                         uint32_t *queue)
{
    size_t found = 0;
    counts[root] = 0;
    queue[found++] = root;
    for (size_t next = 0; next < found; next++) {
        for (const qcr_jump *jump = self->jumps + self->first[queue[next]];
             jump < self->jumps + self->first[queue[next] + 1]; jump++) {
            const double count = counts[jump->from] + qcr_jump_step(self, jump, counter);
            if (isnan(counts[jump->to])) {
                counts[jump->to] = count;
                queue[found++] = jump->to;
            }
            if (counts[jump->to] != count)
                return false;
        }
    }
    return true;
}

qcr_status qcr_network_fixes_counter(const qcr_network *self, size_t counter, bool *is_fixed)
{
    QCR_SCRATCH(scratch);
    uint32_t *closed_class;
    uint32_t *queue;
    double *counts;
    size_t classes;
    QCR_NEW(&scratch, closed_class, self->state_count);
    QCR_NEW(&scratch, queue, self->state_count);
    QCR_NEW(&scratch, counts, self->state_count);
    QCR_TRY(qcr_network_classes(self, closed_class, &classes));
    for (size_t s = 0; s < self->state_count; s++)
        counts[s] = NAN;
    *is_fixed = true;
    for (uint32_t s = 0; *is_fixed && s < self->state_count; s++)
        if (closed_class[s] && isnan(counts[s]))
            *is_fixed = counts_agree(self, counter, s, counts, queue);
    return QCR_OK;
}
