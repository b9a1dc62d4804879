/* The circuit that is cooled or pumped: its levels, and the squared matrix elements with which a
 * tunnelling electron moves it between them. */
#ifndef QCR_PHYSICS_CIRCUIT_H
#define QCR_PHYSICS_CIRCUIT_H

#include "scenario/settings.h"

typedef struct {
    int levels;
    int order;        /* the most levels that one electron moves it by */
    bool is_endless;  /* its levels go on beyond `levels` */
    bool is_harmonic; /* they are equally spaced */
    double *energy;   /* J, above the ground state */
    double *squared;  /* M² between m and m + d, at [m (order + 1) + d] */
} qcr_circuit;

/* How much of an endless circuit is wanted. The others have their own number of levels. */
typedef struct {
    int levels;
    double negligible; /* an M² that is this share of that of one photon may be dropped */
} qcr_circuit_request;

/* A kind of circuit. Each has a file of its own, and a line in the list in circuit.c. */
typedef struct {
    /* Checks its keys against each other, and fills in `frequency`, `levels` (INFINITY if they have
     * no end) and whatever else follows from them. */
    qcr_circuit_completion *complete;
    qcr_status (*init)(qcr_pool *pool, const qcr_settings *settings, qcr_circuit_request request,
                       qcr_circuit *self);
} qcr_circuit_kind;

extern const qcr_circuit_kind qcr_qubit, qcr_resonator, qcr_transmon;

/* These two do the work of the kind that the settings name. */
QCR_CHECKED qcr_status qcr_circuit_complete(qcr_pool *pool, qcr_settings *settings,
                                            qcr_point *report);
QCR_CHECKED qcr_status qcr_circuit_init(qcr_pool *pool, const qcr_settings *settings,
                                        qcr_circuit_request request, qcr_circuit *self);

/* 0 for a level that does not exist or is out of reach. */
double qcr_circuit_squared(const qcr_circuit *self, int from, int to);

/* M² of a resonator between m and m + d, for m from 0 to count - 1, `stride` apart. */
void qcr_resonator_squared(double zeta, int d, int count, size_t stride, double *squared);

#endif
