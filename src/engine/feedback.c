/* Extremum seeking by finite differences (Kiefer and Wolfowitz, Ann. Math. Stat. 23, 462). */
#include "engine/feedback.h"

#include <assert.h>
#include <gsl/gsl_randist.h>
#include <math.h>
#include <stdbool.h>
#include <string.h>

int qcr_feedback_setting(const qcr_feedback_state *state)
{
    return (int)lround(state->setting);
}

int qcr_feedback_offset(const qcr_feedback *self, const qcr_feedback_state *state)
{
    return qcr_feedback_setting(state) + (state->below ? -self->dither : self->dither);
}

double qcr_feedback_wait(const qcr_feedback *self, const qcr_feedback_state *state)
{
    return fmin(self->count_time - state->waited, state->pending ? state->moves[0].left : INFINITY);
}

static void finish_count(const qcr_feedback *self, qcr_feedback_state *state, qcr_pcg *pcg)
{
    const gsl_rng rng = qcr_pcg_as_gsl(pcg);
    const double measured = fabs(state->counted + gsl_ran_gaussian(&rng, self->count_noise));
    if (state->below && state->above + measured > 0) {
        assert(state->pending < QCR_PENDING_MOVES);
        const size_t last = (size_t)state->pending++;
        state->moves[last].left = self->delay;
        state->moves[last].size =
            self->gain * self->dither * (state->above - measured) / (state->above + measured);
    }
    state->above = measured;
    state->below = !state->below;
    state->counted = state->waited = 0;
}

void qcr_feedback_advance(const qcr_feedback *self, qcr_feedback_state *state, double time,
                          double electrons, qcr_pcg *pcg)
{
    const bool count_ends = time >= self->count_time - state->waited;
    state->counted += electrons;
    state->waited += time;
    for (size_t k = 0; k < (size_t)state->pending; k++)
        state->moves[k].left -= time;
    if (count_ends)
        finish_count(self, state, pcg);
    while (state->pending && state->moves[0].left <= 0) {
        state->setting =
            fmax(-self->range, fmin(state->setting + state->moves[0].size, self->range));
        memmove(state->moves, state->moves + 1, (size_t)--state->pending * sizeof state->moves[0]);
    }
}
