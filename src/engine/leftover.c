#include "engine/leftover.h"

#include <math.h>

/* The leftover of a state with more jumps than this is settled down a tree. So is what remains of
 * any leftover that was cut into quanta. */
enum { CROWDED = 64 };

/* Comparing a draw with each of this many jumps is quicker than halving their list. */
enum { FEW_JUMPS = 16 };

/* A draw of the jump's leftover is kept if its profile is above floor + u span, with u uniform. */
struct qcr_thinning {
    double floor, span; /* the span is 0 if the profile does not change */
    uint32_t profile, row;
};

static double tabled_rate(const qcr_alias *self, size_t jump)
{
    if (self->quanta[jump] == 0)
        return 0;
    const double dwell =
        self->dwell[self->network->jumps[jump].from] * (1 + self->mode.clock_error);
    return self->quanta[jump] / (QCR_QUANTA * dwell);
}

double qcr_alias_leftover(const qcr_alias *self, size_t jump)
{
    return qcr_drawn_rate(self, jump) - tabled_rate(self, jump);
}

static bool is_crowded(const qcr_alias *self, uint32_t state)
{
    const uint32_t *first = self->network->first;
    return first[state + 1] - first[state] > (self->leftover_ends ? 0 : CROWDED) &&
           !self->mode.first_sampler;
}

/* Takes whole quanta out of the leftovers of a state's jumps. One is always kept back. */
static void quantise_leftovers(double *leftovers, size_t jumps, uint16_t *ends)
{
    double total = 0;
    unsigned end = 0;
    for (size_t j = 0; j < jumps; j++)
        total += leftovers[j];
    for (size_t j = 0; j < jumps; j++) {
        const unsigned quanta = total > 0 ? (unsigned)(leftovers[j] / total * (QCR_QUANTA - 1)) : 0;
        leftovers[j] -= quanta * (total / QCR_QUANTA);
        end += quanta;
        ends[j] = (uint16_t)end;
    }
}

static qcr_status grow_tree(qcr_pool *pool, qcr_alias *self, uint32_t state)
{
    const size_t first = self->network->first[state];
    const size_t jumps = self->network->first[state + 1] - first;
    if (!self->trees)
        QCR_NEW(pool, self->trees, 2 * self->network->jump_count);
    double *tree = self->trees + 2 * first;
    for (size_t j = 0; j < jumps; j++)
        tree[jumps + j] = qcr_alias_leftover(self, first + j);
    if (self->leftover_ends)
        quantise_leftovers(tree + jumps, jumps, self->leftover_ends + first);
    for (size_t node = jumps - 1; node > 0; node--)
        tree[node] = tree[2 * node] + tree[2 * node + 1];
    return QCR_OK;
}

static qcr_status list_thinnings(qcr_pool *pool, qcr_alias *self)
{
    QCR_NEW(pool, self->thinnings, self->network->jump_count);
    for (size_t j = 0; j < self->network->jump_count; j++) {
        const qcr_jump *own = &self->network->jumps[j];
        const bool changes = self->low[own->profile] != self->high[own->profile];
        self->thinnings[j] = (struct qcr_thinning){
            .floor = (qcr_bulk_rate(self, j) + tabled_rate(self, j)) / own->rate,
            .span = changes ? qcr_alias_leftover(self, j) / own->rate : 0,
            .profile = own->profile,
            .row = own->to << self->shift};
    }
    return QCR_OK;
}

qcr_status qcr_leftovers_prepare(qcr_pool *pool, double end, qcr_alias *self)
{
    const qcr_network *network = self->network;
    if (network->drive->changes(network->drive, self->start, end) && !self->mode.first_sampler)
        QCR_NEW(pool, self->leftover_ends, network->jump_count);
    for (uint32_t s = 0; s < network->state_count; s++)
        if (is_crowded(self, s))
            QCR_TRY(grow_tree(pool, self, s));
    if (self->leftover_ends && network->drive->estimate && self->gate == 0 && !self->boosts)
        QCR_TRY(list_thinnings(pool, self));
    return QCR_OK;
}

/* The jumps race each other. Unlike a search along their sum, that rounds no rate away. */
static uint32_t race(const qcr_alias *self, uint32_t state, qcr_pcg *pcg)
{
    uint32_t winner = self->network->first[state];
    double best = 0;
    for (uint32_t j = winner; j < self->network->first[state + 1]; j++) {
        const double speed = qcr_alias_leftover(self, j) / qcr_exponential(self->ziggurat, pcg);
        winner = speed > best ? j : winner;
        best = speed > best ? speed : best;
    }
    return winner;
}

/* Whether the second of two rates wins. One uniform number decides, unless either is so much the
 * smaller that its chance would lose digits. */
static bool second_wins(const qcr_alias *self, const double rates[2], qcr_pcg *pcg)
{
    const double sum = rates[0] + rates[1];
    if (rates[0] > 0x1p-13 * sum && rates[1] > 0x1p-13 * sum)
        return qcr_pcg_uniform(pcg) * sum < rates[1];
    const double first = rates[0] * qcr_exponential(self->ziggurat, pcg);
    return rates[1] * qcr_exponential(self->ziggurat, pcg) > first;
}

/* A choice between the two halves of a tree, at each of its levels. */
static uint32_t race_down_tree(const qcr_alias *self, uint32_t state, qcr_pcg *pcg)
{
    const uint32_t first = self->network->first[state];
    const uint32_t jumps = self->network->first[state + 1] - first;
    const double *tree = self->trees + 2 * (size_t)first;
    uint32_t node = 1;
    while (node < jumps)
        node = 2 * node + second_wins(self, tree + 2 * (size_t)node, pcg);
    return first + node - jumps;
}

/* The jump that a draw falls on, among the quanta of a state's leftover. It is the first jump of
 * the next state if the draw falls on none. */
static uint32_t find_by_quanta(const qcr_alias *self, uint32_t state, uint16_t draw)
{
    const uint16_t *ends = self->leftover_ends;
    uint32_t first = self->network->first[state];
    uint32_t span = self->network->first[state + 1] - first + 1;
    for (; span > FEW_JUMPS; span -= span / 2)
        first += span / 2 & -(uint32_t)(ends[first + span / 2 - 1] <= draw);
    uint32_t jump = first;
    for (size_t j = first; j < first + span - 1; j++)
        jump += ends[j] <= draw;
    return jump;
}

/* Draws a jump in proportion to its leftover. */
static uint32_t draw_leftover(const qcr_alias *self, uint32_t state, qcr_pcg *pcg)
{
    if (self->leftover_ends) {
        const uint32_t jump = find_by_quanta(self, state, (uint16_t)qcr_pcg_next(pcg));
        if (jump < self->network->first[state + 1])
            return jump;
    }
    return is_crowded(self, state) ? race_down_tree(self, state, pcg) : race(self, state, pcg);
}

/* Whether a draw of a jump's leftover is kept, by the true rate of its instant. */
static bool is_kept(const qcr_alias *self, uint32_t jump, qcr_instant when, double uniform,
                    double *log_weight)
{
    const qcr_drive *drive = self->network->drive;
    const qcr_jump *own = &self->network->jumps[jump];
    double value;
    drive->evaluate(drive, self->gate, when, own->profile, 1, &value);
    const double rate = own->rate * value * qcr_boost_of(self, jump) - qcr_bulk_rate(self, jump);
    const double drawn = qcr_drawn_rate(self, jump);
    const double tabled = tabled_rate(self, jump);
    if (uniform * (drawn - tabled) < rate - tabled)
        return true;
    if (self->boosts)
        *log_weight += log(own->rate * (self->high[own->profile] - value) / (drawn - rate));
    return false;
}

/* An estimate of the rate decides most draws just as the true rate would: the squeeze of Marsaglia
 * (Comput. Math. Appl. 3, 321). */
qcr_landing qcr_alias_settle(const qcr_alias *self, uint32_t row, double offset, qcr_pcg *pcg,
                             double *log_weight)
{
    const qcr_drive *drive = self->network->drive;
    const qcr_instant when = {self->start, offset};
    const qcr_landing thinned = {row, QCR_NO_JUMP};
    const uint32_t jump = draw_leftover(self, row >> self->shift, pcg);
    if (self->thinnings && self->thinnings[jump].span > 0) {
        const struct qcr_thinning *own = &self->thinnings[jump];
        const double value = drive->estimate(drive, when, own->profile);
        const double uniform = qcr_pcg_uniform(pcg);
        const double lead = value - (own->floor + uniform * own->span);
        const bool is_clear = fabs(lead) > QCR_ESTIMATE_ERROR * value;
        const bool kept = is_clear ? lead > 0 : is_kept(self, jump, when, uniform, log_weight);
        return kept ? (qcr_landing){own->row, jump} : thinned;
    }

    const qcr_jump *own = &self->network->jumps[jump];
    const bool kept = self->low[own->profile] == self->high[own->profile] ||
                      is_kept(self, jump, when, qcr_pcg_uniform(pcg), log_weight);
    return kept ? (qcr_landing){own->to << self->shift, jump} : thinned;
}
