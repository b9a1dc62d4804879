/* The states are numbered breadth first, which keeps the generator's band narrow (Cuthill and
 * McKee, Proc. 24th ACM National Conference, 157). */
#include "network/listed.h"

#include <math.h>
#include <stdlib.h>

#include "base/search.h"

enum { LISTED_JUMP = QCR_IDLE + 1 };
static const char *const kinds[] = {[QCR_IDLE] = "idle", [LISTED_JUMP] = "jump"};
static const qcr_space labelled_states = {
    .coordinates = {"state"}, .kinds = kinds, .kind_count = QCR_LENGTH(kinds), .is_labelled = true};

typedef struct {
    uint32_t from, to;
} link_ends;

typedef struct {
    double *labels; /* ascending */
    link_ends *links;
    size_t state_count, link_count;
} graph;

static uint32_t index_of(const graph *self, double label)
{
    return (uint32_t)qcr_count_up_to(self->labels, self->state_count, label) - 1;
}

static qcr_status read_graph(qcr_pool *pool, const qcr_jump_list *list, graph *self)
{
    *self = (graph){.link_count = list->count};
    QCR_NEW(pool, self->labels, 2 * list->count);
    QCR_NEW(pool, self->links, list->count);
    for (size_t j = 0; j < list->count; j++) {
        self->labels[2 * j] = list->jumps[j].from;
        self->labels[2 * j + 1] = list->jumps[j].to;
    }
    self->state_count = qcr_sort_distinct(self->labels, 2 * list->count);
    if (self->state_count > QCR_MAX_STATES)
        return QCR_FAIL(QCR_BAD_INPUT, "it has %zu states, above the limit of %d",
                        self->state_count, QCR_MAX_STATES);
    for (size_t j = 0; j < list->count; j++)
        self->links[j] =
            (link_ends){index_of(self, list->jumps[j].from), index_of(self, list->jumps[j].to)};
    return QCR_OK;
}

/* Each state's neighbours, either way, as linked lists. Entry 2j + 1 is the far end of link j, and
 * entry 2j + 2 its near end. */
typedef struct {
    uint32_t *head, *next, *queue;
} neighbours;

/* Numbers the states breadth first (Cuthill and McKee). Returns the last that `root` reaches. */
static uint32_t number_by_distance(const graph *self, const neighbours *near, uint32_t root,
                                   uint32_t *place)
{
    uint32_t count = 0;
    uint32_t farthest = QCR_NOWHERE;
    for (size_t s = 0; s < self->state_count; s++)
        place[s] = QCR_NOWHERE;
    for (uint32_t done = 0, unseen = 0; done < self->state_count; done++) {
        if (done == count) {
            if (done > 0 && farthest == QCR_NOWHERE)
                farthest = near->queue[done - 1];
            while (place[root] != QCR_NOWHERE)
                root = unseen++;
            place[near->queue[count] = root] = count;
            count++;
        }
        for (uint32_t entry = near->head[near->queue[done]]; entry; entry = near->next[entry]) {
            const link_ends link = self->links[(entry - 1) / 2];
            const uint32_t other = entry % 2 ? link.to : link.from;
            if (place[other] == QCR_NOWHERE) {
                place[near->queue[count] = other] = count;
                count++;
            }
        }
    }
    return farthest == QCR_NOWHERE ? near->queue[count - 1] : farthest;
}

static double band_work(const graph *self, const uint32_t *place)
{
    double down = 1;
    double up = 1;
    for (const link_ends *link = self->links; link < self->links + self->link_count; link++) {
        const double reach =
            place ? (double)place[link->to] - place[link->from] : (double)link->to - link->from;
        down = fmax(down, -reach);
        up = fmax(up, reach);
    }
    return down * up + down + up;
}

/* The order of the labels, unless another is much better: a ring has one very long jump. */
static qcr_status choose_order(const graph *self, uint32_t *place)
{
    QCR_SCRATCH(scratch);
    neighbours near;
    QCR_NEW(&scratch, near.head, self->state_count);
    QCR_NEW(&scratch, near.queue, self->state_count);
    QCR_NEW(&scratch, near.next, 2 * self->link_count + 1);
    for (uint32_t entry = 1; entry <= 2 * self->link_count; entry++) {
        const link_ends link = self->links[(entry - 1) / 2];
        uint32_t *head = &near.head[entry % 2 ? link.from : link.to];
        near.next[entry] = *head;
        *head = entry;
    }
    number_by_distance(self, &near, number_by_distance(self, &near, 0, place), place);
    if (2 * band_work(self, place) >= band_work(self, NULL))
        for (uint32_t s = 0; s < self->state_count; s++)
            place[s] = s;
    return QCR_OK;
}

/* Jumps with the same steps share a channel, if that is among the first few. */
static qcr_status find_channel(qcr_pool *pool, const qcr_listed_jump *jump, qcr_network *network,
                               uint32_t *found)
{
    enum { MOST_COMPARED = 64 };
    qcr_channel own = {.kind = LISTED_JUMP};
    for (size_t c = 0; c < network->counters; c++)
        own.steps[c] = jump->steps[c];
    for (*found = QCR_IDLE_CHANNEL + 1; *found < network->channel_count && *found < MOST_COMPARED;
         ++*found) {
        size_t same = 0;
        while (same < network->counters && network->channels[*found].steps[same] == own.steps[same])
            same++;
        if (same == network->counters)
            return QCR_OK;
    }
    *found = (uint32_t)network->channel_count;
    QCR_PUSH(pool, network->channels, network->channel_count, own);
    return QCR_OK;
}

/* The rows by the state that they leave, and otherwise as they were listed: a counting sort. */
static qcr_status sort_rows(qcr_pool *pool, const graph *self, const uint32_t *place,
                            uint32_t **rows)
{
    uint32_t *starts;
    QCR_NEW(pool, starts, self->state_count + 1);
    QCR_NEW(pool, *rows, self->link_count);
    for (size_t j = 0; j < self->link_count; j++)
        starts[place[self->links[j].from] + 1]++;
    for (size_t s = 0; s < self->state_count; s++)
        starts[s + 1] += starts[s];
    for (uint32_t j = 0; j < self->link_count; j++)
        (*rows)[starts[place[self->links[j].from]]++] = j;
    return QCR_OK;
}

qcr_status qcr_network_from_list(qcr_pool *pool, const qcr_jump_list *list, qcr_network *network)
{
    QCR_SCRATCH(scratch);
    graph listed;
    uint32_t *place;
    QCR_TRY(read_graph(&scratch, list, &listed));
    QCR_NEW(&scratch, place, listed.state_count);
    QCR_TRY(choose_order(&listed, place));
    uint32_t *rows;
    QCR_TRY(sort_rows(&scratch, &listed, place, &rows));
    *network = (qcr_network){.space = labelled_states,
                             .state_count = listed.state_count,

                             .counters = list->counters,
                             .drive = &qcr_no_drive};
    QCR_NEW(pool, network->states, network->state_count);
    QCR_PUSH(pool, network->channels, network->channel_count, (qcr_channel){.kind = QCR_IDLE});
    for (size_t s = 0; s < listed.state_count; s++)
        network->states[place[s]].at[0] = listed.labels[s];
    for (size_t c = 0; c < list->counters; c++)
        network->counter_names[c] = list->counter_names[c];
    for (const uint32_t *row = rows; row < rows + list->count; row++) {
        qcr_jump jump = {.from = place[listed.links[*row].from],
                         .to = place[listed.links[*row].to],
                         .rate = list->jumps[*row].rate};
        QCR_TRY(find_channel(pool, &list->jumps[*row], network, &jump.channel));
        QCR_TRY(qcr_network_add(pool, network, jump));
    }
    return qcr_network_seal(pool, network);
}
