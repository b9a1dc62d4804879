/* The closed forms for the metallic island: sections II B and II C, and appendices A to C. */
#ifndef QCR_THEORY_ISLAND_H
#define QCR_THEORY_ISLAND_H

#include "theory/operating_point.h"

typedef struct {
    double decay_rate, excitation_rate,
        elastic_rate; /* Γ_10, Γ_01 and Γ_el, without charging energy */
    double b, c;      /* the first and second order of the elastic rate in the charging energy */
    double charge_variance, charge_temperature, charge_relaxation_rate;
    double t1, t_phi, t2;                    /* with the line */
    double excited_population, photons_mean; /* of a qubit, and of a resonator */
} qcr_island_theory;

/* They hold as well without charging energy, for one junction or two unequal ones. On a charged
 * island unequal junctions do not share the bias equally, and all are NaN. */
qcr_island_theory qcr_island_theory_at(const qcr_operating_point *point);

/* The rate of the j-th mode of the charge, to first or second order in the charging energy. */
double qcr_charge_mode_rate(const qcr_island_theory *self, int j, bool second_order);

/* ln of the distribution at a distance q from its middle, with the quartic correction. */
double qcr_quartic_exponent(const qcr_island_theory *self, double q);

#endif
