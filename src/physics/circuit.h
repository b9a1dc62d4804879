/* The circuit that is cooled or pumped: its levels, and the squared matrix elements with which a
 * tunnelling electron moves it between them. */
#ifndef QCR_PHYSICS_CIRCUIT_H
#define QCR_PHYSICS_CIRCUIT_H

#include "scenario/settings.h"

typedef struct {
    int levels;
    int order;       /* the most levels that one electron moves it by */
    bool harmonic;   /* its levels are equally spaced, and go on beyond `levels` */
    double *energy;  /* J, above the ground state */
    double *squared; /* M² between m and m + d, at [m (order + 1) + d] */
} qcr_circuit;

/* A resonator gets `levels` levels and, unless the settings say otherwise, every order whose M²
 * reaches `negligible` times that of one photon. The other circuits have their own. */
QCR_CHECKED qcr_status qcr_circuit_init(qcr_pool *pool, const qcr_circuit_settings *settings,
                                        int levels, double negligible, qcr_circuit *self);

/* 0 for a level that does not exist or is out of reach. */
double qcr_circuit_squared(const qcr_circuit *self, int from, int to);

/* M² of a resonator between m and m + d, for m from 0 to count - 1, `stride` apart. */
void qcr_resonator_squared(double zeta, int d, int count, size_t stride, double *squared);

QCR_CHECKED qcr_status qcr_transmon_init(qcr_pool *pool, const qcr_circuit_settings *settings,
                                         qcr_circuit *self);

/* A qcr_transmon_frequency. */
QCR_CHECKED qcr_status qcr_transmon_first_frequency(const qcr_circuit_settings *settings,
                                                    double *frequency);

#endif
