/* The parts of a tally. A tally is one array of doubles, so that it can be stored and sent as it
 * is, and whoever adds to it holds slots that a job has handed out. */
#ifndef QCR_ENGINE_SLOT_H
#define QCR_ENGINE_SLOT_H

#include <assert.h>
#include <stddef.h>

typedef struct {
    size_t first, length;
} qcr_slot;

/* A number of samples, and just after it how many of them fell into each bin. */
typedef struct {
    qcr_slot total, bins;
} qcr_shares;

/* The whole of a slot in one replica's tally. */
static inline double *qcr_slot_in(qcr_slot self, double *tally)
{
    return tally + self.first;
}

static inline void qcr_slot_add(qcr_slot self, double *tally, size_t index, double amount)
{
    assert(index < self.length);
    tally[self.first + index] += amount;
}

/* Two slots that were reserved one after the other, as one. */
static inline qcr_slot qcr_slots_joined(qcr_slot first, qcr_slot second)
{
    assert(second.first == first.first + first.length);
    return (qcr_slot){.first = first.first, .length = first.length + second.length};
}

#endif
