/* What the states and the jumps of a network stand for. Whoever builds a network names these, and
 * the sampler and the master equation attach no meaning to the names. */
#ifndef QCR_NETWORK_SPACE_H
#define QCR_NETWORK_SPACE_H

#include <math.h>
#include <stdbool.h>
#include <stddef.h>
#include <string.h>

enum { QCR_MAX_COORDINATES = 3, QCR_MAX_KINDS = 8 };

/* The first kind of jump in every space. Nothing happens at it, and it is not an event. */
enum { QCR_IDLE };

typedef struct {
    const char *coordinates[QCR_MAX_COORDINATES]; /* NULL for one that is not used */
    const char *const *kinds;
    size_t kind_count;
    const char *places; /* what the places of its jumps are called; NULL if they have none */
    bool is_labelled;   /* the first coordinate is a number that names the state */
    bool has_reset;     /* some of its states count as reset */
} qcr_space;

typedef struct {
    double at[QCR_MAX_COORDINATES];
    unsigned boundaries; /* the truncations that it lies next to, as bits */
    bool is_reset;
} qcr_state;

/* The bit for the lower or the upper end of a coordinate. */
static inline unsigned qcr_boundary(size_t coordinate, bool upper)
{
    return 1U << (2 * coordinate + upper);
}

/* The bit of a state that has lost a jump to qcr_network_restrict. */
enum { QCR_CUT_OFF = 1 << (2 * QCR_MAX_COORDINATES) };

/* A state's value of the coordinate with that name; NaN if there is none. */
static inline double qcr_coordinate(const qcr_space *self, const qcr_state *state, const char *name)
{
    for (size_t c = 0; c < QCR_MAX_COORDINATES; c++)
        if (self->coordinates[c] && strcmp(self->coordinates[c], name) == 0)
            return state->at[c];
    return NAN;
}

#endif
