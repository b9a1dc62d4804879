/* The normal electrode and its junctions: one junction, a metallic island or a quantum dot. */
#ifndef QCR_PHYSICS_REFRIGERATOR_H
#define QCR_PHYSICS_REFRIGERATOR_H

#include <math.h>

#include "physics/tunnel_table.h"
#include "scenario/settings.h"

/* A way across a junction. */
typedef struct {
    int charge;    /* what the electrode's charge gains; 0 if that is no part of the state */
    int polarity;  /* the electron gains this times eV */
    int electrons; /* what it adds to the current's counter */
    const char *junction;
    double weight; /* a factor on the rate */
} qcr_passage;

enum { QCR_MAX_PASSAGES = 4 };

/* What an electron that gains some energy does, at M² = 1 and the weight 1. */
typedef struct {
    double rate;        /* 1/s */
    double slope;       /* of the rate against the energy, 1/(s J) */
    double taken, left; /* W; their difference is the heat that it takes from the electrode */
} qcr_tunnelling;

typedef struct qcr_refrigerator qcr_refrigerator;

struct qcr_refrigerator {
    qcr_lead lead;
    double gap;         /* J */
    double temperature; /* of the electrode, K */
    double unit_rate;   /* 1/s */
    qcr_passage passages[QCR_MAX_PASSAGES];
    int passage_count;
    /* The charges that it can hold; infinite where it has no limit. */
    double least_charge, most_charge;
    double spin; /* the ways in which an electron can enter */
    /* Adding an electron to the charge q costs addition + q stiffness + gate lever, in J. */
    double addition, stiffness, lever;
    const char *gate_name, *gate_unit;
    bool rising;   /* the rate never falls with the energy */
    bool is_metal; /* it has electrons that can be heated or cooled */
    qcr_tunnel_table *table;
    /* The rate through one junction, in 1/s, of an electron that gains `energy` and has M² = 1. */
    double (*rate)(const qcr_refrigerator *self, double energy);
    qcr_tunnelling (*tunnelling)(const qcr_refrigerator *self, double energy);
    /* The least and the greatest rate between two energies. */
    void (*rate_range)(const qcr_refrigerator *self, double low, double high, double range[2]);
    /* The least change of energy, near `energy`, that changes the rate markedly. */
    double (*energy_scale)(const qcr_refrigerator *self, double energy);
};

/* A kind of refrigerator. Each has a file of its own, and a line in the list in refrigerator.c. It
 * is given the lead, the gap, the temperature and the passages of two equal junctions. */
typedef qcr_status qcr_refrigerator_kind(qcr_pool *pool, qcr_tunnel_cache *cache,
                                         const qcr_settings *settings, qcr_refrigerator *self);

qcr_refrigerator_kind qcr_island_init, qcr_dot_init, qcr_junction_init;

/* The kind that the settings name, with its electrons at `temperature`. */
QCR_CHECKED qcr_status qcr_refrigerator_init(qcr_pool *pool, qcr_tunnel_cache *cache,
                                             const qcr_settings *settings, double temperature,
                                             qcr_refrigerator *self);

/* Whether its charges have no end, so that they must be truncated. */
static inline bool qcr_charge_is_endless(const qcr_refrigerator *self)
{
    return isinf(self->most_charge);
}

/* The energy of a charge, in J, above that of charge 0. */
static inline double qcr_charge_energy(const qcr_refrigerator *self, int charge, double gate)
{
    return charge * (self->addition + gate * self->lever + 0.5 * (charge - 1) * self->stiffness);
}

/* What a passage from the state of a charge costs, in J, with the gate at rest. */
static inline double qcr_passage_cost(const qcr_refrigerator *self, const qcr_passage *passage,
                                      int charge)
{
    const int lower = passage->charge < 0 ? charge - 1 : charge;
    return passage->charge * (self->addition + lower * self->stiffness);
}

#endif
