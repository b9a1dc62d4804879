#include "base/pcg.h"

#include <limits.h>

/* One step is the map x → a x + c. Squaring it again and again gives the maps of 2^k steps. */
void qcr_pcg_advance(qcr_pcg *self, qcr_uint128 steps)
{
    qcr_uint128 multiplier = QCR_PCG_MULTIPLIER;
    qcr_uint128 increment = self->increment;
    for (; steps > 0; steps >>= 1) {
        if (steps & 1)
            self->state = self->state * multiplier + increment;
        increment *= multiplier + 1;
        multiplier *= multiplier;
    }
}

static void seed_for_gsl(void *state, unsigned long seed)
{
    *(qcr_pcg *)state = qcr_pcg_stream(seed, 0);
}

static unsigned long next_for_gsl(void *state)
{
    return qcr_pcg_next(state);
}

static double uniform_for_gsl(void *state)
{
    return qcr_pcg_uniform(state);
}

static const gsl_rng_type pcg_type = {
    .name = "pcg64-dxsm",
    .max = ULONG_MAX,
    .size = sizeof(qcr_pcg),
    .set = seed_for_gsl,
    .get = next_for_gsl,
    .get_double = uniform_for_gsl,
};

const gsl_rng_type *const qcr_rng_pcg64_dxsm = &pcg_type;

gsl_rng qcr_pcg_as_gsl(qcr_pcg *self)
{
    return (gsl_rng){.type = &pcg_type, .state = self};
}
