#include "engine/march.h"

enum { DRAWS_PER_WORD = 4 };

/* The entries of more landings than this would cost a block more to collect than they save it. */
enum { MOST_LANDINGS = 1 << 18 };

/* The entry of a draw, which is the low 16 bits of `word`. It is twice the cell plus the carry of
 * the comparison, and the copy lets the compiler add all three at once. */
QCR_INLINE size_t choose_entry(qcr_chooser chooser, uint32_t row, uint64_t word)
{
    const size_t cell = row + (uint32_t)(word & chooser.column_mask);
    size_t copy = cell;
    __asm__("" : "+r"(copy));
    return cell + ((uint16_t)word < chooser.cuts[cell]) + copy;
}

/* The two landings of a cell have their entries the other way round. */
static qcr_landing landing_of(const qcr_march_table *self, size_t entry)
{
    return self->alias->landings[entry ^ 1];
}

qcr_status qcr_march_table_init(qcr_pool *pool, const qcr_alias *alias, const qcr_tag *tags,
                                qcr_march_table *self)
{
    const size_t jumps = alias->network->jump_count;
    const size_t landings = 2 * alias->network->state_count << alias->shift;
    *self = (qcr_march_table){.alias = alias, .landings = landings <= MOST_LANDINGS ? landings : 0};
    QCR_NEW_ALIGNED(pool, self->rows, self->landings);
    if (tags) {
        QCR_NEW_ALIGNED(pool, self->tags, self->landings + jumps);
        memcpy(self->tags + self->landings, tags, jumps * sizeof *tags);
    }

    for (size_t entry = 0; entry < self->landings; entry++) {
        const qcr_landing landing = landing_of(self, entry);
        self->rows[entry] = landing.jump == QCR_LEFTOVER ? -1 : (int32_t)landing.row;
        if (tags && landing.jump != QCR_LEFTOVER)
            self->tags[entry] = tags[landing.jump];
    }
    return QCR_OK;
}

qcr_status qcr_marchers_init(qcr_pool *pool, const qcr_march_table *table, qcr_marchers *self)
{
    *self = (qcr_marchers){0};
    QCR_NEW_ALIGNED(pool, self->passes, table->landings + table->alias->network->jump_count);
    return QCR_OK;
}

/* One step of a lane, entered by its jump. Returns the new row. */
QCR_INLINE uint32_t step_by_jump(const qcr_march_table *table, qcr_marchers *self, int lane,
                                 qcr_landing landing)
{
    if (QCR_RARELY(landing.jump == QCR_LEFTOVER))
        landing = qcr_alias_settle(table->alias, self->rows[lane], 0, &self->pcg, NULL);
    self->passes[table->landings + landing.jump]++;
    if (table->tags)
        self->sums[lane] += table->tags[table->landings + landing.jump];
    return landing.row;
}

static void march_by_jump(const qcr_march_table *table, qcr_marchers *self, size_t steps)
{
    const qcr_chooser chooser = qcr_alias_chooser(table->alias);
    for (; steps > 0; steps--) {
        uint64_t word = 0;
#pragma GCC unroll 8
        for (int lane = 0; lane < QCR_LANES; lane++) {
            word = lane % DRAWS_PER_WORD ? word >> 16 : qcr_pcg_next(&self->pcg);
            self->rows[lane] =
                step_by_jump(table, self, lane, qcr_choose(chooser, self->rows[lane], word));
        }
    }
}

__attribute__((cold, noinline)) static int32_t settle(const qcr_march_table *table,
                                                      qcr_marchers *self, int lane)
{
    return (int32_t)step_by_jump(table, self, lane, (qcr_landing){.jump = QCR_LEFTOVER});
}

/* The rows stay in memory, since there are too few registers for them and for the tables. */
QCR_INLINE void march_by_landing(const qcr_march_table *table, qcr_marchers *self, size_t steps,
                                 const qcr_tag *tags)
{
    const qcr_chooser chooser = qcr_alias_chooser(table->alias);
    const int32_t *rows = table->rows;
    uint32_t *passes = self->passes;
    qcr_tag sums[QCR_LANES] = {0};
    for (; steps > 0; steps--) {
        uint64_t word = 0;
#pragma GCC unroll 8
        for (int lane = 0; lane < QCR_LANES; lane++) {
            word = lane % DRAWS_PER_WORD ? word >> 16 : qcr_pcg_next(&self->pcg);
            const size_t entry = choose_entry(chooser, self->rows[lane], word);
            int32_t row = rows[entry];
            passes[entry]++;
            if (tags)
                sums[lane] += tags[entry];
            if (QCR_RARELY(row < 0))
                row = settle(table, self, lane);
            self->rows[lane] = row;
        }
    }
#pragma GCC unroll 8
    for (int lane = 0; lane < QCR_LANES; lane++)
        self->sums[lane] += sums[lane];
}

/* The test of the tags is lifted out of the loop by compiling it both ways. */
QCR_INLINE void march_either(const qcr_march_table *table, qcr_marchers *self, size_t steps)
{
    if (table->tags)
        march_by_landing(table, self, steps, table->tags);
    else
        march_by_landing(table, self, steps, NULL);
}

QCR_AVX2 static void march_avx2(const qcr_march_table *table, qcr_marchers *self, size_t steps)
{
    march_either(table, self, steps);
}

void qcr_march(const qcr_march_table *table, qcr_marchers *self, size_t steps)
{
    if (table->landings == 0)
        march_by_jump(table, self, steps);
    else if (table->alias->avx2)
        march_avx2(table, self, steps);
    else
        march_either(table, self, steps);
}

void qcr_march_collect(const qcr_march_table *table, qcr_marchers *self, uint32_t *passes)
{
    const size_t landings = table->landings;
    for (size_t entry = 0; entry < landings + table->alias->network->jump_count; entry++) {
        if (self->passes[entry] == 0)
            continue;
        const size_t jump = entry < landings ? landing_of(table, entry).jump : entry - landings;
        if (jump != QCR_LEFTOVER)
            passes[jump] += self->passes[entry];
        self->passes[entry] = 0;
    }
}

uint32_t qcr_march_alone(const qcr_alias *table, uint32_t row, size_t steps, qcr_pcg *pcg)
{
    const qcr_chooser chooser = qcr_alias_chooser(table);
    uint64_t word = 0;
    for (size_t i = 0; i < steps; i++) {
        word = i % DRAWS_PER_WORD ? word >> 16 : qcr_pcg_next(pcg);
        const qcr_landing landing = qcr_choose_alone(chooser, row, (uint16_t)word);
        if (QCR_RARELY(landing.jump == QCR_LEFTOVER))
            row = qcr_alias_settle(table, row, 0, pcg, NULL).row;
        else
            row = landing.row;
    }
    return row;
}
