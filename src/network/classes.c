/* Tarjan's search for strongly connected components (SIAM J. Comput. 1, 146), with an explicit
 * stack: a chain of a million states would overflow the call stack. */
#include "network/classes.h"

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
