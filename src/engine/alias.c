#include "engine/alias.h"

#include <math.h>

enum { FEWEST_SHIFT = 2, MOST_SHIFT = 6, MOST_COLUMNS = 1 << MOST_SHIFT };

/* A table grows until no state has more than this many quanta in jumps that find no column. */
enum { TOLERATED_QUANTA = 64 };

static double sure_rate(const qcr_alias *self, size_t jump)
{
    const qcr_jump *own = &self->network->jumps[jump];
    return own->rate * self->low[own->profile] * qcr_boost_of(self, jump) -
           qcr_bulk_rate(self, jump);
}

/* One quantum is always kept back, so that there is a leftover however close a share is to 1. */
static void quantise(qcr_alias *self, size_t state)
{
    const qcr_network *network = self->network;
    double total = 0;
    double unboosted = 0;
    for (size_t j = network->first[state]; j < network->first[state + 1]; j++) {
        total += qcr_drawn_rate(self, j);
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
    QCR_TRY(qcr_drive_check(network->drive, self->low));
    QCR_TRY(qcr_drive_check(network->drive, self->high));
    for (size_t s = 0; s < states; s++) {
        quantise(self, s);
        self->shift = shift_needed(self, s, self->shift);
    }
    QCR_NEW(pool, self->cuts, states << self->shift);
    QCR_NEW(pool, self->landings, 2 * states << self->shift);
    for (uint32_t s = 0; s < states; s++)
        fill_row(self, s);
    return qcr_leftovers_prepare(pool, end, self);
}

double qcr_alias_bytes(const qcr_network *network)
{
    return 300 * (double)network->state_count + 10 * (double)network->jump_count +
           16 * (double)network->drive->profiles;
}
