/* The quasiparticles of a superconducting lead. Energies here are in units of the gap. */
#ifndef QCR_PHYSICS_SUPERCONDUCTOR_H
#define QCR_PHYSICS_SUPERCONDUCTOR_H

typedef struct {
    double dynes;
    double temperature; /* kT/Δ */
} qcr_lead;

/* The Dynes density of states n_S, 1 far above the gap. */
double qcr_density_of_states(double dynes, double energy);

/* The positive energy at which n_S is largest. It rises up to there and falls beyond. */
double qcr_density_peak(double dynes);

/* 1 - f(E). At zero temperature a step, 1/2 at zero. */
double qcr_vacancy(double temperature, double energy);

/* h F(E)/Δ = ∫ n_S(ε) f(ε - E) [1 - f(ε)] dε, to 1e-11 of its own size, by quadrature. It is
 * NaN if the quadrature cannot vouch for 1e-9, and no network accepts such a rate. */
double qcr_tunnelling_integral(qcr_lead lead, double energy);

#endif
