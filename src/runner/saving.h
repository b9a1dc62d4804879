/* When and how a run in progress is written to its store.
 *
 * Each save is one transaction. One that fails is announced at once and tried again later, and the
 * work goes on meanwhile. These functions fail only if going on would be pointless. */
#ifndef QCR_RUNNER_SAVING_H
#define QCR_RUNNER_SAVING_H

#include "runner/session.h"

/* Before a group is sampled: gives the run its row, if it has none. A long run, or a shard, whose
 * store cannot be written at all is refused here. */
QCR_CHECKED qcr_status qcr_save_start(qcr_group *group);

/* While it is sampled: writes checkpoints, if they are due. */
QCR_CHECKED qcr_status qcr_save_progress(qcr_group *group);

/* Once it is reported: writes its points, or keeps them for the next save if one was just made and
 * this is not the `last`. */
QCR_CHECKED qcr_status qcr_save_results(qcr_group *group, bool last);

#endif
