#include "engine/alias.h"

#include <math.h>

enum { FEWEST_SHIFT = 2, MOST_SHIFT = 6, MOST_COLUMNS = 1 << MOST_SHIFT };

/* A table grows until no state has more than this many quanta in jumps that find no column. */
enum { TOLERATED_QUANTA = 64 };

/* The leftover of a state with more jumps than this is settled down a tree. So is what remains of
 * any leftover that was cut into quanta. */
enum { CROWDED = MOST_COLUMNS };

static double boost_of(const qcr_alias *self, size_t jump)
{
    return self->boosts ? self->boosts[jump] : 1;
}

/* What is counted in bulk of a jump, and so is never drawn. */
static double bulk_rate(const qcr_alias *self, size_t jump)
{
    const qcr_jump *own = &self->network->jumps[jump];
    return self->mode.skips_loops && own->to == own->from ? own->rate * self->low[own->profile] : 0;
}

static double sure_rate(const qcr_alias *self, size_t jump)
{
    const qcr_jump *own = &self->network->jumps[jump];
    return own->rate * self->low[own->profile] * boost_of(self, jump) - bulk_rate(self, jump);
}

/* The rate at which a jump is drawn, before thinning. A boost below 1 does not make the draws that
 * are thinned away any rarer: they would come seldom, and with enormous weights. */
static double drawn_rate(const qcr_alias *self, size_t jump)
{
    const qcr_jump *own = &self->network->jumps[jump];
    const double boost = boost_of(self, jump);
    const double doubt = self->high[own->profile] - self->low[own->profile];
    return own->rate * (self->high[own->profile] * boost + (boost < 1 ? (1 - boost) * doubt : 0)) -
           bulk_rate(self, jump);
}

/* One quantum is always kept back, so that there is a leftover however close a share is to 1. */
static void quantise(qcr_alias *self, size_t state)
{
    const qcr_network *network = self->network;
    double total = 0;
    double unboosted = 0;
    for (size_t j = network->first[state]; j < network->first[state + 1]; j++) {
        total += drawn_rate(self, j);
        unboosted += network->jumps[j].rate * self->high[network->jumps[j].profile];
    }
    self->dwell[state] = 1 / (total * (1 + self->mode.clock_error));
    if (self->boosts)
        self->surplus[state] = total - unboosted;
    for (size_t j = network->first[state];
         j < network->first[state + 1] && isfinite(self->dwell[state]); j++)
        self->quanta[j] = (uint16_t)(sure_rate(self, j) / total * (QCR_QUANTA - 1));
}

/* A state's likeliest jumps, the likeliest first. */
typedef struct {
    uint32_t jumps[MOST_COLUMNS];
    size_t count;
} ranking;

static ranking rank_jumps(const qcr_alias *self, size_t state, size_t most)
{
    ranking best;
    best.count = 0;
    for (uint32_t j = self->network->first[state]; j < self->network->first[state + 1]; j++) {
        if (self->quanta[j] == 0)
            continue;
        size_t place = best.count;
        for (; place > 0 && self->quanta[best.jumps[place - 1]] < self->quanta[j]; place--)
            best.jumps[place] = best.jumps[place - 1];
        best.jumps[place] = j;
        best.count += best.count < most;
    }
    return best;
}

static int shift_needed(const qcr_alias *self, size_t state, int shift)
{
    const ranking best = rank_jumps(self, state, MOST_COLUMNS - 1);
    for (; shift < MOST_SHIFT; shift++) {
        unsigned homeless = 0;
        for (size_t k = ((size_t)1 << shift) - 1; k < best.count; k++)
            homeless += self->quanta[best.jumps[k]];
        if (homeless <= TOLERATED_QUANTA)
            break;
    }
    return shift;
}

/* Lists the outcomes of a state, the leftover last, and takes the other jumps out of `quanta`. */
static void list_outcomes(qcr_alias *self, uint32_t state, qcr_landing *outcomes, int *quanta)
{
    const size_t columns = (size_t)1 << self->shift;
    const ranking best = rank_jumps(self, state, columns - 1);
    int left = QCR_QUANTA;
    for (size_t k = 0; k < columns; k++) {
        const uint32_t jump = k < best.count ? best.jumps[k] : QCR_LEFTOVER;
        outcomes[k] = (qcr_landing){
            (k < best.count ? self->network->jumps[jump].to : state) << self->shift, jump};
        quanta[k] = k < best.count ? self->quanta[jump] : k + 1 == columns ? left : 0;
        left -= quanta[k];
    }
    for (size_t j = self->network->first[state]; j < self->network->first[state + 1]; j++)
        self->quanta[j] = 0;
    for (size_t k = 0; k < best.count; k++)
        self->quanta[best.jumps[k]] = (uint16_t)quanta[k];
}

/* Each column that is short is topped up from one that is over, in whole quanta. */
static void fill_row(qcr_alias *self, uint32_t state)
{
    const size_t columns = (size_t)1 << self->shift;
    const int full = QCR_QUANTA >> self->shift;
    qcr_landing outcomes[MOST_COLUMNS] = {0};
    int quanta[MOST_COLUMNS] = {0};
    list_outcomes(self, state, outcomes, quanta);
    qcr_landing *landings = self->landings + 2 * columns * state;
    for (size_t k = 0; k < columns; k++)
        landings[2 * k] = landings[2 * k + 1] = outcomes[k];
    for (size_t next = 0, donor = 0; next < columns; next++) {
        for (size_t k = next; k <= next && quanta[k] < full; k = donor) {
            while (donor + 1 < columns && quanta[donor] <= full)
                donor++;
            self->cuts[columns * state + k] = (uint16_t)(quanta[k] << self->shift);
            landings[2 * k + 1] = outcomes[donor];
            quanta[donor] -= full - quanta[k];
            quanta[k] = full;
        }
    }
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

qcr_status qcr_alias_build(qcr_pool *pool, double end, qcr_alias *self)
{
    const qcr_network *network = self->network;
    const size_t states = network->state_count;
    self->ziggurat = qcr_ziggurat_get();
    self->shift = FEWEST_SHIFT;
    self->avx2 = qcr_kernel_avx2();
    QCR_NEW(pool, self->low, network->drive->profiles);
    QCR_NEW(pool, self->high, network->drive->profiles);
    QCR_NEW(pool, self->quanta, network->jump_count);
    QCR_NEW(pool, self->dwell, states);
    QCR_NEW(pool, self->surplus, self->boosts ? states : 0);
    network->drive->bound(network->drive, self->gate, self->start, end, self->low, self->high);
    if (network->drive->changes(network->drive, self->start, end) && !self->mode.first_sampler)
        QCR_NEW(pool, self->leftover_ends, network->jump_count);
    QCR_TRY(qcr_drive_check(network->drive, self->low));
    QCR_TRY(qcr_drive_check(network->drive, self->high));
    for (size_t s = 0; s < states; s++) {
        quantise(self, s);
        self->shift = shift_needed(self, s, self->shift);
    }
    QCR_NEW(pool, self->cuts, states << self->shift);
    QCR_NEW(pool, self->landings, 2 * states << self->shift);
    for (uint32_t s = 0; s < states; s++) {
        fill_row(self, s);
        if (is_crowded(self, s))
            QCR_TRY(grow_tree(pool, self, s));
    }
    return QCR_OK;
}

double qcr_alias_bytes(const qcr_network *network)
{
    return 300 * (double)network->state_count + 10 * (double)network->jump_count +
           16 * (double)network->drive->profiles;
}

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
    return drawn_rate(self, jump) - tabled_rate(self, jump);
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

/* Draws a jump in proportion to its leftover. */
static uint32_t draw_leftover(const qcr_alias *self, uint32_t state, qcr_pcg *pcg)
{
    if (self->leftover_ends) {
        const uint16_t *ends = self->leftover_ends;
        const uint32_t end = self->network->first[state + 1];
        const uint16_t draw = (uint16_t)qcr_pcg_next(pcg);
        uint32_t jump = self->network->first[state];
        for (uint32_t span = end - jump + 1; span > 1; span -= span / 2)
            jump += span / 2 & -(uint32_t)(ends[jump + span / 2 - 1] <= draw);
        if (jump < end)
            return jump;
    }
    return is_crowded(self, state) ? race_down_tree(self, state, pcg) : race(self, state, pcg);
}

qcr_landing qcr_alias_settle(const qcr_alias *self, uint32_t row, double offset, qcr_pcg *pcg,
                             double *log_weight)
{
    const qcr_drive *drive = self->network->drive;
    const uint32_t jump = draw_leftover(self, row >> self->shift, pcg);
    const qcr_jump *own = &self->network->jumps[jump];
    const qcr_landing landing = {own->to << self->shift, jump};
    if (self->low[own->profile] == self->high[own->profile])
        return landing;
    double value;
    drive->evaluate(drive, self->gate, (qcr_instant){self->start, offset}, own->profile, 1, &value);
    const double rate = own->rate * value * boost_of(self, jump) - bulk_rate(self, jump);
    const double tabled = tabled_rate(self, jump);
    if (qcr_pcg_uniform(pcg) * (drawn_rate(self, jump) - tabled) < rate - tabled)
        return landing;
    if (self->boosts)
        *log_weight +=
            log(own->rate * (self->high[own->profile] - value) / (drawn_rate(self, jump) - rate));
    return (qcr_landing){row, QCR_NO_JUMP};
}
