/* The rate, the slope and the heat of tunnelling, for a lead and an electrode that each have their
 * own temperature. Energies are in units of the gap.
 *
 * Each is ∫dε n_S(ε) w(ε - E) [1 - f_S(ε)] with a positive weight w. The heat that an event takes
 * from the electrode, ε - E, has both signs, so it is the difference of two such integrals. */
#ifndef QCR_PHYSICS_TUNNEL_INTEGRALS_H
#define QCR_PHYSICS_TUNNEL_INTEGRALS_H

#include "physics/superconductor.h"

enum {
    QCR_RATE_INTEGRAL,  /* w(x) = f_N(x), which gives hF/Δ */
    QCR_SLOPE_INTEGRAL, /* -f_N'(x), which gives its derivative in E */
    QCR_HEAT_TAKEN,     /* x f_N(x), plus the weight below */
    QCR_HEAT_LEFT,      /* the integral of f_N from x on */
    QCR_INTEGRALS,
};

/* Each is right to 1e-11 of its own size. They are NaN if there is no memory. */
void qcr_tunnel_integrals(qcr_lead lead, double energy, double integrals[QCR_INTEGRALS]);

#endif
