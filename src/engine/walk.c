#include "engine/walk.h"

#include <math.h>

/* The clock starts from zero at each call, so however long a trajectory has run, a short wait is
 * never rounded away for good. The generator is copied for the slow calls so that it can stay in
 * registers. */
QCR_INLINE bool walk(const qcr_alias *table, qcr_walker *self, double until, qcr_tape *tape)
{
    const qcr_chooser chooser = qcr_alias_chooser(table);
    const qcr_ziggurat *ziggurat = table->ziggurat;
    const double *dwell = table->dwell;
    const int shift = table->shift;
    const double origin = table->start + self->elapsed;
    const double allowed = until - self->elapsed;
    qcr_pcg pcg = self->pcg;
    uint32_t row = self->state << shift;
    size_t length = tape->length;
    double clock = 0;
    while (length < QCR_TAPE_LENGTH) {
        const uint64_t word = qcr_pcg_next(&pcg);
        double wait;
        if (QCR_RARELY(!qcr_exponential_quickly(ziggurat, word, &wait))) {
            self->pcg = pcg;
            wait = qcr_exponential_slowly(ziggurat, word, &self->pcg);
            pcg = self->pcg;
        }
        clock += wait * dwell[row >> shift];
        if (clock >= allowed)
            break;
        qcr_landing landing = qcr_choose_alone(chooser, row, (uint16_t)word);
        if (QCR_RARELY(landing.jump == QCR_LEFTOVER)) {
            self->pcg = pcg;
            landing =
                qcr_alias_settle(table, row, self->elapsed + clock, &self->pcg, &self->log_weight);
            pcg = self->pcg;
            if (landing.jump == QCR_NO_JUMP)
                continue;
        }
        row = landing.row;
        tape->times[length] = origin + clock;
        tape->jumps[length++] = landing.jump;
    }
    self->pcg = pcg;
    self->state = row >> shift;
    self->elapsed = clock >= allowed ? until : self->elapsed + clock;
    tape->length = length;
    return length < QCR_TAPE_LENGTH;
}

QCR_AVX2 static bool walk_avx2(const qcr_alias *table, qcr_walker *self, double until,
                               qcr_tape *tape)
{
    return walk(table, self, until, tape);
}

static bool walk_portable(const qcr_alias *table, qcr_walker *self, double until, qcr_tape *tape)
{
    return walk(table, self, until, tape);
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

qcr_status qcr_urn_fill(qcr_pool *pool, const double *weights, size_t count, qcr_urn *self)
{
    double *ends;
    size_t possible = 0;
    *self = (qcr_urn){0};
    QCR_NEW(pool, ends, count);
    QCR_NEW(pool, self->states, count);
    for (uint32_t s = 0; s < count; s++) {
        if (weights[s] > 0) {
            self->total += weights[s];
            ends[possible] = self->total;
            self->states[possible++] = s;
        }
    }
    if (possible == 0)
        return QCR_FAIL(QCR_FAILED, "there is no state to start from");
    return qcr_index_init(pool, ends, possible - 1, self->total, &self->ends);
}
