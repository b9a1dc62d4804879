/* The circuit that is cooled or pumped: its levels, and the squared matrix elements with which a
 * tunnelling electron and the line move it between them.
 *
 * With a qubit behind a resonator, the level of n photons and the qubit's level j has the number
 * n × sublevels + j. Every other circuit has one sublevel. */
#ifndef QCR_PHYSICS_CIRCUIT_H
#define QCR_PHYSICS_CIRCUIT_H

#include "base/sizes.h"
#include "physics/device_space.h"
#include "scenario/settings.h"
#include <assert.h>
#include <stdlib.h>

/* A symmetric matrix that is zero far from its diagonal. */
typedef struct {
    int order;      /* the largest distance from the diagonal */
    double *values; /* between m and m + d, at [m (order + 1) + d] */
} qcr_elements;

typedef struct {
    int levels, sublevels;
    bool is_endless;         /* its levels go on beyond `levels` */
    bool is_harmonic;        /* they are equally spaced */
    double *energy;          /* J, above the ground state */
    qcr_elements tunnelling; /* M² */
    qcr_elements line;       /* L: a cold line takes the upper level down at line_rate × L */
    double line_rate;        /* 1/s */
} qcr_circuit;

/* How much of an endless circuit is wanted. The others have their own number of levels. */
typedef struct {
    int levels;        /* each with all its sublevels */
    double negligible; /* an M² that is this share of that of one photon may be dropped */
} qcr_circuit_request;

/* A kind of circuit. Each has a file of its own, and a line in the list in circuit.c. */
typedef struct {
    /* Checks its keys against each other, and fills in `frequency`, `levels` (INFINITY if they have
     * no end) and whatever else follows from them. */
    qcr_circuit_completion *complete;
    /* It may leave out the sublevels, and the line, which then has L = m from m to m - 1. */
    qcr_status (*init)(qcr_pool *pool, const qcr_settings *settings, qcr_circuit_request request,
                       qcr_circuit *self);
} qcr_circuit_kind;

extern const qcr_circuit_kind qcr_qubit, qcr_resonator, qcr_transmon, qcr_listed_circuit,
    qcr_coupled_qubit;

/* These two do the work of the kind that the settings name. No circuit is one of a single level. */
QCR_CHECKED qcr_status qcr_circuit_complete(qcr_pool *pool, qcr_settings *settings,
                                            qcr_point *report);
QCR_CHECKED qcr_status qcr_circuit_init(qcr_pool *pool, const qcr_settings *settings,
                                        qcr_circuit_request request, qcr_circuit *self);

/* All zero. It refuses more elements than a network may have jumps. */
static inline QCR_CHECKED qcr_status qcr_elements_alloc(qcr_pool *pool, int levels, int order,
                                                        qcr_elements *self)
{
    const size_t count = (size_t)levels * ((size_t)order + 1);
    if (count > QCR_MAX_JUMPS)
        return QCR_FAIL(QCR_BAD_INPUT, "it needs more than the limit of %d jumps", QCR_MAX_JUMPS);
    self->order = order;
    QCR_NEW(pool, self->values, count);
    return QCR_OK;
}

static inline double *qcr_element(qcr_elements self, int a, int b)
{
    assert(a >= 0 && b >= 0 && abs(a - b) <= self.order);
    return &self.values[(size_t)(a < b ? a : b) * (self.order + 1) + abs(a - b)];
}

/* M², or 0 for a level that does not exist or is out of reach. */
static inline double qcr_circuit_squared(const qcr_circuit *self, int from, int to)
{
    if (to < 0 || to >= self->levels || from >= self->levels ||
        abs(to - from) > self->tunnelling.order)
        return 0;
    return *qcr_element(self->tunnelling, from, to);
}

/* The energy that it gives up on going from one level to another. */
static inline double qcr_circuit_released(const qcr_circuit *self, int from, int to)
{
    return self->is_harmonic ? (from - to) * self->energy[1]
                             : self->energy[from] - self->energy[to];
}

/* High levels of a transmon can be equal to rounding, so where the numbers ascend they decide. */
static inline bool qcr_circuit_descends(const qcr_circuit *self, int from, int to)
{
    return self->sublevels == 1 ? to < from : self->energy[to] < self->energy[from];
}

/* The most quanta that one electron exchanges with it. The numbers of dressed levels with equally
 * many quanta are up to (sublevels - 1)² apart. */
static inline int qcr_circuit_photon_order(const qcr_circuit *self)
{
    return (self->tunnelling.order - (self->sublevels - 1) * (self->sublevels - 1)) /
           self->sublevels;
}

/* The number of a state's level. */
static inline int qcr_circuit_level(const qcr_circuit *self, qcr_state state)
{
    return qcr_level(state) * self->sublevels + (int)state.at[QCR_SUBLEVEL];
}

#endif
