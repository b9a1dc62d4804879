/* The Lindblad equation of section II B of the paper, whose elastic jump operators are
 * diag(M_00, M_11), closes on the elements ρ_01 of each charge. */
#include "physics/coherence.h"

#include <math.h>

#include "network/derive.h"
#include "physics/device_space.h"

/* An elastic jump with amplitudes a and b in the two levels carries ρ_01 along at the rate ab and
 * destroys it at (a - b)²/2. Any other jump destroys it at half its rate, a sign flip at all of it.
 */
static qcr_status add_coherent_jumps(qcr_pool *pool, const qcr_network *self, uint32_t state,
                                     uint32_t twin, qcr_network *draft)
{
    const bool ground = qcr_level(self->states[state]) == 0;
    for (size_t j = self->first[state]; j < self->first[state + 1]; j++) {
        qcr_jump jump = self->jumps[j];
        const unsigned kind = qcr_jump_channel(self, &jump)->kind;
        const double own = sqrt(jump.rate);
        const qcr_jump *same =
            kind == QCR_ELASTIC ? qcr_network_same_jump(self, twin, &jump) : NULL;
        const double other = same ? sqrt(same->rate) : 0;
        if (!ground && other > 0)
            continue;
        jump.from = ground ? state : twin;
        jump.rate = own * other;
        QCR_TRY(qcr_network_add(pool, draft, jump));
        jump.to = QCR_NOWHERE;
        jump.rate = (own - other) * (own - other) / (kind == QCR_DEPHASING ? 1 : 2);
        QCR_TRY(qcr_network_add(pool, draft, jump));
    }
    return QCR_OK;
}

qcr_status qcr_network_coherence(qcr_pool *pool, const qcr_network *self, qcr_network *coherent)
{
    QCR_SCRATCH(scratch);
    qcr_network draft = qcr_network_without_jumps(self);
    bool *ground;
    uint32_t *excited_twin;
    QCR_TRY(qcr_network_twins(&scratch, self, &excited_twin));
    QCR_NEW(&scratch, ground, self->state_count);
    for (uint32_t s = 0; s < self->state_count; s++) {
        ground[s] = qcr_level(self->states[s]) == 0;
        if (!ground[s])
            continue;
        QCR_TRY(add_coherent_jumps(&scratch, self, s, excited_twin[s], &draft));
        QCR_TRY(add_coherent_jumps(&scratch, self, excited_twin[s], s, &draft));
    }
    return qcr_network_restrict(pool, &draft, ground, coherent);
}

qcr_status qcr_network_twins(qcr_pool *pool, const qcr_network *self, uint32_t **twin)
{
    QCR_NEW(pool, *twin, self->state_count);
    for (size_t s = 0; s < self->state_count; s++)
        (*twin)[s] = QCR_NOWHERE;
    /* Charges ascend within each level, so the two levels pair off in order. */
    for (uint32_t ground = 0, excited = 0;; ground++, excited++) {
        while (ground < self->state_count && qcr_level(self->states[ground]) != 0)
            ground++;
        while (excited < self->state_count && qcr_level(self->states[excited]) != 1)
            excited++;
        if (ground >= self->state_count || excited >= self->state_count)
            return QCR_OK;
        (*twin)[ground] = excited;
        (*twin)[excited] = ground;
    }
}
