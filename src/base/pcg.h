/* PCG64-DXSM: a 128-bit linear congruential generator with a 64-bit multiplier, whose state is
 * hashed by "double xorshift multiply" (M. E. O'Neill). The same bits as NumPy's PCG64DXSM. */
#ifndef QCR_BASE_PCG_H
#define QCR_BASE_PCG_H

#include <stdint.h>

#include "qcrsim/random.h"

__extension__ typedef unsigned __int128 qcr_uint128;

typedef struct {
    qcr_uint128 state, increment; /* the increment is odd */
} qcr_pcg;

#define QCR_PCG_MULTIPLIER UINT64_C(0xda942042e4dd58b5)

/* For a loop that keeps the state in registers, and leaves the increment in memory. */
static inline uint64_t qcr_pcg_step(qcr_uint128 *state, const qcr_uint128 *increment)
{
    uint64_t high = (uint64_t)(*state >> 64);
    const uint64_t low = (uint64_t)*state | 1;
    *state = *state * QCR_PCG_MULTIPLIER + *increment;
    high = (high ^ high >> 32) * QCR_PCG_MULTIPLIER;
    return (high ^ high >> 48) * low;
}

static inline uint64_t qcr_pcg_next(qcr_pcg *self)
{
    return qcr_pcg_step(&self->state, &self->increment);
}

/* Uniform on [0, 1), in steps of 2^-53. */
static inline double qcr_pcg_uniform(qcr_pcg *self)
{
    return (double)(int64_t)(qcr_pcg_next(self) >> 11) * 0x1p-53;
}

/* The bijective mixer of SplitMix64. */
static inline uint64_t qcr_mix(uint64_t x)
{
    x += UINT64_C(0x9e3779b97f4a7c15);
    x = (x ^ x >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
    x = (x ^ x >> 27) * UINT64_C(0x94d049bb133111eb);
    return x ^ x >> 31;
}

/* The key of a branch of the tree of streams: a seed is the root, and a point, a job, a replica
 * and a block each branch off the one before. */
static inline uint64_t qcr_stream_key(uint64_t parent, uint64_t branch)
{
    return qcr_mix(qcr_mix(parent) ^ branch);
}

/* The generator at a leaf of that tree. */
static inline qcr_pcg qcr_pcg_stream(uint64_t parent, uint64_t branch)
{
    const uint64_t key = qcr_stream_key(parent, branch);
    return (qcr_pcg){
        .state = (qcr_uint128)qcr_mix(key) << 64 | qcr_mix(key ^ ~parent),
        .increment = (qcr_uint128)qcr_mix(key + 1) << 64 | qcr_mix(key + 2) | 1,
    };
}

/* Skips `steps` draws in O(log steps). */
void qcr_pcg_advance(qcr_pcg *self, qcr_uint128 steps);

/* A view of this generator for GSL's distributions. */
gsl_rng qcr_pcg_as_gsl(qcr_pcg *self);

#endif
