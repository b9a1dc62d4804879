#include "network/derive.h"

#include <math.h>

qcr_status qcr_network_map(qcr_pool *pool, const qcr_network *self, qcr_jump_map *map,
                           const void *context, qcr_network *mapped)
{
    qcr_network draft = qcr_network_without_jumps(self);
    QCR_NEW(pool, draft.jumps, self->jump_count);
    for (size_t j = 0; j < self->jump_count; j++) {
        draft.jumps[draft.jump_count] = map(self, self->jumps[j], context);
        draft.jump_count += draft.jumps[draft.jump_count].rate != 0;
    }
    *mapped = draft;
    return qcr_network_seal(pool, mapped);
}

/* A rate below this could not act within the age of the universe, and its inverse would
 * overflow once it is squared. */
static const double slowest_rate = 1e-120;

static qcr_jump at_profile_values(const qcr_network *network, qcr_jump jump, const void *values)
{
    (void)network;
    jump.rate *= ((const double *)values)[jump.profile];
    if (jump.rate < slowest_rate)
        jump.rate = 0;
    jump.profile = 0;
    return jump;
}

qcr_status qcr_network_freeze(qcr_pool *pool, const qcr_network *self, double gate, double time,
                              qcr_network *frozen)
{
    QCR_SCRATCH(scratch);
    double *values;
    QCR_NEW(&scratch, values, self->drive->profiles);
    self->drive->evaluate(self->drive, gate, (qcr_instant){time, 0}, 0, self->drive->profiles,
                          values);
    QCR_TRY(qcr_drive_check(self->drive, values));
    QCR_TRY(qcr_network_map(pool, self, at_profile_values, values, frozen));
    frozen->drive = &qcr_no_drive;
    return QCR_OK;
}

qcr_status qcr_network_restrict(qcr_pool *pool, const qcr_network *self, const bool *keep,
                                qcr_network *part)
{
    QCR_SCRATCH(scratch);
    uint32_t *place;
    qcr_network draft = qcr_network_without_jumps(self);
    QCR_NEW(&scratch, place, self->state_count);
    QCR_NEW(pool, draft.states, self->state_count);
    draft.state_count = 0;
    for (size_t s = 0; s < self->state_count; s++) {
        place[s] = (uint32_t)draft.state_count;
        if (keep[s])
            draft.states[draft.state_count++] = self->states[s];
    }
    for (size_t j = 0; j < self->jump_count; j++) {
        qcr_jump jump = self->jumps[j];
        const bool ends = jump.to == QCR_NOWHERE;
        if (!keep[jump.from])
            continue;
        jump.from = place[jump.from];
        if (ends || keep[jump.to]) {
            jump.to = ends ? QCR_NOWHERE : place[jump.to];
            QCR_TRY(qcr_network_add(pool, &draft, jump));
        } else {
            draft.states[jump.from].boundaries |= QCR_CUT_OFF;
        }
    }
    *part = draft;
    return qcr_network_seal(pool, part);
}

qcr_status qcr_network_pad(qcr_pool *pool, const qcr_network *self, double rate, bool only_if_stuck,
                           qcr_network *padded)
{
    qcr_network draft = qcr_network_without_jumps(self);
    QCR_NEW(pool, draft.jumps, self->jump_count + self->state_count);
    for (uint32_t s = 0; s < self->state_count; s++) {
        const double own = qcr_network_exit_rate(self, s);
        for (size_t j = self->first[s]; j < self->first[s + 1]; j++)
            draft.jumps[draft.jump_count++] = self->jumps[j];
        if (own < rate && (own == 0 || !only_if_stuck))
            draft.jumps[draft.jump_count++] = (qcr_jump){
                .from = s, .to = s, .channel = QCR_IDLE_CHANNEL, .profile = 0, .rate = rate - own};
    }
    *padded = draft;
    return qcr_network_seal(pool, padded);
}

static qcr_jump as_share(const qcr_network *network, qcr_jump jump, const void *exit_rates)
{
    (void)network;
    jump.rate /= ((const double *)exit_rates)[jump.from];
    return jump;
}

qcr_status qcr_network_by_event(qcr_pool *pool, const qcr_network *self, qcr_network *scaled)
{
    QCR_SCRATCH(scratch);
    double *exit_rates;
    QCR_NEW(&scratch, exit_rates, self->state_count);
    for (size_t s = 0; s < self->state_count; s++)
        exit_rates[s] = qcr_network_exit_rate(self, s);
    return qcr_network_map(pool, self, as_share, exit_rates, scaled);
}

qcr_status qcr_network_recount(qcr_pool *pool, const qcr_network *self, qcr_step_map *step,
                               const void *context, qcr_network *recounted)
{
    qcr_network draft = *self;
    QCR_COPY(pool, draft.channels, self->channels, self->channel_count);
    for (size_t c = 0; c < self->channel_count; c++)
        draft.channels[c].steps[0] = step(&self->channels[c], context);
    draft.counters = 1;
    *recounted = draft;
    return QCR_OK;
}
