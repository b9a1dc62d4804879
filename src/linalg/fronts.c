#include "linalg/fronts.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>
#include <suitesparse/cs.h>

#include "base/work.h"

static void free_matrix(void *matrix)
{
    cs_di_spfree(matrix);
}

static void free_array(void *array)
{
    cs_di_free(array);
}

static bool joins_two_states(const qcr_jump *jump)
{
    return jump->to != jump->from && jump->to != QCR_NOWHERE;
}

/* The upper triangle of which states a jump joins. They are numbered by `place` if that is given.
 */
static qcr_status pattern_of(qcr_pool *pool, const qcr_network *network, const uint32_t *place,
                             cs_di **pattern)
{
    QCR_SCRATCH(scratch);
    const int size = (int)network->state_count;
    cs_di *pairs = cs_di_spalloc(size, size, (int)network->jump_count, 0, 1);
    QCR_TRY(qcr_pool_adopt(&scratch, pairs, free_matrix));
    for (const qcr_jump *jump = network->jumps; jump < network->jumps + network->jump_count;
         jump++) {
        if (!joins_two_states(jump))
            continue;
        const int a = (int)(place ? place[jump->from] : jump->from);
        const int b = (int)(place ? place[jump->to] : jump->to);
        cs_di_entry(pairs, a < b ? a : b, a < b ? b : a, 0); /* it has the room */
    }
    *pattern = cs_di_compress(pairs);
    return qcr_pool_adopt(pool, *pattern, free_matrix);
}

/* For each place in the order. */
typedef struct {
    int *parents; /* in the tree of elimination; -1 for a root */
    int *widths;  /* 1, and the later states that it is joined to when its turn comes */
} tree;

/* Fills in the order, in which each subtree is one stretch, and gives its tree. */
static qcr_status find_order(qcr_pool *pool, const qcr_network *network, qcr_fronts *self,
                             tree *found)
{
    QCR_SCRATCH(scratch);
    cs_di *pattern;
    QCR_TRY(pattern_of(&scratch, network, NULL, &pattern));
    int *by_degree = cs_di_amd(1, pattern);
    QCR_TRY(qcr_pool_adopt(&scratch, by_degree, free_array));
    QCR_TRY(qcr_stop_check());
    for (uint32_t k = 0; k < self->size; k++)
        self->place[by_degree[k]] = k;

    QCR_TRY(pattern_of(&scratch, network, self->place, &pattern));
    int *parents = cs_di_etree(pattern, 0);
    QCR_TRY(qcr_pool_adopt(&scratch, parents, free_array));
    int *postorder = cs_di_post(parents, (int)self->size);
    QCR_TRY(qcr_pool_adopt(&scratch, postorder, free_array));
    int *widths = cs_di_counts(pattern, parents, postorder, 0);
    QCR_TRY(qcr_pool_adopt(&scratch, widths, free_array));

    QCR_NEW(pool, found->parents, self->size);
    QCR_NEW(pool, found->widths, self->size);
    for (uint32_t k = 0; k < self->size; k++) {
        self->order[k] = (uint32_t)by_degree[postorder[k]];
        self->place[self->order[k]] = k;
    }
    for (size_t k = 0; k < self->size; k++) {
        const int parent = parents[postorder[k]];
        found->parents[k] = parent < 0 ? -1 : (int)self->place[by_degree[parent]];
        found->widths[k] = widths[postorder[k]];
    }
    return QCR_OK;
}

/* A state joins the front of the one before it, if it is that one's parent and widens nothing. */
static qcr_status cut_into_fronts(qcr_pool *pool, const tree *found, qcr_fronts *self)
{
    QCR_SCRATCH(scratch);
    uint32_t *children;
    QCR_NEW(&scratch, children, self->size);
    for (uint32_t k = 0; k < self->size; k++) {
        if (k > 0 && found->parents[k - 1] == (int)k &&
            found->widths[k - 1] == found->widths[k] + 1) {
            self->fronts[self->count - 1].pivots++;
            self->fronts[self->count - 1].children += children[k] - 1;
        } else {
            QCR_PUSH(pool, self->fronts, self->count,
                     (qcr_front){.first = k,
                                 .pivots = 1,
                                 .width = (uint32_t)found->widths[k],
                                 .children = children[k]});
        }
        if (found->parents[k] >= 0)
            children[found->parents[k]]++;
    }
    return QCR_OK;
}

static qcr_status add_up_sizes(qcr_fronts *self)
{
    QCR_SCRATCH(scratch);
    size_t *tops; /* of the stack, with each number of squares on it */
    size_t depth = 0;
    QCR_NEW(&scratch, tops, self->count + 1);
    for (qcr_front *front = self->fronts; front < self->fronts + self->count; front++) {
        front->first_entry = self->entries;
        for (size_t later = qcr_front_border(front); later < front->width; later++) {
            self->entries += later;
            self->work += (double)(later * later);
        }
        if (front->width > self->widest)
            self->widest = front->width;
        depth -= front->children;
        tops[depth + 1] = tops[depth] + qcr_front_border(front) * qcr_front_border(front);
        if (tops[++depth] > self->most_stacked)
            self->most_stacked = tops[depth];
    }
    return QCR_OK;
}

qcr_status qcr_fronts_count(qcr_pool *pool, const qcr_network *network, qcr_fronts *self)
{
    QCR_SCRATCH(scratch);
    tree found;
    *self = (qcr_fronts){.size = network->state_count};
    QCR_NEW(pool, self->order, self->size);
    QCR_NEW(pool, self->place, self->size);
    QCR_TRY(find_order(&scratch, network, self, &found));
    QCR_TRY(cut_into_fronts(pool, &found, self));
    return add_up_sizes(self);
}

static uint32_t earlier_place(const qcr_fronts *self, const qcr_jump *jump)
{
    const uint32_t from = self->place[jump->from];
    return from < self->place[jump->to] ? from : self->place[jump->to];
}

/* A counting sort, by the earlier end. */
static qcr_status list_jumps(qcr_pool *pool, const qcr_network *network, qcr_fronts *self)
{
    QCR_SCRATCH(scratch);
    uint32_t *starts;
    QCR_NEW(&scratch, starts, self->size + 1);
    QCR_NEW(pool, self->jumps, network->jump_count);
    for (size_t j = 0; j < network->jump_count; j++)
        if (joins_two_states(&network->jumps[j]))
            starts[earlier_place(self, &network->jumps[j]) + 1]++;
    for (size_t k = 0; k < self->size; k++)
        starts[k + 1] += starts[k];
    for (qcr_front *front = self->fronts; front < self->fronts + self->count; front++) {
        front->first_jump = starts[front->first];
        front->end_jump = starts[front->first + front->pivots];
    }
    for (uint32_t j = 0; j < network->jump_count; j++)
        if (joins_two_states(&network->jumps[j]))
            self->jumps[starts[earlier_place(self, &network->jumps[j])]++] = j;
    return QCR_OK;
}

static int ascending(const void *a, const void *b)
{
    return (*(const uint32_t *)a > *(const uint32_t *)b) -
           (*(const uint32_t *)a < *(const uint32_t *)b);
}

/* The places of a front's states, as they are found. */
typedef struct {
    const qcr_front *front;
    size_t count;
    bool *is_listed; /* for each place */
} listing;

static void list_place(listing *self, uint32_t place)
{
    if (self->is_listed[place])
        return;
    assert(self->count < self->front->width);
    self->is_listed[place] = true;
    self->front->states[self->count++] = place;
}

static void list_states(const qcr_fronts *self, const qcr_network *network,
                        const uint32_t *children, listing found)
{
    const qcr_front *front = found.front;
    for (uint32_t k = 0; k < front->pivots; k++)
        list_place(&found, front->first + k);
    for (size_t c = 0; c < front->children; c++) {
        const qcr_front *child = &self->fronts[children[c]];
        for (size_t k = child->pivots; k < child->width; k++)
            list_place(&found, self->place[child->states[k]]);
    }
    for (size_t j = front->first_jump; j < front->end_jump; j++) {
        list_place(&found, self->place[network->jumps[self->jumps[j]].from]);
        list_place(&found, self->place[network->jumps[self->jumps[j]].to]);
    }
    assert(found.count == front->width);
    qsort(front->states + front->pivots, qcr_front_border(front), sizeof *front->states, ascending);
    for (size_t k = 0; k < front->width; k++) {
        found.is_listed[front->states[k]] = false;
        front->states[k] = self->order[front->states[k]];
    }
}

qcr_status qcr_fronts_list(qcr_pool *pool, const qcr_network *network, qcr_fronts *self)
{
    QCR_SCRATCH(scratch);
    size_t all_widths = 0;
    size_t depth = 0;
    uint32_t *states;
    uint32_t *waiting;
    bool *is_listed;
    for (size_t f = 0; f < self->count; f++)
        all_widths += self->fronts[f].width;
    QCR_NEW(pool, states, all_widths);
    QCR_NEW(&scratch, waiting, self->count);
    QCR_NEW(&scratch, is_listed, self->size);
    QCR_TRY(list_jumps(pool, network, self));
    for (uint32_t f = 0; f < self->count; f++) {
        qcr_front *front = &self->fronts[f];
        front->states = states;
        states += front->width;
        depth -= front->children;
        list_states(self, network, waiting + depth,
                    (listing){.front = front, .is_listed = is_listed});
        waiting[depth++] = f;
    }
    return QCR_OK;
}
