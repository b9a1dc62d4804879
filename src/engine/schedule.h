/* A shot's time, cut into stretches that each have their own tables. Any cutting is exact, since
 * draws are thinned (Lewis and Shedler, Nav. Res. Logist. Q. 26, 403). A good one has few
 * stretches, and few draws that fall between the bounds of a rate. */
#ifndef QCR_ENGINE_SCHEDULE_H
#define QCR_ENGINE_SCHEDULE_H

#include "engine/alias.h"
#include "network/gate.h"

typedef struct {
    double *times; /* from 0 to the duration: one more than there are stretches */
    size_t stretches, gates;
    qcr_alias *tables; /* of stretch k at gate value g: [k gates + g] */
    /* The mean number of draws in each stretch, for a shot that stays in one state: at [state
     * stretches + k]. With these, one waiting time passes over many stretches. NULL if a shot must
     * stop at each. */
    double *hazards;
} qcr_schedule;

/* The most stretches that `copies` schedules of a network have the memory for. */
size_t qcr_schedule_room(const qcr_network *network, size_t copies);

/* Chooses the times. `typical` says roughly how likely each state is, and affects speed alone. */
QCR_CHECKED qcr_status qcr_schedule_cut(qcr_pool *pool, const qcr_network *network,
                                        const qcr_gate *gate, qcr_sampler_mode mode,
                                        const double *typical, double duration, qcr_schedule *self);

/* Builds the tables. `boosts`, or NULL, has those of every jump for one stretch after another. */
QCR_CHECKED qcr_status qcr_schedule_build(qcr_pool *pool, const qcr_network *network,
                                          const qcr_gate *gate, const double *boosts,
                                          qcr_sampler_mode mode, qcr_schedule *self);

#endif
