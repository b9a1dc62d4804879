/* The normal electrode between the two junctions: a metallic island or a quantum dot. */
#ifndef QCR_PHYSICS_REFRIGERATOR_H
#define QCR_PHYSICS_REFRIGERATOR_H

#include "physics/tunnel_table.h"
#include "scenario/settings.h"

typedef struct qcr_refrigerator qcr_refrigerator;

struct qcr_refrigerator {
    qcr_lead lead;
    double gap;       /* J */
    double unit_rate; /* 1/s */
    bool bounded;     /* its charge is 0 or 1 */
    double spin;      /* the ways in which an electron can enter */
    /* Adding an electron to the charge q costs addition + q stiffness + gate lever, in J. */
    double addition, stiffness, lever;
    bool rising; /* the rate never falls with the energy */
    qcr_tunnel_table *table;
    /* The rate through one junction, in 1/s, of an electron that gains `energy` and has M² = 1. */
    double (*rate)(const qcr_refrigerator *self, double energy);
    /* The least and the greatest rate between two energies. */
    void (*rate_range)(const qcr_refrigerator *self, double low, double high, double range[2]);
    /* The least change of energy, near `energy`, that changes the rate markedly. */
    double (*energy_scale)(const qcr_refrigerator *self, double energy);
};

QCR_CHECKED qcr_status qcr_refrigerator_init(qcr_pool *pool, qcr_tunnel_cache *cache,
                                             const qcr_refrigerator_settings *settings,
                                             qcr_refrigerator *self);

/* The energy of a charge, in J, above that of charge 0. */
double qcr_charge_energy(const qcr_refrigerator *self, int charge, double gate);

#endif
