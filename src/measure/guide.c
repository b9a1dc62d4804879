#include "measure/guide.h"
#include "network/partition.h"

#include <math.h>

/* No state counts for less than this share of the mean reward, so every path stays possible. */
static const double least_reward = 1e-6;
static const double tolerance = 1e-6;
static const double scatter_per_stretch = 0.004;
/* What the haste of the guide adds to the variance of ln(weight), and the most haste. */
static const double scatter_on_purpose = 0.15;
static const double most_haste = 0.3;
enum { FIRST_STRETCHES = 4, MOST_ROUNDS = 40, MOST_STRETCHES = 600 };

typedef struct {
    const qcr_aim *aim;
    const qcr_network *network;
    double *times;
    size_t nodes;
    /* At each node: where the rewarded shots are, and h over its mean. */
    double *occupation, *reward;
} guide;

static qcr_status evolve(const guide *self, bool backward, const double *start, double *course)
{
    QCR_SCRATCH(scratch);
    const size_t states = self->network->state_count;
    const qcr_equation equation = {.network = self->network,
                                   .counter = self->aim->count.counter,
                                   .tilt = self->aim->tilt,
                                   .backward = backward,
                                   .tolerance = tolerance,
                                   .rough = true};
    qcr_evolution evolution;
    QCR_TRY(qcr_evolution_init(&scratch, equation, start,
                               self->times[backward ? self->nodes - 1 : 0], &evolution));
    for (size_t i = 0; i < self->nodes; i++) {
        const size_t node = backward ? self->nodes - 1 - i : i;
        QCR_TRY(qcr_evolution_advance(&evolution, self->times[node]));
        for (size_t s = 0; s < states; s++)
            course[node * states + s] = fmax(evolution.vector[s], 0);
    }
    return QCR_OK;
}

static qcr_status solve(qcr_pool *pool, guide *self)
{
    const size_t states = self->network->state_count;
    double *final;
    QCR_NEW(pool, self->occupation, self->nodes * states);
    QCR_NEW(pool, self->reward, self->nodes * states);
    QCR_NEW(pool, final, states);
    for (size_t s = 0; s < states; s++)
        final[s] = !self->aim->failure || !self->network->states[s].is_reset;
    QCR_TRY(evolve(self, false, self->aim->count.start, self->occupation));
    QCR_TRY(evolve(self, true, final, self->reward));
    for (size_t first = 0; first < self->nodes * states; first += states) {
        double mean = 1e-24;
        for (size_t i = first; i < first + states; i++)
            mean += self->occupation[i] * self->reward[i];
        for (size_t i = first; i < first + states; i++) {
            self->occupation[i] *= self->reward[i] / mean;
            self->reward[i] = fmax(self->reward[i] / mean, least_reward);
        }
    }
    return QCR_OK;
}

/* The boost of a jump from h at two nodes. */
static double boost_of(const guide *self, const qcr_jump *jump, size_t first, size_t last)
{
    const double *early = self->reward + first * self->network->state_count;
    const double *late = self->reward + last * self->network->state_count;
    const double own =
        exp(self->aim->tilt * qcr_jump_step(self->network, jump, self->aim->count.counter));
    return own * (early[jump->to] + late[jump->to]) / (early[jump->from] + late[jump->from]);
}

/* Roughly what a second in a state adds to the variance of ln(weight): through the jumps whose
 * ideal boost changes within the stretch, and the boosted draws that are thinned away. */
static double scatter_rate(const guide *self, size_t node, size_t state, const double *low,
                           const double *high)
{
    const qcr_network *network = self->network;
    double rate = 0;
    for (size_t j = network->first[state]; j < network->first[state + 1]; j++) {
        const qcr_jump *jump = &network->jumps[j];
        const double boost = boost_of(self, jump, node, node + 1);
        const double drift = fmin(
            pow(log(boost_of(self, jump, node, node) / boost_of(self, jump, node + 1, node + 1)),
                2) /
                4,
            1);
        const double thinned =
            (high[jump->profile] - low[jump->profile]) * fmin(pow(log(boost), 2) + 1e-2, 1);
        rate += jump->rate * (boost * high[jump->profile] * drift + fmax(boost, 1) * thinned);
    }
    return rate;
}

/* The variance of a weight grows exponentially with that of its logarithm, so a state that few
 * shots visit can still spoil the estimate. */
static double scatter_of(const guide *self, size_t node, double *low, double *high)
{
    const qcr_network *network = self->network;
    const double *occupation = self->occupation + node * network->state_count;
    const double length = self->times[node + 1] - self->times[node];
    double scatter = 0;
    network->drive->bound(network->drive, 0, self->times[node], self->times[node + 1], low, high);
    for (size_t s = 0; s < network->state_count; s++) {
        const double there = (occupation[s] + occupation[network->state_count + s]) / 2;
        if (there > 1e-6)
            scatter += there * expm1(fmin(scatter_rate(self, node, s, low, high) * length, 10));
    }
    return scatter;
}

/* Halves the stretches that scatter most, as far as there is room. */
typedef struct {
    double start, end;
    bool scatters;
} judged_stretch;

/* The scatter of a half is not known before the guide is solved again. */
static qcr_status cost_of_stretch(void *context, double start, double end, double *cost)
{
    const judged_stretch *whole = context;
    *cost = whole->scatters && start == whole->start && end == whole->end ? end - start : 0;
    return QCR_OK;
}

/* Halves the stretches that scatter most, as far as there is room. */
static qcr_status refine(qcr_pool *pool, const guide *self, size_t room, guide *finer)
{
    double *low;
    double *high;
    double *scatter;
    QCR_NEW(pool, low, self->network->drive->profiles);
    QCR_NEW(pool, high, self->network->drive->profiles);
    QCR_NEW(pool, scatter, self->nodes);
    double worst = 0;
    for (size_t node = 0; node + 1 < self->nodes; node++) {
        scatter[node] = scatter_of(self, node, low, high);
        worst = fmax(worst, scatter[node]);
    }
    double threshold = scatter_per_stretch;
    if (2 * self->nodes > room)
        threshold = fmax(worst / 3, threshold);

    judged_stretch whole;
    qcr_partition partition = {.drive = self->network->drive,
                               .cost = cost_of_stretch,
                               .context = &whole,
                               .most_halvings = 1};
    QCR_TRY(qcr_partition_start(pool, &partition));
    for (size_t node = 0; node + 1 < self->nodes; node++) {
        whole = (judged_stretch){.start = self->times[node],
                                 .end = self->times[node + 1],
                                 .scatters = scatter[node] > threshold && self->nodes < room};
        QCR_TRY(qcr_partition_extend(&partition, whole.end));
    }
    *finer = (guide){.aim = self->aim,
                     .network = self->network,
                     .times = partition.times,
                     .nodes = partition.count};
    return QCR_OK;
}

/* Rates that are too fast by the share δ give ln(weight) the variance δ² n over n jumps. For n this
 * takes a root mean square over the states, so that the busiest shots count for more. */
static qcr_status choose_haste(const guide *self, double *haste)
{
    QCR_SCRATCH(scratch);
    const qcr_network *network = self->network;
    double *low;
    double *high;
    double jumps = 0;
    QCR_NEW(&scratch, low, network->drive->profiles);
    QCR_NEW(&scratch, high, network->drive->profiles);
    for (size_t node = 0; node + 1 < self->nodes; node++) {
        const double *occupation = self->occupation + node * network->state_count;
        double square = 0;
        network->drive->bound(network->drive, 0, self->times[node], self->times[node + 1], low,
                              high);
        for (size_t s = 0; s < network->state_count; s++) {
            double rate = 0;
            for (const qcr_jump *jump = network->jumps + network->first[s];
                 jump < network->jumps + network->first[s + 1]; jump++)
                rate += jump->rate * high[jump->profile] * boost_of(self, jump, node, node + 1);
            square += (occupation[s] + occupation[network->state_count + s]) / 2 * rate * rate;
        }
        jumps += sqrt(square) * (self->times[node + 1] - self->times[node]);
    }
    *haste = fmin(sqrt(scatter_on_purpose / jumps), most_haste);
    return QCR_OK;
}

static qcr_status build_plan(qcr_pool *pool, const guide *self, qcr_shot_plan *plan)
{
    const qcr_network *network = self->network;
    double *boosts;
    double *start;
    double *start_boosts;
    double haste = 0;
    if (!plan->mode.first_sampler)
        QCR_TRY(choose_haste(self, &haste));
    plan->schedule = (qcr_schedule){.stretches = self->nodes - 1};
    QCR_COPY(pool, plan->schedule.times, self->times, self->nodes);
    QCR_NEW(pool, boosts, plan->schedule.stretches * network->jump_count);
    QCR_NEW(pool, start, network->state_count);
    QCR_COPY(pool, start_boosts, self->reward, network->state_count);
    for (size_t node = 0; node + 1 < self->nodes; node++)
        for (size_t j = 0; j < network->jump_count; j++)
            boosts[node * network->jump_count + j] =
                (1 + haste) * boost_of(self, &network->jumps[j], node, node + 1);
    double total = 0;
    for (size_t s = 0; s < network->state_count; s++)
        total += start[s] = self->aim->count.start[s] * start_boosts[s];
    for (size_t s = 0; s < network->state_count; s++)
        start_boosts[s] /= total;
    plan->start_boosts = start_boosts;
    return qcr_shot_plan_init(pool, start, boosts, plan);
}

qcr_status qcr_guide_plan(qcr_pool *pool, const qcr_aim *aim, qcr_shot_plan *plan)
{
    QCR_SCRATCH(current);
    double times[FIRST_STRETCHES + 1];
    const size_t room =
        (size_t)fmin((double)qcr_schedule_room(plan->network, aim->siblings), MOST_STRETCHES);
    guide self = {
        .aim = aim, .network = aim->count.network, .times = times, .nodes = FIRST_STRETCHES + 1};
    for (size_t node = 0; node <= FIRST_STRETCHES; node++)
        times[node] = aim->count.duration * (double)node / FIRST_STRETCHES;
    for (int round = 1;; round++) {
        QCR_SCRATCH(scratch);
        guide finer;
        QCR_TRY(solve(&scratch, &self));
        QCR_TRY(refine(&scratch, &self, room, &finer));
        if (finer.nodes == self.nodes || round == MOST_ROUNDS)
            return build_plan(pool, &self, plan);
        self = finer;
        QCR_COPY(&current, self.times, finer.times, finer.nodes);
    }
}
