/* Showing one shot to a recorder, event by event. */
#ifndef QCR_ENGINE_REPLAY_H
#define QCR_ENGINE_REPLAY_H

#include "engine/shot.h"

QCR_CHECKED qcr_status qcr_shot_replay(const qcr_shot_plan *plan, uint64_t key, uint64_t number,
                                       qcr_recorder *recorder);

#endif
