#include "engine/walk.h"

#include <assert.h>
#include <math.h>

/* The generator's `state` is handed back only for the slow calls, so that it can stay in registers.
 */
QCR_INLINE double exponential_of(const qcr_ziggurat *ziggurat, uint64_t word, qcr_uint128 *state,
                                 qcr_pcg *pcg)
{
    double value;
    if (QCR_RARELY(!qcr_exponential_quickly(ziggurat, word, &value))) {
        pcg->state = *state;
        value = qcr_exponential_slowly(ziggurat, word, pcg);
        *state = pcg->state;
    }
    return value;
}

/* The clock starts from zero at each call, so however long a trajectory has run, a short wait is
 * never rounded away for good.
 *
 * Of `tape`, `sums` and `steps`, any may be NULL. The loop is compiled apart for each use, since
 * its speed is that of its instructions. */
QCR_INLINE bool walk(const qcr_alias *table, qcr_walker *self, double until, qcr_tape *tape,
                     qcr_walk_sums *sums, const double *steps)
{
    const qcr_chooser chooser = qcr_alias_chooser(table);
    const qcr_ziggurat *ziggurat = table->ziggurat;
    const double *dwell = table->dwell;
    const int shift = table->shift;
    const double origin = table->start + self->elapsed;
    const double allowed = until - self->elapsed;
    double *occupancy = sums ? sums->occupancy : NULL;
    uint32_t *passes = sums ? sums->passes : NULL;
    qcr_uint128 random = self->pcg.state;
    size_t row = self->state << shift;
    size_t length = tape ? tape->length : 0;
    double clock = 0;
    double count = 0;
    while (length < QCR_TAPE_LENGTH) {
        const uint64_t word = qcr_pcg_step(&random, &self->pcg.increment);
        double wait = exponential_of(ziggurat, word, &random, &self->pcg);
        wait *= dwell[row >> shift];
        if (QCR_RARELY(clock + wait >= allowed))
            break;
        clock += wait;
        if (sums)
            occupancy[row >> shift] += wait;

        qcr_landing landing = qcr_choose_alone(chooser, row, word);
        if (QCR_RARELY(landing.jump == QCR_LEFTOVER)) {
            self->pcg.state = random;
            landing = qcr_alias_settle(table, landing.row, self->elapsed + clock, &self->pcg,
                                       &self->log_weight);
            random = self->pcg.state;
            if (landing.jump == QCR_NO_JUMP)
                continue;
        }
        row = landing.row;
        if (sums)
            passes[landing.jump]++;
        if (steps)
            count += steps[landing.jump];
        if (tape) {
            tape->times[length] = origin + clock;
            tape->jumps[length] = landing.jump;
        }
        length++;
    }

    const bool arrived = length < QCR_TAPE_LENGTH;
    self->pcg.state = random;
    self->state = (uint32_t)(row >> shift);
    self->elapsed = arrived ? until : self->elapsed + clock;
    if (tape)
        tape->length = length;
    if (sums && arrived)
        occupancy[self->state] += allowed - clock;
    if (steps)
        sums->count += count;
    return arrived;
}

QCR_AVX2 static bool walk_avx2(const qcr_alias *table, qcr_walker *self, double until,
                               qcr_tape *tape)
{
    assert(tape);
    return walk(table, self, until, tape, NULL, NULL);
}

static bool walk_portable(const qcr_alias *table, qcr_walker *self, double until, qcr_tape *tape)
{
    assert(tape);
    return walk(table, self, until, tape, NULL, NULL);
}

QCR_INLINE bool walk_summing(const qcr_alias *table, qcr_walker *self, double until, qcr_tape *tape,
                             qcr_walk_sums *sums)
{
    assert(sums);
    if (tape && sums->steps)
        return walk(table, self, until, tape, sums, sums->steps);
    if (tape)
        return walk(table, self, until, tape, sums, NULL);
    if (sums->steps)
        return walk(table, self, until, NULL, sums, sums->steps);
    return walk(table, self, until, NULL, sums, NULL);
}

QCR_AVX2 static bool walk_summing_avx2(const qcr_alias *table, qcr_walker *self, double until,
                                       qcr_tape *tape, qcr_walk_sums *sums)
{
    return walk_summing(table, self, until, tape, sums);
}

bool qcr_walk_summing(const qcr_alias *table, qcr_walker *self, double until, qcr_tape *tape,
                      qcr_walk_sums *sums)
{
    if (table->avx2)
        return walk_summing_avx2(table, self, until, tape, sums);
    return walk_summing(table, self, until, tape, sums);
}

/* A boosted path is more likely by each jump's boost, and less likely by e^(-surplus time). */
static void weigh(const qcr_alias *table, qcr_walker *self, const qcr_tape *tape, size_t first,
                  double since)
{
    for (size_t i = first; i < tape->length; i++) {
        const uint32_t jump = tape->jumps[i];
        self->log_weight +=
            table->surplus[table->network->jumps[jump].from] * (tape->times[i] - since) -
            log(table->boosts[jump]);
        since = tape->times[i];
    }
    self->log_weight += table->surplus[self->state] * (table->start + self->elapsed - since);
}

bool qcr_walk(const qcr_alias *table, qcr_walker *self, double until, qcr_tape *tape)
{
    const size_t first = tape->length;
    const double since = table->start + self->elapsed;
    const bool arrived = (table->avx2 ? walk_avx2 : walk_portable)(table, self, until, tape);
    if (table->boosts)
        weigh(table, self, tape, first, since);
    return arrived;
}

void qcr_walk_draw(const qcr_alias *table, qcr_walker *self, uint16_t draw, qcr_tape *tape)
{
    qcr_landing landing = qcr_choose(qcr_alias_chooser(table), self->state << table->shift, draw);
    if (landing.jump == QCR_LEFTOVER)
        landing = qcr_alias_settle(table, landing.row, self->elapsed, &self->pcg, NULL);
    if (landing.jump == QCR_NO_JUMP)
        return;
    self->state = landing.row >> table->shift;
    tape->times[tape->length] = table->start + self->elapsed;
    tape->jumps[tape->length++] = landing.jump;
}

qcr_status qcr_tape_replay(const qcr_tape *self, const qcr_network *network, double origin,
                           qcr_recorder *recorder)
{
    for (size_t i = 0; i < self->length; i++)
        QCR_TRY(recorder->record(recorder, origin + self->times[i], self->jumps[i],
                                 network->jumps[self->jumps[i]].to));
    return QCR_OK;
}
