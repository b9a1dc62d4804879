/* The jump unravelling of a qubit that starts in (|0⟩ + |1⟩)/√2 (Dalibard, Castin and Mølmer,
 * Phys. Rev. Lett. 68, 580).
 *
 * The jump operators are diagonal until a photon is exchanged, so the record of jumps is
 * distributed as that of a classical qubit whose level was drawn at the start and hidden. Such a
 * trajectory is sampled, and the state that belongs to its record follows by Bayes's rule: the odds
 * |b/a|² of a|0⟩ + b|1⟩ gain M₁₁²/M₀₀² at an elastic jump, and between jumps they fall at the
 * difference of the two levels' total rates. */
#ifndef QCR_PHYSICS_SUPERPOSITION_H
#define QCR_PHYSICS_SUPERPOSITION_H

#include "network/network.h"

typedef struct {
    const qcr_network *network;
    uint32_t *pair;   /* for a state of level 0 or 1, the number of its charge */
    double *log_odds; /* what each elastic jump adds */
    size_t pairs, knots;
    double *times;
    /* At each knot, for each charge: the difference of the rates from the left and from the right,
     * and its integral from the start. */
    struct qcr_exposure {
        double before, after, integral;
    } * exposures;
} qcr_unravelling;

QCR_CHECKED qcr_status qcr_unravelling_init(qcr_pool *pool, const qcr_network *network,
                                            double duration, qcr_unravelling *self);

typedef struct {
    double sign;     /* of ρ₀₁; 0 once the superposition has collapsed */
    double log_odds; /* plus the present charge's exposure so far */
    uint32_t state;
} qcr_superposition;

static inline qcr_superposition qcr_superposition_start(uint32_t state)
{
    return (qcr_superposition){1, 0, state};
}

void qcr_superposition_jump(const qcr_unravelling *unravelling, qcr_superposition *self,
                            double time, uint32_t jump);

/* 2ρ₀₁, at a time since the last jump. */
double qcr_superposition_coherence(const qcr_unravelling *unravelling,
                                   const qcr_superposition *self, double time);

#endif
