/* Sampling a steady state. Each replica starts from the initial state, burns in, and goes on.
 *
 * There are two ways to drive it, which fill the same tally. The marching way needs no clock:
 * the time in a state that was visited n times is one gamma variate, and on a network whose
 * states all have the same rate the number of steps in a window is one Poisson variate
 * (uniformisation; Grassmann, Comput. Oper. Res. 4, 47). The walking way draws every waiting
 * time, and serves whatever needs them. */
#ifndef QCR_ENGINE_STEADY_JOB_H
#define QCR_ENGINE_STEADY_JOB_H

#include "engine/steady_block.h"

/* Whether the counters of a network fit the tags of the march. */
bool qcr_counters_fit_tags(const qcr_network *network);

/* Builds the tables and lays out the tally, once the other fields are set. */
QCR_CHECKED qcr_status qcr_steady_job_start(qcr_pool *pool, const double *start,
                                            qcr_steady_job *self);

/* Replays the first trajectory of a replica from the end of its burn-in, for one block at most. */
QCR_CHECKED qcr_status qcr_steady_job_replay(const qcr_steady_job *self, size_t replica,
                                             qcr_recorder *recorder);

QCR_CHECKED qcr_status qcr_steady_job_add_reader(qcr_pool *pool, qcr_steady_job *self,
                                                 qcr_steady_reader reader);

#endif
