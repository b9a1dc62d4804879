/* The normal electrode between the two junctions: a metallic island or a quantum dot. */
#ifndef QCR_PHYSICS_REFRIGERATOR_H
#define QCR_PHYSICS_REFRIGERATOR_H

#include "physics/tunnel_table.h"
#include "scenario/settings.h"
#include <math.h>

typedef struct qcr_refrigerator qcr_refrigerator;

struct qcr_refrigerator {
    qcr_lead lead;
    double gap;       /* J */
    double unit_rate; /* 1/s */
    /* The charges that it can hold; infinite where it has no limit. */
    double least_charge, most_charge;
    double spin; /* the ways in which an electron can enter */
    /* Adding an electron to the charge q costs addition + q stiffness + gate lever, in J. */
    double addition, stiffness, lever;
    const char *gate_name, *gate_unit;
    bool rising; /* the rate never falls with the energy */
    qcr_tunnel_table *table;
    /* The rate through one junction, in 1/s, of an electron that gains `energy` and has M² = 1. */
    double (*rate)(const qcr_refrigerator *self, double energy);
    /* The least and the greatest rate between two energies. */
    void (*rate_range)(const qcr_refrigerator *self, double low, double high, double range[2]);
    /* The least change of energy, near `energy`, that changes the rate markedly. */
    double (*energy_scale)(const qcr_refrigerator *self, double energy);
};

/* A kind of refrigerator. Each has a file of its own, and a line in the list in refrigerator.c. It
 * fills in all but the lead and the gap. */
typedef qcr_status qcr_refrigerator_kind(qcr_pool *pool, qcr_tunnel_cache *cache,
                                         const qcr_settings *settings, qcr_refrigerator *self);

qcr_refrigerator_kind qcr_island_init, qcr_dot_init;

/* The kind that the settings name. */
QCR_CHECKED qcr_status qcr_refrigerator_init(qcr_pool *pool, qcr_tunnel_cache *cache,
                                             const qcr_settings *settings, qcr_refrigerator *self);

/* Whether its charges have no end, so that they must be truncated. */
static inline bool qcr_charge_is_endless(const qcr_refrigerator *self)
{
    return isinf(self->most_charge);
}

/* The energy of a charge, in J, above that of charge 0. */
double qcr_charge_energy(const qcr_refrigerator *self, int charge, double gate);

#endif
