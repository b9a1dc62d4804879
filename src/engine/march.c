#include "engine/march.h"

enum { DRAWS_PER_WORD = 4 };

/* The lanes stay in memory, since there are too few registers for them and for the tables. */
QCR_INLINE void march(const qcr_alias *table, qcr_marchers *self, size_t steps,
                      const uint64_t *tags, uint32_t *passes)
{
    const qcr_chooser chooser = qcr_alias_chooser(table);
    for (; steps > 0; steps--) {
        uint64_t word = 0;
#pragma GCC unroll 8
        for (int lane = 0; lane < QCR_LANES; lane++) {
            word = lane % DRAWS_PER_WORD ? word >> 16 : qcr_pcg_next(&self->pcg);
            qcr_landing landing = qcr_choose(chooser, self->rows[lane], word);
            size_t jump = landing.jump;
            self->rows[lane] = landing.row;
            if (QCR_RARELY(jump == QCR_LEFTOVER)) {
                landing = qcr_alias_settle(table, self->rows[lane], 0, &self->pcg, NULL);
                self->rows[lane] = landing.row;
                jump = landing.jump;
            }
            passes[jump]++;
            if (tags)
                self->sums[lane] += tags[jump];
        }
    }
}

/* The test of `tags` is lifted out of the loop by compiling it both ways. */
QCR_INLINE void march_either(const qcr_alias *table, qcr_marchers *self, size_t steps,
                             const uint64_t *tags, uint32_t *passes)
{
    if (tags)
        march(table, self, steps, tags, passes);
    else
        march(table, self, steps, NULL, passes);
}

QCR_AVX2 static void march_avx2(const qcr_alias *table, qcr_marchers *self, size_t steps,
                                const uint64_t *tags, uint32_t *passes)
{
    march_either(table, self, steps, tags, passes);
}

void qcr_march(const qcr_alias *table, qcr_marchers *self, size_t steps, const uint64_t *tags,
               uint32_t *passes)
{
    if (table->avx2)
        march_avx2(table, self, steps, tags, passes);
    else
        march_either(table, self, steps, tags, passes);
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
