/* The quasiparticles of a superconducting lead. Energies here are in units of the gap. */
#ifndef QCR_PHYSICS_SUPERCONDUCTOR_H
#define QCR_PHYSICS_SUPERCONDUCTOR_H

#include <stdbool.h>

typedef struct {
    double dynes;
    double temperature;     /* kT/Δ of the normal electrode that it faces */
    double own_temperature; /* of its quasiparticles */
    bool first_sampler;     /* round as that did, so that its shots replay to the last bit */
} qcr_lead;

/* The Dynes density of states n_S, 1 far above the gap. */
double qcr_density_of_states(qcr_lead lead, double energy);

/* The same at the energy ±(1 + past_gap), which keeps its digits near the gap. */
double qcr_density_near_gap(qcr_lead lead, double size, double past_gap);

/* dn_S/dε. */
double qcr_density_slope(qcr_lead lead, double energy);

/* The positive energy at which n_S is largest. It rises up to there and falls beyond. */
double qcr_density_peak(double dynes);

/* 1 - f(E). At zero temperature a step, 1/2 at zero. */
double qcr_vacancy(double temperature, double energy);

/* For one temperature, that of the normal electrode:
 * h F(E)/Δ = ∫ n_S(ε) f(ε - E) [1 - f(ε)] dε, to 1e-11 of its own size, by quadrature. It is
 * NaN if the quadrature cannot vouch for 1e-9, and no network accepts such a rate. */
double qcr_tunnelling_integral(qcr_lead lead, double energy);

#endif
