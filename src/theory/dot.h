/* The closed forms for the quantum dot: sections III B to III D. */
#ifndef QCR_THEORY_DOT_H
#define QCR_THEORY_DOT_H

#include "theory/operating_point.h"

typedef struct {
    double elastic_rate, decay_rate,
        excitation_rate; /* Γ⁰_00, Γ⁰_10 and Γ⁰_01, at charge degeneracy */
    double decay_when_full, decay_when_empty;    /* Γ⁺_10 and Γ⁻_10, with the detuning */
    double slow_cooling_rate, fast_cooling_rate; /* -E₊ and -E₋ */
    bool cools;                                  /* the bias is within a photon of the gap */
} qcr_dot_theory;

qcr_dot_theory qcr_dot_theory_at(const qcr_operating_point *point);

/* A quantity as the paper defines it, and the approximation that it then prints. */
typedef struct {
    double defined, approximate;
} qcr_two_forms;

typedef struct {
    double mean, fano; /* NaN below the threshold */
} qcr_photon_gaussian;

typedef struct {
    qcr_two_forms peak_bias; /* V */
    qcr_two_forms d0, d1;
    qcr_two_forms first_threshold, second_threshold; /* γ_tr⁽¹⁾ and γ_tr⁽²⁾ */
    qcr_two_forms max_power, matching_decay_rate;
    qcr_photon_gaussian general; /* with the corrections for absorption and detuning */
    qcr_photon_gaussian uncorrected, near_threshold;
    double asymptotic_fano;
} qcr_maser_theory;

/* For a resonator that has at most `most_photons`. */
QCR_CHECKED qcr_status qcr_maser_theory_at(const qcr_operating_point *point, int most_photons,
                                           qcr_maser_theory *self);

/* The paper's approximation to M² between m - 1 and m: for small mζ, and for large. */
double qcr_asymptotic_squared(double m_zeta);

/* How many photon numbers are stable against the mean gain and loss, the vacuum among them. */
int qcr_stable_branches(const qcr_operating_point *point);

#endif
